"""Tells the data in a folder or archive from what only comes with it: a README, a licence, source code.

A name only raises the doubt. The content settles it, and what may be data is never left out in silence.
"""

import re
from enum import Enum, auto

from fast_ld.readers.sources.sniffing import MARC_FORMATS, RDF_FORMATS, Format

# A hidden file may be a stale copy, and a manual or a program may quote records as examples.
_NEVER_READ = re.compile(
    r"""(?:^|/)(?:\.|~\$|__MACOSX/|__pycache__/)   # .DS_Store, .git/config, ~$list.xlsx
      | \.(?:dist|egg)-info/                       # a wheel's description of itself
      | \.(?:py[ci]?|md|rst|sh|bat|js|xs[dl]t?)$""",
    re.IGNORECASE | re.VERBOSE,
)
_SELDOM_DATA = re.compile(
    r"""(?:^|/)(?:readme|licen[cs]e|copying|changelog|thumbs)(?:\.\w+)?$
      | (?:read_?me|licen[cs]e|odc-?by)[^/.]*\.(?:txt|html?)$   # FAST_ReadMe.txt, odc-by-1.html
      | \.(?:ya?ml|toml|cfg|ini|css|md5|sha\d+|log|pdf|png|jpe?g|docx?)$""",
    re.IGNORECASE | re.VERBOSE,
)
# These are ordinary words too: "notice" is French for a catalogue record.
_PERHAPS_DATA = re.compile(r"(?:^|/)(?:notice|sources|manifest)(?:\.\w+)?$", re.IGNORECASE)
# Containers that cannot be looked into. "._list.xls" is only macOS's note on one.
_SEALED = re.compile(r"(?:^|/)(?!\._|~\$)[^/]*\.(?:xls|ods|tar|tgz|7z|rar|zst|sqlite)$", re.IGNORECASE)

# A cell of a header, as in: id,heading,facet
_HEADING_COLUMN = re.compile(
    rb'(?:^|[\t,;|]) ?"?(?:(?:\w+ )?headings?|subjects?|facet)"?(?:[\t,;|]|$)', re.IGNORECASE
)
# A member of MARC-in-JSON or of a list, as in: {"id": "fst01144120", "subject": "Tea"}
_HEADING_MEMBER = re.compile(rb'"(?:leader|subfields|heading|subject|facet)"\s*:')
_SETTING = re.compile(r"[\w-]+(?:: | = )")  # "Wheel-Version: 1.0"
_SUBDIVIDED = re.compile(r"[\w).] ?(?:--|—|[$‡][vxyz]) ?[A-Z0-9]")  # "Tea--History", "Tea $x History"
_MOST_WORDS = 8  # in a heading without subdivisions; a line of prose has more
_SAMPLE_LINES = 50


class Treatment(Enum):
    READ = auto()
    MENTION = auto()  # it may hold data, but reading it could turn a README's lines into headings
    IGNORE = auto()


def is_named_like_housekeeping(name: str) -> bool:
    """`name` is the path within the folder or archive."""
    return any(pattern.search(name) for pattern in (_NEVER_READ, _SELDOM_DATA, _PERHAPS_DATA))


def judge_by_content(name: str, format: Format, head: bytes) -> Treatment:
    """What to do with a file that is named like housekeeping, and starts with `head`."""
    if _NEVER_READ.search(name):
        may_be_data = _is_plainly_data(format, head) or _may_be_data(name, format, head)
    elif _is_plainly_data(format, head):
        return Treatment.READ
    else:
        may_be_data = bool(_PERHAPS_DATA.search(name)) or _may_be_data(name, format, head)
    return Treatment.MENTION if may_be_data else Treatment.IGNORE


def _is_plainly_data(format: Format, head: bytes) -> bool:
    if format == "text":
        return any(map(_HEADING_COLUMN.search, head.splitlines()[:1]))
    if format == "json":
        return bool(_HEADING_MEMBER.search(head))
    return format in (*MARC_FORMATS, *RDF_FORMATS, "xlsx")


def _may_be_data(name: str, format: Format, head: bytes) -> bool:
    if format == "text":
        return _looks_like_list(head.decode(errors="replace"))
    return format == "json" or bool(_SEALED.search(name))


def _looks_like_list(text: str) -> bool:
    """Whether most lines could be headings. A lone line of plain words tells nothing."""
    lines = [line.strip('" \t')[:500] for line in text.splitlines()[:_SAMPLE_LINES] if line.strip()]
    if len(lines) == 1:
        return bool(_SUBDIVIDED.search(lines[0]))
    return sum(map(_looks_like_heading, lines)) * 2 > len(lines)


def _looks_like_heading(line: str) -> bool:
    if _SUBDIVIDED.search(line) or line.startswith(("fst", "http://id.")):
        return True
    starts_like_one = line[:1].isalpha() and not line[0].islower() and not _SETTING.match(line)
    return starts_like_one and len(line.split()) <= _MOST_WORDS
