"""Sorts a coded heading's subfields by the facet that each will go to."""

import re
from typing import NamedTuple

from fast_ld.lcsh.words import trim
from fast_ld.model.facet import Facet
from fast_ld.model.heading import SUBDIVISION_CODES, Heading

Subfields = tuple[tuple[str, str], ...]

# The brackets of "Buddhism, [Christianity, etc.]".
_MULTIPLE = re.compile(r"\[[^\[\]]*\betc\.?\]")
_HAS_TEXT = re.compile(r"[^\W_]")


class Split(NamedTuple):
    facet: Facet  # of the main heading, by its tag
    indicator: str
    name: str  # the main heading as one text
    main: Subfields  # with the punctuation between subfields
    title: Subfields  # of a name-title
    subdivisions: Subfields
    is_multiple: bool  # it held a pattern such as "Buddhism, [Christianity, etc.]", now left out

    def places(self) -> list[tuple[str, ...]]:
        """Each run of geographic subfields, a geographic main heading included."""
        runs = [[self.name]] if self.facet is Facet.GEOGRAPHIC and self.main else [[]]
        for code, text in self.subdivisions:
            if code == "z":
                runs[-1].append(text)
            else:
                runs.append([])
        return [tuple(run) for run in runs if run]


def split_heading(heading: Heading) -> Split:
    main: list[tuple[str, str]] = []
    title: list[tuple[str, str]] = []
    subdivisions = []
    is_multiple = False
    for code, text in heading.subfields:
        if _is_multiple(text):
            is_multiple = True
        elif code in SUBDIVISION_CODES:
            if _HAS_TEXT.search(text):
                subdivisions.append((code, trim(text)))
        elif main and (code == "t" or title):
            title.append((code, text))
        elif trim(text):
            main.append((code, text))
    facet = Facet.of_tag(heading.tag) or Facet.TOPICAL
    return Split(
        facet, heading.indicator, _join(main), tuple(main), tuple(title), tuple(subdivisions), is_multiple
    )


def _is_multiple(text: str) -> bool:
    return "[" in text and bool(_MULTIPLE.search(text))


def _join(subfields: list[tuple[str, str]]) -> str:
    return trim(" ".join([text for _, text in subfields]))
