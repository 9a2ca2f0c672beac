"""Finds the form subdivisions of a heading, by the algorithm of O'Neill and others (2001)."""

from collections.abc import Sequence
from typing import NamedTuple

from fast_ld.lcsh.membership import by_words
from fast_ld.lcsh.subdivisions import form_entry, is_form, is_listed, not_before_periodicals
from fast_ld.lcsh.words import key_of
from fast_ld.model.heading import SUBDIVISION_CODES, UNCODED, Heading

_GENERAL = "xv" + UNCODED
_LONGEST_ENTRY = 3
_MUSIC = "H 1160"
_JUVENILE_WORDS = ("juvenile", "childrens")


class _Part(NamedTuple):
    code: str
    text: str

    @property
    def key(self) -> str:
        return key_of(self.text)


def recode_forms(heading: Heading) -> Heading:
    """The heading with its forms as $v. The rest keep their codes, unless the form before them sets one."""
    codes = heading.codes
    if not any(code in _GENERAL for code in codes):
        return heading
    found = find_forms(heading)
    if all(codes[position] == code for position, code in found.items()):
        return heading
    subfields = tuple(
        (found.get(position, code), text) for position, (code, text) in enumerate(heading.subfields)
    )
    return heading._replace(subfields=subfields)


def find_forms(heading: Heading) -> dict[int, str]:
    """The code of each subfield that is a form, or that belongs to one, by its position."""
    parts = [_Part(code, text) for code, text in heading.subfields]
    found = {}
    while _is_removable(parts):
        parts.pop()
        found[len(parts)] = "v"
    if _rule(parts[-1]) == "alone":
        return found | {len(parts) - 1: "v"}
    if _rule(parts[-1]) == "music" and not _is_music(parts[:-1]):
        return found
    return found | (_before_place(parts) or _before_topic(parts) or _from_table(parts))


def _rule(part: _Part) -> str:
    entry = form_entry(part.text) if part.code in _GENERAL else None
    return entry.rule if entry else ""


def _is_removable(parts: Sequence[_Part]) -> bool:
    """Whether the last subdivision is a form that leaves the rest of the heading as it would be without."""
    if len(parts) < 2:
        return False
    *before, last = parts
    rule = _rule(last)
    if rule == "juvenile":
        return not any(part.key.partition(" ")[0] in _JUVENILE_WORDS for part in before)
    if last.key == "periodicals" and before[-1].code in SUBDIVISION_CODES:
        return rule == "trailing" and before[-1].key not in not_before_periodicals()
    return rule == "trailing"


def _is_music(parts: Sequence[_Part]) -> bool:
    return _MUSIC in by_words(parts[0].text) or any(is_form(part.text) for part in parts[1:])


def _before_place(parts: Sequence[_Part]) -> dict[int, str]:
    position = len(parts) - 1
    while position and _may_be_place(parts[position]):
        position -= 1
    return {position: "v"} if _rule(parts[position]) == "before-place" else {}


def _may_be_place(part: _Part) -> bool:
    return part.code == "z" or (part.code == UNCODED and not is_listed(part.text))


def _before_topic(parts: Sequence[_Part]) -> dict[int, str]:
    if parts[-1].key == "history and criticism":
        return {}
    for position, part in enumerate(parts[:-1]):
        if _rule(part) == "before-topic":
            topic = {position + 1: "x"} if parts[position + 1].code in _GENERAL else {}
            return {position: "v"} | topic
    return {}


def _from_table(parts: Sequence[_Part]) -> dict[int, str]:
    for start in range(max(len(parts) - _LONGEST_ENTRY, 0), len(parts)):
        if codes := _table_codes(parts[start:]):
            return dict(enumerate(codes, start))
    return {}


def _table_codes(parts: Sequence[_Part]) -> str:
    if any(part.code not in _GENERAL for part in parts):
        return ""
    entry = form_entry(parts[0].text)
    for _, text in parts[1:]:
        if entry is None:
            break
        further = entry.further
        entry = further.get(text) or further.get_open(text, listed=is_listed(text))
    return entry.codes if entry else ""
