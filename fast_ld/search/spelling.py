"""Near spellings of a query, made of words that the index has."""

from collections.abc import Iterator
from itertools import islice, pairwise, product

from rapidfuzz import process
from rapidfuzz.distance import OSA

from fast_ld.store.release import Release
from fast_ld.store.search_tables import commonest_words, has_word, words_starting

_SHORTEST = 3
_TWO_SLIPS_FROM = 6  # letters
_LONGEST = 40
_MOST_WORDS = 12
_CHOICES = 4
_LETTERS = "abcdefghijklmnopqrstuvwxyz"


def near_spellings(release: Release, words: list[str]) -> Iterator[list[str]]:
    """Other wordings, the likeliest first. The caller takes the first that finds something."""
    if len(words) > _MOST_WORDS:
        return
    plain = [bare for word in words if (bare := word.strip("+#&"))]
    if plain and plain != words:
        yield plain
        words = plain
    corrections = {word: _corrections(release, word) for word in set(words) if _is_unknown(release, word)}
    if corrections:
        yield from _with_corrections(words, corrections)
    yield from _with_two_words_joined(release, words)
    yield from _with_a_known_word_changed(release, words, corrections)


def _with_corrections(words: list[str], corrections: dict[str, list[str]]) -> Iterator[list[str]]:
    choices = [corrections.get(word, [word]) for word in words]
    for wording in islice(product(*choices), _CHOICES**2):
        yield " ".join(wording).split()  # a correction may be two words


def _with_two_words_joined(release: Release, words: list[str]) -> Iterator[list[str]]:
    for at, (word, following) in enumerate(pairwise(words)):
        if has_word(release, word + following):
            yield [*words[:at], word + following, *words[at + 2 :]]


def _with_a_known_word_changed(
    release: Release, words: list[str], corrections: dict[str, list[str]]
) -> Iterator[list[str]]:
    """Among millions of names, many a slip is a word as well."""
    likeliest = [corrections.get(word, [word])[0] for word in words]
    for at, word in enumerate(words):
        if word not in corrections and _is_correctable(word):
            for other in _one_slip_away(release, word):
                yield " ".join([*likeliest[:at], other, *likeliest[at + 1 :]]).split()


def _is_correctable(word: str) -> bool:
    return _SHORTEST <= len(word) <= _LONGEST and word.isalpha()


def _is_unknown(release: Release, word: str) -> bool:
    return _is_correctable(word) and not has_word(release, word)


def _corrections(release: Release, word: str) -> list[str]:
    """The word itself comes last, for it may be the start of another."""
    near = _one_slip_away(release, word) + _as_two_words(release, word)
    if len(near) < _CHOICES and len(word) >= _TWO_SLIPS_FROM:
        near += _two_slips_away(release, word)
    return [*islice(dict.fromkeys(near), _CHOICES), word]


def _one_slip_away(release: Release, word: str) -> list[str]:
    letters = {*_LETTERS, *word}
    edits = set()
    for at in range(len(word) + 1):
        head, tail = word[:at], word[at:]
        edits.add(head + tail[1:])  # a letter dropped
        edits.add(head + tail[1:2] + tail[:1] + tail[2:])  # two swapped
        edits.update(
            [head + letter + rest for letter in letters for rest in (tail, tail[1:])]
        )  # added, changed
    edits.discard(word)
    return commonest_words(release, edits, _CHOICES)


def _two_slips_away(release: Release, word: str) -> list[str]:
    """Among the words that start with the same two letters."""
    texts = words_starting(release, word[:2], shortest=len(word) - 2, longest=len(word) + 2)
    near = process.extract(word, list(texts), scorer=OSA.distance, score_cutoff=2, limit=None)
    return sorted((other for other, *_ in near), key=lambda other: -texts[other])


def _as_two_words(release: Release, word: str) -> list[str]:
    halves = ((word[:at], word[at:]) for at in range(_SHORTEST, len(word) - _SHORTEST + 1))
    return [f"{head} {tail}" for head, tail in halves if has_word(release, head) and has_word(release, tail)]
