import pytest

from fast_ld.minting import harvest, tally
from fast_ld.model.concept import Match, Note, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from fast_ld.model.marc import MarcRecord
from fast_ld.store.release import Release
from tests.records import catalogue, field, rows, write
from tests.stores import concepts, labels

LCSH = "http://id.loc.gov/authorities/subjects/"


@pytest.fixture
def build(cli, tmp_path):
    """Gives the live concepts by label, and the doubts of the review file."""

    def run(*arguments, store="store"):
        result = cli("build", "--workers", 1, *arguments, "--store", tmp_path / store)
        assert result.exit_code == 0, result.stderr
        with Release.current(tmp_path / store) as release:
            review = rows(release.folder / "review.tsv")
        assert ("review.tsv" in result.stderr) == bool(review)
        return {c.label: c for c in concepts(tmp_path / store).values() if not c.retired}, [
            row for row in review if row["finding"] != "new"
        ]

    return run


def lc_record(number, *fields):
    return MarcRecord("00000cz  a2200000n  4500", [field(f"010 __ $a{number}"), *map(field, fields)])


def fast(label, number):
    return f"650 _7 $a{label}.$2fast$0(OCoLC)fst{number:08}"


def test_used_headings_are_established_and_records_counted(build, tmp_path):
    first = ("650 _0 $aWater$xPollution$zMichigan$zAnn Arbor.", "650 _0 $aWater$xPollution$zOhio$vMaps.")
    others = ["650 _0 $aWater$xPollution.", "650 _0 $aWater$xpollution", "650 _0 $aWater.", "650 _2 $aMeSH."]
    found, review = build(catalogue(tmp_path / "in.mrc", first, *others))
    assert {label: concept.usage[0].uses for label, concept in found.items() if concept.usage} == {
        "Water": 1,
        "Water--Pollution": 3,
        "Michigan--Ann Arbor": 1,
        "Ohio": 1,
        "Maps": 1,
    }
    assert found["Water--Pollution"].id == local_id(Facet.TOPICAL, "Water--Pollution")
    assert labels(found["Water--Pollution"].broader) == ["Water"]
    assert labels(found["Michigan--Ann Arbor"].broader) == ["Michigan"]
    assert review == []


def test_min_usage(build, cli, tmp_path):
    source = catalogue(tmp_path / "in.mrc", "650 _0 $aHeart.", "650 _0 $aHeart$vMaps.")
    assert list(build(source, "--min-usage", 2)[0]) == ["Heart"]
    refused = cli("build", source, "--min-usage", 3, "--store", tmp_path / "other")
    assert refused.exit_code == 1
    assert "lower --min-usage" in refused.stderr


def test_the_rows_of_one_record_count_once(build, tmp_path):
    (tmp_path / "in.csv").write_text("record,heading\nb1,Heart--Maps\nb2,Heart\nb1,Heart--Periodicals\n")
    found, _ = build(tmp_path / "in.csv")
    assert found["Heart"].usage == (Usage("local", 2),)
    assert found["Maps"].facet is Facet.FORM


def test_classic_keeps_to_the_papers(build, tmp_path):
    (tmp_path / "in.txt").write_text("Heart--Congresses\n")
    assert sorted(build(tmp_path / "in.txt", "--classic")[0]) == ["Congresses", "Heart"]
    assert sorted(build(tmp_path / "in.txt", store="today")[0]) == [
        "Conference papers and proceedings",
        "Heart",
    ]


def test_numbers_and_records_come_from_a_store(build, fast_store, tmp_path):
    subjects = [
        "650 _0 $aCardiac diseases$y20th century.",
        "650 _0 $aAged$xHousing.",
        "650 _7 $aAged.$2fast$0(OCoLC)fst00000004",
        "651 _0 $aKerrytown (Ann Arbor, Mich.)",
        "600 10 $aSmith, John.",
    ]
    found, review = build(catalogue(tmp_path / "in.mrc", *subjects), "--fast", fast_store)
    diseases = found["Heart--Diseases"]
    assert (diseases.id, diseases.variants) == ("fst00000002", ("Cardiac diseases",))
    assert diseases.usage == (Usage("local", 1), Usage("worldcat", 900))
    assert Match("exact", LCSH + "sh85059654", "Heart--Diseases") in diseases.matches
    assert found["1900-1999"].id == "fst00000012"
    assert found["Older people"].id == "fst00000005"
    assert found["Aged--Housing"].id.startswith("x")
    assert [place.id for place in found["Michigan--Ann Arbor--Kerrytown"].broader] == ["fst00000013"]
    assert not {"Heart", "Aged", "Smith, John"} & found.keys()
    assert [(row["finding"], row["heading"]) for row in review] == [("not settled", "Smith, John")]


def test_numbers_come_from_a_file_and_inputs_may_be_mixed(build, tmp_path):
    (tmp_path / "fast.csv").write_text("id,label,facet\n1,Heart,topical\n2,Lungs,topical\n3,Liver,topical\n")
    (tmp_path / "own.csv").write_text("id,label,facet\n6,Maps,form\n7,Unused,topical\n,Liver,topical\n")
    source = catalogue(tmp_path / "in.mrc", "650 _0 $aHeart$vMaps.")
    found, _ = build(source, tmp_path / "own.csv", "--fast", tmp_path / "fast.csv")
    assert {label: (concept.id[-1], len(concept.usage)) for label, concept in found.items()} == {
        "Heart": ("1", 1),
        "Liver": ("3", 0),
        "Maps": ("6", 1),
        "Unused": ("7", 0),
    }


