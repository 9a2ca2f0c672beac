"""The properties that a client can add to reconciled cells."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.exporting.fast_fields import fast_field
from fast_ld.model.concept import Concept, Reference
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.release import Release


class Property(NamedTuple):
    name: str
    values: Callable[[Concept, Release], Iterable[str | Reference]]


def _lc_uris(concept: Concept, _: Release) -> list[str]:
    return [uri for kind, uri, _ in concept.matches if kind == "exact" and uri.startswith(LC_AUTHORITIES)]


def _marc_field(concept: Concept, release: Release) -> list[str]:
    return [str(fast_field(release, concept))]


def _same_thing(concept: Concept, _: Release) -> list[str]:
    return [uri for kind, uri, _ in concept.matches if kind == "focus"]


PROPERTIES = {
    "lcsh": Property("LCSH URI", _lc_uris),
    "broader": Property("Broader heading", lambda concept, _: concept.broader),
    "area": Property("Geographic area code", lambda concept, _: concept.areas),
    "uri": Property("URI", lambda concept, release: [release.uris.concept(concept.id)]),
    "id": Property("FAST id", lambda concept, _: [concept.id]),
    "label": Property("Heading", lambda concept, _: [concept.label]),
    "facet": Property("Facet", lambda concept, _: [concept.facet.value]),
    "marc": Property("MARC field", _marc_field),
    "variant": Property("Variant", lambda concept, _: concept.variants),
    "narrower": Property("Narrower heading", lambda concept, _: concept.narrower),
    "related": Property("Related heading", lambda concept, _: concept.related),
    "replaced-by": Property("Replaced by", lambda concept, _: concept.replaced_by),
    "class": Property("LC class number", lambda concept, _: concept.classes),
    "focus": Property("VIAF, Wikidata or GeoNames URI", _same_thing),
}


def read_extension(query: object) -> tuple[list[str], list[str]]:
    """The ids of the entities and of the properties that a data extension query asks for."""
    match query:
        case {"ids": list(ids), "properties": list(properties)} if all(isinstance(i, str) for i in ids):
            return ids, list(dict.fromkeys(map(_property_id, properties)))
    raise InputError('extend must be like {"ids": ["fst00953535"], "properties": [{"id": "broader"}]}')


def extend(release: Release, ids: list[str], properties: list[str]) -> dict[str, object]:
    """Every id has a row, and every row each property. An unknown id has no values."""
    rows = {}
    for given in dict.fromkeys(ids):
        concept_id = release.uris.concept_id(given)
        concept = release.concept(concept_id) if concept_id else None
        rows[given] = {
            name: list(map(_cell, PROPERTIES[name].values(concept, release))) if concept else []
            for name in properties
        }
    return {"meta": [{"id": name, "name": PROPERTIES[name].name} for name in properties], "rows": rows}


def _property_id(asked: object) -> str:
    match asked:
        case {"id": str(name)} if name in PROPERTIES:
            return name
    raise InputError(f'each property must be like {{"id": "broader"}}, with one of {", ".join(PROPERTIES)}')


def _cell(value: str | Reference) -> dict[str, str]:
    return {"str": value} if isinstance(value, str) else {"id": value.id, "name": value.label}
