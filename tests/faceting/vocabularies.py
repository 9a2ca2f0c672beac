"""A vocabulary in memory, and short ways to convert a typed heading."""

from collections import defaultdict

from fast_ld.faceting.converter import Converter
from fast_ld.model.facet import Facet
from fast_ld.model.ids import oclc_id
from fast_ld.model.text import match_key
from fast_ld.model.vocabulary import Entry
from fast_ld.readers.headings import parse_heading


class Listed:
    """Each heading is given as "facet: label", and numbered from 1."""

    def __init__(self, *headings):
        self.asked = []
        self._entries = defaultdict(list)
        self._by_id = {}
        self._successors = {}
        self._mentions = {}
        for number, heading in enumerate(headings, 1):
            self.add(number, heading)

    def add(self, number, heading, *, variants=(), links=(), uses=0, mentions=0, replaced_by=None):
        facet, label = heading.split(": ", 1)
        concept_id = number if isinstance(number, str) else oclc_id(number)
        entry = Entry(concept_id, Facet(facet), label, "label", label, replaced_by is not None, uses, None)
        self._by_id[entry.id] = entry
        self._mentions[entry.id] = mentions
        self._successors[entry.id] = [oclc_id(successor) for successor in replaced_by or ()]
        for via, texts in ("label", [label]), ("variant", variants), ("link", links):
            for text in texts:
                self._entries[match_key(text)].append(entry._replace(via=via, text=text))
        return self

    def entries(self, key):
        self.asked.append(key)
        return sorted(self._entries.get(key, ()), key=lambda entry: entry.id)

    def entries_starting(self, keys):
        starts = tuple(f"{key} " for key in keys)
        found = (
            entry
            for key, entries in self._entries.items()
            if f"{key} ".startswith(starts)
            for entry in entries
        )
        return sorted((entry for entry in found if not entry.retired), key=lambda entry: entry.id)

    def count_mentions(self, concept_ids):
        return [self._mentions[concept_id] for concept_id in concept_ids]

    def successors(self, concept_id):
        return [self._by_id[successor] for successor in self._successors[concept_id]]


def convert(text, vocabulary=None, **options):
    return Converter(vocabulary, **options).convert(parse_heading(text))


def facets(text, vocabulary=None, **options):
    return [f"{faceted.facet}: {faceted.label}" for faceted in convert(text, vocabulary, **options)]


def established(text, *headings):
    """The results that have an id, where the vocabulary is just these headings."""
    found = convert(text, Listed(*headings))
    return [f"{faceted.facet}: {faceted.label}" for faceted in found if faceted.id]


def matches(text, *headings):
    """Like `established`, each with how sure it is."""
    found = convert(text, Listed(*headings))
    return [(f"{faceted.facet}: {faceted.label}", faceted.match) for faceted in found if faceted.id]
