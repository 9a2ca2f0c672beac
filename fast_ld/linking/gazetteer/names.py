"""What a heading's label says of a place, and the forms in which names are compared."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from fast_ld.linking.gazetteer.tables import designations, landscape_words
from fast_ld.model.text import SEPARATOR, match_key

_QUALIFIED = re.compile(r"([^()]+) \(([^()]+)\)")  # Lawrence (Mercer County : Township)
_CITY_SUFFIXES = ("-shi", "-si", " Shi")  # Nagoya-shi, Suwŏn-si, Kunming Shi
_SHORT_FORMS = {"saint": "st", "sainte": "ste", "sankt": "st", "mount": "mt", "fort": "ft"}
_ROMANIZED_I = re.compile("[ijy]+")  # Tverskaia, Tverskaja and Tverskaya


class Place(NamedTuple):
    n: int
    above: str  # the levels before its own: Ohio, or Ohio--Columbus
    name: str
    qualifiers: tuple[str, ...]  # the places that it lies in, and then what kind of place it is
    key: str  # the match key of its name


def read_label(n: int, label: str) -> Place:
    above, _, name = label.rpartition(SEPARATOR)
    qualifiers: tuple[str, ...] = ()
    if name.endswith(")") and (qualified := _QUALIFIED.fullmatch(name)):
        name, qualifiers = qualified[1], tuple(qualified[2].split(" : "))
    return Place(n, above, name, qualifiers, match_key(name))


def town_keys(place: Place) -> list[str]:
    """The keys that the gazetteer may have the place under, if it is a town."""
    if is_called_a_city(place):
        return [place.key, place.key.rpartition(" ")[0]]
    first, _, rest = place.key.partition(" ")
    if rest and first in _SHORT_FORMS:
        return [place.key, f"{_SHORT_FORMS[first]} {rest}"]
    return [place.key]


def is_called_a_city(place: Place) -> bool:
    return place.name.endswith(_CITY_SUFFIXES)


def is_named_like_landscape(place: Place) -> bool:
    """Salmon River, Lake Arrowhead."""
    words = place.key.split()
    return len(words) > 1 and not landscape_words().isdisjoint((words[0], words[-1]))


def loosen(key: str) -> str:
    """A division's key without the differences between romanizations, and between Saint and St."""
    first, space, rest = key.partition(" ")
    return _ROMANIZED_I.sub("i", _SHORT_FORMS.get(first, first) + space + rest)


def split_designation(key: str) -> tuple[str, str]:
    """("harris", "county") for Harris County, ("roma", "provincia") for Provincia di Roma; or (key, "")."""
    if " " in key:
        for pattern in _designated():
            if found := pattern.fullmatch(key):
                return found["name"], found["designation"]
    return key, ""


@lru_cache(maxsize=8192)
def bare_name(text: str) -> str:
    """What Harris County and Condado de Harris have in common."""
    return loosen(split_designation(match_key(text))[0])


@cache
def _designated() -> list[re.Pattern[str]]:
    words = "|".join(map(re.escape, filter(None, designations())))
    of = "(?:(?:of|de la|del?|di|d[aou]|des) )?"
    return [
        re.compile(rf"(?P<name>.+?) (?P<designation>{words})"),
        re.compile(rf"(?P<designation>{words}) {of}(?P<name>.+)"),
    ]
