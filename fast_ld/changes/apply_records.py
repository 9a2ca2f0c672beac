"""Applies changed records. A record replaces its heading, but for what has been edited here."""

from dataclasses import replace

from fast_ld.changes.edition import Edition, digest_record, digest_source
from fast_ld.changes.merging import carry_edits
from fast_ld.changes.reassignment import reassign, unlink_former_meaning
from fast_ld.linking.repairs import repaired
from fast_ld.model.change import Notice
from fast_ld.model.concept import Authority, Match, Relation
from fast_ld.model.heading import Heading
from fast_ld.model.lc import LcAuthority
from fast_ld.model.meaning import changes_meaning
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.details import AUTHORITY
from fast_ld.store.edits import NO_HEADING, is_applied, note_applied, note_overtaken
from fast_ld.store.inheritance import linking_ids
from fast_ld.writers.marc_tracings import amend_tracings


def apply_record(edition: Edition, record: Authority) -> None:
    record = repaired(record, edition.problems)
    old = edition.unedited(record.id)
    if old is None:
        _add(edition, record)
    elif AUTHORITY.is_blank(record):  # a line of a list, which says nothing of variants and links
        apply_notice(edition, Notice(record, old.label))
    elif not _is_stale(edition, record, old):
        record = _succeeding(record, old)
        if not is_applied(edition.draft, digest_record(record)):
            _take(edition, record, old)


def apply_notice(edition: Edition, notice: Notice) -> None:
    """A notice changes what it mentions, and leaves the rest of the record."""
    told = repaired(notice.authority, edition.problems)
    old = edition.unedited(told.id)
    if old is None:
        if told.label:
            _add(edition, told)
        else:
            edition.problems.warning("unknown heading", told.where, f"{told.id} is deleted, but is not here")
        return
    if _is_stale(edition, told, old):
        return
    if told.retired:
        new = _retired(old, told)
    elif changes_meaning(old, told):
        new = told
    else:
        new = _amended(edition, old, told, notice.former_label)
    new = replace(new, modified=told.modified or old.modified)
    if new != old:
        # With no date of its own, a notice would be undone by the record that it supersedes.
        note_applied(edition.draft, digest_record(old), [NO_HEADING])
        _take(edition, new, old)


def apply_lc(edition: Edition, lc: LcAuthority) -> None:
    if not lc.uri:
        edition.problems.skipped("LC heading without a number", lc.where, "nothing can link to it")
        return
    old = edition.draft.lc_authority(lc.uri)
    if old and lc.modified and lc.modified < old.modified:
        _report_stale(edition, lc.where, lc.uri, lc.modified, old.modified)
    elif lc.heading.subfields:
        edition.put_lc(lc)
    else:
        edition.put_lc(replace(lc, heading=old.heading if old else Heading.uncoded(lc.uri.split("/")[-1])))


def _is_stale(edition: Edition, new: Authority, old: Authority) -> bool:
    stale = bool(new.modified) and new.modified < old.modified
    if stale:
        _report_stale(edition, new.where, new.id, new.modified, old.modified)
    return stale


def _report_stale(edition: Edition, where: str, name: str, date: str, stored: str) -> None:
    cause = f"this version of {name} is of {date}, and the store's is of {stored}, so it is passed over"
    edition.problems.warning("older record", where or name, cause)


def _succeeding(record: Authority, old: Authority) -> Authority:
    """A deletion seldom repeats the heading's links, and its children need them to find a new place."""
    relations = record.relations
    if record.retired and all(relation.kind == "replaced-by" for relation in relations):
        relations = (*_links(old), *relations)
    return replace(record, relations=relations, modified=record.modified or old.modified)


def _retired(old: Authority, told: Authority) -> Authority:
    relations = (*_links(old), *told.relations) if told.relations else old.relations
    return replace(old, retired=True, relations=relations, tracings=amend_tracings(old, told))


def _amended(edition: Edition, old: Authority, told: Authority, former_label: str) -> Authority:
    if edition.is_unstated(old.id):
        old = replace(old, retired=False, relations=_links(old))
    current = edition.draft.authority(old.id)
    if current and told.label in current.variants and old.label not in (former_label, told.label):
        return old  # it has been renamed since
    if told.matches:
        matches = _amended_matches(old.matches, told.matches)
        old = replace(old, matches=matches, tracings=amend_tracings(old, told))
    if (told.facet, told.label) == (old.facet, old.label):
        return old
    variants = tuple(variant for variant in old.variants if variant != told.label)
    return replace(old, facet=told.facet, label=told.label, heading=told.heading, variants=variants)


def _amended_matches(old: tuple[Match, ...], told: tuple[Match, ...]) -> tuple[Match, ...]:
    """A notice's links to LC take the place of the old ones. Its other links are added."""
    by_uri = {match.uri: match for match in old}
    named = [_amended_match(by_uri.get(match.uri, match), match) for match in told]
    names_lc = any(map(_is_to_lc, told))
    kept = [match for match in old if match not in named and not (names_lc and _is_to_lc(match))]
    return tuple(sorted([*kept, *named], key=lambda match: match.uri))


def _amended_match(known: Match, told: Match) -> Match:
    """The report says whether a link leads to a component, but not how close any other is."""
    is_or_was_component = told.kind == "related" or (known.kind == "related" and "/subjects/" in known.uri)
    return told if is_or_was_component else known


def _is_to_lc(match: Match) -> bool:
    return match.uri.startswith(LC_AUTHORITIES)


def _links(authority: Authority) -> tuple[Relation, ...]:
    return tuple(relation for relation in authority.relations if relation.kind != "replaced-by")


def _add(edition: Edition, record: Authority) -> None:
    note_overtaken(edition.draft, record.id, digest_source(None))
    edition.put(record)


def _take(edition: Edition, new: Authority, old: Authority) -> None:
    """Put the source's new version in place of its old one."""
    edited = edition.draft.authority(new.id)
    assert edited
    if new != replace(old, where=new.where):
        note_overtaken(edition.draft, new.id, digest_source(None if edition.is_unstated(new.id) else old))
    if not changes_meaning(old, new):
        carry_edits(edition, old, edited, new)
        return
    reassign(edition, old, edited, new)
    for linking_id in linking_ids(edition.draft, new.id):
        unlink_former_meaning(edition, linking_id, new, is_restated=False)
