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
from fast_ld.readers.rdf.graph import Graph, Resource
from fast_ld.readers.rdf.lc import has_links, is_lc_record, read_lc_authority
from fast_ld.readers.rdf.parsing import read_triples
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading, WrongFormatError


def read_rdf(source: Source, reading: Reading) -> Iterator[Authority | LcAuthority]:
    with closing(Graph()) as graph:
        graph.load(read_triples(source, reading, lenient=True))
        # Records give the labels of headings that they link to. Those are not records themselves,
        # unless the file has nothing but labels.
        for bare in (False, True):
            found, skipped = False, reading.problems.counts.total()
            for authority in _read_authorities(graph, source, reading, bare):
                found = True
                yield authority
            if found or reading.problems.counts.total() > skipped:
                return
        if not any(lc_uri(subject) and has_links(node) for subject, node in graph.named()):
            raise WrongFormatError.of(source, "headings of FAST or of the Library of Congress")
    reading.excuse(
        source.name, "it has LC's links to other vocabularies, but not the headings that they are from"
    )


def _read_authorities(
    graph: Graph, source: Source, reading: Reading, bare: bool
) -> Iterator[Authority | LcAuthority]:
    limits = HeadingLimits()
    facet = facet_of_file(source.name)

    def read_node(subject: str, node: Resource, where: str) -> Authority | LcAuthority | None:
        if uri := lc_uri(subject):
            lc = read_lc_authority(uri, node, graph, where) if is_lc_record(node, bare) else None
            if lc:
                limits.check(lc.heading.label)
            return lc
        concept_id = linked_id(subject)
        if not concept_id or not is_fast_record(subject, node, bare and bool(facet)):
            return None
        authority = read_fast_authority(concept_id, node, graph, facet, where, reading.problems)
        limits.check(authority.label)
        authority.variants = limits.variants(authority.variants, where, reading.problems)
        return authority

    for subject, node in graph.named():
        where = f"{source.name}, <{subject[:200]}>"
        try:
            found = read_node(subject, node, where)
        except InputError as error:
            reading.skip(where, error)
        else:
            if found:
                yield found
