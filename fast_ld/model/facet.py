"""FAST's nine facets."""

from enum import StrEnum


class Facet(StrEnum):
    TOPICAL = "topical"
    GEOGRAPHIC = "geographic"
    CHRONOLOGICAL = "chronological"
    FORM = "form"
    PERSONAL = "personal"
    CORPORATE = "corporate"
    MEETING = "meeting"
    EVENT = "event"
    TITLE = "title"

    @property
    def caption(self) -> str:
        return _CAPTIONS[self]

    def tag(self, block: str) -> str:
        """The facet's MARC tag in a block: "1" gives 150 for a topic, "6" gives 650."""
        return block + _TAG_ENDINGS[self]

    @staticmethod
    def of_tag(tag: str) -> "Facet | None":
        return _BY_TAG_ENDING.get(tag[1:])


_TAG_ENDINGS = dict(zip(Facet, ("50", "51", "48", "55", "00", "10", "11", "47", "30"), strict=True))
_BY_TAG_ENDING = {ending: facet for facet, ending in _TAG_ENDINGS.items()}
_CAPTIONS = {
    Facet.TOPICAL: "Topics",
    Facet.GEOGRAPHIC: "Places",
    Facet.CHRONOLOGICAL: "Periods",
    Facet.FORM: "Forms and genres",
    Facet.PERSONAL: "People",
    Facet.CORPORATE: "Corporate bodies",
    Facet.MEETING: "Meetings",
    Facet.EVENT: "Events",
    Facet.TITLE: "Titles",
}
