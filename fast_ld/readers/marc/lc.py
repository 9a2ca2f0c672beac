"""The Library of Congress's MARC authority records: subjects, names and genres."""

import re
from collections import defaultdict

from fast_ld.errors import InputError
from fast_ld.model.concept import Match
from fast_ld.model.facet import Facet
from fast_ld.model.ids import oclc_uri
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import INVERSE_KINDS, RELATIONSHIP_CODES
from fast_ld.model.marc import Field, MarcRecord
from fast_ld.model.uris import lc_uri
from fast_ld.readers.marc import authority_fields as details
from fast_ld.readers.marc.authority_fields import Fields
from fast_ld.readers.marc.subjects import area_codes, authority_heading, fast_id, is_fast

# 008/09: references, subdivisions and node labels. 008/11: thesauri that are not LC's.
_NOT_HEADINGS = ("b", "c", "d", "e", "g")
_OTHER_THESAURI = ("c", "d", "k", "r", "s", "v", "z")
_SUBDIVISION_BY_PLACE = {"i": True, "d": True, " ": False}  # 008/06
_NUMBER = re.compile(r"\b(?:s[hj]|gf|n[a-z]?) {0,2}[0-9]{8,10}\b")


def cited_uris(text: str) -> list[str]:
    """LC's URIs for the control numbers in a note."""
    return list(filter(None, map(lc_uri, _NUMBER.findall(text))))


def lc_authority(record: MarcRecord, fields: Fields, limits: HeadingLimits) -> LcAuthority | None:
    """None for a record that does not establish a heading, such as a subdivision's."""
    fixed = record.control("008")
    if not fields["1XX"] or not (heading := authority_heading(fields["1XX"][0])).subfields:
        raise InputError(f"{record.id or 'it'} has no heading (1XX)")
    if not Facet.of_tag(heading.tag) or fixed[9:10] in _NOT_HEADINGS:
        return None
    limits.check(heading.label)
    numbers = [*(field.first("a") for field in fields["010"]), record.id]
    numbers += [number for field in fields["035"] if (number := field.first("a")).startswith("(DLC)")]
    uri = next(filter(None, map(lc_uri, numbers)), "")
    conventions = [code for field in fields["040"] for code in field.values("f")]
    if not uri and fixed[11:12] in _OTHER_THESAURI and not {"lcgft", "lcsh"} & set(conventions):
        raise InputError(
            f"{heading.label[:60]!r} is an authority of neither FAST nor the Library of Congress"
        )
    targets = defaultdict(list)
    for field in fields["5XX"]:
        if target := next(filter(None, map(lc_uri, field.values("0"))), authority_heading(field).label):
            targets[details.relation_kind(field)].append(target)
    retired = record.leader[5] in details.RETIRED_STATUSES
    successors = [uri for field in fields["682"] for uri in cited_uris(str(field).replace("$0", " "))]
    merged = (lc_uri(number) for field in fields["010"] for number in field.values("z"))
    return LcAuthority(
        uri,
        heading,
        variants=tuple(variant for variant in map(authority_heading, fields["4XX"]) if variant.subfields),
        broader=tuple(targets["broader"]),
        narrower=tuple(targets["narrower"]),
        related=tuple(targets["related"]),
        indirect=next((tuple(field.values("z")) for field in fields["7XX"] if field.tag == "781"), ()),
        may_subdivide_by_place=_SUBDIVISION_BY_PLACE.get(fixed[6:7]),
        matches=tuple(filter(None, map(_fast_match, fields["7XX"]))),
        notes=details.notes_and_usage(record)[0],
        classes=details.classes(fields),
        areas=area_codes(fields["043"]),
        modified=details.modified(record),
        retired=retired,
        replaced_by=tuple(dict.fromkeys(other for other in successors if retired and other != uri)),
        merged=tuple(filter(None, merged)),
        where=record.where,
    )


def _fast_match(field: Field) -> Match | None:
    concept_id = fast_id(field) if is_fast(field) or "fst" in field.first("0") else None
    if not concept_id or not (uri := oclc_uri(concept_id)):
        return None
    kind = RELATIONSHIP_CODES.get(field.first("4").upper(), "close")
    return Match(INVERSE_KINDS.get(kind, kind), uri, authority_heading(field).label)
