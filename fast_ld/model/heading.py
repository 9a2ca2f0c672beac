"""A heading as MARC codes it, whether LCSH or FAST."""

from typing import NamedTuple

from fast_ld.model.text import SEPARATOR, levels

# The code of a subdivision that was typed after a dash, so that its kind is not known.
UNCODED = "?"
SUBDIVISION_CODES = frozenset("vxyz" + UNCODED)


class Heading(NamedTuple):
    tag: str  # empty when the heading was typed without one
    subfields: tuple[tuple[str, str], ...]  # code and clean text; no control subfields or relator terms
    indicator: str = " "  # the one that describes the heading: a name's type, or nonfiling characters

    @classmethod
    def uncoded(cls, label: str, tag: str = "") -> "Heading":
        main, *subdivisions = levels(label)
        return cls(tag, (("a", main), *((UNCODED, text) for text in subdivisions)))

    @property
    def label(self) -> str:
        label = ""
        for code, text in self.subfields:
            if label:
                label += SEPARATOR if code in SUBDIVISION_CODES else " "
            label += text
        return label

    @property
    def codes(self) -> str:
        return "".join([code for code, _ in self.subfields])

    def __str__(self) -> str:
        return f"{self.tag} {''.join(f'${code}{text}' for code, text in self.subfields)}".lstrip()
