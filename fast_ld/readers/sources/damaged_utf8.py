"""UTF-8 with a few bad bytes in it. They must not cause the good text to be read in another encoding."""

import re

# How text keeps a byte that was not UTF-8.
BAD_BYTE = re.compile("[\udc80-\udcff]")

# A character that other encodings hardly ever spell by chance, as Windows-1252 does the IPA's ɔ in "CAFÉ”".
_SURE_CHARACTER = re.compile(
    rb"""[\xc2-\xc5\xcc][\x80-\xbf]              # a Latin letter or accent
       | \xca[\xb9-\xbf]                         # ayn and alif
       | (?:[\xc6-\xdf][\x80-\xbf]){2}           # two letters of Greek, Cyrillic, Hebrew or Arabic
       | [\xe0-\xef](?!\xa0\xbb)[\x80-\xbf]{2}   # most others, but for a French accent before a closing quote
       | \xf0[\x90-\xbf][\x80-\xbf]{2}""",
    re.VERBOSE,
)
# CESU-8, which Oracle and Java write, spells a rare Han character or an emoji as two halves of three bytes.
_CESU_PAIR = re.compile(rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]")
# Windows' ellipsis, curly quotes, bullet and dashes, unless they are the rest of a broken character.
_WINDOWS_PUNCTUATION = re.compile(
    "(?<![\udcc0-\udcff])(?<![\udce0-\udcff][\udc80-\udcbf])[\udc85\udc91-\udc97]"
)


def as_bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def has_utf8(data: bytes) -> bool:
    """Whether some of the bytes beyond ASCII are surely UTF-8."""
    return bool(_SURE_CHARACTER.search(data))


def mend_utf8(data: bytes) -> str:
    """The text, with CESU-8 and Windows' punctuation read as such. Other bad bytes are kept as escapes."""
    text = _CESU_PAIR.sub(_join_halves, data).decode("utf-8", "surrogateescape")
    return _WINDOWS_PUNCTUATION.sub(lambda mark: as_bytes(mark[0]).decode("cp1252"), text)


def _join_halves(pair: re.Match[bytes]) -> bytes:
    halves = pair[0].decode("utf-8", "surrogatepass")
    return halves.encode("utf-16", "surrogatepass").decode("utf-16").encode()
