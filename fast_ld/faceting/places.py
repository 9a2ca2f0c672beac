"""Places in FAST's indirect order: Ann Arbor (Mich.) is Michigan--Ann Arbor."""

from collections.abc import Iterable, Iterator, Sequence

from fast_ld.areas.codes import areas
from fast_ld.faceting.matching import Matcher, choose_likeliest, leave_open
from fast_ld.faceting.other_place_names import (
    as_qualified,
    places_called,
    qualified_areas,
    renamed_first_level,
    renamed_places,
)
from fast_ld.faceting.prominence import best_known_first, well_known
from fast_ld.lcsh.place_names import (
    PlaceName,
    containers,
    direct_order,
    enclosing,
    first_level,
    parse_place,
)
from fast_ld.lcsh.words import has_word, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, as_doubtful, unestablished
from fast_ld.model.ids import is_local
from fast_ld.model.text import SEPARATOR

_PLACES = (Facet.GEOGRAPHIC,)
# FAST has many buildings, monuments and parks as bodies or topics.
_STRUCTURES = (Facet.CORPORATE, Facet.TOPICAL)
_BY_OWN_NAME = "place by its own name"
_RENAMED = "renamed place"
_UNDER_ITS_AREA = "place under the area that holds it"
# The United States, Canada and Australia, whose places are entered under their states.
_FEDERATIONS = ("n-us", "n-cn", "u-at")
_COUNTY_LANDS = ("England", "Scotland", "Wales", "Northern Ireland")
_HEAVENLY = ("Satellite", "Asteroid", "Comet", "Dwarf planet", "Galaxy", "Constellation", "Star")


def facet_places(levels: Sequence[str], matcher: Matcher, indirect: Sequence[str] = ()) -> list[Faceted]:
    """The places in a run of geographic subfields. `indirect` is an authority's own order for the first."""
    if len(levels) > 1:
        top = _present_name(levels[0], matcher) or _namesake_that_holds(levels, matcher) or levels[0]
        levels = [top, *levels[1:]]
    found = []
    for position, place in enumerate(_separate(levels, matcher)):
        if indirect and not position and len(place) == 1 and not first_level(place[0]):
            found += _facet_authority(place[0], indirect, matcher)
        else:
            found += _facet_place(place, matcher)
    return found


