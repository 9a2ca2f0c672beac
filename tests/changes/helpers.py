"""Writing changes, and reading what they did."""

import io
import shutil

import pyoxigraph

from fast_ld.changes.cumulation import cumulated
from fast_ld.changes.difference import write_difference
from fast_ld.exporting.export import export
from fast_ld.model.change import Supplement, SupplementRow, changes_between
from fast_ld.problems import Problems
from fast_ld.publishing.update import publish_updates, update_release
from fast_ld.sparql.index import is_intact
from fast_ld.store import layout
from fast_ld.store.release import Release
from tests.stores import concepts


def supplement(*lines):
    """Each line is a row, with | between its cells."""
    rows = [SupplementRow(*line.split("|"), f"row {number}") for number, line in enumerate(lines, 1)]
    return Supplement("supplement", rows)


def table(path, *lines):
    rows = ["action|heading|element|value", *lines]
    path.write_text("".join(row.replace("|", "\t") + "\n" for row in rows), encoding="utf-8")
    return path


def update(store, *updates):
    """Gives the problems that the user is told of."""
    reported = []
    publish_updates(updates, store, Problems(reported.append))
    return reported


def edit(store, *lines):
    return update(store, supplement(*lines))


def cumulate(store, *supplements):
    with Release.current(store) as base, cumulated(base, supplements, Problems()) as cumulation:
        return ["|".join(row[:4]) for row in cumulation.rows]


def difference(store, first=None, last=None, format="tsv"):
    stream = io.BytesIO()
    write_difference(store, first, last, stream, format, Problems())
    return stream.getvalue().decode()


def apply_text(store, text):
    path = store.with_name("changes.tsv")
    path.write_text(text, encoding="utf-8")
    return update_release([path], store, Problems())


def copy(store, name):
    return shutil.copytree(store, store.with_name(name))


def live(store):
    """Every element of every live heading."""
    return {
        (concept.id, element, value)
        for concept in concepts(store).values()
        if not concept.retired
        for _, element, value in changes_between(None, concept)
    }


def exported(store):
    stream = io.BytesIO()
    with Release.current(store) as release:
        export(release, stream, "nt")
    return stream.getvalue()


def triples(store):
    """As a triple store holds them, which writes numbers in its own way."""
    graph = pyoxigraph.Store()
    graph.load(exported(store), pyoxigraph.RdfFormat.N_TRIPLES)
    return set(map(str, graph))


def indexed(store):
    folder = layout.release_folder(store, layout.current_number(store)) / layout.INDEX
    assert is_intact(folder)
    return set(map(str, pyoxigraph.Store.read_only(str(folder))))
