"""Divides a name that is one string into MARC subfields, as LC and OCLC code theirs."""

import re
from collections.abc import Sequence

from fast_ld.lcsh.place_names import first_level, parse_place
from fast_ld.lcsh.words import has_word, is_proper_name, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading

Subfields = list[tuple[str, str]]

_BEFORE_DATES = re.compile(
    r"""(?<=[,.)])\s(?=
        (?:(?:active|approximately|born|died|flourished|b\.|d\.|fl\.|ca\.|-)\s?)*
        (?:[0-9]{3}                                  # "Mizner, Addison, 1872-1933"
          |[0-9]{1,2}(?:[?-]|$|\s[AB]\.|\sor\s       # "Ovid, 43 B.C.-17 A.D."
                       |(?:st|nd|rd|th)[\s/-])))     # "Aesop, active 6th century B.C."
    """,
    re.VERBOSE,
)
_PARENTHESIS = re.compile(r" (\([^()]*\),?)(?= |$)")  # "Tolkien, J. R. R. (John Ronald Reuel),"
_NUMERATION = re.compile(r" ([IVX]+(?: [^,]+)?,?)$")  # "Henry VIII,"
_AFTER_COMMA = re.compile(r"(?<=,) ")
# What follows a name that has no surname: "Queen of England", "of Assisi", "Saint".
_PERSONAL_TITLE = re.compile(
    r"^(?:the|de|Blessed|Brother|Mother|Sister)\b|\bof\b"
    r"|\b(?:Caliph|Emperor|Empress|King|Pope|Prophet|Queen|Saint|Sultan),?$"
)
_FAMILY = re.compile(
    r"""[^a-z(].*\s(?:family|clan)(?:\s\(.*\))?  # "Adams family"
        |.*,\sHouse\sof                          # "Medici, House of"
        |.*\s[Dd]ynasty(?:,\s.*\d.*)?            # "Hoysala dynasty, approximately 1006-1346"
    """,
    re.VERBOSE,
)
_UNIT_BREAK = re.compile(
    r"""(?<=\.)\s            # after a full stop: "United States. Congress"
        (?=[^a-z(&]|[a-z]+-) # before a capital or an article: "Egypt. al-Jaysh"
        (?![^()]*\))         # outside a qualifier""",
    re.VERBOSE,
)
# A full stop that ends no unit: "J. Paul Getty Museum", "St. Olaf College", "Dept. of State".
_ENDS_IN_ABBREVIATION = re.compile(
    r"(?:^|[ .(-])(?:\w|Bros|Co|Dept|Dr|Ft|Jr|Mrs?|Ms|Mt|[Nn]o|Prof|Rev|Sr|Ste?|Wm|[a-z]{2})\.$"
)
_KINDS_OF_JURISDICTION = ("State", "Province", "Republic", "Federation")
_QUALIFIED = re.compile(r"(?P<name>.+?) (?P<qualifier>\((?:[^()]|\([^()]*\))*\))")
_AFTER_COLON = re.compile(r"(?<= :) ")
# The parts of an occasion's qualifier: "(23rd", and "1984" or "(July 1-3, 1863".
_ORDINAL = re.compile(r"\(?[0-9]+(?:st|nd|rd|th|d)\b(?! cent)")
_DATE = re.compile(
    r"\(?(?:[A-Z][a-z]+ [0-9-]+,? )?(?:approximately |ca\. |-)?[0-9]+(?![0-9]*(?:st|nd|rd|th|d)\b)"
)


def code_name(facet: Facet, text: str) -> Heading:
    """A name of a known facet, tagged 6XX. Its subfields join to give the text."""
    subfields = _divide(facet, text)
    return Heading(facet.tag("6"), tuple(subfields), choose_indicator(facet, subfields))


def choose_indicator(facet: Facet, subfields: Sequence[tuple[str, str]]) -> str:
    """The type of name: a forename (0), a surname or a jurisdiction (1), direct order (2), a family (3)."""
    name = subfields[0][1]
    if facet is Facet.PERSONAL:
        has_family_qualifier = any(text.startswith("(Family") for _, text in subfields)
        if has_family_qualifier or is_family(name.removesuffix(",")):
            return "3"
        return "1" if ", " in name else "0"
    if facet is Facet.CORPORATE:
        return "1" if len(subfields) > 1 and _is_jurisdiction(name) else "2"
    return {Facet.MEETING: "2", Facet.TITLE: "0"}.get(facet, " ")


