"""Reads a release's headings back from its SPARQL index, when its database is damaged."""

from collections.abc import Container
from contextlib import suppress
from pathlib import Path
from typing import Any

from pyoxigraph import NamedNode, Store

from fast_ld.model.concept import Authority, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.ids import parse_id, to_number
from fast_ld.model.uris import Uris
from fast_ld.sparql.index import is_intact
from fast_ld.store import layout
from fast_ld.store.damage import Remains
from fast_ld.writers.triples import TERMS

# What Oxigraph raises at a damaged file, and what follows from a triple that is not there.
_UNREADABLE = (OSError, RuntimeError, ValueError)


def salvage_index(folder: Path, known: Container[int]) -> Remains:
    """The headings that are not among the `known` numbers, each with its label, facet and successors."""
    remains = Remains(uris=salvage_index_uris(folder))
    with suppress(*_UNREADABLE):
        index = Store.read_only(str(folder / layout.INDEX))
        for quad in index.quads_for_pattern(None, _term("dct:identifier"), None):
            concept_id = parse_id(str(quad.object).strip('"'))
            if concept_id and to_number(concept_id) not in known:
                remains.headings.append(_read_heading(index, quad.subject, concept_id))
        remains.is_complete = is_intact(folder / layout.INDEX)
    return remains


def salvage_index_uris(folder: Path, oclc: bool = False) -> Uris | None:
    """The base is read from the index. Whether a store has OCLC's URIs never changes, so it is given."""
    with suppress(*_UNREADABLE):
        index = Store.read_only(str(folder / layout.INDEX))
        for quad in index.quads_for_pattern(None, _term("rdf:type"), _term("skos:Concept")):
            return Uris(_base_and_facet(index, quad.subject)[0], oclc)
    return None


def _read_heading(index: Store, concept: Any, concept_id: str) -> Authority:
    (label,) = _values(index, concept, "skos:prefLabel")
    base, facet = _base_and_facet(index, concept)
    successors = map(Uris(base).concept_id, _values(index, concept, "dct:isReplacedBy"))
    relations = tuple(Relation("replaced-by", successor) for successor in successors if successor)
    return Authority(concept_id, facet, label, relations=relations)


def _base_and_facet(index: Store, concept: Any) -> tuple[str, Facet]:
    """Both are in the URI of its facet's scheme, such as https://example.org/facet/topical."""
    (scheme,) = (uri for uri in _values(index, concept, "skos:inScheme") if not uri.endswith("/"))
    base, _, facet = scheme.rpartition("facet/")
    return base, Facet(facet)


def _values(index: Store, subject: Any, name: str) -> list[str]:
    objects: list[Any] = [quad.object for quad in index.quads_for_pattern(subject, _term(name), None)]
    return sorted(term.value for term in objects)


def _term(name: str) -> NamedNode:
    return NamedNode(TERMS[name].strip("<>"))
