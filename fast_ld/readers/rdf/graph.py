"""Triples grouped by subject. A file need not group them, so they wait in a temporary database on disk."""

import sqlite3
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter

import orjson
from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from fast_ld.errors import FastLdError
from fast_ld.model.text import clean
from fast_ld.readers.rdf.namespaces import short_name

LABELS = ("skos:prefLabel", "madsrdf:authoritativeLabel", "rdfs:label", "madsrdf:variantLabel")

# Also kept under their object, as "^skos:broadMatch".
_INVERTED = frozenset(("skos:broadMatch", "skos:member", "foaf:primaryTopic"))
# Much of LC's dumps, and never asked for.
UNUSED = frozenset(
    (
        *("cs:changeReason", "cs:creatorName", "cs:subjectOfChange", "ri:languageOfCataloging"),
        *("ri:recordContentSource", "madsrdf:elementList", "madsrdf:elementValue", "skosxl:altLabel"),
        *("madsrdf:citationStatus", "madsrdf:citation-status"),
    )
)
_MAX_LIST = 1000  # a list may be a loop
_short_name = lru_cache(maxsize=1000)(short_name)


class Resource(dict[str, list[str]]):
    """What is said of one subject: the values of each property, by its short name."""

    def all(self, *properties: str) -> list[str]:
        return list(dict.fromkeys(value for name in properties for value in self.get(name, ())))

    def one(self, *properties: str) -> str:
        """The first value of the first of these properties that has any."""
        return next((self[name][0] for name in properties if name in self), "")


class Graph(ABC):
    """Resources that can be looked up by their IRI or blank node's label."""

    @abstractmethod
    def node(self, subject: str) -> Resource: ...

    def follow(self, node: Resource, name: str) -> Resource:
        """What is said of a property's first value. It is empty if there is none."""
        return self.node(node.one(name)) if name in node else Resource()

    def label(self, subject: str) -> str:
        return self.node(subject).one(*LABELS)

    def members(self, head: str) -> list[Resource]:
        """The items of an RDF list."""
        members: list[Resource] = []
        while head and len(members) < _MAX_LIST and "rdf:first" in (link := self.node(head)):
            members.append(self.node(link.one("rdf:first")))
            head = link.one("rdf:rest")
        return members


class FileGraph(Graph):
    """A scratch database of one file. It is no part of a release, so its SQL is here, not in the store."""

    def __init__(self) -> None:
        # A heading with many links is itself looked up often.
        self._remembered = lru_cache(maxsize=2000)(self._look_up_node)
        self._database = sqlite3.connect("")  # an unnamed file, which goes when it is closed
        self._database.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA cache_size = -64000;"
            "CREATE TABLE statements (subject TEXT, properties BLOB)"
        )

    def add(self, quads: Iterable[Quad]) -> None:
        with _explaining_no_room():
            self._database.executemany("INSERT INTO statements VALUES (?, ?)", _make_rows(quads))

    def finish(self) -> None:
        """Make ready for look-ups, once everything has been added."""
        with _explaining_no_room():
            self._database.execute("CREATE INDEX by_subject ON statements (subject)")

    def close(self) -> None:
        self._remembered.cache_clear()
        self._database.close()

    def named(self) -> Iterator[tuple[str, Resource]]:
        """Each subject that is not a blank node, in order of IRI."""
        rows = self._database.execute(
            "SELECT subject, properties FROM statements WHERE subject >= 'a' ORDER BY subject, rowid"
        )
        for subject, group in groupby(rows, itemgetter(0)):
            yield subject, _merge_rows(properties for _, properties in group)

    def node(self, subject: str) -> Resource:
        return self._remembered(subject)

    def _look_up_node(self, subject: str) -> Resource:
        query = "SELECT properties FROM statements WHERE subject = ? ORDER BY rowid"
        return _merge_rows(properties for (properties,) in self._database.execute(query, (subject,)))


@contextmanager
def _explaining_no_room() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        raise FastLdError(f"cannot keep RDF in the temporary folder (TMPDIR): {error}") from error


def _make_rows(quads: Iterable[Quad]) -> Iterator[tuple[str, bytes]]:
    """One row for each run of triples about one subject, and one for each inverted triple."""
    for term, run in groupby(quads, attrgetter("subject")):
        subject = _spell_term(term)
        properties, inverted = _gather_properties(run)
        for name, target in inverted:
            yield target, orjson.dumps({"^" + name: [subject]})
        if properties:
            yield subject, orjson.dumps(properties)


def _gather_properties(quads: Iterable[Quad]) -> tuple[dict[str, list[str]], list[tuple[str, str]]]:
    """The values by property, and those links that are also kept under their object."""
    properties: dict[str, list[str]] = {}
    inverted = []
    for quad in quads:
        name = _short_name(quad.predicate.value)
        if name in UNUSED:
            continue
        target = quad.object
        if isinstance(target, Literal):
            value = clean(target.value)
            name = name_by_language(name, target.language)
        else:
            value = _short_name(_spell_term(target)) if name == "rdf:type" else _spell_term(target)
            if name in _INVERTED:
                inverted.append((name, value))
        if value:
            properties.setdefault(name, []).append(value)
    return properties, inverted


def _spell_term(term: object) -> str:
    if isinstance(term, NamedNode):
        return term.value
    return "_:" + term.value if isinstance(term, BlankNode) else ""


def _merge_rows(rows: Iterable[bytes]) -> Resource:
    node = Resource()
    for row in rows:
        for name, values in orjson.loads(row).items():
            node.setdefault(name, []).extend(values)
    return fill_in_labels(node)


def name_by_language(name: str, language: str | None) -> str:
    """A label in another language than English is set aside, under a name of its own."""
    return name + "@other" if name in LABELS and (language or "en")[:2].lower() != "en" else name


def fill_in_labels(node: Resource) -> Resource:
    """A label in another language will do where there is none in English."""
    for name in LABELS:
        if name not in node and name + "@other" in node:
            node[name] = node[name + "@other"]
    return node
