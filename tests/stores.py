"""Small stores, made from model objects."""

from fast_ld.model.concept import Authority, Relation
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.model.ids import oclc_id, to_number
from fast_ld.model.lc import LcAuthority
from fast_ld.model.uris import lc_uri
from fast_ld.problems import Problems
from fast_ld.publishing.build import publish_records
from fast_ld.publishing.options import BuildOptions
from fast_ld.store import layout
from fast_ld.store.release import Release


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


def concepts(store):
    """Every concept of the current release, by number."""
    with Release.current(store) as release:
        return {
            to_number(concept.id): concept
            for span in release.spans(1000)
            for concept in release.concepts(span)
        }


def labels(references):
    return sorted(reference.label for reference in references)


def kinds(problems):
    return sorted(problem.kind for problem in problems)


DAMAGES = ("cut", "zeroed", "emptied", "missing")


def damage(store, number, harm):
    """Does one of the DAMAGES to a release's database."""
    database = layout.release_folder(store, number) / layout.DATABASE
    data = database.read_bytes()
    half = len(data) // 8192 * 4096
    if harm == "missing":
        database.unlink()
    else:
        zeroed = data[:half] + bytes(8192) + data[half + 8192 :]
        database.write_bytes({"cut": data[:half], "zeroed": zeroed, "emptied": b""}[harm])
