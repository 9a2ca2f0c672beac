import pytest
from pyoxigraph import RdfFormat, parse

import fast_ld
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.uris import Uris
from fast_ld.problems import Problems
from fast_ld.publishing import head_start
from fast_ld.publishing.build import publish_records
from fast_ld.publishing.options import BuildOptions
from fast_ld.publishing.publication import publication
from tests.stores import authority, place


@pytest.fixture(autouse=True)
def _even_for_a_few_headings(monkeypatch):
    monkeypatch.setattr(head_start, "FEWEST_HEADINGS", 1)


def test_the_index_follows_what_is_added_and_changed_after_the_head_start(tmp_path, cli):
    with publication(tmp_path, Problems(), workers=1) as new:
        draft = new.start_empty(Uris())
        draft.load([authority(1, "Bees"), authority(2, "Maps"), place(3, "Michigan--Flint")])
        new.start_indexing()
        draft.load([authority(2, "Atlases", Facet.FORM), authority(4, "Bees--Diseases")])
        draft.index_loaded()
        new.link()
        new.publish()
    with fast_ld.open_store(tmp_path) as store:
        indexed = store.query("CONSTRUCT WHERE { ?s ?p ?o }").ntriples
    exported = cli("export", "--store", tmp_path, "--format", "nt").stdout
    assert set(parse(indexed, RdfFormat.N_TRIPLES)) == set(parse(exported, RdfFormat.N_TRIPLES))
    assert ('"Atlases"' in indexed, '"Maps"' in indexed) == (True, False)


def test_a_build_that_fails_after_the_head_start_leaves_nothing(tmp_path):
    def unreadable():
        raise InputError("the LC file is cut off")
        yield

    with pytest.raises(InputError, match="cut off"):
        publish_records([authority(1, "Bees")], unreadable(), tmp_path, BuildOptions(workers=1), Problems())
    assert list((tmp_path / "releases").iterdir()) == []
