"""Authorities in RDF: OCLC's, LC's and our own."""

from collections.abc import Iterator
from contextlib import closing

from fast_ld.errors import InputError
from fast_ld.model.concept import Authority
from fast_ld.model.facet_names import facet_of_file
from fast_ld.model.lc import LcAuthority
from fast_ld.model.limits import HeadingLimits
from fast_ld.model.links import linked_id
from fast_ld.model.uris import lc_uri
from fast_ld.readers.rdf.fast import is_fast_record, read_fast_authority
from fast_ld.readers.rdf.graph import FileGraph, Graph, Resource
from fast_ld.readers.rdf.json_ld import parse_json_ld
from fast_ld.readers.rdf.lc import has_links, is_lc_record, read_lc_authority
from fast_ld.readers.rdf.lc_lines import LineGraph, NotPlainError
from fast_ld.readers.rdf.parsing import BASE, read_triples
from fast_ld.readers.sources.json_items import is_json_lines, read_json
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError


def read_rdf(source: Source, reading: Reading) -> Iterator[Authority | LcAuthority]:
    records = _RecordReader(source, reading)
    with closing(FileGraph()) as graph:
        if source.format == "jsonld" and is_json_lines(source):
            yield from records.read_lines(graph)
        else:
            graph.add(read_triples(source, reading, lenient=True))
        graph.finish()
        yield from records.read_graph(graph, bare=False)
        # Records give the labels of headings that they link to. Those are not records themselves,
        # unless the file has nothing but labels.
        if not records.met:
            yield from records.read_graph(graph, bare=True)
        if records.met:
            return
        if not any(lc_uri(subject) and has_links(node) for subject, node in graph.named()):
            raise WrongFormatError.of(source, "headings of FAST or of the Library of Congress")
    reading.excuse(
        source.name, "it has LC's links to other vocabularies, but not the headings that they are from"
    )


class _RecordReader:
    def __init__(self, source: Source, reading: Reading) -> None:
        self.met = False  # whether there was any record, even a faulty one or a subdivision's
        self._source = source
        self._reading = reading
        self._limits = HeadingLimits()
        self._facet = facet_of_file(source.name)

    def read_lines(self, others: FileGraph) -> Iterator[Authority | LcAuthority]:
        """The records of JSON-LD lines as LC writes them. Any other line is added to `others`."""
        source, reading = self._source, self._reading
        for item in read_json(source, reading):
            where, line, _ = item
            try:
                graph = LineGraph(line)
                node = graph.node(graph.uri)
                if not is_lc_record(node, bare=False):
                    raise NotPlainError
                yield from self._read_node(graph.uri, node, graph, where, bare=False)
            except NotPlainError:
                others.add(parse_json_ld(iter([item]), source, reading, BASE, lenient=True))

    def read_graph(self, graph: FileGraph, bare: bool) -> Iterator[Authority | LcAuthority]:
        for subject, node in graph.named():
            yield from self._read_node(subject, node, graph, f"{self._source.name}, <{subject[:200]}>", bare)

    def _read_node(
        self, subject: str, node: Resource, graph: Graph, where: str, bare: bool
    ) -> Iterator[Authority | LcAuthority]:
        """The heading that a node is the record of, if it is one and can be read."""
        try:
            if uri := lc_uri(subject):
                if is_lc_record(node, bare):
                    yield from self._read_lc(uri, node, graph, where)
            elif (number := linked_id(subject)) and is_fast_record(subject, node, bare and bool(self._facet)):
                yield self._read_fast(number, node, graph, where)
        except InputError as error:
            self._reading.skip(where, error)

    def _read_lc(self, uri: str, node: Resource, graph: Graph, where: str) -> Iterator[LcAuthority]:
        self.met = True
        if lc := read_lc_authority(uri, node, graph, where):
            self._limits.check(lc.heading.label)
            yield lc

    def _read_fast(self, concept_id: str, node: Resource, graph: Graph, where: str) -> Authority:
        self.met = True
        problems = self._reading.problems
        authority = read_fast_authority(concept_id, node, graph, self._facet, where, problems)
        self._limits.check(authority.label)
        authority.variants = self._limits.variants(authority.variants, where, problems)
        return authority
