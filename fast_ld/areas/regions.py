"""The regions that are made up of countries, states or provinces."""

from functools import cache

from fast_ld.resources import vocab_table

_REASONS = {
    "judged": "which places belong to it is a matter of opinion",
    "changing": "its members have changed over time, and a heading serves works about any period",
    "borderless": "its bounds cut across countries and states",
}


def reason_left_empty(label: str) -> str | None:
    """A sentence for the page of a grouping that is given no members on purpose."""
    why = _empty_groupings().get(label)
    return f"This grouping is given no members, because {_REASONS[why]}." if why else None


@cache
def _empty_groupings() -> dict[str, str]:
    return {row["grouping"]: row["why"] for row in vocab_table("empty-groupings.tsv")}