def _facet_place(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    return (
        find_place(levels, matcher)
        or _find_in_other_facet(levels, matcher)
        or _find_loosely_written(levels, matcher)
        or _facet_unestablished(levels, matcher)
    )


def find_place(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """The established heading for one place, if there is one. An area needs no vocabulary."""
    written = SEPARATOR.join(levels)
    if (present := _present_name(written, matcher)) and (
        found := matcher.match([present], _PLACES, _RENAMED)
    ):
        return found
    if area := first_level(written):
        return matcher.match([area, written], _PLACES, "area") or [
            unestablished(Facet.GEOGRAPHIC, area, "area")
        ]
    return _find_within_area(levels, matcher) if matcher.vocabulary is not None else []


def _find_within_area(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    place = parse_place(levels)
    spellings = _spellings(place, SEPARATOR.join(levels), is_indirect=len(levels) > 1)
    if found := matcher.match(spellings, _PLACES, _describe_rule(place)):
        return found
    if len(levels) == 1 and place.first_levels and (found := matcher.match(levels, _STRUCTURES, "structure")):
        return found
    return matcher.match(renamed_places(place), _PLACES, _RENAMED) or _find_elsewhere(place, matcher)


def find_place_with_comma(text: str, matcher: Matcher) -> list[Faceted]:
    """The established heading for "Ann Arbor, Michigan" or "Paris, France", if there is one."""
    places = (find_place([qualified], matcher) for qualified in as_qualified(text))
    return [place for place in next(filter(None, places), []) if place.id]


def _present_name(name: str, matcher: Matcher) -> str | None:
    """A renamed first level's label, unless OCLC's FAST has the former name too.

    A store may only have minted the former name, to hold a few stray places.
    """
    label = renamed_first_level(name) if matcher.vocabulary is not None else None
    if label is None or any(old.id and not is_local(old.id) for old in matcher.match([name], _PLACES, "")):
        return None
    return label


def _namesake_that_holds(levels: Sequence[str], matcher: Matcher) -> str | None:
    """The area that was meant where its qualifier is left out: Georgia--Tbilisi, Washington--Seattle."""
    top, place = levels[:2]
    namesakes = qualified_areas(top)
    if not namesakes or matcher.facet_of(f"{top}--{place}", _PLACES):
        return None
    holders = [area for area in namesakes if matcher.facet_of(f"{area}--{place}", _PLACES)]
    return holders[0] if len(holders) == 1 else None


def _find_loosely_written(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """A place that has no qualifier to say where it is."""
    if len(levels) > 1 or "(" in levels[0] or matcher.vocabulary is None:
        return []
    if (found := find_place_with_comma(levels[0], matcher)) or not matcher.fall_back:
        return found
    namesakes = best_known_first(places_called(levels[0], matcher.vocabulary), matcher.vocabulary)
    if len(namesakes) > 1 and not well_known(namesakes[:1], matcher.vocabulary):
        return [leave_open(_bare_label(parse_place(levels)), namesakes, _BY_OWN_NAME)]
    return choose_likeliest(namesakes, _BY_OWN_NAME)


def _find_in_other_facet(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """An imaginary place or a camp, which its qualifier marks out and FAST has in another facet."""
    if len(levels) > 1 or not split_qualifier(levels[0])[1]:
        return []
    return matcher.match(levels, _STRUCTURES, "structure")


def _spellings(place: PlaceName, written: str, *, is_indirect: bool) -> Iterator[str]:
    if is_indirect:
        yield written
    # Where two rivers share a name, FAST tells them apart by their extent.
    for top in place.first_levels if place.extent else ():
        yield f"{top}--{direct_order(place.name)} ({place.extent})"
    yield from _labels(place, place.first_levels)
    if "St. " in place.name:
        yield from _labels(place._replace(name=place.name.replace("St. ", "Saint ")), place.first_levels)
    yield written
    if not place.first_levels:
        yield _bare_label(place)


def _separate(levels: Sequence[str], matcher: Matcher) -> Iterator[Sequence[str]]:
    """Each place of a run, for Egypt--Sudan is two and Indiana--Peru is one."""
    place = [levels[0]]
    for level in levels[1:]:
        top, area = first_level(place[0]), first_level(level)
        if area and top and len(place) == 1 and _lies_in(area, top):
            place = [level]
        elif _is_apart(place, level, matcher):
            yield place
            place = [level]
        else:
            place.append(level)
    yield place


def _lies_in(area: str, top: str) -> bool:
    outer = enclosing(top)
    return bool(outer) and outer[0] in enclosing(area)[1:]


def _is_apart(place: Sequence[str], level: str, matcher: Matcher) -> bool:
    top, area = first_level(place[0]), first_level(level)
    if area is None:
        return top is None and not parse_place(place).first_levels
    if top is None:
        return True
    if matcher.facet_of(SEPARATOR.join([top, *place[1:], level]), _PLACES):
        return False
    is_state = any(code in _FEDERATIONS for code in enclosing(top)[1:])
    is_city_of_same_name = split_qualifier(top)[0] == level or level == "Rome"
    return not is_city_of_same_name and (not is_state or enclosing(top)[1:] == enclosing(area)[1:])


def _facet_authority(name: str, indirect: Sequence[str], matcher: Matcher) -> list[Faceted]:
    found = find_place(indirect, matcher) or find_place([name], matcher)
    return found or _facet_unestablished(indirect if len(indirect) > 1 else [name], matcher)


def _find_elsewhere(place: PlaceName, matcher: Matcher) -> list[Faceted]:
    """A place that FAST enters under an area which LCSH does not name."""
    codes = {code for level in place.shared_by or place.first_levels[:1] for code in enclosing(level)}
    if found := _find_under_area(place, codes, matcher):
        return found
    name = direct_order(place.name)
    if place.shared_by and (area := first_level(name)):
        return matcher.match([area], _PLACES, "area")
    is_water = has_word(name, "water") or has_word(place.kind, "water")
    return _find_under_water(place, codes, matcher) if is_water else []


def _find_under_area(place: PlaceName, codes: set[str], matcher: Matcher) -> list[Faceted]:
    names = dict.fromkeys([_bare_label(place), _qualify(place.name, place.kind)])
    for tops in _areas_to_search(place, codes):
        labels = (f"{top}--{name}" for top in tops for name in names)
        if found := matcher.match_only(labels, _PLACES, _UNDER_ITS_AREA):
            return found
    return []


def _find_under_water(place: PlaceName, codes: set[str], matcher: Matcher) -> list[Faceted]:
    """A bay or a strait, which LCSH qualifies by its shore and FAST enters under its sea."""
    name = direct_order(place.name)
    waters = [water for water, shores in containers("water").items() if codes & shores]
    country = split_qualifier(next(iter(place.first_levels), ""))[0]
    shores = dict.fromkeys(filter(None, [place.location, place.extent, country]))
    labels = (f"{water}--{name} ({shore})" for shore in shores for water in waters)
    if found := matcher.match(labels, _PLACES, _UNDER_ITS_AREA):
        return found
    found = matcher.match_only((f"{water}--{name}" for water in waters), _PLACES, _UNDER_ITS_AREA)
    # Two shores of one ocean may each have a bay of that name.
    if not found or place.shared_by or _is_on_shore(name, place.first_levels, matcher):
        return found
    return as_doubtful(found)


def _is_on_shore(bay: str, shores: Sequence[str], matcher: Matcher) -> bool:
    """Whether FAST has just one place of this name, and has the land around it on this shore."""
    around = (f"{shore}--{bay} {land}" for shore in shores for land in ("Region", "Watershed"))
    if matcher.vocabulary is None or not matcher.match(around, _PLACES, ""):
        return False
    return len({place.id for place in places_called(bay, matcher.vocabulary)}) == 1


def _areas_to_search(place: PlaceName, codes: set[str]) -> Iterator[Iterable[str]]:
    """Groups of first levels, likeliest first. A name that two of a group have is not matched."""
    if place.shared_by:
        yield [top for top in containers("land") if codes.intersection(enclosing(top)[:1])]
    if not codes:
        yield from _areas_for_unqualified(place)


def _areas_for_unqualified(place: PlaceName) -> Iterator[Iterable[str]]:
    if place.kind == "Extinct city":
        yield containers("ruins")
    if area := first_level(place.name.partition(", ")[0]):  # Queensland, South East
        yield [area, *(areas()[code].fast_name for code in enclosing(area)[1:2])]
    if place.kind not in _HEAVENLY:
        yield containers("land")
    if not place.kind and has_word(place.name, "water"):
        yield containers("water")
    elif place.kind in _HEAVENLY or has_word(place.name, "sky"):
        yield from ([top] for top in containers("sky"))


def _facet_unestablished(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    place = parse_place(levels)
    if matcher.fall_back and (part := _find_established_part(place, matcher)):
        return part
    label = next(_labels(place, _stated_first_levels(place)), None) or _bare_label(place)
    return [unestablished(Facet.GEOGRAPHIC, label, _describe_rule(place))]


def _stated_first_levels(place: PlaceName) -> Sequence[str]:
    """The first levels, but for Korea: nothing but a vocabulary says in which of the two a place is."""
    return ("Korea",) if place.location.endswith("Korea") else place.first_levels


def _find_established_part(place: PlaceName, matcher: Matcher) -> list[Faceted]:
    tops = place.first_levels
    looser = [place._replace(within=()), place._replace(kind=""), place._replace(within=(), kind="")]
    labels = (label for other in looser if other != place for label in _labels(other, tops))
    if found := matcher.match(labels, _PLACES, "place without its qualifier"):
        return as_doubtful(found)
    around = [PlaceName(name, within=place.within[:depth]) for depth, name in enumerate(place.within)]
    labels = (label for outer in reversed(around) for label in _labels(outer, tops))
    rule = "established part of a place"
    return as_broader(matcher.match([*labels, *_stated_first_levels(place)], _PLACES, rule))


def _labels(place: PlaceName, tops: Sequence[str]) -> Iterator[str]:
    """The ways in which FAST may write the place, the way of its rules first."""
    for top in tops:
        for name in dict.fromkeys([direct_order(place.name), place.name]):
            own = _qualify(name, place.kind)
            if not place.within:
                yield f"{top}--{own}"
                continue
            district = ", ".join(reversed(place.within))
            qualified = f"{top}--{_qualify(name, f'{district} : {place.kind}' if place.kind else district)}"
            section = SEPARATOR.join([top, *place.within, own])
            yield from (qualified, section) if _is_district(place, top) else (section, qualified)
            if len(place.within) > 1:
                outer, inner = place.within[-2:]
                for middle in inner, f"{inner} ({outer})", f"{outer} ({inner})":
                    yield f"{top}--{middle}--{own}"
                yield f"{top}--{outer}--{name} ({inner})"


def _is_district(place: PlaceName, top: str) -> bool:
    inner = place.within[-1]
    is_several = " and " in inner
    return (
        is_several
        or has_word(inner, "district")
        or (top in _COUNTY_LANDS and inner.endswith(("shire", "sex", "folk")))
    )


def _bare_label(place: PlaceName) -> str:
    return _qualify(direct_order(place.name), place.kind)


def _qualify(name: str, qualifier: str) -> str:
    return f"{name} ({qualifier})" if qualifier else name


def _describe_rule(place: PlaceName) -> str:
    if place.shared_by:
        return "place across borders"
    return "place in indirect order" if place.first_levels else "unqualified place"
