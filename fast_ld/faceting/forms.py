"""Form subdivisions and genre terms as FAST's forms."""

from collections.abc import Sequence

from fast_ld.faceting.faceted import Faceted, unestablished
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.practice import form_rule
from fast_ld.faceting.words import key_of
from fast_ld.model.facet import Facet
from fast_ld.model.text import SEPARATOR

_FORMS = (Facet.FORM,)


def facet_classic_form(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """By the papers, forms keep their names and their hierarchy: Bibliography--Union lists."""
    label = SEPARATOR.join(levels)
    if found := matcher.match([label], _FORMS, "form"):
        return found
    if matcher.fall_back and len(levels) > 1:
        rule = "established part of a form"
        if parts := [part for text in levels for part in matcher.match([text], _FORMS, rule, whole=False)]:
            return parts
    return [unestablished(Facet.FORM, label, "form")]


def facet_form(text: str, matcher: Matcher) -> list[Faceted]:
    """A form subdivision under today's name."""
    rule = form_rule(text)
    if rule is None or rule.kind == "genre":
        return _form(text, "", "form", matcher)
    found = []
    for label in rule.labels:
        is_renamed = key_of(label) != key_of(text)
        name = "form from a topical subdivision" if rule.kind == "topical" else "form"
        found += _form(label, rule.id, "renamed form" if is_renamed and name == "form" else name, matcher)
    # A vocabulary that has not taken up the new name may have the old one.
    if not any(faceted.id for faceted in found):
        return matcher.match([text], _FORMS, "form") or found
    return found


def facet_genre(text: str, matcher: Matcher) -> list[Faceted]:
    """A 655 is the form of the same name, unless it is a subdivision or a term that has been replaced."""
    rule = form_rule(text)
    if rule is None:
        return _form(text, "", "genre term", matcher)
    if rule.kind == "genre":
        return _form(rule.labels[0], rule.id, "renamed form", matcher)
    if rule.id:
        return facet_form(text, matcher)
    return matcher.match([text], _FORMS, "genre term") or facet_form(text, matcher)


def _form(label: str, concept_id: str, rule: str, matcher: Matcher) -> list[Faceted]:
    if concept_id and (found := matcher.numbered(concept_id, label, rule)):
        return found
    return matcher.match([label], _FORMS, rule) or [unestablished(Facet.FORM, label, rule)]
