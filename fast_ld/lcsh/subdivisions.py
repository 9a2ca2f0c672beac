"""What the tables know of a subdivision's text, whatever stands before it."""

from dataclasses import dataclass, field
from functools import cache, lru_cache

from fast_ld.lcsh.patterns import Patterns, key_of
from fast_ld.model.text import levels
from fast_ld.resources import VOCAB, vocab_table


@dataclass(slots=True)
class FormEntry:
    """A place in the form table, which is a tree from a combination's first subdivision to its last."""

    codes: str = ""  # empty where only longer combinations are listed
    rule: str = ""
    further: Patterns["FormEntry"] = field(default_factory=Patterns)


def is_form(text: str) -> bool:
    """Whether the text is a form subdivision in itself: Maps, or Translations into Hausa."""
    return form_entry(key_of(text)) is not None


def is_topical(text: str) -> bool:
    """Whether an instruction sheet lists the text as a topical subdivision. Many forms are both."""
    return _is_topical(key_of(text))


def is_listed(key: str) -> bool:
    return form_entry(key) is not None or _is_topical(key)


@lru_cache(maxsize=1 << 16)
def form_entry(key: str) -> FormEntry | None:
    return _forms().get(key)


@cache
def not_before_periodicals() -> dict[str, str]:
    """The source of each ban, by the form's key."""
    return {key_of(row["subdivision"]): row["source"] for row in vocab_table("not-before-periodicals.tsv")}


@lru_cache(maxsize=1 << 16)
def _is_topical(key: str) -> bool:
    return bool(_topics().get(key))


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
def _topics() -> Patterns[bool]:
    topics: Patterns[bool] = Patterns()
    for path in (VOCAB / "sheets").glob("*.tsv"):
        for row in vocab_table(f"sheets/{path.name}"):
            before_forms = row["subdivisions"].partition("$v")[0]
            for subfield in before_forms.split("$")[1:]:
                if subfield[0] == "x" and "[" not in subfield:
                    topics.setdefault(subfield[1:].strip(), True)
    return topics
