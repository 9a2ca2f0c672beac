"""LC's file of external links. It has no headings, so its links to FAST join those of the other files."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from fast_ld.model.concept import Match
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import lc_uri
from fast_ld.problems import Problems
from fast_ld.readers.rdf.namespaces import short_name
from fast_ld.readers.sources.opening import Source, open_sources
from fast_ld.readers.sources.reading import Reading


class ExternalLinks:
    """Reads such files first, so that their order among `paths` does not count. A pipe is left alone."""

    def __init__(self, paths: Iterable[Path], problems: Problems) -> None:
        self._problems = problems
        self.files: list[str] = []
        self._links: dict[str, list[Match]] = defaultdict(list)
        self._used = False
        for path in map(Path, paths):
            for source in open_sources(path) if path.is_file() or path.is_dir() else ():
                if source.format == "ntriples" and b"ExternalAuthority>" in source.head:
                    self._gather(source)

    def add_to(self, lc: LcAuthority) -> LcAuthority:
        if lc.uri not in self._links:
            return lc
        self._used = True
        links = {match.uri: match for match in (*sorted(self._links[lc.uri]), *lc.matches)}
        return replace(lc, matches=tuple(links.values()))

    def report_unused(self) -> None:
        for name in () if self._used else self.files:
            cause = "it has LC's links to other vocabularies, but none to FAST from a heading that was given"
            self._problems.warning("file not used", name, cause)

    def _gather(self, source: Source) -> None:
        # These load Oxigraph, which is slow, and which most files do not need.
        from fast_ld.readers.rdf.graph import LABELS
        from fast_ld.readers.rdf.lc import read_fast_link
        from fast_ld.readers.rdf.parsing import read_triples

        found = []
        linking: set[str] = set()
        labelled: set[str] = set()
        for triple in read_triples(source, Reading(self._problems), lenient=True):
            if not (uri := lc_uri(getattr(triple.subject, "value", ""))):
                continue
            name = short_name(triple.predicate.value)
            if name not in LABELS and not name.endswith("ExternalAuthority"):
                return  # it describes LC's headings after all, and is read as any other file
            (labelled if name in LABELS else linking).add(uri)
            if link := read_fast_link(name, getattr(triple.object, "value", "")):
                found.append((uri, link))
        for uri, link in found:
            self._links[uri].append(link)
        if linking.isdisjoint(labelled):  # else it is a list of labels too
            self.files.append(source.name)
