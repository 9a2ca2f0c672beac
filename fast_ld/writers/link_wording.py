"""Says, in a librarian's words, why a link that no source states is there."""

from typing import NamedTuple

from fast_ld.model.concept import Concept, Reference
from fast_ld.model.derivation import Rule
from fast_ld.model.facet import Facet


class Reasons(NamedTuple):
    """Each describes the heading at the far end of the link."""

    onward: str  # as seen from the heading whose wording or whereabouts gave the link
    back: str


_REASONS = {
    Rule.REGION: Reasons("a region that it belongs to", "a member of this region"),
    Rule.QUALIFIER: Reasons("named in its qualifier", "its qualifier names this place"),
    Rule.GAZETTEER: Reasons("GeoNames puts it there", "GeoNames puts it here"),
    Rule.AUTHOR: Reasons("the author that its heading names", "a work that names this author"),
    Rule.PARENT_BODY: Reasons("the body that it is entered under", "entered under this body"),
    Rule.CENTURY: Reasons("the century that it falls in", "falls in this century"),
    Rule.DEPICTION: Reasons("the subject that is depicted", "a depiction of this subject"),
    Rule.INVERSION: Reasons("the term before its comma", "an inverted heading on this term"),
}
PLACE_REASON = "named in its heading"


def reason_for_link(rule: Rule, concept: Concept, kind: str, other: Reference) -> str:
    """`other` is broader, narrower or related (`kind`) to the concept."""
    reasons = _REASONS[rule]
    if kind != "related":
        is_onward = kind == "broader"
    elif rule is Rule.AUTHOR:
        is_onward = concept.facet is Facet.TITLE
    else:  # "Dogs in art" says more than Dogs
        is_onward = len(concept.label) > len(other.label)
    return reasons.onward if is_onward else reasons.back
