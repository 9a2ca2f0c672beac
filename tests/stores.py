"""Small stores, made from model objects."""

from fast_ld.model.concept import Authority, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import oclc_id
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import lc_uri
from fast_ld.problems import Problems
from fast_ld.publishing.build import BuildOptions, publish_records


def authority(number, label, facet="topical", **fields):
    return Authority(oclc_id(number), Facet(facet), label, **fields)


def place(number, label, **fields):
    return authority(number, label, "geographic", **fields)


def link(kind, number):
    return Relation(kind, oclc_id(number))


def lc_heading(lccn, label, **fields):
    return LcAuthority(lc_uri(lccn), Heading.uncoded(label), **fields)


def publish(store, *authorities, lc=(), **options):
    """Builds the store's next release, and gives every problem that was reported."""
    reported = []
    publish_records(authorities, lc, store, BuildOptions(**options), Problems(reported.append))
    return reported
