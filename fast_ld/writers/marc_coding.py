"""MARC coding for a FAST heading whose source gave only its label, in the way that OCLC codes its own."""

import re

from fast_ld.model.facet import Facet
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.ids import is_local
from fast_ld.model.marc import Field
from fast_ld.model.text import levels

Subfields = list[tuple[str, str]]

_SUBDIVISION_CODES = {Facet.TOPICAL: "x", Facet.GEOGRAPHIC: "z", Facet.FORM: "v"}

_DATES = re.compile(
    r"(?<=[,)]) (?=(?:(?:active|approximately|born|died|flourished|b\.|d\.|fl\.|ca\.|-) ?)*"
    r"(?:[0-9]{3}|[0-9]{1,2}(?:[?-]|$| [AB]\.| or |(?:st|nd|rd|th)[ /-])))"
)
_FULLER_FORM = re.compile(r" (\([^()]*\),?)(?= |$)")
_NUMERATION = re.compile(r" ([IVX]+(?: [^,]+)?,?)$")
# What follows a name that has no surname: "Queen of England", "of Assisi", "Saint".
_TITLE = re.compile(
    r"^(?:the|de|Blessed|Brother|Mother|Sister)\b|\bof\b"
    r"|\b(?:Caliph|Emperor|Empress|King|Pope|Prophet|Queen|Saint|Sultan),?$"
)
_HONORIFIC = re.compile(r"(?<=,) ")
# A full stop ends a body's name after a word or a bracket, but not after an initial or an abbreviation.
_UNIT = re.compile(r"(?<=\.) (?=[^a-z(&])(?![^()]*\))")
_ABBREVIATION = re.compile(
    r"(?:^|[ .(-])(?:\w|Bros|Co|Corp|Dept|Dr|Ft|Inc|Jr|Ltd|Mrs?|Ms|Mt|[Nn]o|Prof|Rev|Sr|Ste?|Wm|[a-z]{2})\.$"
)
_QUALIFIER = re.compile(r"(.+?) (\((?:[^()]|\([^()]*\))*\))")
_DATE = re.compile(
    r"\(?(?:[A-Z][a-z]+ [0-9-]+,? )?(?:approximately |ca\. |-)?[0-9]+(?![0-9]*(?:st|nd|rd|th|d)\b)"
)
_ORDINAL = re.compile(r"\(?[0-9]+(?:st|nd|rd|th|d)\b(?! cent)")
_JURISDICTION = re.compile(r"\((?:State|Province|Republic|Federation|[A-Z][a-z]*\.|[A-Z]\.[A-Z]\.)\)\.$")


def coded(facet: Facet, label: str, heading: Heading | None = None) -> Heading:
    """The heading as a 1XX field has it. Its subfields always join to give the label."""
    tag = facet.tag("1")
    if heading and heading.label == label and UNCODED not in heading.codes and heading.codes != "a":
        subfields = list(heading.subfields)
    elif heading and heading.subfields == (("a", label),) and heading.tag == tag:
        subfields = [("a", label)]
    else:
        subfields = _subfields(facet, label)
    indicator = heading.indicator if heading and heading.tag[1:] == tag[1:] else " "
    return Heading(tag, tuple(subfields), indicator if indicator != " " else _indicator(facet, subfields))


def subject_field(concept_id: str | None, facet: Facet, label: str, heading: Heading | None = None) -> Field:
    """`650 _7 $aInfants.$2fast$0(OCoLC)fst00972103`. Only OCLC's own numbers get a $0."""
    _, subfields, indicator = coded(facet, label, heading)
    *leading, (code, text) = subfields
    if facet is not Facet.CHRONOLOGICAL and not text.endswith(tuple('.)]?!-"')):
        text += "."
    number = [("0", f"(OCoLC){concept_id}")] if concept_id and not is_local(concept_id) else []
    return Field.of(facet.tag("6"), f"{indicator}7", [*leading, (code, text), ("2", "fast"), *number])


def _subfields(facet: Facet, label: str) -> Subfields:
    main, *subdivisions = levels(label)
    if not all(level and level == level.strip() for level in (main, *subdivisions)):
        return [("a", label)]  # the dashes are part of a name
    if facet not in _SUBDIVISION_CODES:
        if subdivisions:
            return [("a", label)]
        if facet is Facet.PERSONAL:
            return _person(main)
        if facet is Facet.CORPORATE:
            return _units(main, "b")
        if facet is Facet.TITLE:
            return _units(main, "p")
        if facet in (Facet.EVENT, Facet.MEETING):
            return _occasion(main)
    return [("a", main), *((_SUBDIVISION_CODES[facet], level) for level in subdivisions)]


def _person(label: str) -> Subfields:
    name, *dates = _DATES.split(label, maxsplit=1)
    later = [("d", text) for text in dates]
    if qualifier := _FULLER_FORM.search(name):
        before, after = name[: qualifier.start()], name[qualifier.end() :].strip()
        code = "q" if _is_fuller_form(before, qualifier[1]) else "c"
        name, later = before, [(code, qualifier[1]), *([("c", after)] if after else []), *later]
    first, *rest = _HONORIFIC.split(name)
    if numeration := _NUMERATION.search(first):
        parts = [("a", first[: numeration.start()]), ("b", numeration[1])]
    elif rest and not _TITLE.search(rest[0]):
        parts = [("a", f"{first} {rest.pop(0)}")]
    else:
        parts = [("a", first)]
    return [*parts, *([("c", " ".join(rest))] if rest else []), *later]


def _is_fuller_form(name: str, qualifier: str) -> bool:
    """(Ivy Davidson) spells out a name. (Fictitious character) and (Musician) do not."""
    words = qualifier.strip("(),").split()
    if not words or any(word.islower() and len(word) > 3 for word in words):
        return False
    forenames = name.partition(", ")[2] or name
    return words[0][0] == forenames[0] or (forenames.endswith(".") and len(words) > 1)


def _units(label: str, code: str) -> Subfields:
    """A body and its subordinate units, or a work and its parts."""
    units: list[str] = []
    for part in _UNIT.split(label):
        if units and _ABBREVIATION.search(units[-1]):
            units[-1] += " " + part
        else:
            units.append(part)
    return [("a", units[0]), *((code, unit) for unit in units[1:])]


def _occasion(label: str) -> Subfields:
    """Name $n (number : $d date : $c place). Events put the place first."""
    qualified = _QUALIFIER.fullmatch(label)
    if not qualified or not any(character.isdigit() for character in qualified[2]):
        return [("a", label)]
    parts = re.split(r"(?<= :) ", qualified[2])
    codes = ("n" if _ORDINAL.match(part) else "d" if _DATE.match(part) else "c" for part in parts)
    return [("a", qualified[1]), *zip(codes, parts, strict=True)]


def _indicator(facet: Facet, subfields: Subfields) -> str:
    name = subfields[0][1]
    if facet is Facet.PERSONAL:
        if any(text.startswith("(Family") or text.endswith(" family") for _, text in subfields[:2]):
            return "3"
        return "1" if ", " in name else "0"
    if facet is Facet.CORPORATE:
        return "1" if len(subfields) > 1 and _is_jurisdiction(name) else "2"
    return {Facet.MEETING: "2", Facet.TITLE: "0"}.get(facet, " ")


def _is_jurisdiction(name: str) -> bool:
    from fast_ld.areas.codes import area_named

    return bool(area_named(name.removesuffix(".")) or _JURISDICTION.search(name))
