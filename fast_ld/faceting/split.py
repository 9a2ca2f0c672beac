"""Sorts a coded heading's subfields by the facet that each will go to."""

import re
from dataclasses import dataclass, field

from fast_ld.faceting.words import trim
from fast_ld.model.facet import Facet
from fast_ld.model.heading import SUBDIVISION_CODES, Heading

_MULTIPLE = re.compile(r"\[[^\[\]]*\betc\.?\]")


@dataclass(slots=True)
class Split:
    facet: Facet  # of the main heading, by its tag
    indicator: str
    name: str = ""  # the main heading as one text
    main: list[tuple[str, str]] = field(default_factory=list)  # with the punctuation between subfields
    title: list[tuple[str, str]] = field(default_factory=list)  # of a name-title
    subdivisions: list[tuple[str, str]] = field(default_factory=list)
    is_multiple: bool = False  # it held a pattern such as "Buddhism, [Christianity, etc.]", now left out

    def places(self) -> list[list[str]]:
        """Each run of geographic subfields, a geographic main heading included."""
        runs = [[self.name]] if self.facet is Facet.GEOGRAPHIC and self.main else [[]]
        for code, text in self.subdivisions:
            if code == "z":
                runs[-1].append(text)
            else:
                runs.append([])
        return [run for run in runs if run]


def split_heading(heading: Heading) -> Split:
    split = Split(Facet.of_tag(heading.tag) or Facet.TOPICAL, heading.indicator)
    for code, text in heading.subfields:
        if "[" in text and _MULTIPLE.search(text):
            split.is_multiple = True
        elif not any(map(str.isalnum, text)) and code in SUBDIVISION_CODES:
            continue
        elif code in SUBDIVISION_CODES:
            split.subdivisions.append((code, trim(text)))
        elif split.main and (code == "t" or split.title):
            split.title.append((code, text))
        elif trim(text):
            split.main.append((code, text))
    split.name = trim(" ".join([text for _, text in split.main]))
    return split
