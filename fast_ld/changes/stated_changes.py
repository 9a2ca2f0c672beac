"""The difference between two records of one heading, as the elements of a supplement."""

from collections.abc import Iterable, Iterator

from fast_ld.linking.targets import labelled
from fast_ld.model.change import ADD, CANCEL, Change, own_elements
from fast_ld.model.concept import Authority, Relation
from fast_ld.store.release import Release


def stated_changes(release: Release, old: Authority, new: Authority) -> set[Change]:
    """Besides a supplement's elements there may be `narrower`, which is `broader` at the other end."""
    before, after = set(_elements(release, old)), set(_elements(release, new))
    barred = set(_barred(release, new)) - set(_barred(release, old))
    return {Change(CANCEL, *gone) for gone in (before - after) | barred} | {
        Change(ADD, *come) for come in after - before
    }


def describe_changes(changes: Iterable[Change]) -> str:
    """Such as "add variant Cor; cancel broader fst00847178"."""
    return "; ".join(" ".join(change) for change in sorted(changes))


def target_of(release: Release, record: Authority, link: Relation) -> str | None:
    """The id that a link leads to. One that has only a label may lead nowhere."""
    if link.id:
        return link.id
    entries = labelled(release, link.label, [link.facet or record.facet]) or labelled(release, link.label)
    return entries[0].id if len(entries) == 1 else None


def _elements(release: Release, record: Authority) -> Iterator[tuple[str, str]]:
    yield from own_elements(record)
    yield from _links(release, record, record.relations)


def _barred(release: Release, record: Authority) -> Iterator[tuple[str, str]]:
    yield from _links(release, record, record.cancelled_relations)
    yield from (("match", uri) for uri in record.cancelled_matches)


def _links(release: Release, record: Authority, links: Iterable[Relation]) -> Iterator[tuple[str, str]]:
    for link in links:
        if target := target_of(release, record, link):
            yield link.kind, target
