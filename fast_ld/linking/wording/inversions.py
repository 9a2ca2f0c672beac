"""Art, Japanese lies under Art."""

import re
from collections.abc import Iterator

from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.words import words_of

# As in "Nineteen eighty, A.D." and "Fell, Gideon (Fictitious character)"
_MORE_THAN_WORDS = re.compile(r"[\d.()]|--")


def find_uninverted_topics(topics: Labels) -> Iterator[tuple[int, int]]:
    for n, label in topics.headings:
        noun, comma, modifier = label.rpartition(", ")
        if comma and (broader := topics.find(noun)) and _names_a_kind(modifier):
            yield n, broader


def _names_a_kind(modifier: str) -> bool:
    """True of "Education, Higher", but a comma does not always invert an adjective."""
    if not modifier[:1].isupper():  # a list: "Piano, violin with orchestra"
        return False
    words = modifier.split()
    is_phrase = words[-1].lower() in words_of("connective")  # "Debt, Imprisonment for"
    is_person = words[0] in words_of("forename")  # "Rivers, Mary"
    return not (is_phrase or is_person or _MORE_THAN_WORDS.search(modifier))
