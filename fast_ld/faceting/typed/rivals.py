"""What else a bare name may mean. Paris is a meeting's whole label in FAST, but seldom a writer's meaning."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from fast_ld.faceting.matching import Matcher, choose_likeliest
from fast_ld.faceting.other_place_names import places_called, qualified_areas, towns_in_country
from fast_ld.faceting.places import find_place_with_comma
from fast_ld.faceting.prominence import best_known_first, is_famous, well_known
from fast_ld.lcsh.name_coding import code_name, is_family, split_units
from fast_ld.lcsh.words import has_word, is_proper_name, key_of, place_of_adjective, split_qualifier
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted, as_doubtful
from fast_ld.model.heading import Heading
from fast_ld.model.period import parse_span
from fast_ld.model.text import SEPARATOR
from fast_ld.model.vocabulary import Entry, Vocabulary
from fast_ld.resources import vocab_table

# The facets in which a label may be any word or phrase at all.
NAMES = (Facet.PERSONAL, Facet.CORPORATE, Facet.TITLE, Facet.MEETING)

# Where a person's name may have been cut short: "Henry| VIII|, King| of England|, 1491-1547".
_BEFORE_ADDITION = re.compile(r",| \(| of |(?<=\.) (?=[-\d])| [IVX]+\b(?!\.)")
# "Karl Marx (1818-1883)", "World War II, 1939-1945"
_WITH_YEARS = re.compile(r"(?P<name>.+?),? \(?(?P<first_year>\d{4})(?:-\d{0,4})?\)?")
# What a writer puts around a name, and a heading does not: "The Beatles", "Martin Luther King, Jr."
_TRIMMINGS = re.compile(r"^(?:the|sir|dr|president|general) | jr$")
# "1818", "-65", "43 B.C."
_DATE = re.compile(r"\d{3}|\d-|-\d|\d B\.C")
# A topic or a place is believed, unless it has a rival in this facet.
_ONLY_RIVAL = {Facet.TOPICAL: Facet.EVENT, Facet.GEOGRAPHIC: Facet.PERSONAL}
# A well-known place goes by its bare name too: Nile, Everest, Hiroshima.
_WITH_GENERIC_TERM = ("{} river", "mount {}", "{} shi")
_MOST_WORDS_TO_INVERT = 5
_FIRST_MODERN_YEAR = 1500


def is_open_to_doubt(text: str, found: Faceted, *, is_subdivided: bool) -> bool:
    """Whether a typed main heading needs weighing, given what it found as it stands."""
    if found.match is None or (found.match == "doubtful" and found.id):
        return "(" not in text or bool(_WITH_YEARS.fullmatch(text))
    return (
        found.match == "exact"
        and not _identifies_itself(text)
        and _may_mislead(text, found.facet, is_subdivided)
    )


def _may_mislead(text: str, facet: Facet, is_subdivided: bool) -> bool:
    """Whether a text that is a whole label in this facet may still mean something else."""
    if facet is Facet.GEOGRAPHIC:
        # "Hamilton, Virginia" may be a person. Rome is the empire in LCSH, but alone may be the city.
        return ", " in text or (not is_subdivided and key_of(text) in _common_names())
    return facet in NAMES or (facet is Facet.TOPICAL and _reads_as_an_event(text))


def weigh_rivals(text: str, found: Faceted, vocabulary: Vocabulary) -> list[Entry]:
    """The headings that the text may mean, likeliest first. There are none if `found` needs no doubting."""
    own = [entry for entry in vocabulary.entries(key_of(found.label)) if entry.id == found.id][:1]
    rivals = [entry for entry in _find_rivals(text, vocabulary) if entry.id != found.id]
    commonly = _find_by_common_name(text, vocabulary)
    if found.match == "exact" and not commonly and all(_stands_firm(one, rivals, vocabulary) for one in own):
        return []
    ranked = [*commonly, *filter(_reads_as_its_facet, own), *best_known_first([*own, *rivals], vocabulary)]
    return list({entry.id: entry for entry in ranked}.values())


def doubt_bare_area(found: Faceted, typed: Heading, vocabulary: Vocabulary) -> Faceted:
    """An area that was typed without its qualifier may be its namesake: New York is a city too."""
    if found.facet is not Facet.GEOGRAPHIC or found.match != "exact" or not found.label.endswith(")"):
        return found
    name = split_qualifier(found.label)[0]
    is_bare = any(key_of(text) == key_of(name) for _, text in typed.subfields)
    return _weigh_city(found, name, typed, vocabulary) if is_bare else found


def _weigh_city(area: Faceted, name: str, typed: Heading, vocabulary: Vocabulary) -> Faceted:
    """Rome is the empire in LCSH, but with a modern period it must be the city."""
    if area.label.endswith("(Empire)") and _has_modern_period(typed):
        cities = choose_likeliest(_find_by_common_name(name, vocabulary), "likeliest reading of a bare name")
        return as_doubtful(cities or [area], [area])[0]
    towns = Matcher(vocabulary).match([f"{area.label}--{name}"], [Facet.GEOGRAPHIC], "")
    return as_doubtful([area], towns)[0] if towns and area.label in qualified_areas(name) else area


def _has_modern_period(heading: Heading) -> bool:
    spans = (parse_span(text) for _, text in heading.subfields[1:])
    return any(span and span.start >= _FIRST_MODERN_YEAR for span in spans)


def find_namesakes(name: str, facet: Facet, vocabulary: Vocabulary) -> list[Entry]:
    """A facet's headings that add dates or a qualifier to this name. The best known comes first."""
    fuller = _find_fuller([key_of(name)], vocabulary)
    return best_known_first((entry for entry in fuller if entry.facet is facet), vocabulary)


