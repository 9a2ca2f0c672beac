"""Reads a batch of reconciliation queries."""

from collections.abc import Mapping
from typing import NamedTuple

from fast_ld import settings
from fast_ld.errors import InputError
from fast_ld.model.facet import Facet
from fast_ld.model.text import clean
from fast_ld.store.concepts import FACETS

_USUAL_LIMIT = 10
_MOST_VALUES = 20


class ReconcileQuery(NamedTuple):
    text: str
    facets: frozenset[Facet] = frozenset()
    limit: int = _USUAL_LIMIT
    properties: Mapping[str, list[str]] = {}  # a reconciled value is its id


def read_batch(batch: object) -> dict[str, ReconcileQuery]:
    if not isinstance(batch, dict):
        raise InputError('queries must be a JSON object, such as {"q0": {"query": "Heart"}}')
    queries = {}
    for name, query in batch.items():
        try:
            queries[name] = _query(query)
        except InputError as error:
            raise InputError(f"query {name[:40]!r}: {error}") from error
    return queries


def facets_of(types: object) -> frozenset[Facet]:
    """One type or a list of them, each an id or an object that has one."""
    if types is None or types == "":
        return frozenset()
    names = {_text(each, "a type") for each in _listed(types)}
    if unknown := names.difference(FACETS):
        raise InputError(f"there is no type {min(unknown)[:40]!r}; the types are {', '.join(FACETS)}")
    return frozenset(FACETS[name] for name in names)


def _query(query: object) -> ReconcileQuery:
    if not isinstance(query, dict) or query.keys().isdisjoint(["query", "properties"]):
        raise InputError('give an object with "query", "properties" or both')
    return ReconcileQuery(
        _text(query.get("query"), "query"),
        facets_of(query.get("type")),
        _limit(query.get("limit")),
        _properties(query.get("properties") or []),
    )


def _limit(limit: object) -> int:
    if limit is None or limit == 0:
        return _USUAL_LIMIT
    if not isinstance(limit, int | float) or limit < 1:
        raise InputError("limit must be a number above 0")
    if limit > settings.MAX_PAGE_ITEMS.value:
        raise settings.MAX_PAGE_ITEMS.exceeded(f"a limit of {limit:,}")
    return int(limit)


def _properties(properties: object) -> dict[str, list[str]]:
    values: dict[str, list[str]] = {}
    for stated in _listed(properties):
        if not (isinstance(stated, dict) and isinstance(stated.get("pid"), str)):
            raise InputError('each property must be an object with "pid" and "v"')
        texts = (_text(value, "a property's value") for value in _listed(stated.get("v")))
        values.setdefault(stated["pid"], []).extend(filter(None, texts))
        if len(values[stated["pid"]]) > _MOST_VALUES:
            raise InputError(f"a property may have {_MOST_VALUES} values at most")
    return values


def _listed(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _text(value: object, what: str) -> str:
    """A spreadsheet's cell may be empty, or a number."""
    if isinstance(value, dict) and "id" in value:
        value = value["id"]
    if value is None:
        return ""
    if not isinstance(value, str | int | float):
        raise InputError(f"{what} must be text")
    return clean(str(value))
