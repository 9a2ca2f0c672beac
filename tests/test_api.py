import subprocess
import sys

import pytest
from rdflib import SKOS, URIRef

import fast_ld
from fast_ld.model.concept import Note
from tests.stores import authority, publish
from tests.web.pages import client_of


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


@pytest.fixture
def oversized(tmp_path):
    """A store whose one heading has a note that is too long for a field of binary MARC."""
    publish(tmp_path / "store", authority(7, "Tea", notes=(Note("scope", "leaf " * 3000 + "tea"),)))
    return tmp_path / "store"


def test_export_warns_of_fields_that_are_left_out(oversized, tmp_path):
    with fast_ld.open_store(oversized) as store:
        store.export(tmp_path / "tea.xml", "marcxml")
        with pytest.warns(UserWarning, match="fst00000007: 1 of its fields do not fit") as caught:
            store.export(tmp_path / "tea.mrc", "marc")
    assert [warning.filename for warning in caught] == [__file__]
    assert b"Tea" in (tmp_path / "tea.mrc").read_bytes()


def test_the_site_reports_fields_that_are_left_out(oversized, monkeypatch, caplog, capfd):
    monkeypatch.setenv("FAST_LD_MAX_RECORD_BYTES", "5000")
    client = client_of(oversized)
    assert client.get("/fast/7.marcxml").status_code == 200
    assert "fst00000007: 1 of its fields do not fit" in caplog.text
    with client.get("/downloads/fast.mrc.gz") as dump:
        assert dump.data
    assert "Warning: fst00000007: 1 of its fields do not fit" in capfd.readouterr().err


def test_build_logs_what_it_skips(tmp_path, caplog):
    source = tmp_path / "topics.csv"
    source.write_text(f"id,facet,label\n7,topical,Tea\n8,topical,{'Coffee' * 500}\n")
    assert fast_ld.build(source, tmp_path / "store").problems == 1
    (message,) = caplog.messages
    assert message.startswith("Skipped: ") and "topics.csv" in message


def test_query_logs_that_it_was_cut_off(sample_store, monkeypatch, caplog):
    monkeypatch.setenv("FAST_LD_MAX_QUERY_ROWS", "2")
    with fast_ld.open_store(sample_store) as store:
        assert store.query("SELECT * { ?s ?p ?o }").truncated
    assert "FAST_LD_MAX_QUERY_ROWS" in caplog.text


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
