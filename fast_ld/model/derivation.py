"""The rules that give links which no source states."""

from enum import StrEnum


class Rule(StrEnum):
    """The values are stored in releases, so they never change."""

    REGION = "region"  # Denmark is in Scandinavia
    QUALIFIER = "qualifier"  # Ohio--Springfield (Clark County) is in Clark County
    GAZETTEER = "gazetteer"  # Houston is in Harris County
    AUTHOR = "author"  # Emma (Austen, Jane) is related to its author
    PARENT_BODY = "parent-body"  # United States. Congress. Senate is under the Congress
    CENTURY = "century"  # 1914-1918 is under 1900-1999
    DEPICTION = "depiction"  # Dogs in art is related to Dogs
    INVERSION = "inversion"  # Art, Japanese is under Art

    @property
    def is_geographic(self) -> bool:
        """Whether it says what lies within what. The other rules only read a heading's wording."""
        return self in (Rule.REGION, Rule.QUALIFIER, Rule.GAZETTEER)
