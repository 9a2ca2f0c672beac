"""A string as a main heading and its subdivisions."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fast_ld.lcsh.words import key_of
from fast_ld.model.heading import SUBDIVISION_CODES, UNCODED, Heading
from fast_ld.model.text import SEPARATOR, levels

# A year, a century or an era, anywhere in the text: "Revolution, 1789-1799", "5th century B.C."
_DATED = re.compile(r"\b\d{3,4}\b|\d(?:st|nd|rd|th) century|\bB\.C\b", re.IGNORECASE)


class Part(NamedTuple):
    code: str
    text: str

    @property
    def key(self) -> str:
        return key_of(self.text)

    @property
    def is_dated(self) -> bool:
        return bool(_DATED.search(self.text))

    @property
    def is_multiple(self) -> bool:
        """Whether it is a pattern for subdivisions: "Buddhism, [Christianity, etc.]"."""
        return self.text.endswith("etc.]")

    def __str__(self) -> str:
        return f"“{self.text}”"


def parts_of(heading: Heading) -> list[Part]:
    """The main heading, whole, and then each subdivision. Dashes inside a subfield divide it too."""
    joined: list[Part] = []
    for code, text in heading.subfields:
        if joined and code not in SUBDIVISION_CODES:
            joined[-1] = Part(joined[-1].code, f"{joined[-1].text} {text}")
        else:
            joined.append(Part(code, text))
    parts = []
    for code, text in joined:
        first, *rest = levels(text)
        parts += [Part(code, first), *(Part(UNCODED, level) for level in rest)]
    return parts


def label_of(parts: Iterable[Part]) -> str:
    return SEPARATOR.join(part.text for part in parts)
