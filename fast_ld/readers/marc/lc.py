"""The Library of Congress's MARC authority records: subjects, names and genres."""

import re
from collections import defaultdict

from fast_ld.errors import InputError
from fast_ld.model.concept import Match, RelationKind
from fast_ld.model.facet import Facet
from fast_ld.model.ids import oclc_uri
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import INVERSE_KINDS, RELATIONSHIP_CODES
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.uris import lc_uri
from fast_ld.readers.marc import authority_fields as details
from fast_ld.readers.marc.authority_fields import Fields
from fast_ld.readers.marc.subjects import fast_id, is_fast, read_area_codes, read_authority_heading

# Positions in 008. They are slices, for the field may be short.
_SUBDIVISION_BY_PLACE, _KIND_OF_RECORD, _THESAURUS = slice(6, 7), slice(9, 10), slice(11, 12)
_NOT_HEADINGS = ("b", "c", "d", "e", "g")  # references, subdivisions and node labels
_OTHER_THESAURI = ("c", "d", "k", "r", "s", "v", "z")
_MAY_SUBDIVIDE = {"i": True, "d": True, " ": False}
# "sh 85133055", "gf2014026339" or "n  79021164"
_LC_NUMBER = re.compile(r"\b(?:s[hj]|gf|n[a-z]?) {0,2}[0-9]{8,10}\b")


def find_cited_uris(text: str) -> list[str]:
    """LC's URIs for the control numbers in a note."""
    return list(filter(None, map(lc_uri, _LC_NUMBER.findall(text))))


def read_lc_authority(record: MarcRecord, fields: Fields, limits: HeadingLimits) -> LcAuthority | None:
    """None for a record that does not establish a heading, such as a subdivision's."""
    heading = details.read_main_heading(record, fields)
    fixed = record.control("008")
    if not Facet.of_tag(heading.tag) or fixed[_KIND_OF_RECORD] in _NOT_HEADINGS:
        return None
    limits.check(heading.label)
    uri = _find_own_uri(record, fields)
    if not uri and _is_of_other_thesaurus(fixed, fields):
        raise InputError(
            f"{heading.label[:60]!r} is an authority of neither FAST nor the Library of Congress"
        )
    targets = _read_targets(fields["5XX"])
    retired = details.is_retired(record)
    notes, _ = details.read_notes_and_usage(record)
    return LcAuthority(
        uri,
        heading,
        variants=tuple(
            variant for variant in map(read_authority_heading, fields["4XX"]) if variant.subfields
        ),
        broader=tuple(targets["broader"]),
        narrower=tuple(targets["narrower"]),
        related=tuple(targets["related"]),
        indirect=_read_indirect_form(fields["7XX"]),
        may_subdivide_by_place=_MAY_SUBDIVIDE.get(fixed[_SUBDIVISION_BY_PLACE]),
        matches=tuple(filter(None, map(_read_fast_match, fields["7XX"]))),
        notes=notes,
        classes=details.read_classes(fields),
        areas=read_area_codes(fields["043"]),
        modified=details.read_modified(record),
        retired=retired,
        replaced_by=_read_successors(fields["682"], uri) if retired else (),
        merged=_read_cancelled_numbers(fields["010"]),
        where=record.where,
    )


def _find_own_uri(record: MarcRecord, fields: Fields) -> str:
    """From 010, else 001, else 035. It is empty if none has one of LC's numbers."""
    numbers = [*(field.first("a") for field in fields["010"]), record.id]
    numbers += [number for field in fields["035"] if (number := field.first("a")).startswith("(DLC)")]
    return next(filter(None, map(lc_uri, numbers)), "")


def _is_of_other_thesaurus(fixed: str, fields: Fields) -> bool:
    conventions = {code for field in fields["040"] for code in field.values("f")}
    return fixed[_THESAURUS] in _OTHER_THESAURI and conventions.isdisjoint(("lcgft", "lcsh"))


def _read_targets(see_also: list[Field]) -> dict[RelationKind, list[str]]:
    """Each target is its URI or, where the field has none, its label."""
    targets = defaultdict(list)
    for field in see_also:
        if target := next(filter(None, map(lc_uri, field.values("0"))), read_authority_heading(field).label):
            targets[details.read_relation_kind(field)].append(target)
    return targets


def _read_indirect_form(links: list[Field]) -> tuple[str, ...]:
    return next((tuple(field.values("z")) for field in links if field.tag == "781"), ())


def _read_successors(deletion_notes: list[Field], own_uri: str) -> tuple[str, ...]:
    cited = (uri for field in deletion_notes for uri in find_cited_uris(str(field).replace("$0", " ")))
    return tuple(dict.fromkeys(uri for uri in cited if uri != own_uri))


def _read_cancelled_numbers(lccns: list[Field]) -> tuple[str, ...]:
    return tuple(filter(None, (lc_uri(number) for field in lccns for number in field.values("z"))))


def _read_fast_match(field: Field) -> Match | None:
    concept_id = fast_id(field) if is_fast(field) or "fst" in field.first("0") else None
    if not concept_id or not (uri := oclc_uri(concept_id)):
        return None
    kind = RELATIONSHIP_CODES.get(field.first("4").upper(), "close")
    return Match(INVERSE_KINDS.get(kind, kind), uri, read_authority_heading(field).label)
