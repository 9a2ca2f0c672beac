"""The `$2fast` field for a heading. Beside OCLC's number it has OCLC's text, whatever it is called here."""

from fast_ld.model.concept import Description
from fast_ld.model.faceted import Faceted
from fast_ld.model.ids import is_local
from fast_ld.model.marc import Field
from fast_ld.store.edits import unedited_record
from fast_ld.store.release import Release
from fast_ld.writers.marc_coding import subject_field


def in_oclc_wording(release: Release | None, heading: Faceted | Description) -> Faceted | Description:
    """OCLC's record of a numbered heading that has been edited. Any other is returned as it is."""
    if release and heading.id and not is_local(heading.id):
        return unedited_record(release, heading.id) or heading
    return heading


def fast_field(release: Release, heading: Faceted | Description) -> Field:
    worded = in_oclc_wording(release, heading)
    return subject_field(worded.id, worded.facet, worded.label, worded.heading)
