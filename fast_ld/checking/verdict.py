"""The answer to whether a string is validly built."""

from typing import Literal, NamedTuple

Outcome = Literal["valid", "invalid", "unknown"]


class Verdict(NamedTuple):
    verdict: Outcome
    reasons: tuple[str, ...]
    repair: tuple[str, ...] = ()  # the headings to assign instead, where the rules give them
    cause: str = ""  # a few fixed words to count by, such as "same sheet"


def valid(cause: str, *reasons: str) -> Verdict:
    return Verdict("valid", reasons, (), cause)


def invalid(cause: str, reason: str, *repair: str) -> Verdict:
    return Verdict("invalid", (reason,), repair, cause)


def unknown(cause: str, reason: str, *repair: str) -> Verdict:
    return Verdict("unknown", (reason,), repair, cause)
