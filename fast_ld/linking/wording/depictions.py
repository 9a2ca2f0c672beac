"""Dogs in art is related to Dogs."""

from collections.abc import Iterator

from fast_ld.linking.wording.labels import Labels
from fast_ld.linking.wording.words import words_of


def find_subjects_depicted(topics: Labels) -> Iterator[tuple[int, int]]:
    endings = tuple(f" {medium}" for medium in sorted(words_of("medium")))
    for n, label in topics.headings:
        if label.endswith(endings):
            ending = next(filter(label.endswith, endings))
            # An inverted subject is closed by a comma: "Animals, Mythical, in art".
            if subject := topics.find(label.removesuffix(ending).removesuffix(",")):
                yield n, subject
