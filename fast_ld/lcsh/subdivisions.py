"""What the tables know of a subdivision's text, whatever stands before it."""

from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache, lru_cache

from fast_ld.lcsh.patterns import Patterns
from fast_ld.lcsh.sheets import rows_of, sheets, subfields_of
from fast_ld.lcsh.words import key_of
from fast_ld.model.text import levels
from fast_ld.resources import vocab_table

_SLIP = 0.88  # difflib's ratio


@dataclass(slots=True)
class FormEntry:
    """A place in the form table, which is a tree from a combination's first subdivision to its last."""

    codes: str = ""  # empty where only longer combinations are listed
    rule: str = ""
    further: Patterns["FormEntry"] = field(default_factory=Patterns)


def is_form(text: str) -> bool:
    """Whether the text is a form subdivision in itself: Maps, or Translations into Hausa."""
    return form_entry(text) is not None


@lru_cache(maxsize=1 << 16)
def is_topical(text: str) -> bool:
    """Whether an instruction sheet lists the text as a topical subdivision. Some forms are both."""
    return bool(_topics().get(text))


def is_listed(text: str) -> bool:
    return is_form(text) or is_topical(text)


@lru_cache(maxsize=1 << 12)
def nearest_listed(text: str) -> str | None:
    """The listed subdivision that the text is a slip away from: Portraits, for Protraits."""
    if is_listed(text):
        return None
    alike = _spellings().get(text[:1].upper(), set())
    return next(iter(get_close_matches(text, alike, n=1, cutoff=_SLIP)), None)


@lru_cache(maxsize=1 << 16)
def form_entry(text: str) -> FormEntry | None:
    return _forms().get(text)


@cache
def not_before_periodicals() -> dict[str, str]:
    """The source of each ban, by the form's key."""
    return {key_of(row["subdivision"]): row["source"] for row in vocab_table("not-before-periodicals.tsv")}


@cache
def _forms() -> Patterns[FormEntry]:
    root = FormEntry()
    for row in vocab_table("form-subdivisions.tsv"):
        entry = root
        for text in levels(row["subdivisions"]):
            entry = entry.further.setdefault(text, FormEntry())
        entry.codes, entry.rule = row["codes"], row["rule"]
    return root.further


@cache
def _spellings() -> dict[str, set[str]]:
    by_initial: dict[str, set[str]] = {}
    for number in sheets():
        for row in rows_of(number):
            _, text = subfields_of(row)[0]
            if "[" not in text:
                by_initial.setdefault(text[0], set()).add(text)
    return by_initial


@cache
def _topics() -> Patterns[bool]:
    topics: Patterns[bool] = Patterns()
    for number in sheets():
        for row in rows_of(number):
            for code, text in subfields_of(row):
                if code == "v":  # an $x after a form is a language, such as Polyglot
                    break
                if code == "x":
                    topics.setdefault(text, True)
    return topics
