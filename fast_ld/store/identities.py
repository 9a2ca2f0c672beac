"""The id, facet and label of many headings at once."""

from collections.abc import Collection

from fast_ld.model.facet import Facet
from fast_ld.model.ids import from_number
from fast_ld.store.concepts import FACETS, among
from fast_ld.store.release import Release


def read_identities(release: Release, numbers: Collection[int]) -> dict[str, tuple[Facet, str]]:
    test, parameters = among(numbers)
    rows = release.db.execute(f"SELECT n, facet, label FROM heading WHERE n {test}", parameters)
    return {from_number(n): (FACETS[facet], label) for n, facet, label in rows}
