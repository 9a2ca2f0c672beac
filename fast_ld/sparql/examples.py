"""The named queries in `vocab/queries/`.

The first line of each is its title. Where one is about a heading, one line names it by its label, and that
line can be rewritten for another.
"""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from pyoxigraph import NamedNode

from fast_ld.errors import InputError
from fast_ld.model.text import clean
from fast_ld.resources import VOCAB
from fast_ld.store.lookup import by_area_code, look_up
from fast_ld.store.release import Release
from fast_ld.writers.triples import literal

# The line that names the heading: ?area skos:prefLabel "Michigan"@en .
_HEADING = re.compile(r'(\?\w+) skos:prefLabel "(.*)"@en \.')


class Example(NamedTuple):
    name: str
    title: str
    text: str

    @property
    def heading(self) -> str | None:
        """The label that the query is about, if it is about one."""
        found = _HEADING.search(self.text)
        return found[2] if found else None

    def about(self, heading: str, release: Release | None = None) -> str:
        """The query for another heading: a label or a URI or, with a release, whatever that can look up."""
        if self.heading is None:
            raise InputError(f"the example {self.name} takes no heading")
        if release:
            ids = look_up(release, heading) or by_area_code(release, heading)
            if not ids:
                raise InputError(f"no heading is known as {heading!r}")
            return self.about_uris([release.uris.concept(concept_id) for concept_id in ids])
        if heading.startswith(("http://", "https://")):
            return self.about_uris([heading])
        return _HEADING.sub(
            lambda line: f"{line[1]} skos:prefLabel {literal(clean(heading))}@en .", self.text
        )

    def about_uris(self, uris: Sequence[str]) -> str:
        try:
            values = " ".join(str(NamedNode(uri)) for uri in uris)
        except ValueError as error:
            raise InputError(f"the heading's URI is malformed: {error}") from None
        return _HEADING.sub(lambda line: f"VALUES {line[1]} {{ {values} }}", self.text)


@cache
def examples() -> dict[str, Example]:
    found = {}
    for path in sorted((VOCAB / "queries").glob("*.rq")):
        text = path.read_text(encoding="utf-8")
        found[path.stem] = Example(path.stem, text.partition("\n")[0].removeprefix("# "), text)
    return found


def places_within(uri: str) -> str:
    return examples()["places-within"].about_uris([uri])
