"""Brings into a rebuild what only the store knows: edits, former labels, and the work of change files."""

from dataclasses import replace

from fast_ld.changes.edition import Edition, digest_source
from fast_ld.changes.merging import LAPSED_EDIT, carry_edits
from fast_ld.changes.reassignment import reassign, unlink_former_meaning
from fast_ld.changes.stated_changes import describe_changes, stated_changes
from fast_ld.model.concept import Authority
from fast_ld.model.meaning import changes_meaning
from fast_ld.store import edits, inheritance
from fast_ld.store.consulting import is_live
from fast_ld.store.details import AUTHORITY

_BEHIND = "input behind a change file"


def _is_only_listed(record: Authority) -> bool:
    return AUTHORITY.is_blank(record) and not record.retired


class Rebuild:
    """Made when the input is loaded. Then call `load`, `carry_over`, link, and call `report_retired`."""

    def __init__(self, edition: Edition, *, drop_edits: bool) -> None:
        self._edition = edition
        self._draft, self._previous = edition.draft, edition.base
        self._drop_edits = drop_edits
        self._edited = edits.edited_ids(self._previous)
        self._added = edits.added_ids(self._previous)
        self._overtaken = edits.overtaken_records(self._previous)
        reworded = inheritance.reworded_ids(self._draft, self._previous)
        # The input's record, if it has one, of each heading that the store knows more about.
        self._sent = {
            concept_id: self._draft.authority(concept_id)
            for concept_id in sorted({*self._edited, *self._added, *self._overtaken, *reworded})
        }
        self._input_date = inheritance.latest_date(self._draft) if self._overtaken else ""
        self._linking = self._find_links_to_former_meanings()
        self._reassigned: list[Authority] = []

    def load(self) -> int:
        """Add what the input lacks, and fill the look-ups. Returns how many headings it has dropped."""
        self._draft.load_rows(
            inheritance.stored_row(self._previous, concept_id)
            for concept_id, sent in self._sent.items()
            if sent is None and self._outlives_input(concept_id)
        )
        dropped = self._draft.keep_absent(self._previous)
        self._draft.index_loaded()
        return dropped

    def carry_over(self) -> None:
        if not self._drop_edits:
            inheritance.hand_on_edits(self._draft, self._previous)
        for concept_id, sent in self._sent.items():
            if sent:
                self._meet(sent)
            else:
                self._miss(concept_id)
        for new in self._reassigned:
            for linking_id, is_restated in self._linking.get(new.id, ()):
                unlink_former_meaning(self._edition, linking_id, new, is_restated=is_restated)

    def report_retired(self) -> None:
        """Name the edited headings that the linked draft has retired."""
        for concept_id in () if self._drop_edits else sorted(self._edited | self._added):
            old, edited = self._versions(concept_id)
            now = self._draft.entry(concept_id)
            if now and now.retired and not edited.retired:
                made = describe_changes(stated_changes(self._previous, old, edited)) or "add heading"
                cause = f"{edited.label} is now retired. Its edits are kept, should it return: {made}"
                self._edition.problems.warning(LAPSED_EDIT, concept_id, cause)

    def _find_links_to_former_meanings(self) -> dict[str, list[tuple[str, bool]]]:
        """For each number that changes meaning, the headings linked to it, and whether the input has each."""
        return {
            concept_id: [
                (linking_id, self._draft.entry(linking_id) is not None)
                for linking_id in inheritance.linking_ids(self._previous, concept_id)
            ]
            for concept_id, sent in self._sent.items()
            if sent and changes_meaning(self._versions(concept_id)[0], sent)
        }

    def _versions(self, concept_id: str) -> tuple[Authority, Authority]:
        """A published heading as its source last sent it, and as it was published."""
        edited = self._previous.authority(concept_id)
        assert edited
        return edits.unedited_record(self._previous, concept_id) or edited, edited

    def _outlives_input(self, concept_id: str) -> bool:
        """Whether a heading owes its life to an editor, or to a change file that the input is older than."""
        if inheritance.origin_of(self._previous, concept_id) != "stated":
            return False
        old, edited = self._versions(concept_id)
        if concept_id in self._added or (old.retired and not edited.retired):
            return True
        is_input_later = bool(old.modified) and self._input_date > old.modified
        return self._overtaken.get(concept_id) == digest_source(None) and not is_input_later

    def _meet(self, sent: Authority) -> None:
        old, edited = self._versions(sent.id)
        new = sent if self._drop_edits else self._later_version(sent, old, edited)
        if changes_meaning(old, new):
            reassign(self._edition, old, edited, new)
            self._reassigned.append(new)
        elif not self._drop_edits:
            carry_edits(self._edition, old, edited, new)

    def _later_version(self, sent: Authority, old: Authority, edited: Authority) -> Authority:
        """The input's record, unless it has not caught up with what a change file brought."""
        if sent.id not in self._overtaken:
            return sent
        edits.forget_overtaken(self._draft, sent.id)
        is_behind = self._is_behind(sent, old, edited)
        if not is_behind and (not _is_only_listed(sent) or changes_meaning(old, sent)):
            return sent
        edits.note_overtaken(self._draft, sent.id, digest_source(sent))
        if is_behind:
            cause = f"{old.label}: the input lacks what a change file brought, so the store's version stays"
            self._edition.problems.warning(_BEHIND, sent.id, cause)
            return replace(old, usage=sent.usage or old.usage)
        # A line of a list says nothing of variants, links or retirement.
        coding = old.heading if (old.facet, old.label) == (sent.facet, sent.label) else None
        return replace(old, facet=sent.facet, label=sent.label, heading=coding)

    def _is_behind(self, sent: Authority, old: Authority, edited: Authority) -> bool:
        """Whether the record is the last build's, is older than the store's, or has a former label."""
        is_unchanged = self._overtaken[sent.id] == digest_source(sent)
        is_older = bool(sent.modified) and sent.modified < old.modified
        has_former_label = sent.label != old.label and sent.label in edited.variants
        return is_unchanged or is_older or (_is_only_listed(sent) and has_former_label)

    def _miss(self, concept_id: str) -> None:
        old, _ = self._versions(concept_id)
        if self._drop_edits:
            is_own = concept_id in self._added
            stays_stated = old.retired and not is_own and self._draft.origin(concept_id) == "stated"
            self._draft.put(replace(old, retired=True), "stated" if stays_stated else "absent")
        elif concept_id in self._edited and self._draft.origin(concept_id) != "stated":
            # It is the source that has retired it and no editor, so the source can bring it back.
            edits.keep_unedited(self._draft, replace(old, retired=True))
        elif (
            concept_id in self._overtaken
            and concept_id not in self._added
            and is_live(self._draft, concept_id)
        ):
            cause = f"{old.label} came with a change file and stays, though the input lacks it"
            self._edition.problems.warning(_BEHIND, concept_id, cause)