def is_family(name: str) -> bool:
    return bool(_FAMILY.fullmatch(name))


def split_units(text: str) -> list[str]:
    """A body and its subordinate units, or a work and its parts. Each keeps its full stop."""
    units: list[str] = []
    for part in _UNIT_BREAK.split(text):
        if units and _ENDS_IN_ABBREVIATION.search(units[-1]):
            units[-1] += " " + part
        else:
            units.append(part)
    return units


def _divide(facet: Facet, text: str) -> Subfields:
    if facet is Facet.PERSONAL:
        return _divide_person(text)
    if facet is Facet.CORPORATE:
        body, *units = split_units(text)
        return [("a", body), *(("b", unit) for unit in units)]
    if facet is Facet.TITLE:
        return _divide_title(text)
    if facet in (Facet.EVENT, Facet.MEETING):
        return _divide_occasion(facet, text)
    return [("a", text)]


def _divide_person(text: str) -> Subfields:
    """Name $b numeration, $c titles $q (fuller form), $d dates."""
    name, *dates = _BEFORE_DATES.split(text, maxsplit=1)
    additions = []
    if parenthesis := _PARENTHESIS.search(name):
        name, titles = name[: parenthesis.start()], name[parenthesis.end() :].strip()
        additions.append(("q" if _is_fuller_form(name, parenthesis[1]) else "c", parenthesis[1]))
        if titles:
            additions.append(("c", titles))
    return [*_divide_name_and_titles(name), *additions, *(("d", date) for date in dates)]


def _divide_name_and_titles(name: str) -> Subfields:
    if is_family(name):
        return [("a", name)]
    first, *rest = _AFTER_COMMA.split(name)
    if numeration := _NUMERATION.search(first):
        subfields = [("a", first[: numeration.start()]), ("b", numeration[1])]
    elif rest and not _PERSONAL_TITLE.search(rest[0]):
        forenames = rest.pop(0)
        subfields = [("a", f"{first} {forenames}")]
    else:
        subfields = [("a", first)]
    return [*subfields, ("c", " ".join(rest))] if rest else subfields


def _is_fuller_form(name: str, qualifier: str) -> bool:
    """(Ivy Davidson) spells out a name. (Fictitious character) and (Musician) do not."""
    words = qualifier.strip("(),").split()
    if not words or any(word.islower() and len(word) > 3 for word in words):
        return False
    forenames = name.partition(", ")[2] or name
    return words[0][0] == forenames[0] or (forenames.endswith(".") and len(words) > 1)


def _divide_title(text: str) -> Subfields:
    work, *parts = split_units(text)
    is_scripture = bool(parts) and has_word(work, "scripture")
    coded_parts = (("l" if is_scripture and has_word(part, "language") else "p", part) for part in parts)
    return [("a", work), *coded_parts]


def _divide_occasion(facet: Facet, text: str) -> Subfields:
    """A meeting is Name $n (number : $d date : $c place). Only an event puts its place first."""
    qualified = _QUALIFIED.fullmatch(text)
    if not qualified or not any(map(str.isdigit, qualified["qualifier"])):
        return [("a", text)]
    parts = [(_code_in_qualifier(part), part) for part in _AFTER_COLON.split(qualified["qualifier"])]
    if facet is Facet.MEETING and parts[0][0] == "c":
        return [("a", text)]
    return [("a", qualified["name"]), *parts]


def _code_in_qualifier(part: str) -> str:
    if _ORDINAL.match(part):
        return "n"
    return "d" if _DATE.match(part) else "c"


def _is_jurisdiction(name: str) -> bool:
    """True of Ohio and of Boston (Mass.), but not of a body that has a place as its qualifier."""
    name = name.removesuffix(".")
    if first_level(name) or split_qualifier(name)[1] in _KINDS_OF_JURISDICTION:
        return True
    place = parse_place([name])
    # A town is qualified by its state, and never by the United States or by another town.
    if place.first_levels in ((), ("United States",)) or (place.within and not place.kind):
        return False
    return is_proper_name(place.name) and not has_word(place.name, "body")
