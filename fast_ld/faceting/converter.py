"""Turns an LCSH heading into FAST headings, and says by which rule."""

from collections.abc import Sequence
from functools import lru_cache

from fast_ld.faceting.classic_rules import facet_classic
from fast_ld.faceting.current_rules import facet_today, without_idle_places
from fast_ld.faceting.main_headings import facet_main, kind_of
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.places import facet_places
from fast_ld.faceting.split import Split, split_heading
from fast_ld.faceting.typed.subdivisions import code_heading, mend_codes
from fast_ld.lcsh.forms import recode_forms
from fast_ld.lcsh.subdivisions import is_form
from fast_ld.lcsh.words import is_proper_name
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, as_doubtful
from fast_ld.model.heading import Heading
from fast_ld.model.vocabulary import Vocabulary

_REMEMBERED = 1 << 16


class Converter:
    """A pure function of the heading and of the vocabulary's answers.

    `classic` stops at the rules of the papers. Without `fall_back`, a string that is not established
    stays as it is, with no id, instead of giving way to its established parts. `remember` reuses the
    parts that headings share, so the vocabulary must not change, and is not asked for every heading.
    """

    def __init__(
        self,
        vocabulary: Vocabulary | None = None,
        *,
        classic: bool = False,
        fall_back: bool = True,
        remember: bool = False,
    ) -> None:
        self._vocabulary = vocabulary
        self._classic = classic
        self._matcher = Matcher(vocabulary, fall_back=fall_back)
        self._strict = Matcher(vocabulary, fall_back=False)
        self._places = lru_cache(_REMEMBERED if remember else 0)(facet_places)
        self._all_but_places = lru_cache(_REMEMBERED if remember else 0)(_facet_all_but_places)

    def convert(
        self, heading: Heading, *, indirect: tuple[str, ...] = (), fall_back: bool = True
    ) -> tuple[Faceted, ...]:
        """The FAST headings, that of the main heading first. `indirect` is an authority's 781."""
        matcher = self._matcher if fall_back else self._strict
        split = split_heading(self._code(heading))
        if not split.main:
            return ()
        main, others = self._all_but_places(without_idle_places(split), matcher, self._classic)
        runs = split.places()
        if split.facet is Facet.GEOGRAPHIC:
            main = self._places(runs.pop(0), matcher, indirect)
        elif not heading.tag and _may_be_a_topic(split):
            main = as_doubtful(main)
        places: list[Faceted] = []
        for run in runs:
            places += _find_front(run, main, matcher) or self._places(run, matcher)
        found = _distinct([*main, *places, *others])
        if split.is_multiple:
            return tuple(map(_mark_as_multiple, as_broader(found)))
        return found

    def _code(self, heading: Heading) -> Heading:
        typed = code_heading(heading, self._vocabulary)
        general = [(code, text) for code, text in heading.subfields if code in "xv"]
        if not general:
            return typed
        mended = mend_codes(typed, self._vocabulary)
        # The form algorithm has nothing to do where the one form is coded as such.
        forms = [code for code, text in general if code == "v" or is_form(text)]
        return mended if forms in ([], ["v"]) and mended == heading else recode_forms(mended)


def _facet_all_but_places(
    split: Split, matcher: Matcher, classic: bool
) -> tuple[list[Faceted], list[Faceted]]:
    """The headings for the main heading, and those for the subdivisions."""
    main = [] if split.facet is Facet.GEOGRAPHIC else facet_main(split, matcher, classic=classic)
    others = facet_classic(split, matcher) if classic else facet_today(split, kind_of(split, main), matcher)
    if main or split.facet is Facet.GEOGRAPHIC:
        return main, others
    return others[:1], others[1:]  # a topic or a form, which was faceted along with its subdivisions


def _may_be_a_topic(split: Split) -> bool:
    """Without a tag, a bare phrase may only happen to be the name of a firm or the title of a book."""
    is_name = split.facet in (Facet.CORPORATE, Facet.TITLE, Facet.MEETING)
    if not is_name or len(split.main) > 1 or split.title or "(" in split.name:
        return False
    return " " not in split.name or not is_proper_name(split.name)


def _mark_as_multiple(faceted: Faceted) -> Faceted:
    return faceted._replace(rule=f"{faceted.rule}; multiple", from_multiple=True)


def _find_front(run: Sequence[str], main: Sequence[Faceted], matcher: Matcher) -> list[Faceted]:
    """FAST qualifies a front by its war: Western Front (World War (1914-1918))."""
    if not run[0].endswith(" Front"):
        return []
    return matcher.match([f"{run[0]} ({main[0].label})"], (Facet.GEOGRAPHIC, Facet.TOPICAL), "front of a war")


def _distinct(found: Sequence[Faceted]) -> tuple[Faceted, ...]:
    if len(found) == 1:
        return (found[0],)
    first: dict[tuple[Facet, str], Faceted] = {}
    for faceted in found:
        first.setdefault((faceted.facet, faceted.label), faceted)
    return tuple(first.values())
