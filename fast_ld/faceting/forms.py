"""Form subdivisions and genre terms as FAST's forms."""

from collections.abc import Sequence

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.renamings import form_rule
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, unestablished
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
        return _form(text, "form", matcher)
    # Personal narratives--American, which only OCLC's full records tell from the undivided form.
    form = rule.labels[0]
    if text.startswith((f"{form}, ", f"{form} for ")):
        label = form + SEPARATOR + text.removeprefix(form).lstrip(", ")
        if divided := matcher.match([label], _FORMS, "renamed form"):
            return divided
    if rule.kind == "topical":
        name = "form from a topical subdivision"
    else:
        name = "form" if rule.labels == (text,) else "renamed form"
    found = [faceted for label in rule.labels for faceted in _form(label, name, matcher)]
    if any(faceted.id for faceted in found):
        return found
    # A vocabulary that has not taken up the new name may have the old one.
    return matcher.match([text], _FORMS, "form") or found


def facet_genre(text: str, matcher: Matcher) -> list[Faceted]:
    """A 655 is the form of the same name, unless it is a subdivision or a term that has been replaced."""
    rule = form_rule(text)
    if rule is None:
        return _form(text, "genre term", matcher)
    if rule.kind == "genre":
        return _form(rule.labels[0], "renamed form", matcher)
    return matcher.match([text], _FORMS, "genre term") or facet_form(text, matcher)


def _form(label: str, rule: str, matcher: Matcher) -> list[Faceted]:
    return matcher.match([label], _FORMS, rule) or [unestablished(Facet.FORM, label, rule)]
