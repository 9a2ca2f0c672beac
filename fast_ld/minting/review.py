"""The review file: headings that a cataloguer should look at, each with the reason."""

import re
from itertools import islice
from pathlib import Path

from fast_ld.minting.harvest import FastField
from fast_ld.minting.tally import Given, Tally
from fast_ld.model.concept import Authority
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.text import levels
from fast_ld.writers.review_table import Table

_COLUMNS = ("finding", "heading", "action", "reason", "suggestion", "source", "records", "record", "where")
_FAULTS = {
    "it has a character that could not be read": re.compile("\ufffd|Ã[\u0080-\u00bf]|â€"),
    "it has a subfield code in its text": re.compile(r"[‡ǂ]|[$|] ?[a-z](?:[ A-Z0-9]|$)"),
    "it has a link or a control number in its text": re.compile(r"https?:/|\((?:OCoLC|DLC|uri)\)"),
    "it has markup in its text": re.compile(r"&#?\w+;|</\w+>|\{\w+\}"),
    "it is a pattern for headings": re.compile(r"\[[^]]*etc\.?\]"),
}
_PARENTHESES = re.compile(r"\([^()]*\)|\[[^][]*\]")
_BRACKET = re.compile(r"[][()]")
_STRAY_START = tuple(",;:)")


def find_malformation(label: str) -> str:
    """Why a text cannot be a heading. It is empty for one that can."""
    for reason, pattern in _FAULTS.items():
        if pattern.search(label):
            return reason
    bare, removed = label, 1
    while removed:
        bare, removed = _PARENTHESES.subn("", bare)
    if _BRACKET.search(bare):
        return "its brackets do not pair"
    for level in levels(label):
        if not any(map(str.isalnum, level)):
            return "it has a part without a letter or a digit"
        if level.startswith(_STRAY_START):
            return "it has a part that starts with punctuation"
    return ""


def write_review(tally: Tally, path: Path) -> int:
    """Write the doubts, and return their number."""
    rows = (
        (
            doubt.finding,
            doubt.heading,
            doubt.action,
            doubt.reason,
            doubt.suggestion,
            _spell_source(source.given),
            source.records,
            source.record_id,
            source.place,
        )
        for doubt, source in tally.doubts()
    )
    count = 0
    with path.open("wb") as stream:
        table = Table(stream, path, _COLUMNS)
        while batch := list(islice(rows, 1000)):
            table.write(batch)
            count += len(batch)
    return count


def _spell_source(given: Given) -> str:
    if isinstance(given, Authority):
        return given.label
    if isinstance(given, FastField):
        return f"{given.heading}$2fast" + (f"$0{given.id}" if given.id else "")
    heading = given if isinstance(given, Heading) else given.heading
    return heading.label if UNCODED in heading.codes else str(heading)
