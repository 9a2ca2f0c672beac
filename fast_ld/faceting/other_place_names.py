"""Places that are not written as today's LCSH has them: Peking (China), "Ann Arbor, Michigan", Paris."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from fast_ld.areas.codes import areas
from fast_ld.lcsh.place_names import PlaceName, containers, direct_order, enclosing, jurisdictions
from fast_ld.lcsh.words import key_of, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR, levels
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.resources import vocab_table

_ANYWHERE = "anywhere"


def renamed_first_level(name: str) -> str | None:
    """FAST's name for a country or a sea that was called this: Sri Lanka, for Ceylon."""
    return _renamed().get(key_of(name), {}).get(_ANYWHERE)


def renamed_places(place: PlaceName) -> list[str]:
    """FAST's labels for a town or a feature that was called this, within its first level."""
    by_first_level = _renamed().get(key_of(direct_order(place.name)))
    if not by_first_level or place.kind or place.within:
        return []
    return [by_first_level[top] for top in place.first_levels if top in by_first_level]


def qualified_areas(name: str) -> list[str]:
    """The areas that FAST calls this with a qualifier: Georgia (Republic), for Georgia."""
    return _qualified_areas().get(key_of(name), [])


def as_qualified(text: str) -> Iterator[str]:
    """A place with its state or country after a comma, as LCSH may write it: Ann Arbor (Michigan)."""
    name, *around = text.split(", ")
    if len(around) > 1 and _as_jurisdiction(around[-2]) and _as_jurisdiction(around[-1]):
        around.pop()  # "Toronto, Ontario, Canada"
    if around and (outer := _as_jurisdiction(around[-1])):
        yield f"{name} ({', '.join([*around[:-1], outer])})"
        if len(around) > 1 and around[0].endswith(" County"):  # FAST names it only to tell two towns apart
            yield f"{name} ({outer})"


def places_called(name: str, vocabulary: Vocabulary) -> list[Entry]:
    """Every place that has, or once had, this as its own name: France--Paris and Texas--Paris, for Paris."""
    key = key_of(direct_order(name))
    found = vocabulary.entries_starting([key, *(f"{top} {key}" for top in _first_level_keys())])
    called = [entry for entry in found if _own_name_key(entry.text) == key]
    for label in _renamed().get(key, {}).values():
        called += [entry for entry in vocabulary.entries(key_of(label)) if not entry.retired]
    return [entry for entry in called if entry.facet is Facet.GEOGRAPHIC]


def towns_in_country(text: str, vocabulary: Vocabulary) -> list[Entry]:
    """The places that "Sydney, Australia" may be, in a country whose towns are entered under their states."""
    name, _, country = text.rpartition(", ")
    tops = jurisdictions(_as_jurisdiction(country) or "") if name else ()
    codes = {code for top in tops for code in enclosing(top)[:1]}
    towns = places_called(name, vocabulary) if codes else []
    return [town for town in towns if codes.intersection(enclosing(levels(town.label)[0]))]


def _own_name_key(label: str) -> str:
    return key_of(split_qualifier(levels(label)[-1])[0])


def _as_jurisdiction(text: str) -> str | None:
    name = _postal_names().get(text) or renamed_first_level(text) or text
    return name if jurisdictions(name) else None


@cache
def _renamed() -> dict[str, dict[str, str]]:
    """By a former name's key, and then by the first level that it lies in."""
    renamed: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for row in vocab_table("faceting/renamed-places.tsv"):
        top, separator, _ = row["fast"].partition(SEPARATOR)
        within = row["in"] or (top if separator else _ANYWHERE)
        for was in row["was"].split("; "):
            renamed[key_of(was)][within] = row["fast"]
    return dict(renamed)


@cache
def _qualified_areas() -> dict[str, list[str]]:
    by_name: defaultdict[str, list[str]] = defaultdict(list)
    for label in dict.fromkeys(area.fast_name for area in areas().values()):
        name, qualifier = split_qualifier(label)
        if qualifier:
            by_name[key_of(name)].append(label)
    return dict(by_name)


@cache
def _postal_names() -> dict[str, str]:
    return {row["code"]: row["qualifier"] for row in vocab_table("faceting/postal-codes.tsv")}


@cache
def _first_level_keys() -> list[str]:
    names = [*(area.fast_name for area in areas().values()), *containers("land"), *containers("water")]
    return sorted(set(map(key_of, names)))
