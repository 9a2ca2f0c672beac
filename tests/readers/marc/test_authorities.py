import pytest

from fast_ld.model.concept import Match, Note, Relation, Usage
from fast_ld.model.facet import Facet
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_authorities, read_lc
from tests.readers.samples import mrk_authority, read_inputs
from tests.reference import DATA, needs_reference_data

LC = "http://id.loc.gov/authorities/"


def test_a_fast_record(read):
    data = mrk_authority(
        "=001  fst01208387",
        "=005  20230821120000.0",
        "=008  060620nn anznnbabn",
        "=016  7\\$afst01208387$zfst01692001$2OCoLC",
        "=034  \\\\$dW0853000$eW0843000$fN0441500$gN0441500",
        "=043  \\\\$an-us---",
        "=046  \\\\$s-0217$t18370126",
        "=053  \\0$aF561$bF575",
        "=151  \\\\$aMichigan$zAnn Arbor",
        "=410  2\\$aAnn Arbor.$bCity$wnne",
        "=451  \\\\$aAnn Arbor. City",
        "=551  \\\\$aMichigan$0(OCoLC)fst01208380$wg",
        "=500  1\\$wr$iFounder:$aAllen, John",
        "=680  \\\\$iFor the river see$aHuron River.",
        "=688  \\\\$aWC (2022) Subject Usage: 1,055,629",
        "=688  \\\\$aLC usage 64 (1999)",
    )
    [found] = read(read_authorities, data)
    assert (found.id, found.facet, found.label) == ("fst01208387", Facet.GEOGRAPHIC, "Michigan--Ann Arbor")
    assert (found.created, found.modified, found.merged) == (
        "2006-06-20",
        "2023-08-21T12:00:00",
        ("fst01692001",),
    )
    assert (found.coordinates, found.areas, found.start, found.end) == ((44.25, -85.0), ("n-us",), -218, 1837)
    assert (found.classes, found.variants) == (("F561-F575",), ("Ann Arbor. City",))
    assert found.relations == (
        Relation("broader", "fst01208380", "Michigan", Facet.GEOGRAPHIC),
        Relation("related", None, "Allen, John", Facet.PERSONAL),
    )
    assert found.notes == (Note("scope", "For the river see Huron River."),)
    assert found.usage == (Usage("worldcat", 1055629, 2022), Usage("lc", 64, 1999))


@pytest.mark.parametrize(
    "tag, link, expected",
    [
        ("150", "$0(DLC)sh 85111626 ", [("exact", LC + "subjects/sh85111626")]),
        ("150", "$0(DLC)sh 85111626$wnnd", [("related", LC + "subjects/sh85111626")]),
        ("155", "$2lcgft$0(DLC)gf2011026255$4RM", [("related", LC + "genreForms/gf2011026255")]),
        ("100", "$0(viaf)87$0https://viaf.org/viaf/87", [("focus", "https://viaf.org/viaf/87")]),
        ("151", "$0(GeoNames)5001836", [("focus", "https://sws.geonames.org/5001836/")]),
        ("150", "$4RM$1https://www.wikidata.org/wiki/Q6", [("related", "http://www.wikidata.org/entity/Q6")]),
        ("150", "$4EQ$0http://example.org/a", [("exact", "http://example.org/a")]),
        (
            "150",
            '$4RM$0http://en.wikipedia.org/wiki/"5% é"',
            [("page", "http://en.wikipedia.org/wiki/%225%25%20é%22")],
        ),
        ("150", "$0(DNLM)D006331", []),
    ],
)
def test_links(read, tag, link, expected):
    data = mrk_authority("=001  fst00000007", f"={tag}  \\\\$aTea", f"=7{tag[1:]}  \\0$aThé{link}")
    assert read(read_authorities, data)[0].matches == tuple(Match(*match, "Thé") for match in expected)
    assert not read.problems


def test_a_link_that_is_no_uri_is_reported(read):
    data = mrk_authority("=001  fst00000007", "=150  \\\\$aTea", "=750  \\4$aTea$0javascript:alert(1)")
    assert read(read_authorities, data)[0].matches == ()
    assert [problem.kind for problem in read.problems] == ["unusable link"]


def test_a_split_heading_names_its_successors(read):
    data = mrk_authority(
        "=001  fast 7",
        "=150  \\\\$aTea and coffee",
        "=682  \\\\$iReplaced by$aTea$0(OCoLC)fst00000008$aCoffee$0(OCoLC)fst00000009",
        "=750  \\7$aTea$0(OCoLC)fst00000008$2fast$wna",
        status="s",
    )
    [found] = read(read_authorities, data)
    assert (found.id, found.retired, found.matches) == ("fst00000007", True, ())
    assert [relation[:2] for relation in found.relations] == [
        ("replaced-by", f"fst0000000{n}") for n in (8, 9)
    ]