def _identifies_itself(text: str) -> bool:
    """Dates, a qualifier or a subordinate unit are given so that a heading may mean only one thing."""
    has_additions = "(" in text or bool(_DATE.search(text)) or len(split_units(text)) > 1
    return has_additions or is_family(text) or (" " not in text and has_word(text, "scripture"))


def _reads_as_an_event(text: str) -> bool:
    """A list of labels has Korean War as a topic too, from the days before FAST had events."""
    return " " in text and is_proper_name(text) and has_word(text, "event")


def _stands_firm(name: Entry, rivals: Sequence[Entry], vocabulary: Vocabulary) -> bool:
    """Whether the heading that the text found is what it means, whatever else shares the words."""
    rival_facets = {rival.facet for rival in rivals}
    if is_famous(name):
        return True
    if name.facet in _ONLY_RIVAL:
        return _ONLY_RIVAL[name.facet] not in rival_facets
    if name.facet is Facet.PERSONAL and ", " in name.label:
        return not rivals
    is_credible = _reads_as_its_facet(name) or bool(well_known([name], vocabulary))
    return is_credible and Facet.GEOGRAPHIC not in rival_facets and not well_known(rivals, vocabulary)


def _reads_as_its_facet(name: Entry) -> bool:
    """As Harvard University reads as a body, and Olympic Games as a meeting."""
    kind = {Facet.CORPORATE: "body", Facet.MEETING: "meeting"}.get(name.facet)
    return kind is not None and " " in name.label and has_word(name.label, kind)


def _find_rivals(text: str, vocabulary: Vocabulary) -> list[Entry]:
    if dated := _WITH_YEARS.fullmatch(text):
        rivals = _find_rivals(dated["name"], vocabulary) + _find_by_common_name(dated["name"], vocabulary)
        return [entry for entry in rivals if dated["first_year"] in entry.label]
    keys = list(dict.fromkeys([key_of(text), _TRIMMINGS.sub("", key_of(text))]))
    return [
        *_find_places(text, keys, vocabulary),
        *_find_fuller(keys, vocabulary),
        *(() if _is_inverted(text) else _find_inverted(keys[-1], vocabulary)),
        *_find_national_event(keys[-1], vocabulary),
        *(entry for entry in vocabulary.entries(f"{keys[-1]}s") if _is_live(entry, Facet.TOPICAL)),
    ]


