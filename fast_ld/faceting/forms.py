"""Form subdivisions and genre terms as FAST's forms."""

from collections.abc import Sequence

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.renamings import FormRule, form_rule
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, unestablished
from fast_ld.model.text import SEPARATOR

_FORMS = (Facet.FORM,)


def facet_classic_form(levels: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """By the papers, forms keep their names and their hierarchy: Bibliography--Union lists."""
    label = SEPARATOR.join(levels)
    if found := matcher.match([label], _FORMS, "form"):
        return found
    if matcher.fall_back and len(levels) > 1:
        rule = "established part of a form"
        if parts := [part for text in levels for part in matcher.match([text], _FORMS, rule)]:
            return as_broader(parts)
    return [unestablished(Facet.FORM, label, "form")]


def facet_forms(subdivisions: Sequence[str], matcher: Matcher) -> list[Faceted]:
    """Form subdivisions under today's names. Each stands alone."""
    return [faceted for text in subdivisions for faceted in _facet_form(text, matcher)]


def _facet_form(text: str, matcher: Matcher) -> list[Faceted]:
    rule = form_rule(text)
    if rule is None or rule.kind == "genre":
        return _match_form(text, "form", matcher)
    if divided := _find_divided_form(text, rule.labels[0], matcher):
        return divided
    name = _describe_renaming(text, rule)
    found = [faceted for label in rule.labels for faceted in _match_form(label, name, matcher)]
    if any(faceted.id for faceted in found):
        return found
    # A vocabulary that has not taken up the new name may have the old one.
    return matcher.match([text], _FORMS, "form") or found


def _find_divided_form(text: str, form: str, matcher: Matcher) -> list[Faceted]:
    """Personal narratives--American, which only OCLC's full records tell from the undivided form."""
    if not text.startswith((f"{form}, ", f"{form} for ")):
        return []
    return matcher.match([form + SEPARATOR + text.removeprefix(form).lstrip(", ")], _FORMS, "renamed form")


def _describe_renaming(text: str, rule: FormRule) -> str:
    if rule.kind == "topical":
        return "form from a topical subdivision"
    return "form" if rule.labels == (text,) else "renamed form"


def facet_genre(text: str, matcher: Matcher) -> list[Faceted]:
    """A 655 is the form of the same name, unless it is a subdivision or a term that has been replaced."""
    rule = form_rule(text)
    if rule and rule.kind == "genre":
        return [faceted for label in rule.labels for faceted in _match_form(label, "renamed form", matcher)]
    if found := matcher.match([text], _FORMS, "genre term"):
        return found
    if rule:
        return _facet_form(text, matcher)
    return _find_wider_genre(text, matcher) or [unestablished(Facet.FORM, text, "genre term")]


def _find_wider_genre(text: str, matcher: Matcher) -> list[Faceted]:
    """The genre without its language or nation: Love poetry, for "Love poetry, Welsh"."""
    genre, _, adjective = text.rpartition(", ")
    if not (genre and adjective[:1].isupper() and matcher.fall_back):
        return []
    return as_broader(faceted for faceted in facet_genre(genre, matcher) if faceted.id)


def _match_form(label: str, rule: str, matcher: Matcher) -> list[Faceted]:
    return matcher.match([label], _FORMS, rule) or [unestablished(Facet.FORM, label, rule)]
