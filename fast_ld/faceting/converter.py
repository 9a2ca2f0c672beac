"""Turns an LCSH heading into FAST headings, and says by which rule."""

from collections.abc import Sequence
from functools import lru_cache

from fast_ld.faceting.classic_rules import facet_classic
from fast_ld.faceting.current_rules import facet_today, without_idle_places
from fast_ld.faceting.main_headings import facet_main, kind_of
from fast_ld.faceting.matching import Matcher, choose_likeliest
from fast_ld.faceting.places import facet_places
from fast_ld.faceting.split import Split, split_heading
from fast_ld.faceting.topics import facet_topic
from fast_ld.faceting.typed.rivals import (
    NAMES,
    doubt_bare_area,
    find_namesakes,
    is_open_to_doubt,
    weigh_rivals,
)
from fast_ld.faceting.typed.subdivisions import code_heading, mend_codes
from fast_ld.faceting.whole_topics import FOREIGN_COUNTRIES, is_foreign_countries, keep_topic_whole
from fast_ld.lcsh.forms import recode_forms
from fast_ld.lcsh.name_coding import code_name
from fast_ld.lcsh.subdivisions import is_form, is_topical
from fast_ld.lcsh.words import is_proper_name, trim
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_broader, as_doubtful
from fast_ld.model.heading import SUBDIVISION_CODES, UNCODED, Heading
from fast_ld.model.punctuation import plain_dashes
from fast_ld.model.text import SEPARATOR, levels
from fast_ld.model.vocabulary import Entry, Vocabulary

_REMEMBERED = 1 << 16
_GENERAL_CODES = frozenset("xv")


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
        self,
        heading: Heading,
        *,
        indirect: tuple[str, ...] = (),
        fall_back: bool = True,
        from_lc: bool = False,
    ) -> tuple[Faceted, ...]:
        """The FAST headings, that of the main heading first.

        `from_lc` marks one of LC's own headings, whose wording is believed though it may have no tag.
        `indirect` is an authority's 781.
        """
        matcher = self._matcher if fall_back else self._strict
        found = self._apply_rules(heading, matcher, indirect, from_lc=from_lc)
        return found if from_lc else self._weigh_readings(heading, found, matcher)

    def convert_all(self, headings: Sequence[Heading]) -> list[tuple[Faceted, ...]]:
        """As `convert` for each. Taking them through one step at a time is much quicker."""
        matcher = self._matcher
        coded = [self._code(heading) for heading in headings]
        splits = [split_heading(heading) for heading in coded]
        faceted = [self._facet(split, matcher) for split in splits]
        return [
            self._weigh_readings(heading, found, matcher)
            for heading, found in zip(headings, faceted, strict=True)
        ]

    def _weigh_readings(
        self, heading: Heading, found: tuple[Faceted, ...], matcher: Matcher
    ) -> tuple[Faceted, ...]:
        """What the rules have found, unless the main heading may well mean something else."""
        if not found or self._vocabulary is None:
            return found
        if heading.tag:
            if not found[0].id and (divided := self._divide_at_dashes(heading, matcher)):
                return divided
            return _suggest_namesakes(heading, found, self._vocabulary) if matcher.fall_back else found
        rivals = self._find_rivals(heading, found[0], matcher, self._vocabulary)
        if rivals:
            found = self._read_as_likeliest(heading, rivals, matcher)
        return tuple(doubt_bare_area(faceted, heading, self._vocabulary) for faceted in found)

    def _divide_at_dashes(self, heading: Heading, matcher: Matcher) -> tuple[Faceted, ...]:
        """A tagged name that is not established as a whole may have subdivisions: Catholic Church--France."""
        (code, text), *later = heading.subfields
        divided = Heading.uncoded(plain_dashes(text, hyphens=False)).subfields
        if code != "a" or len(divided) == 1 or not SUBDIVISION_CODES.issuperset(heading.codes[1:]):
            return ()
        found = self._apply_rules(heading._replace(subfields=(*divided, *later)), matcher)
        if matcher.fall_back:
            return found if any(faceted.id for faceted in found) else ()
        # It may be minted, and a part that is not established is likelier to belong to the name.
        return found if all(faceted.is_sure for faceted in found) else ()

    def _find_rivals(
        self, heading: Heading, first: Faceted, matcher: Matcher, vocabulary: Vocabulary
    ) -> list[Entry]:
        """What the main heading of a string without a tag may mean, where that is in doubt."""
        text, subdivisions = trim(heading.subfields[0][1]), heading.codes[1:]
        if subdivisions:
            has_taken_in_subdivisions = bool(first.id) and SEPARATOR in first.label
            if has_taken_in_subdivisions or not SUBDIVISION_CODES.issuperset(subdivisions):
                return []
            first = next(iter(self._apply_rules(Heading("", (("a", text),)), matcher)), first)
        may_be_replaced = bool(first.id) or matcher.fall_back
        if may_be_replaced and is_open_to_doubt(text, first, is_subdivided=bool(subdivisions)):
            return weigh_rivals(text, first, vocabulary)
        return []

    def _read_as_likeliest(
        self, heading: Heading, rivals: Sequence[Entry], matcher: Matcher
    ) -> tuple[Faceted, ...]:
        """The string as if its main heading were the first of the rivals."""
        main = _code_entry(rivals[0])
        (likeliest,) = choose_likeliest(rivals, "likeliest reading of a bare name")
        of_main = self._apply_rules(main, matcher)
        found = self._apply_rules(main._replace(subfields=main.subfields + heading.subfields[1:]), matcher)
        # The dates and place of an event are left out, for they would be given as sure.
        others = [faceted for faceted in found if faceted not in of_main]
        if likeliest.facet is Facet.TOPICAL and found[0] in others:  # its subdivisions have joined it
            return (*as_doubtful(others[:1], likeliest.candidates[1:]), *others[1:])
        return likeliest, *others

    def _apply_rules(
        self, heading: Heading, matcher: Matcher, indirect: tuple[str, ...] = (), *, from_lc: bool = False
    ) -> tuple[Faceted, ...]:
        split = split_heading(self._code(heading))
        return self._facet(split, matcher, indirect, is_untagged_lc=from_lc and not heading.tag)

    def _facet(
        self, split: Split, matcher: Matcher, indirect: tuple[str, ...] = (), *, is_untagged_lc: bool = False
    ) -> tuple[Faceted, ...]:
        if not split.main:
            return ()
        main, others = self._all_but_places(without_idle_places(split), matcher, self._classic)
        runs = split.places()
        if split.facet is Facet.GEOGRAPHIC:
            main = self._places(runs.pop(0), matcher, indirect)
        elif is_untagged_lc and _may_be_a_topic(split):
            main = as_doubtful(main)
        places: list[Faceted] = []
        for run in runs:
            places += _find_other_than_place(run, main, matcher) or self._places(run, matcher)
        found = _distinct([*main, *places, *others])
        if split.is_multiple:
            return tuple(map(_mark_as_multiple, as_broader(found)))
        return found

    def _code(self, heading: Heading) -> Heading:
        if heading.tag and _is_plainly_coded(heading):
            return heading
        typed = code_heading(heading, self._vocabulary)
        if len(typed.subfields) > 1 and not self._classic:
            typed = keep_topic_whole(heading, typed, self._strict)
        if _GENERAL_CODES.isdisjoint(heading.codes):
            return typed
        mended = mend_codes(typed, self._vocabulary)
        return mended if mended == heading and _has_its_form_coded(heading) else recode_forms(mended)