def _find_places(text: str, keys: Sequence[str], vocabulary: Vocabulary) -> Iterator[Entry]:
    for key in keys:
        yield from places_called(key, vocabulary)
    for pattern in _WITH_GENERIC_TERM if " " not in keys[-1] else ():
        yield from well_known(places_called(pattern.format(keys[-1]), vocabulary), vocabulary)
    yield from towns_in_country(text, vocabulary)
    for place in find_place_with_comma(text, Matcher(vocabulary)):
        yield from (entry for entry in vocabulary.entries(key_of(place.label)) if entry.id == place.id)


def _find_fuller(keys: Sequence[str], vocabulary: Vocabulary) -> list[Entry]:
    """Headings that add dates, a title or a qualifier. A surname alone fits only someone well known."""
    fuller = [entry for entry in vocabulary.entries_starting(keys) if not _short_keys(entry).isdisjoint(keys)]
    by_surname = [entry for entry in fuller if _has_surname(entry, keys)]
    obscure = {entry.id for entry in by_surname} - {entry.id for entry in well_known(by_surname, vocabulary)}
    return [entry for entry in fuller if entry.id not in obscure]


def _short_keys(entry: Entry) -> set[str]:
    """The keys of a heading's text, whole and without each addition."""
    text = entry.text
    if SEPARATOR in text or text.endswith("(Spirit)"):
        return set()
    if entry.facet is not Facet.PERSONAL:
        return {key_of(text), key_of(split_qualifier(text)[0])}
    if is_famous(entry):  # Dante, and Nixon, Richard
        words = key_of(text).split()
        return {" ".join(words[:length]) for length in range(1, len(words) + 1)}
    return {key_of(text), *(key_of(text[: cut.start()]) for cut in _BEFORE_ADDITION.finditer(text))}


def _has_surname(entry: Entry, keys: Sequence[str]) -> bool:
    if entry.facet is not Facet.PERSONAL or key_of(entry.text.partition(", ")[0]) not in keys:
        return False
    _, name = code_name(Facet.PERSONAL, entry.text).subfields[0]
    return ", " in name


def _is_inverted(text: str) -> bool:
    return ", " in text.partition(", Jr")[0]


def _find_inverted(key: str, vocabulary: Vocabulary) -> list[Entry]:
    """People and topics typed in direct order: Ludwig van Beethoven, Japanese art."""
    words = key.split()
    if not 1 < len(words) <= _MOST_WORDS_TO_INVERT:
        return []
    keys = [" ".join(words[cut:] + words[:cut]) for cut in range(1, len(words))]
    found = _find_fuller(keys, vocabulary)
    return [entry for entry in found if entry.facet in (Facet.PERSONAL, Facet.TOPICAL) and ", " in entry.text]


def _find_national_event(key: str, vocabulary: Vocabulary) -> list[Entry]:
    """The French Revolution is Revolution (France : 1789-1799)."""
    adjective, _, event = key.partition(" ")
    if not (has_word(event, "event") and (place := place_of_adjective(adjective))):
        return []
    found = vocabulary.entries_starting([f"{event} {key_of(place)}"])
    return [entry for entry in found if entry.facet is Facet.EVENT and event in _short_keys(entry)]


def _find_by_common_name(text: str, vocabulary: Vocabulary) -> list[Entry]:
    named = _common_names().get(key_of(text).removeprefix("the "))
    if named is None:
        return []
    facet, label = named
    return [entry for entry in vocabulary.entries(key_of(label)) if _is_live(entry, facet)][:1]


def _is_live(entry: Entry, facet: Facet) -> bool:
    return entry.facet is facet and not entry.retired


@cache
def _common_names() -> dict[str, tuple[Facet, str]]:
    rows = vocab_table("faceting/common-names.tsv")
    return {
        key_of(name): (Facet(row["facet"]), row["fast"]) for row in rows for name in row["names"].split("; ")
    }
