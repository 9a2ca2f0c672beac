"""Subdivisions that read as a form or a place, and yet belong to the topic: Advertising--Newspapers."""

from functools import cache

from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.topics import find_topic
from fast_ld.lcsh.subdivisions import is_form
from fast_ld.lcsh.words import key_of, trim
from fast_ld.model.facet import Facet
from fast_ld.model.heading import UNCODED, Heading
from fast_ld.model.text import SEPARATOR
from fast_ld.resources import vocab_table

FOREIGN_COUNTRIES = "Foreign countries"


def keep_topic_whole(given: Heading, coded: Heading, matcher: Matcher) -> Heading:
    """The coded heading, with such a topic joined into its $a, where no later rule takes it apart."""
    if len(coded.subfields) != len(given.subfields) or Facet.of_tag(coded.tag) is not Facet.TOPICAL:
        return coded
    topic: list[str] = []
    places: list[tuple[str, str]] = []
    for position, (code, text) in enumerate(coded.subfields):
        given_code = given.subfields[position][0]
        if topic and _may_belong(topic, given_code, text) and find_topic([*topic, trim(text)], matcher):
            joined = ("a", SEPARATOR.join([*topic, trim(text)]))
            return coded._replace(subfields=(joined, *places, *coded.subfields[position + 1 :]))
        if code == "z":
            places.append((code, text))
        elif code in "ax":
            topic.append(trim(text))
        else:
            break
    return coded


def is_foreign_countries(text: str) -> bool:
    """LCSH codes it as a place, but it is none."""
    return key_of(text) == "foreign countries"


def _may_belong(topic: list[str], given_code: str, text: str) -> bool:
    if is_foreign_countries(text):
        return True
    still_forms = _topics_of_materials().get(key_of(topic[-1]))
    if still_forms is None or given_code not in ("x", UNCODED) or key_of(text) in still_forms:
        return False
    # Nothing but its code tells the advertising of periodicals from a periodical on advertising.
    is_ambiguous = given_code == UNCODED and len(topic) == 1 and key_of(text) == "periodicals"
    return is_form(trim(text)) and not is_ambiguous


@cache
def _topics_of_materials() -> dict[str, frozenset[str]]:
    rows = vocab_table("faceting/topics-of-materials.tsv")
    return {key_of(row["topic"]): frozenset(map(key_of, row["still_forms"].split("; "))) for row in rows}