def _is_plainly_coded(heading: Heading) -> bool:
    """Whether there is no code to give or to mend, as in most of a catalogue's headings."""
    if not heading.subfields or heading.subfields[0][0] != "a":
        return False
    forms = 0
    for code, text in heading.subfields[1:]:
        if not _has_plain_code(code, text):
            return False
        forms += code == "v"
    return forms < 2


@lru_cache(maxsize=1 << 14)
def _has_plain_code(code: str, text: str) -> bool:
    if code == UNCODED or is_foreign_countries(text):
        return False
    if code == "x":
        return is_topical(text) and not is_form(text) and not is_form(trim(text))
    return code != "v" or is_form(text)


def _has_its_form_coded(heading: Heading) -> bool:
    """The form algorithm has nothing to do where there is no form, or the only one is coded as such."""
    forms = [code for code, text in heading.subfields if code == "v" or (code == "x" and is_form(text))]
    return forms in ([], ["v"])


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
    """An LC heading that is a bare phrase may only happen to be the name of a firm or the title of a book."""
    is_name = split.facet in (Facet.CORPORATE, Facet.TITLE, Facet.MEETING)
    if not is_name or len(split.main) > 1 or split.title or "(" in split.name:
        return False
    return " " not in split.name or not is_proper_name(split.name)


def _mark_as_multiple(faceted: Faceted) -> Faceted:
    return faceted._replace(rule=f"{faceted.rule}; multiple", from_multiple=True)


def _code_entry(entry: Entry) -> Heading:
    if entry.facet in NAMES:
        return code_name(entry.facet, entry.label)
    main, *within = levels(entry.label) if entry.facet is Facet.GEOGRAPHIC else [entry.label]
    return Heading(entry.facet.tag("6"), (("a", main), *(("z", level) for level in within)))


def _suggest_namesakes(
    heading: Heading, found: tuple[Faceted, ...], vocabulary: Vocabulary
) -> tuple[Faceted, ...]:
    """A coded name is believed. Only one that is not established may be a fuller heading, cut short."""
    name = found[0]
    if name.match or name.facet not in (Facet.PERSONAL, Facet.TITLE) or "d" in heading.codes:
        return found
    namesakes = find_namesakes(name.label, name.facet, vocabulary)
    return (
        (*choose_likeliest(namesakes, "name without its dates or qualifier"), *found[1:])
        if namesakes
        else found
    )


def _find_other_than_place(run: Sequence[str], main: Sequence[Faceted], matcher: Matcher) -> list[Faceted]:
    """Foreign countries is a topic. A war qualifies its front: Western Front (World War (1914-1918))."""
    if len(run) == 1 and is_foreign_countries(run[0]):
        return facet_topic([FOREIGN_COUNTRIES], matcher, "subdivision as a topic")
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