def test_the_majority_settles_the_records_own_numbers(build, tmp_path, monkeypatch):
    subjects = [("650 _0 $aHeart.", fast("Heart", 1)), fast("Heart", 1), fast("Heart", 2), fast("Lungs", 2)]
    subjects += [fast("Lungs", 2), fast("Liver", 9), fast("Liver", 8), "650 _0 $aLiver.", "650 _0 $aAged."]
    subjects += [fast("Older people", 5)] * 3 + [fast("Aged", 5)] * 2
    found, review = build(catalogue(tmp_path / "in.mrc", *subjects))
    assert {label: (concept.id[-1], concept.usage[0].uses) for label, concept in found.items()} == {
        "Heart": ("1", 3),
        "Lungs": ("2", 2),
        "Liver": ("8", 3),
        "Older people": ("5", 6),
    }
    assert [row["heading"] for row in review] == ["Heart", "Liver"]

    monkeypatch.setattr(harvest, "_PART_RECORDS", 3)
    monkeypatch.setattr(tally, "_BATCH", 3)
    monkeypatch.setattr(tally, "_ASSIGNMENTS_AT_ONCE", 1)
    assert build(catalogue(tmp_path / "in.mrc", *subjects[::-1]), "--workers", 2, store="other")[0] == found


def test_a_published_number_keeps_its_meaning(build, tmp_path):
    build(catalogue(tmp_path / "in.mrc", fast("Heart", 1)))
    found, _ = build(catalogue(tmp_path / "in.mrc", fast("Heart", 1), fast("Lungs", 1), fast("Lungs", 1)))
    assert found["Heart"].id == "fst00000001"


def test_lc_authorities_are_published_as_fast(build, tmp_path):
    records = [
        lc_record(
            "sh85059654", "150 __ $aHeart", "450 __ $aCor", "550 __ $wg$aViscera", "680 __ $iThe organ."
        ),
        lc_record("sh85143856", "150 __ $aViscera", "750 _7 $aViscera$2fast$0(OCoLC)fst00000077"),
        lc_record("n79022219", "151 __ $aAnn Arbor (Mich.)"),
        lc_record("sh2008105526", "150 __ $aHeart$vPeriodicals", "450 __ $aHeart journals"),
    ]
    found, _ = build(write(tmp_path / "lc.mrc", records), "--min-usage", 5)
    heart = found["Heart"]
    assert (heart.variants, heart.notes, heart.usage) == (("Cor",), (Note("scope", "The organ."),), ())
    assert [above.id for above in heart.broader] == ["fst00000077"]
    assert {match[:2] for match in heart.matches} == {
        ("exact", LCSH + "sh85059654"),
        ("split", LCSH + "sh2008105526"),
    }
    assert found["Periodicals"].variants == ()
    assert found["Michigan--Ann Arbor"].variants == ("Ann Arbor (Mich.)",)
    assert "http://id.loc.gov/authorities/names/n79022219" in {
        m.uri for m in found["Michigan--Ann Arbor"].matches
    }


def test_what_needs_review(build, tmp_path):
    subjects = ["650 _0 $aWomen$vPortraits."] * 3 + [
        "650 _0 $aWomen$xProtraits.",
        "650 _0 $a=Mercury (Planet",
    ]
    found, review = build(catalogue(tmp_path / "in.mrc", *subjects, "650 _0 $aArt$xHistory$xHistory."))
    assert [(row["finding"], row["heading"], row["action"], row["record"]) for row in review] == [
        ("malformed", "'=Mercury (Planet", "held back", "r5"),
        ("possible slip", "Women--Protraits", "held back", "r4"),
        ("invalid string", "Art--History--History", "faceted", "r6"),
    ]
    assert review[1]["suggestion"] == "Women--Portraits"
    assert sorted(found) == ["Art", "History", "Portraits", "Women"]


def test_a_doubtful_slip_is_held_back_only_with_a_list_to_consult(build, tmp_path):
    (tmp_path / "in.txt").write_text("Fiction\n" * 10 + "Ficton\nFriction\n")
    (tmp_path / "lcsh.csv").write_text("id,label\nsh85048050,Fiction\nsh85051980,Friction\n")
    (tmp_path / "kept.csv").write_text("heading,facet\nFicton,topical\n")

    def actions(*arguments, store):
        return {
            row["heading"]: row["action"] for row in build(tmp_path / "in.txt", *arguments, store=store)[1]
        }

    lcsh = ["--lcsh", tmp_path / "lcsh.csv"]
    assert actions(store="alone")["Ficton"] == "published"
    assert actions(*lcsh, store="informed") == {"Ficton": "held back"}
    assert actions(tmp_path / "kept.csv", *lcsh, store="overruled") == {}


def test_records_without_subjects_are_named_for_what_they_are(cli, tmp_path):
    result = cli("build", catalogue(tmp_path / "in.mrc", "245 10 $aTitle."), "--store", tmp_path / "store")
    assert result.exit_code == 1
    assert "no LCSH or FAST subjects" in result.stderr


def test_strict_stops_at_a_record_that_a_worker_cannot_read(cli, tmp_path):
    good = catalogue(tmp_path / "in.mrc", "650 _0 $aHeart.").read_bytes()
    (tmp_path / "in.mrc").write_bytes(good + good[:30] + b"??" + good[32:])
    result = cli("build", tmp_path / "in.mrc", "--strict", "--store", tmp_path / "store")
    assert result.exit_code == 1
    assert "record 2" in result.stderr


def test_the_summary_says_what_the_headings_to_review_are(cli, tmp_path):
    source = catalogue(tmp_path / "in.mrc", "650 _0 $aTea$zOhio$zAda$zOld Town.", "650 _0 $aMercury (Planet")
    told = cli("build", source, "--workers", 1, "--store", tmp_path / "store").stderr
    assert "Headings to review (4) are in" in told
    for kind in "1 held back", "1 minted as parents", "2 minted with a URI of your own":
        assert f"\n  {kind}" in told