def test_an_lc_record(read):
    data = mrk_authority(
        "=001  4711",
        "=008  860211i| anannbabn",
        "=010  \\\\$ash 85000001 $zsh 85000002",
        "=151  \\\\$aHuron River (Mich.)",
        "=451  \\\\$aRiver Huron (Mich.)",
        "=550  \\\\$wg$aRivers$zMichigan",
        "=751  \\7$aMichigan$zHuron River$2fast$0(OCoLC)fst01310000",
        "=781  \\0$zMichigan$zHuron River",
    )
    [found] = read(read_lc, data)
    assert (found.uri, found.merged) == (LC + "subjects/sh85000001", (LC + "subjects/sh85000002",))
    assert (found.broader, found.indirect) == (("Rivers--Michigan",), ("Michigan", "Huron River"))
    assert found.may_subdivide_by_place and found.variants[0].label == "River Huron (Mich.)"
    assert found.matches == (Match("close", "http://id.worldcat.org/fast/1310000", "Michigan--Huron River"),)


def test_lc_deletions_subdivisions_and_other_thesauri(read):
    note = "=682  \\\\$iIt is covered by the heading$aTea$i(DLC)sh 85000003"
    data = mrk_authority("=010  \\\\$ash 85000001", "=150  \\\\$aTeas", note, status="d")
    data += mrk_authority("=010  \\\\$ash 99000001", "=180  \\\\$xHistory")
    data += mrk_authority("=001  D013662", "=008  990101 n ancnnbabn", "=150  \\\\$aTea")
    [found] = read(read_lc, data)
    assert found.retired and found.replaced_by == (LC + "subjects/sh85000003",)
    [message] = read.messages
    assert "record 3" in message and "neither FAST nor the Library of Congress" in message


@needs_reference_data
@pytest.mark.parametrize(
    "name, count",
    [
        *(("fast/FASTChronological.marcxml", 685), ("fast/formgenre.mrc", 14), ("lc/lcgft_temple.mrc", 15)),
        *(("fast/fast1923093_topical.rdf.xml", 1), ("lc/loc_term.rdf.xml", 1), ("lc/lcnaf_1k.mrc", 1000)),
        ("lc/lcsh_madsrdf_mini.ndjson", 6),
    ],
)
def test_real_authorities(name, count):
    assert len(list(read_inputs([DATA / name], Problems(strict=True)))) == count


@pytest.mark.parametrize(
    "tag, fields, expected",
    [
        ("151", ["$bpcli;06°30ʹ00ʺN 009°30ʹ00ʺW"], (6.5, -9.5)),
        ("151", ["$b(ppl; 33°52′S, 151°12′E)"], (-33.8666667, 151.2)),
        ("151", ["$blake; 42º 16' 30.6\" N 83º 45' 00\" W"], (42.2751667, -83.75)),
        ("151", ["$b42.25°N 83.5°W"], (42.25, -83.5)),
        ("151", ["$bno position", "$bstm;10°00ʹ00ʺS 020°00ʹ00ʺE"], (-10, 20)),
        ("151", ["$bsource 10°00ʹN 20°00ʹE, mouth 11°00ʹN 21°00ʹE"], None),
        ("151", ["$bppl;96°30ʹ00ʺN 009°30ʹ00ʺW"], None),
        ("100", ["$bborn at 06°30ʹ00ʺN 009°30ʹ00ʺW"], None),
    ],
)
def test_coordinates_that_a_source_gives(read, tag, fields, expected):
    sources = (f"=670  \\\\$aGeoNames{field}" for field in fields)
    data = mrk_authority("=001  fst00000007", f"={tag}  \\\\$aSomewhere", *sources)
    assert read(read_authorities, data)[0].coordinates == expected


@pytest.mark.parametrize("body, expected", [("", (44.25, -85.5)), ("$zMars", (6.5, -9.5))])
def test_coded_coordinates_on_earth_come_first(read, body, expected):
    data = mrk_authority(
        "=001  fst00000007",
        f"=034  \\\\$dW08530.0$fN044.25{body}",
        "=151  \\\\$aSomewhere",
        "=670  \\\\$aGeoNames$bpcli;06°30ʹ00ʺN 009°30ʹ00ʺW",
    )
    assert read(read_authorities, data)[0].coordinates == expected
