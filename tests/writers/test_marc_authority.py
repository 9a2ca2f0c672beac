import io
from dataclasses import fields, replace

import pytest

from fast_ld.model.concept import Concept, Description, Match, Note, Reference, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_authorities
from fast_ld.writers.marc_authority import authority_record, write_authorities
from tests.readers.samples import Reader
from tests.reference import DATA, needs_reference_data

LC = "http://id.loc.gov/authorities/subjects/"
URIS = Uris("https://example.org/ours/")
HEART = Reference("fst00953527", Facet.TOPICAL, "Heart--Diseases")
LOCAL = Reference("x0123456789abcde", Facet.PERSONAL, "Smith, Ann, 1950-")
TARGETS = (LC + "sh85059656", "https://viaf.org/viaf/1", "http://en.wikipedia.org/wiki/A", "urn:example:a")
KINDS = ("exact", "close", "broad", "narrow", "related", "split", "focus", "page")
FULL = Concept(
    "fst00953535",
    Facet.TOPICAL,
    "Heart--Diseases--Diet therapy",
    variants=("Diets <for> the heart & $1", "Cardiac--Diet"),
    matches=tuple(Match(kind, uri, "A--B" * (kind != "page")) for kind in KINDS for uri in TARGETS),
    notes=tuple(
        Note(kind, f"A {kind} note.") for kind in ("scope", "general", "history", "editorial", "source")
    ),
    classes=("RC684.D5", "F561-F575"),
    usage=(Usage("lc", 64, 1999), Usage("worldcat", 1055629, 2022), Usage("local", 3)),
    areas=("n-us", "n-us-mi"),
    start=-12000,
    end=-1,
    coordinates=(-4.25, -174.876544),
    created="1999-12-09",
    modified="2002-12-09T14:14:34",
    broader=(HEART,),
    related=(LOCAL,),
)


def written(concepts, format, problems=None):
    stream = io.BytesIO()
    write_authorities(concepts, stream, format, URIS, problems or Problems())
    return stream.getvalue()


def described(item):
    return {field.name: getattr(item, field.name) for field in fields(Description) if field.name != "heading"}


@pytest.mark.parametrize("format", ["marc", "marcxml"])
@pytest.mark.parametrize("facet", Facet)
def test_concepts_read_back(tmp_path, format, facet):
    concept = replace(FULL, facet=facet)
    [found] = Reader(tmp_path)(read_authorities, written([concept], format), strict=True)
    assert described(found) == described(concept)
    assert found.relations == (
        ("broader", HEART.id, HEART.label, HEART.facet),
        ("related", LOCAL.id, LOCAL.label, LOCAL.facet),
    )


def test_retired_concepts_keep_their_successors(tmp_path):
    absent = Match("successor", "http://id.worldcat.org/fast/9")
    concept = Concept(
        "fst00000007", Facet.TOPICAL, "Old", retired=True, replaced_by=(HEART, LOCAL), matches=(absent,)
    )
    [found] = Reader(tmp_path)(read_authorities, written([concept], "marc"))
    assert found.retired and not found.notes and not found.matches
    assert [relation[:2] for relation in found.relations] == [
        ("replaced-by", successor) for successor in (HEART.id, LOCAL.id, "fst00000009")
    ]


def test_the_record_is_as_oclc_writes_it():
    concept = Concept(
        *(FULL.id, FULL.facet, FULL.label),
        matches=(Match("exact", TARGETS[0], FULL.label),),
        usage=FULL.usage[1:2],
        broader=(HEART,),
    )
    record = authority_record(concept, Uris(oclc=True))
    assert len(record.control("008")) == 40
    assert [str(field) for field in record.fields if not field.is_control] == [
        "016 7_ $afst00953535$2OCoLC",
        "024 7_ $ahttp://id.worldcat.org/fast/953535$2uri",
        "040 __ $aOCoLC$beng$cOCoLC$ffast",
        "150 __ $aHeart$xDiseases$xDiet therapy",
        "550 __ $aHeart$xDiseases$0(OCoLC)fst00953527$wg",
        "688 __ $aWC (2022) Subject Usage: 1,055,629",
        "750 _0 $aHeart$xDiseases$xDiet therapy$0(DLC)sh 85059656",
    ]


def test_a_local_id_is_never_oclc_s(tmp_path):
    data = written([Concept(*LOCAL)], "marcxml")
    assert b"OCoLC" not in data and b"worldcat" not in data
    assert Reader(tmp_path)(read_authorities, data)[0].id == LOCAL.id


@pytest.mark.parametrize("format", ["marc", "marcxml"])
def test_split_strings_are_written_as_far_as_they_fit(tmp_path, format):
    splits = tuple(Match("split", f"{LC}sh{number}", "Tea--History") for number in range(85000000, 85005000))
    problems = Problems()
    data = written([replace(FULL, matches=(*splits, FULL.matches[0]))], format, problems)
    [found] = Reader(tmp_path)(read_authorities, data, strict=True)
    assert FULL.matches[0] in found.matches and 1000 < len(found.matches) < 5000
    assert list(problems.counts) == [("warning", "MARC record too long")]


@needs_reference_data
def test_oclc_s_records_read_back(tmp_path):
    originals = list(read_authorities(sorted((DATA / "fast").glob("*.marcxml")), Problems()))
    concepts = [Concept(**described(item), heading=item.heading) for item in originals]
    found = Reader(tmp_path)(read_authorities, written(concepts, "marc"), strict=True)
    assert list(map(described, found)) == list(map(described, originals))
    assert [item.heading.subfields for item in found] == [item.heading.subfields for item in originals]
