"""The tables in `vocab/gazetteer/`."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from fast_ld.model.gazetteer import Level, Territory
from fast_ld.model.text import match_key
from fast_ld.resources import vocab_table


class Designation(NamedTuple):
    """A word for a kind of division. In Spain a Province is of the second order, in Thailand of the first."""

    rank: int  # of two headings for one division, the one with the lower rank is used
    levels: Mapping[str, Level]  # by country


@cache
def territories() -> Mapping[str, Territory]:
    """By the label of a first level."""
    return {
        row["first_level"]: tuple(tuple(code.split(".")) for code in row["codes"].split())
        for row in vocab_table("gazetteer/territories.tsv")
    }


@cache
def designations() -> Mapping[str, Designation]:
    """By match key. The empty key is for a heading that is only the division's name."""
    found = {}
    for rank, row in enumerate(vocab_table("gazetteer/designations.tsv")):
        levels = dict.fromkeys(row["province_in"].split(), Level.PROVINCE)
        levels |= dict.fromkeys(row["county_in"].split(), Level.COUNTY)
        found[match_key(row["designation"])] = Designation(rank, levels)
    return found


@cache
def listed_cities() -> Mapping[str, int]:
    """GeoNames' ids, by the label of the heading."""
    return {row["heading"]: int(row["geonames"]) for row in vocab_table("gazetteer/cities.tsv")}


@cache
def landscape_words() -> frozenset[str]:
    return frozenset(match_key(row["word"]) for row in vocab_table("gazetteer/landscape.tsv"))
