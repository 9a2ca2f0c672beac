"""A line of LC's JSON-LD dumps, which has one record and all that it refers to.

LC writes so little of JSON-LD that the record can be looked up in the JSON itself. That is several times
quicker than parsing it into triples, most of which are never asked for.
"""

from functools import lru_cache
from typing import Any

from fast_ld.model.text import clean
from fast_ld.model.uris import lc_uri
from fast_ld.readers.rdf.graph import UNUSED, Graph, Resource, fill_in_labels, name_by_language
from fast_ld.readers.rdf.json_ld import has_lc_context
from fast_ld.readers.rdf.namespaces import PREFIXES, short_name

_LC_SITE = "http://id.loc.gov"


class NotPlainError(Exception):
    """A line is not in LC's plain form, so it takes a full JSON-LD parser."""


class LineGraph(Graph):
    """The nodes of one line. Its look-ups raise NotPlainError too."""

    def __init__(self, line: Any) -> None:
        if not (has_lc_context(line) and line.keys() == {"@context", "@graph", "@id"}):
            raise NotPlainError
        try:
            self._nodes: dict[str, Any] = {node["@id"]: node for node in line["@graph"]}
            # The line is named for its record: "/authorities/subjects/sh00000011".
            self.uri: str = _LC_SITE + line["@id"].removeprefix(_LC_SITE)
        except (KeyError, TypeError, AttributeError) as error:
            raise NotPlainError from error
        if len(self._nodes) != len(line["@graph"]) or self.uri not in self._nodes:
            raise NotPlainError
        if lc_uri(self.uri) != self.uri:
            raise NotPlainError
        self._collections = [subject for subject, node in self._nodes.items() if "skos:member" in node]

    def node(self, subject: str) -> Resource:
        node = Resource()
        for key, values in self._nodes.get(subject, {}).items():
            if name := _read_key(key):
                for value in values if isinstance(values, list) else [values]:
                    self._add_value(node, name, value)
        if self._collections and subject == self.uri:
            node["^skos:member"] = self._collections
        return fill_in_labels(node)

    def _add_value(self, node: Resource, name: str, value: Any) -> None:
        match value:
            case str():
                text = _shorten(value) if name == "rdf:type" else clean(value)
            case {"@id": str(text)} if len(value) == 1 and name != "rdf:type":
                pass
            case {"@value": str(literal)}:
                name, text = name_by_language(name, str(value.get("@language", ""))), clean(literal)
            case {"@list": list(members)}:
                text = self._link_up(members)
            case _:
                raise NotPlainError
        if text:
            node.setdefault(name, []).append(text)

    def _link_up(self, members: list[Any]) -> str:
        """Add the nodes of an RDF list, and give its head."""
        rest = PREFIXES["rdf"] + "nil"
        for member in reversed(members):
            link = f"_: {len(self._nodes)}"  # no label in the file has a space
            self._nodes[link] = {"rdf:first": member, "rdf:rest": {"@id": rest}}
            rest = link
        return rest


@lru_cache(maxsize=1000)
def _read_key(key: str) -> str:
    """The short name of a property, or nothing for a key that is never asked for."""
    if key == "@type":
        return "rdf:type"
    if key.startswith("@") and key != "@id":
        raise NotPlainError
    return "" if key == "@id" or _shorten(key) in UNUSED else _shorten(key)


@lru_cache(maxsize=1000)
def _shorten(term: str) -> str:
    prefix, _, local = term.partition(":")
    return short_name(PREFIXES[prefix] + local if prefix in PREFIXES else term)
