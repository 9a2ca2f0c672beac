"""The URIs of a published vocabulary, and LC's."""

import re
from dataclasses import dataclass, field, replace
from urllib.parse import unquote

from fast_ld.model.facet import Facet
from fast_ld.model.ids import OCLC_NAMESPACE, is_local, parse_id, slug

DEFAULT_BASE = "http://localhost:8000/"
LC_AUTHORITIES = "http://id.loc.gov/authorities/"
GEONAMES = "https://sws.geonames.org/{}/"
LC_AREAS = "http://id.loc.gov/vocabulary/geographicAreas/"

_LC_FILES = {"sh": "subjects", "sj": "childrensSubjects", "gf": "genreForms", "dg": "demographicTerms"}
_LC_URI = re.compile(r"https?://id\.loc\.gov/authorities/(?:\w+/)?([a-z]{1,2}[0-9]+)(?:\.[a-z.]+|#\w+|/)?")
_LCCN = re.compile(r"(s[hj]|gf|dg|n[a-z]?)([0-9]+)(?:-([0-9]{1,6}))?(?:/.*)?")


@dataclass(frozen=True, slots=True)
class Uris:
    base: str = DEFAULT_BASE  # ends with a slash
    oclc: bool = False  # numbered headings keep OCLC's URIs
    former_bases: tuple[str, ...] = field(default=(), compare=False)  # they are read, and never written

    def remembering(self, other: "Uris") -> "Uris":
        """The same URIs, with every base of the other among the former ones."""
        bases = {*self.former_bases, other.base, *other.former_bases}
        return replace(self, former_bases=tuple(sorted(bases - {self.base})))

    def concept(self, concept_id: str) -> str:
        if self.oclc and not is_local(concept_id):
            return OCLC_NAMESPACE + slug(concept_id)
        return f"{self.base}fast/{slug(concept_id)}"

    def concept_id(self, text: str) -> str | None:
        """The id in one of our URIs, past or present, in one of OCLC's, or in any spelling of the id."""
        base, _, name = text.strip().rpartition("fast/")
        is_ours = base and unquote(base) in map(unquote, (self.base, *self.former_bases))
        return parse_id(name if is_ours else text)

    def facet(self, facet: Facet) -> str:
        return f"{self.base}facet/{facet}"

    @property
    def scheme(self) -> str:
        return f"{self.base}fast/"

    @property
    def ontology(self) -> str:
        return f"{self.base}ontology"

    @property
    def dataset(self) -> str:
        return f"{self.base}.well-known/void#dataset"


def lc_uri(text: str) -> str | None:
    """LC's canonical URI for a control number such as "(DLC)sh 85-11626 ", or for any spelling of the URI."""
    text = text.strip()
    if spelled := _LC_URI.fullmatch(text):
        text = spelled[1]
    lccn = _LCCN.fullmatch("".join(text.lower().removeprefix("(dlc)").removesuffix(".").split()))
    if not lccn:
        return None
    prefix, digits, serial = lccn.groups()
    number = prefix + digits + (serial.zfill(6) if serial else "")
    return f"{LC_AUTHORITIES}{_LC_FILES.get(prefix, 'names')}/{number}"
