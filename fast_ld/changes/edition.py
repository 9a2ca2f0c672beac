"""A draft while changes are applied to it, one file after another."""

from dataclasses import fields, replace
from hashlib import blake2b

from fast_ld.linking.linker import link
from fast_ld.linking.rule_digest import has_todays_rules
from fast_ld.model.change import CANCEL, subject_of
from fast_ld.model.concept import Authority
from fast_ld.model.ids import from_number
from fast_ld.model.lc import LcAuthority
from fast_ld.parallel.workers import Workers
from fast_ld.problems import Problem, Problems
from fast_ld.progress import Progress, silent
from fast_ld.store import edits
from fast_ld.store.details import AUTHORITY
from fast_ld.store.draft import Draft
from fast_ld.store.history import revisions_of
from fast_ld.store.release import Release


class Edition:
    def __init__(
        self, draft: Draft, base: Release, problems: Problems, workers: Workers, progress: Progress = silent
    ) -> None:
        self.draft = draft
        self.base = base  # the release before the draft
        self.problems = problems
        self.found_by_linking: dict[Problem, None] = {}  # most of these the base had too
        self._cancelled: dict[str, set[tuple[str, str]]] = {}
        self._workers = workers
        self._progress = progress
        self._lc_uris: set[str] = set()
        self._linked = has_todays_rules(base)

    def put(self, authority: Authority) -> None:
        """Take a heading as it is now stated. No supplement has the last word on it any more."""
        old = self.draft.authority(authority.id)
        if old is None or _statements(old) != _statements(authority) or self.is_unstated(authority.id):
            self.draft.put(authority)
            if not self.draft.whole:  # a rebuild does the supplements' work again, and so leaves it theirs
                edits.forget_applied(self.draft, authority.id)
            self._linked = False

    def put_lc(self, lc: LcAuthority) -> None:
        before = self.draft.lc_authority(lc.uri)
        self.draft.put_lc(lc)
        if self.draft.lc_authority(lc.uri) != before:
            self._lc_uris.add(lc.uri)
            self._linked = False

    def is_unstated(self, concept_id: str) -> bool:
        """Whether a heading is there only as an ancestor, or because it was once published."""
        return self.draft.origin(concept_id) != "stated"

    def link(self) -> None:
        """Derive what follows from the changes so far."""
        if not self._linked:
            link(self.draft, Problems(self.found_by_linking.setdefault), self._workers, self._progress)
            self._forget_idle_cancellations()
            self._linked = True

    def differs(self) -> bool:
        """Whether anything is stated otherwise than in the base, once all files have had their turn."""
        draft, base = self.draft, self.base
        if draft.changed and base.meta("rules") and not has_todays_rules(base):
            return True  # today's rules give other links
        for concept_id in map(from_number, draft.changed):
            old, new = base.authority(concept_id), draft.authority(concept_id)
            if old is None or new is None or _statements(old) != _statements(new):
                return True
        return any(base.lc_authority(uri) != draft.lc_authority(uri) for uri in self._lc_uris)

    def unedited(self, concept_id: str) -> Authority | None:
        """The heading as its source last sent it."""
        return edits.unedited_record(self.draft, concept_id) or self.draft.authority(concept_id)

    def put_edited(self, edited: Authority, unedited: Authority) -> None:
        if _statements(edited) == _statements(unedited):
            edits.forget_unedited(self.draft, edited.id)
        else:
            edits.keep_unedited(self.draft, unedited)
        self.put(edited)

    def cancelled_of(self, concept_id: str) -> set[tuple[str, str]]:
        """The elements that a heading has lost at some time. A supplement adds its own to the set."""
        if concept_id not in self._cancelled:
            self._cancelled[concept_id] = {
                subject_of(change)
                for logged in revisions_of(self.base, concept_id)
                for change in logged.revision.changes
                if change.action == CANCEL
            }
        return self._cancelled[concept_id]

    def _forget_idle_cancellations(self) -> None:
        """A link's cancellation lasts as long as linking would derive it, or either heading is away."""
        draft = self.draft
        for n, kind, target in edits.cancelled_links(draft):
            authority = draft.authority(from_number(n))
            if authority and not authority.retired and (n, kind, target) not in draft.suppressed:
                if self._is_absent(from_number(target)):
                    continue
                idle = kind, from_number(target)
                kept = tuple(bar for bar in authority.cancelled_relations if (bar.kind, bar.id) != idle)
                draft.put(replace(authority, cancelled_relations=kept))

    def _is_absent(self, concept_id: str) -> bool:
        entry = self.draft.entry(concept_id)
        return entry is not None and entry.retired and self.is_unstated(concept_id)


def digest_source(record: Authority | None) -> str:
    """Tells whether an input still says of a heading what it said before. Usage varies by itself."""
    return digest_record(replace(record, usage=())) if record else ""


def digest_record(record: Authority) -> str:
    text = f"{record.id} {record.facet} {record.label} {record.retired} {AUTHORITY.encode(record)}"
    return blake2b(text.encode(), digest_size=12).hexdigest()


def _statements(authority: Authority) -> list[object]:
    """What a record says, in whatever order it says it."""
    values = (getattr(authority, field.name) for field in fields(authority) if field.name != "where")
    return [set(value) if type(value) is tuple else value for value in values]
