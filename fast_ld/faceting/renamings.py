"""Today's names for forms and topics, from the tables in vocab/faceting."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from fast_ld.lcsh.words import adjectives, key_of
from fast_ld.resources import vocab_table

# The kind of main heading that a subdivision stands under.
Kind = Literal["topic", "place", "person", "body", "military", "title", "event"]


class FormRule(NamedTuple):
    labels: tuple[str, ...]
    kind: str = ""  # one of the codes that forms.tsv explains

    @property
    def is_musical_format(self) -> bool:
        return self.kind in ("music", "music, also")

    @property
    def is_also_a_form(self) -> bool:
        """Whether a musical format that stays in its topic is given as a form too."""
        return self.kind == "music, also"


class TopicRule(NamedTuple):
    label: str  # empty where the subdivision only introduces the next
    rest_apart: bool
    match: str = ""  # "broader" or "doubtful" where the label does not say just what the subdivision does


class _Table:
    """Rows by their subdivision, which may end in * for any ending."""

    def __init__(self, rows: Iterable[dict[str, str]]) -> None:
        self._whole = {}
        self._open = []
        for row in rows:
            if row["subdivision"].endswith("*"):
                self._open.append((row["subdivision"][:-1].casefold(), row))
            else:
                self._whole[key_of(row["subdivision"])] = row

    def find(self, text: str) -> tuple[dict[str, str], str] | None:
        """The row for a subdivision, and the ending that its * stood for."""
        if row := self._whole.get(key_of(text)):
            return row, ""
        folded = text.casefold()
        for beginning, row in self._open:
            if folded.startswith(beginning) or key_of(beginning) == key_of(text):
                return row, text[len(beginning) :]
        return None


@lru_cache(maxsize=1 << 14)
def form_rule(text: str) -> FormRule | None:
    found = _forms().find(text)
    if found is None:
        return None
    row = found[0]
    return FormRule(tuple((row["becomes"] or text).split(" + ")), row["kind"])


@lru_cache(maxsize=1 << 14)
def topic_rule(under: str, text: str, place: str = "") -> TopicRule | None:
    """The row of topics.tsv for a subdivision under just this kind of heading."""
    found = _topics(under).find(text)
    if found is None:
        return None
    row, ending = found
    label = _with_adjective(row["becomes"].replace("*", ending).strip(" ,-"), place)
    if label is None:
        return None
    return TopicRule(label[:1].upper() + label[1:], row["rest"] == "apart", row["match"])


def own_topic(name: str, levels: Sequence[str]) -> tuple[str, int] | None:
    """FAST's own topic for a name's first subdivisions, and how many of them it stands for."""
    topics = _own_topics().get(key_of(name), {})
    for length in range(len(levels), 0, -1) if topics else ():
        if label := topics.get(key_of(" ".join(levels[:length]))):
            return label, length
    return None


def after_place(place: str, text: str) -> str | None:
    """The one subdivision that FAST makes of a place and the next: U.S. states, British colonies."""
    rules = _after_places()
    label = rules.get((key_of(place), key_of(text))) or rules.get(("*", key_of(text)))
    return _with_adjective(label, place) if label else None


def reworded(label: str) -> str:
    """A topic in LCSH's present wording."""
    pattern, words = _rewordings()
    return pattern.sub(lambda found: words[found[0].lower()], label)


def epithet(name: str) -> str | None:
    return _epithets().get(key_of(name))


def _with_adjective(label: str, place: str) -> str | None:
    if "{adjective}" not in label:
        return label
    known = adjectives(place)
    # American colonies are not those of the United States.
    return label.format(adjective=known[-1] if "United States" in known else known[0]) if known else None


@cache
def _forms() -> _Table:
    return _Table(vocab_table("faceting/forms.tsv"))


@cache
def _topics(under: str) -> _Table:
    return _Table(row for row in vocab_table("faceting/topics.tsv") if row["under"] == under)


@cache
def _own_topics() -> dict[str, dict[str, str]]:
    topics: dict[str, dict[str, str]] = {}
    for row in vocab_table("faceting/own-topics.tsv"):
        for name in row["name"].split("; "):
            topics.setdefault(key_of(name), {})[key_of(row["subdivision"])] = row["becomes"]
    return topics


@cache
def _after_places() -> dict[tuple[str, str], str]:
    rows = vocab_table("faceting/place-subdivisions.tsv")
    return {(key_of(row["place"]), key_of(row["subdivision"])): row["becomes"] for row in rows}


@cache
def _rewordings() -> tuple[re.Pattern[str], dict[str, str]]:
    words = {
        was.lower(): row["is"]
        for row in vocab_table("faceting/renamed-words.tsv")
        for was in row["was"].split("; ")
    }
    choices = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    return re.compile(rf"\b(?:{choices})(?!\w)", re.IGNORECASE | re.ASCII), words


@cache
def _epithets() -> dict[str, str]:
    return {key_of(row["name"]): row["epithet"] for row in vocab_table("faceting/epithets.tsv")}
