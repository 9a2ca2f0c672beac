"""Concept ids: OCLC's numbers (fst00953535), and local ids (x and 15 hex digits) for all other headings."""

import re
from hashlib import blake2b

from fast_ld.model.facet import Facet
from fast_ld.model.text import clean

OCLC_NAMESPACE = "http://id.worldcat.org/fast/"

FIRST_LOCAL_NUMBER = 1 << 60
_LOCAL = re.compile(r"x[0-9a-f]{15}")
_NUMBERED = re.compile(
    r"(?:\(uri\)\s*)?(?:\(ocolc\)\s*|(?:https?://)?(?:id|experimental)\.worldcat\.org/fast/)?"
    r"(?:fa?st[\s:]*)?0*([1-9][0-9]{0,7})(?:\.0+|/)?\.?"
)


def oclc_id(number: int) -> str:
    return f"fst{number:08d}"


def local_id(facet: Facet, label: str) -> str:
    """The same id on every machine. Accents and punctuation count, for they can be all that differs."""
    text = clean(label).casefold().replace("’", "'").removesuffix(".")
    return "x" + blake2b(f"{facet}\t{text}".encode(), digest_size=8).hexdigest()[:15]


def is_local(concept_id: str) -> bool:
    return concept_id[0] == "x"


def parse_id(text: str) -> str | None:
    """The id that `text` spells: 953535, fst00953535, (OCoLC)fst00953535, OCLC's URI or a local id."""
    text = text.strip().lower()
    if numbered := _NUMBERED.fullmatch(text):
        return "fst" + numbered[1].zfill(8)
    return text if _LOCAL.fullmatch(text) else None


def slug(concept_id: str) -> str:
    """The last segment of the concept's URI."""
    return concept_id if is_local(concept_id) else concept_id[3:].lstrip("0")


def oclc_uri(concept_id: str) -> str | None:
    return None if is_local(concept_id) else OCLC_NAMESPACE + slug(concept_id)


def to_number(concept_id: str) -> int:
    """The id as the database keeps it. Local ids sort after all of OCLC's."""
    return FIRST_LOCAL_NUMBER + int(concept_id[1:], 16) if is_local(concept_id) else int(concept_id[3:])


def from_number(number: int) -> str:
    return f"x{number - FIRST_LOCAL_NUMBER:015x}" if number >= FIRST_LOCAL_NUMBER else oclc_id(number)
