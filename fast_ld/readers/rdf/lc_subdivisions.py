"""Tells LC's subdivision records from its headings, which may have the very same labels."""

import re
from functools import cache

from fast_ld.readers.rdf.graph import Resource
from fast_ld.resources import vocab_table

# "Use as a topical subdivision under names of countries."
_USAGE_NOTE = re.compile(r"Use (?:only )?as an? [\w ,/-]{0,60}?subdivision", re.IGNORECASE)
_NOTES = ("skos:note", "skos:scopeNote", "madsrdf:note", "madsrdf:scopeNote")
# LC began its records for subdivisions in 1999. A heading with the same label is mostly older.
_NUMBERED_SINCE_1999 = re.compile(r".*/subjects/sh(?:99|00|20[0-9]{2})[0-9]{6}")
# "20th century" or "History--To 1500". A heading spells its period out: Twentieth century.
_PERIOD = re.compile(r"(?:History(?: and criticism)?--)?(?:[0-9]{1,2}(?:st|nd|rd|th) century|To [0-9]{3,4})")
_SIGNS_OF_A_HEADING = ("skos:broader", "skos:narrower", "skos:related", "madsrdf:authoritativeLabel")


def is_subdivision(uri: str, node: Resource) -> bool:
    """By its MARC tag, else by its collections, else by its note. LC's SKOS has only the note, at most."""
    if marc_key := node.one("bflc:marcKey"):
        return marc_key.startswith("18")  # the tags 180 to 185
    collections = read_collections(node)
    if "AuthorizedHeadings" in collections:
        return False
    if "Subdivisions" in collections or any(map(_USAGE_NOTE.match, node.all(*_NOTES))):
        return True
    return _is_unmarked_subdivision(uri, node)


def read_collections(node: Resource) -> str:
    return " ".join(node.all("madsrdf:isMemberOfMADSCollection", "^skos:member"))


def _is_unmarked_subdivision(uri: str, node: Resource) -> bool:
    """A free-floating subdivision or a period, numbered since 1999, with no place in the hierarchy."""
    is_whole_record = "skos:inScheme" in node  # a mere list of labels shows no heading's place
    is_unplaced = is_whole_record and not any(name in node for name in _SIGNS_OF_A_HEADING)
    if not (is_unplaced and _NUMBERED_SINCE_1999.fullmatch(uri)):
        return False
    label = node.one("skos:prefLabel")
    return label in _free_floating() or bool(_PERIOD.fullmatch(label))


@cache
def _free_floating() -> frozenset[str]:
    """The text of every subdivision on the instruction sheets."""
    names = (sheet["sheet"].replace(" ", "").lower() for sheet in vocab_table("sheets.tsv"))
    rows = (row for name in names for row in vocab_table(f"sheets/{name}.tsv"))
    return frozenset(subfield[1:].strip() for row in rows for subfield in row["subdivisions"].split("$")[1:])
