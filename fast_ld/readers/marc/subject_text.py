"""What stands in a subject's text and is no part of its heading: markup, a title's article, FAST's number."""

import html
import re
from html.entities import html5
from typing import NamedTuple

from fast_ld.model.ids import parse_id

# "&#x1E25;", "&#233;" or "&eacute;", however often it was escaped again; or "<U+00E9>"
CHARACTER_REFERENCE = re.compile(
    r"&(?:amp;)*(#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|\w{2,10});|<U\+([0-9A-F]{4,5})>"
)
# Marks of direction, and the soft hyphen and word joiner of text copied from a page.
INVISIBLE_MARKS = "\u00ad\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069"
_INVISIBLE_MARK = re.compile(f"[{INVISIBLE_MARKS}]")
# Words that do not count in filing, as MARC 21, Aleph and German catalogues mark them: "<<The>> tempest"
_NONFILING = re.compile("(?:[\x88\x98¬]|<<)([^\x1f<>¬\x89\x9c]{1,12})(?:[\x89\x9c¬]|>>)")
_ARTICLE = re.compile(
    r"""(?: (?:the|an?|les?|la|une?|d(?:er|ie|as|e[mnst]?)|eine?|el|l[oa]s|lo|un[ao]|il|i|gli|os?|as|uma?
              |het|een|en|ett?|az) \s
          | (?:l|un)['’] | (?:al|el|ha|he)- ) \s* (?=\S)""",
    re.IGNORECASE | re.VERBOSE,
)

_NUMBER = r"(?:\(OCoLC\) ?)?fst[0-9]{8}\b|(?:\(uri\) ?)?https?://id\.worldcat\.org/fast/(?:fst)?[0-9]+\b/?"
_FAST_NUMBER = re.compile(_NUMBER, re.IGNORECASE)
_GAP = r"(?:[ ,]|--(?!-)){0,3}"
_ENTITY = r"https?://id\.oclc\.org/worldcat/entity/\w+"  # which OCLC puts in $1, beside the number
_FAST_MARK = re.compile(
    # "Bees. fast (OCoLC)fst00829774" or "Bees (fst00829774)"
    rf"(?:{_GAP}\bfast\.?)?(?:{_GAP}(?:{_NUMBER}|{_ENTITY}|[(\[](?:{_NUMBER})[)\]])){{1,3}}(?:{_GAP}fast)?\.?$"
    rf"|(?<=[.)0-9-]) fast\.?$| \((?:fast|FAST)\)$"  # "Bees. fast", but not "Ramadan fast"
    rf"|^(?:{_NUMBER}) "  # the number first
)
_LC_SOURCE = re.compile(r"(?<=[.)]) (?:lcsh|lcgft|gsafd)\.?$| \((?:lcsh|LCSH|lcgft|LCGFT)\)$")


class Unmarked(NamedTuple):
    text: str
    is_fast: bool = False
    fast_id: str | None = None


def without_markup(text: str) -> str:
    """With characters for their references, and without marks of direction or filing."""
    text = CHARACTER_REFERENCE.sub(_resolve_reference, text)
    return _NONFILING.sub(r"\1", _INVISIBLE_MARK.sub("", text))


def has_nonfiling_marks(text: str) -> bool:
    return bool(_NONFILING.search(text))


def without_article(title: str, *, is_marked: bool) -> str:
    """FAST enters a title without its article. "A" and "Die" are other words too, unless they are marked."""
    article = _ARTICLE.match(title) if is_marked or title.startswith("The ") else None
    if not article:
        return title
    rest = title[article.end() :]
    return rest[0].upper() + rest[1:]


def split_fast_mark(text: str) -> Unmarked:
    """An export may flatten a FAST field, source and number too: "Bees. fast (OCoLC)fst00829774"."""
    mark = _FAST_MARK.search(text) if "fst" in text or "fast" in text.lower() else None
    if not mark or mark[0] == text:
        return Unmarked(text)
    return Unmarked(text[: mark.start()] + text[mark.end() :], True, find_fast_number(mark[0]))


def without_source_code(text: str) -> str:
    """A flattened field of LC's may end in its $2: "Comedy films. lcgft"."""
    return _LC_SOURCE.sub("", text)


def find_fast_number(text: str) -> str | None:
    number = _FAST_NUMBER.search(text)
    return parse_id(number[0]) if number else None


def _resolve_reference(reference: re.Match[str]) -> str:
    name = reference[1] or f"#x{reference[2]}"
    return html.unescape(f"&{name};") if name[0] == "#" else html5.get(f"{name};", reference[0])
