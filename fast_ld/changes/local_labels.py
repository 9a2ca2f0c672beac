"""Knows a renamed local heading by its new label, which would otherwise be minted as a second heading."""

from dataclasses import replace

from fast_ld.model.concept import Authority
from fast_ld.model.ids import is_local, local_id
from fast_ld.store.edits import edited_ids, unedited_record
from fast_ld.store.release import Release


class LocalLabels:
    def __init__(self, previous: Release | None) -> None:
        self._sources = _find_renamed(previous) if previous else {}

    def recognise(self, record: Authority) -> Authority:
        """The record under the heading's own id and first wording. The edits then rename it as before."""
        source = self._sources.get(record.id)
        if source is None:
            return record
        return replace(record, id=source.id, facet=source.facet, label=source.label, heading=source.heading)


def _find_renamed(release: Release) -> dict[str, Authority]:
    """The unedited record of each, by the id that its present label would be given."""
    sources = {}
    for concept_id in sorted(filter(is_local, edited_ids(release))):
        edited, source = release.entry(concept_id), unedited_record(release, concept_id)
        assert edited
        assert source
        label_id = local_id(edited.facet, edited.label)
        if not release.entry(label_id):
            sources[label_id] = source
    return sources
