"""A record's 4XX, 5XX and 7XX, from a file through a store to MARC export."""

from datetime import datetime
from unicodedata import normalize

import pytest
from click.testing import CliRunner

from fast_ld.cli import main
from fast_ld.store.release import Release
from tests import records
from tests.readers.samples import mrk_authority
from tests.reference import DATA, needs_reference_data

USUAL = [
    "400 1_ $aRoberts, Margaret,$d1925-2013",
    "500 1_ $aThatcher, Denis$0(OCoLC)fst00000003",
    "700 10 $aThatcher, Margaret$0(DLC)n  50000017",
    "700 10 $aThatcher, Margaret$0(viaf)1$0https://viaf.org/viaf/1",
    "700 04 $aMargaret Thatcher$0http://en.wikipedia.org/wiki/Margaret_Thatcher",
]
UNUSUAL = [
    "400 0_ $aIron Lady",
    "410 2_ $aIron Lady$wnne",
    "410 1_ $aGreat Britain.$bPrime Minister (1979-1990 : Thatcher)$wnne",
    "410 2_ $aThatcher, Margaret",
    "510 2_ $wr$iMember of:$aTories$0(OCoLC)fst00000004",
    "551 __ $aGrantham$0(OCoLC)fst00000009",
    "550 __ $wh$aThatcherism$0(OCoLC)fst00000005",
    "550 __ $aHandbags",
    "751 _0 $aGreat Britain$xHistory$y1979-1997$0(DLC)sh 85000001$wnnd",
    "780 _0 $xOratory$0(DLC)sh 99000001$wnnd",
    "750 _2 $aPoliticians$0(DNLM)D000001",
    "700 17 $aThatcher$2ram$4EQ$0http://example.org/1$0http://example.org/2",
]


def authority(number, *fields, status="n"):
    lines = (f"={text[:3]}  {text[4:6].replace('_', chr(92))}{text[7:]}" for text in fields)
    return mrk_authority(f"=001  fst{number:08}", *lines, status=status)


class Site:
    def __init__(self, folder):
        self.folder = folder
        self.store = folder / "store"

    def run(self, *arguments):
        result = CliRunner().invoke(main, [*map(str, arguments), "--store", str(self.store)])
        assert result.exit_code == 0, result.output

    def take(self, command, text):
        (self.folder / "input").write_text(text, encoding="utf-8")
        self.run(command, self.folder / "input")

    def export(self):
        self.run("export", "--format", "marcxml", "-o", self.folder / "out.xml")
        return {record.id: record for record in records.read(self.folder / "out.xml")}

    def tracings(self, number=2):
        return tracings_of(self.export()[f"fst{number:08}"])


def tracings_of(record):
    return sorted(show(field) for field in record.fields if field.tag[0] in "457")


def show(field):
    subfields = "".join(f"${code}{normalize('NFC', text).strip()}" for code, text in field.subfields)
    return f"{field.tag} {field.indicators.replace(' ', '_')} {subfields}"


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path)
    thatcher = authority(2, "100 1_ $aThatcher, Margaret", *USUAL, *UNUSUAL)
    others = authority(4, "110 2_ $aTories") + authority(5, "150 __ $aThatcherism")
    site.take("build", thatcher + others)
    return site


def test_fields_go_out_as_they_came_and_only_the_unusual_are_stored(site):
    assert site.tracings() == sorted(USUAL + UNUSUAL)
    with Release.current(site.store) as release:
        assert sorted(map(show, release.authority("fst00000002").tracings)) == sorted(UNUSUAL)


def test_edits_change_only_their_own_fields(site):
    site.take(
        "update",
        "action,heading,element,value\n"
        "cancel,fst00000002,variant,Iron Lady\n"
        "add,fst00000002,variant,Maggie\n"
        "cancel,fst00000002,match,http://example.org/2\n"
        "add,fst00000002,match,close sh85000001\n",
    )
    edited = ("Iron Lady", "example.org", "sh 85000001")
    assert site.tracings() == sorted(
        [
            *(field for field in USUAL + UNUSUAL if not any(text in field for text in edited)),
            "400 0_ $aMaggie",
            "700 14 $aThatcher$0http://example.org/1$4EQ",
            "751 _0 $aGreat Britain$xHistory$y1979-1997$0(DLC)sh 85000001$4~EQ",
        ]
    )


def test_a_see_also_follows_its_renamed_target(site):
    site.take("update", authority(4, "110 2_ $aConservative Party", "410 2_ $aTories", status="c"))
    assert "510 2_ $aConservative Party$wr$iMember of:$0(OCoLC)fst00000004" in site.tracings()


def test_a_changed_record_brings_its_own_fields(site):
    fields = ["400 0_ $aIron Lady", "411 2_ $aMeeting$wnne"]
    site.take("update", authority(2, "100 1_ $aThatcher, Margaret", *fields, status="c"))
    assert site.tracings() == fields


def test_a_successor_keeps_its_field(site):
    successor = "710 27 $aTories$2fast$0(OCoLC)fst00000004$wna"
    site.take("update", authority(5, "150 __ $aThatcherism", successor, status="x"))
    assert site.tracings(5) == [successor]


def test_a_listed_heading_gets_a_valid_008_and_040_and_no_false_date(tmp_path):
    site = Site(tmp_path)
    site.take("build", "heading,facet\nTea,topical\n")
    [(concept_id, record)] = site.export().items()
    assert len(record.control("008")) == 40 and datetime.strptime(record.control("008")[:6], "%y%m%d")
    assert str(record.get("040")[0]) == "040 __ $afast-ld$beng$cfast-ld$ffast"
    site.run("build", tmp_path / "out.xml")
    with Release.current(site.store) as release:
        assert release.concept(concept_id).created == ""


@needs_reference_data
def test_oclc_s_fields_go_out_as_they_came(tmp_path):
    paths = [*sorted((DATA / "fast").glob("excerpt-*.marcxml")), DATA / "fast" / "formgenre.mrc"]
    site = Site(tmp_path)
    site.run("build", *paths)
    exported = site.export()
    originals = {record.id: record for path in paths for record in records.read(path)}
    for concept_id, record in originals.items():
        assert set(tracings_of(record)) <= set(tracings_of(exported[concept_id]))


def test_a_change_report_brings_its_own_links(site):
    header = "Change Type,FAST Number,Current Heading,,,Linking Entry,\n"
    links = ["750 _0 $aThatcherism$0(DLC)sh 85000002", "780 _0 $xSeal$0(DLC)sh 99000002$wnnd"]
    site.take("update", f"{header}Modified,fst5,150,,$aThatcherism,{links[0]},{links[1]}\n")
    assert site.tracings(5)[1:] == links  # after its broader heading
    site.take("update", f"{header}Modified,fst5,150,,$aThatcherism,{links[0]}$wnnd\n")
    assert site.tracings(5)[1:] == [f"{links[0]}$wnnd"]
    successor = "710 27 $aTories$2fast$0(OCoLC)fst00000004$wna"
    site.take("update", f"{header}Deprecated,fst5,150,,$aThatcherism,{successor}\n")
    assert successor in site.tracings(5)
