"""The demo sample builds without a problem, conforms, and shows what its README says."""

import json

import pytest

from fast_ld.model.facet import Facet
from fast_ld.model.ids import is_local
from fast_ld.model.text import match_key
from fast_ld.problems import Problems
from fast_ld.publishing.build import build_release
from fast_ld.publishing.options import BuildOptions
from fast_ld.resources import VOCAB
from fast_ld.store.release import Release

SAMPLE = VOCAB / "sample"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    store, problems = tmp_path_factory.mktemp("demo"), []
    options = BuildOptions(lcsh=[SAMPLE / "lcsh.csv"], gazetteer=[SAMPLE / "gazetteer"], workers=1)
    build_release([SAMPLE / "fast"], store, options, Problems(problems.append))
    return store, problems


@pytest.fixture
def release(built):
    with Release.current(built[0]) as release:
        yield release


def named(release, label):
    (entry,) = (entry for entry in release.entries(match_key(label)) if entry.via == "label")
    return release.concept(entry.id)


def test_it_builds_without_a_problem(built):
    assert built[1] == []


def test_it_has_every_facet_and_nothing_is_minted(release):
    records = sum(file.read_text(encoding="utf-8").count("=LDR") for file in SAMPLE.glob("fast/*.mrk"))
    concepts = [concept for span in release.spans(1000) for concept in release.concepts(span)]
    assert len(concepts) == records
    assert {concept.facet for concept in concepts} == set(Facet)
    assert not any(is_local(concept.id) for concept in concepts)


def test_it_shows_each_kind_of_link(release):
    ann_arbor = {(match.kind, match.label) for match in named(release, "Michigan--Ann Arbor").matches}
    assert {("exact", "Ann Arbor (Mich.)"), ("split", "Ann Arbor (Mich.)--Maps")} <= ann_arbor
    assert "Low-fat diet" in {
        other.label for other in named(release, "Heart--Diseases--Diet therapy").related
    }
    assert len(named(release, "Fatigue--Testing").replaced_by) == 2
    assert named(release, "Hawkins\\Brown").label == "Hawkins\\Brown"


def test_its_store_and_its_export_conform(built, release, cli, tmp_path):
    cli("export", "--store", built[0], "--format", "ttl", "-o", tmp_path / "sample.ttl")
    for target in (["--store", built[0]], [tmp_path / "sample.ttl", "--shapes", "fast"]):
        result = cli("validate", *target, "--format", "json")
        assert json.loads(result.stdout) == {"conforms": True, "concepts": release.size, "results": []}


def test_a_store_is_checked_against_a_users_shapes(built, cli, tmp_path):
    (tmp_path / "shapes.ttl").write_text("""@prefix sh: <http://www.w3.org/ns/shacl#> .
        [] sh:targetSubjectsOf <http://purl.org/dc/terms/isReplacedBy> ;
           sh:path <http://purl.org/dc/terms/isReplacedBy> ; sh:maxCount 1 ; sh:message "Split" .""")
    result = cli("validate", "--store", built[0], "--shapes", tmp_path / "shapes.ttl")
    assert result.exit_code == 1
    assert result.stdout.splitlines()[:-1] == ["Violation: http://localhost:8000/fast/921949: Split"]
