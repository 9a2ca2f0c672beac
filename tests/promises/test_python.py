"""Programs written against a released docs/python.md still run. Add to the tables; never take away."""

import inspect
from importlib.metadata import entry_points
from inspect import Parameter

import pytest

import fast_ld
import fast_ld.errors
import fast_ld.web

REQUIRED = Parameter.empty
BUILD_OPTIONS = {
    "base_uri": None,
    "lcsh": (),
    "fast": (),
    "oclc_uris": None,
    "classic": False,
    "min_usage": 1,
    "strict": False,
    "fresh": False,
    "workers": None,
    "scheduler": None,
    "encoding": None,
    "column": None,
}
# A function, its positional arguments in order, and its keywords, each with its default.
SIGNATURES = [
    (fast_ld.build, {"inputs": REQUIRED, "store": None}, BUILD_OPTIONS),
    (fast_ld.open_store, {"store": None}, {}),
    (fast_ld.web.create_app, {"store": None}, {}),
    (fast_ld.Store, {"store": None}, {}),
    (fast_ld.Store.concept, {"self": REQUIRED, "identifier": REQUIRED}, {}),
    (fast_ld.Store.look_up, {"self": REQUIRED, "text": REQUIRED}, {}),
    (fast_ld.Store.uri, {"self": REQUIRED, "concept": REQUIRED}, {}),
    (fast_ld.Store.query, {"self": REQUIRED, "sparql": REQUIRED}, {}),
    (
        fast_ld.Store.export,
        {"self": REQUIRED, "path": REQUIRED, "format": REQUIRED},
        {"facet": None, "area": None},
    ),
    (fast_ld.Store.close, {"self": REQUIRED}, {}),
]


def missing(thing, names):
    return [name for name in names.split() if not hasattr(thing, name)]


@pytest.mark.parametrize(("function", "positional", "keywords"), SIGNATURES)
def test_call_is_still_valid(function, positional, keywords):
    signature = inspect.signature(function)
    defaults = {name: parameter.default for name, parameter in signature.parameters.items()}
    promised = positional | keywords
    assert list(signature.bind(*positional, **keywords).arguments)[: len(positional)] == list(positional)
    assert {name: defaults[name] for name in promised} == promised
    assert [name for name in defaults if name not in promised and defaults[name] is REQUIRED] == []


def test_names_are_still_exported():
    released = {
        "BuildReport",
        "Concept",
        "Facet",
        "FastLdError",
        "QueryResult",
        "Store",
        "build",
        "open_store",
    }
    assert released <= set(fast_ld.__all__)


def test_facets_keep_their_values():
    names = "topical geographic chronological form personal corporate meeting event title"
    assert [fast_ld.Facet[name.upper()] for name in names.split()] == names.split()


@pytest.mark.parametrize("name", ["InputError", "LimitError", "StoreError", "ValidationError", "QueryError"])
def test_errors_keep_their_home_and_their_base(name):
    assert issubclass(getattr(fast_ld.errors, name), fast_ld.FastLdError)


def test_program_keeps_its_entry_point():
    (script,) = entry_points(group="console_scripts", name="fast-ld")
    assert script.value == "fast_ld.cli:main"


def test_build_report_keeps_its_fields(tmp_path):
    (tmp_path / "list.csv").write_text("id,facet,label\n7,topical,Bees\n")
    report = fast_ld.build(tmp_path / "list.csv", tmp_path / "store")
    assert isinstance(report, fast_ld.BuildReport)
    assert missing(report, "release folder concepts retired problems to_review too_rare") == []


def test_store_and_its_results_keep_their_members(sample_store):
    with fast_ld.open_store(sample_store) as store:
        concept, result = store.concept("fst00953535"), store.query("ASK {}")
        assert missing(store, "release base_uri counts") == []
        assert len(store.graph(concept, "fst01208387")) > len(store.graph(concept))
    assert isinstance(concept, fast_ld.Concept)
    assert isinstance(result, fast_ld.QueryResult)
    assert missing(result, "kind variables rows boolean ntriples truncated") == []
    assert missing(concept, "id facet label retired variants classes areas matches notes usage") == []
    assert missing(concept, "broader narrower related replaced_by replaces") == []
    assert missing(concept, "start end coordinates created modified") == []
    assert missing(concept.broader[0], "id facet label") == []
    assert missing(concept.matches[0], "kind uri label") == []


def test_notes_and_usage_keep_their_fields(tmp_path):
    record = [
        "=LDR  00000cz  a2200037n  4500",
        "=001  fst00000007",
        r"=150  \\$aBees",
        r"=680  \\$iWorks on bees.",
        r"=688  \\$aWC (2022) Subject Usage: 1,055",
    ]
    (tmp_path / "bees.mrk").write_text("\n".join(record) + "\n")
    fast_ld.build(tmp_path / "bees.mrk", tmp_path / "store")
    with fast_ld.open_store(tmp_path / "store") as store:
        bees = store.concept("fst00000007")
    assert [note.text for note in bees.notes if note.kind] == ["Works on bees."]
    assert [(usage.source, usage.uses, usage.year) for usage in bees.usage] == [("worldcat", 1055, 2022)]
