"""The regions that are made up of countries, states or provinces, and the successors of former states."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from fast_ld.areas.codes import Area, area_named, areas, enclosing_codes, name_key
from fast_ld.resources import vocab_table

_PARTS_OF = "the parts of "
_REASONS = {
    "judged": "which places belong to it is a matter of opinion",
    "changing": "its members have changed over time, and a heading serves works about any period",
    "borderless": "its bounds cut across countries or states",
    "former": "it no longer exists, and its lands are found under the headings of today",
    "continents": "it is made up of whole continents, which are the tops of the tree; ask for each of them",
    "misplaced": "it stands in Europe, and would take countries of Asia there",
}


@cache
def region_members() -> Mapping[str, frozenset[str]]:
    """The headings that each region's rows name. A region with several headings is there under each."""
    rows = [(_split(row["headings"]), _split(row["members"])) for row in vocab_table("regions.tsv")]
    synonyms = {headings[0]: headings for headings, _ in rows}
    members: dict[str, set[str]] = defaultdict(set)
    for headings, named in rows:
        for heading in headings:
            members[heading].update(
                *(synonyms.get(member, [member]) for member in named if not member.startswith(_PARTS_OF))
            )
    return {region: frozenset(named) for region, named in members.items()}


@cache
def regions_of_parts() -> Mapping[str, str]:
    """For a few places, the region that holds what stands under them, though not the places themselves."""
    return {
        member.removeprefix(_PARTS_OF): row["headings"]
        for row in vocab_table("regions.tsv")
        for member in _split(row["members"])
        if member.startswith(_PARTS_OF)
    }


def with_members(codes: Iterable[str]) -> list[str]:
    """These current codes and those of their members, less any that another of them encloses."""
    found = set(codes)
    found.update(*(_member_codes(areas()[code].fast_name) for code in list(found)))
    return sorted(code for code in found if found.isdisjoint(enclosing_codes(code)[1:]))


def codes_within(codes: Iterable[str]) -> set[str]:
    """The code of every area that is one of these, a member of one, or enclosed by either."""
    outer = set(with_members(codes))
    return {code for code in areas() if not outer.isdisjoint(enclosing_codes(code))}


def codes_of_heading(label: str) -> list[str]:
    """An area's code or, for a region that has none, the codes of its members."""
    if area := area_named(label):
        return [area.code]
    region = _regions_by_key().get(name_key(label))
    return sorted(_member_codes(region)) if region else []


@cache
def successor_states() -> Mapping[str, list[Area]]:
    return {
        row["state"]: [area for name in _split(row["successors"]) if (area := area_named(name))]
        for row in vocab_table("successor-states.tsv")
    }


def reason_left_empty(label: str) -> str | None:
    """A sentence for the page of a grouping that is given no members on purpose."""
    why = _empty_groupings().get(label)
    return f"This grouping is given no members, because {_REASONS[why]}." if why else None


@cache
def _member_codes(region: str) -> frozenset[str]:
    by_their_parts = (whole for whole, holder in regions_of_parts().items() if holder == region)
    members = (*_all_members(region), *by_their_parts)
    return frozenset(area.code for member in members if (area := area_named(member)))


def _all_members(region: str) -> Iterator[str]:
    for member in region_members().get(region, ()):
        yield member
        yield from _all_members(member)


@cache
def _regions_by_key() -> dict[str, str]:
    return {name_key(region): region for region in region_members()}


@cache
def _empty_groupings() -> dict[str, str]:
    return {row["grouping"]: row["why"] for row in vocab_table("empty-groupings.tsv")}


def _split(cell: str) -> list[str]:
    return cell.split("; ")
