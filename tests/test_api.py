import subprocess
import sys

import pytest
from rdflib import SKOS, URIRef

import fast_ld


def test_build_open_look_up_and_query(tmp_path):
    source = tmp_path / "places.csv"
    source.write_text("id,facet,label\n7,geographic,Michigan--Ann Arbor\n")
    report = fast_ld.build(str(source), tmp_path / "store", base_uri="https://example.org/")
    assert (report.release, report.concepts, report.retired, report.problems) == (1, 4, 0, 0)

    with fast_ld.open_store(tmp_path / "store") as store:
        (town,) = store.look_up("michigan--ann arbor")
        assert town == store.concept("fst00000007")
        assert (town.facet, town.areas, town.broader[0].label) == ("geographic", ("n-us-mi",), "Michigan")
        assert store.counts[fast_ld.Facet.GEOGRAPHIC] == 4
        assert store.graph(town).value(URIRef(store.uri(town)), SKOS.broader) == URIRef(store.uri("1208387"))
        result = store.query(
            "SELECT ?label { <https://example.org/fast/7> skos:broader+/skos:prefLabel ?label }"
        )
        assert {row["label"] for row in result.rows} == {"Michigan", "United States", "North America"}
        store.export(tmp_path / "out.csv", "csv", area="n-us-mi")
        assert len((tmp_path / "out.csv").read_text().splitlines()) == 3


def test_errors_share_one_base(tmp_path, sample_store):
    with pytest.raises(fast_ld.FastLdError, match="holds no release"):
        fast_ld.open_store(tmp_path)
    with pytest.raises(fast_ld.FastLdError, match=r"absent\.mrc"):
        fast_ld.build(tmp_path / "absent.mrc", tmp_path / "store")
    with fast_ld.open_store(sample_store) as store, pytest.raises(fast_ld.FastLdError, match="no concept"):
        store.graph("fst99999999")


def test_every_public_name_exists():
    assert all(callable(getattr(fast_ld, name)) for name in fast_ld.__all__)


def test_help_imports_no_heavy_library():
    script = (
        "import sys; from fast_ld.cli import main; main(['--help'], standalone_mode=False);"
        "print({'flask', 'lxml', 'pymarc', 'pyoxigraph', 'rdflib', 'rich'} & sys.modules.keys())"
    )
    shown = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert shown.stdout.splitlines()[-1] == "set()"
