"""MARC coding for a FAST heading whose source gave only its label, in the way that OCLC codes its own."""

from fast_ld.lcsh.name_coding import choose_indicator, code_name
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import code_levels
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.ids import is_local
from fast_ld.model.marc import Field
from fast_ld.model.text import levels

_CLOSING_MARKS = tuple('.)]?!-"')


def coded(facet: Facet, label: str, heading: Heading | None = None) -> Heading:
    """The heading as a 1XX field has it. Its subfields always join to give the label."""
    tag = facet.tag("1")
    if heading and _is_coding_of(heading, label, tag):
        subfields, indicator = heading.subfields, choose_indicator(facet, heading.subfields)
    else:
        _, subfields, indicator = _code_label(facet, label)
    if heading and heading.tag[1:] == tag[1:] and heading.indicator != " ":
        indicator = heading.indicator
    return Heading(tag, subfields, indicator)


def subject_field(concept_id: str | None, facet: Facet, label: str, heading: Heading | None = None) -> Field:
    """`650 _7 $aInfants.$2fast$0(OCoLC)fst00972103`. Only OCLC's own numbers get a $0."""
    _, subfields, indicator = coded(facet, label, heading)
    *leading, (code, text) = subfields
    if facet is not Facet.CHRONOLOGICAL and not text.endswith(_CLOSING_MARKS):
        text += "."
    number = [("0", f"(OCoLC){concept_id}")] if concept_id and not is_local(concept_id) else []
    return Field.of(facet.tag("6"), f"{indicator}7", [*leading, (code, text), ("2", "fast"), *number])


def _is_coding_of(heading: Heading, label: str, tag: str) -> bool:
    """Whether the source really coded the label. A lone $a counts only under the heading's own tag."""
    if heading.label != label or UNCODED in heading.codes:
        return False
    return heading.codes != "a" or heading.tag == tag


def _code_label(facet: Facet, label: str) -> Heading:
    parts = levels(label)
    are_levels = all(part and part == part.strip() for part in parts)
    if are_levels and (subdivided := code_levels(facet, label)):
        return subdivided
    if are_levels and len(parts) == 1:
        return code_name(facet, label)
    whole = (("a", label),)  # the dashes are part of a name
    return Heading(facet.tag("1"), whole, choose_indicator(facet, whole))
