"""What a heading's label says of a place, and the forms in which names are compared."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from fast_ld.linking.gazetteer.tables import designations, landscape_words
from fast_ld.model.text import SEPARATOR, match_key

_QUALIFIED = re.compile(r"([^()]+) \(([^()]+)\)")  # Lawrence (Mercer County : Township)
_CITY_SUFFIXES = ("-shi", "-si", " Shi")  # Nagoya-shi, Suwŏn-si, Kunming Shi
_SHORT_FORMS = {"saint": "st", "sainte": "ste", "sankt": "st", "mount": "mt", "fort": "ft"}


class Place(NamedTuple):
    n: int
    above: str  # the levels before its own: Ohio, or Ohio--Columbus
    name: str
    qualifiers: tuple[str, ...]  # the places that it lies in, and then what kind of place it is
    key: str  # the match key of its name
    town_keys: tuple[str, ...]  # those that the gazetteer may have it under, if it is a town


def read_label(n: int, label: str) -> Place:
    above, _, name = label.rpartition(SEPARATOR)
    qualifiers: tuple[str, ...] = ()
    if name.endswith(")") and (qualified := _QUALIFIED.fullmatch(name)):
        name, qualifiers = qualified[1], tuple(qualified[2].split(" : "))
    key = match_key(name)
    return Place(n, above, name, qualifiers, key, _town_keys(name, key))


def _town_keys(name: str, key: str) -> tuple[str, ...]:
    if name.endswith(_CITY_SUFFIXES):
        return key, key.rpartition(" ")[0]
    shortened = _shorten(key)
    return (key,) if shortened == key else (key, shortened)


def _shorten(key: str) -> str:
    first, _, rest = key.partition(" ")
    return f"{_SHORT_FORMS[first]} {rest}" if rest and first in _SHORT_FORMS else key


def is_called_a_city(place: Place) -> bool:
    return place.name.endswith(_CITY_SUFFIXES)


def is_named_like_landscape(place: Place) -> bool:
    """Salmon River, Lake Arrowhead."""
    words = place.key.split()
    return len(words) > 1 and not landscape_words().isdisjoint((words[0], words[-1]))


def loosen(key: str) -> str:
    """One key for the divisions Tverskaia, Tverskaja and Tverskaya, or Saint Louis and St. Louis."""
    return _shorten(key).replace("j", "i").replace("y", "i").replace("ii", "i")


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
