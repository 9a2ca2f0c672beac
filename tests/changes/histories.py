"""Random histories of a small vocabulary, in which labels, links and matches often collide."""

from dataclasses import replace
from itertools import count, permutations

from fast_ld.model.change import changes_between
from fast_ld.model.concept import Match, Note, Relation
from fast_ld.model.heading import Heading
from fast_ld.model.ids import oclc_id
from fast_ld.model.uris import lc_uri
from tests.stores import authority, concepts, lc_heading

WORDS = ["Art", "Bees", "Coal", "Dams"]
WORDED = [
    "Art, Modern",
    "Art, Modern, French",
    "Bees, Fossil",
    "Art in literature",
    "Bees in art",
    "Coal in art",
]
LABELS = {
    "topical": [
        *WORDS,
        *map("--".join, permutations(WORDS, 2)),
        "Art--Bees--Coal",
        "Art--Bees--Dams",
        *WORDED,
    ],
    "geographic": [
        "Michigan",
        "Michigan--Flint",
        "Michigan--Flint--Northside",
        "Michigan--Troy",
        "Ohio--Troy",
        "Ohio--Troy--Eastside",
    ],
    "corporate": ["Acme", "Acme. Board", "Acme. Board. Staff", "Acme (Troy, Mich.)", "Ohio. Senate"],
    "personal": ["Austen, Jane", "Austen, Jane, 1775-1817"],
    "title": ["Emma (Austen, Jane)", "Persuasion (Austen, Jane)"],
}
LC_NUMBERS = [f"sh8500000{digit}" for digit in range(8)]
LC_URIS = list(map(lc_uri, LC_NUMBERS))


class Source:
    """OCLC's and LC's records, as they change from month to month."""

    def __init__(self, random):
        self.random, self.records, self.lc, self._days = random, {}, {}, count(1)
        for _ in range(20):
            self._new()
        for _ in range(14):
            self._relate()
        for _ in range(6):
            self._change_lc()

    def change(self):
        kinds = [
            self._new,
            self._rename,
            self._relate,
            self._match,
            self._retire,
            self._merge,
            self._change_lc,
        ]
        return self.random.choice(kinds)()

    def _date(self):
        return f"{2000 + next(self._days)}-01-01T00:00:00"

    def _keep(self, record, **fields):
        self.records[record.id] = replace(record, modified=self._date(), **fields)
        return self.records[record.id]

    def _any(self):
        merged = {number for record in self.records.values() for number in record.merged}
        return self.random.choice([r for r in self.records.values() if not r.retired and r.id not in merged])

    def _label(self, facet):
        return self.random.choice(LABELS[facet])

    def _new(self):
        facet = self.random.choice([*["topical"] * 4, "geographic", "corporate", *LABELS])
        return self._keep(authority(len(self.records) + 1, self._label(facet), facet))

    def _rename(self):
        old = self._any()
        label = self._label(old.facet)
        return self._keep(old, label=label, variants=tuple({*old.variants, old.label} - {label}))

    def _relate(self):
        old, other = self._any(), self._any()
        kind = self.random.choice(["broader", "broader", "narrower", "related"])
        by_label, outside = Relation(kind, None, other.label, other.facet), Relation(kind, oclc_id(999))
        relation = self.random.choice([Relation(kind, other.id)] * 4 + [by_label, outside])
        return self._keep(old, relations=(*old.relations[-1:], relation))

    def _match(self):
        match = Match(self.random.choice(["exact", "exact", "close", "related"]), self.random.choice(LC_URIS))
        return self._keep(self._any(), matches=(match,), notes=(Note("history", self._date()),))

    def _retire(self):
        old = self._any()
        successors = [self.random.choice([self._any().id, self._any().id, oclc_id(998)]) for _ in range(2)]
        named = (Relation("replaced-by", one) for one in successors[: self.random.randrange(3)])
        return self._keep(old, retired=True, relations=(*old.relations, *named))

    def _merge(self):
        survivor = self._any()
        return self._keep(survivor, merged=(*survivor.merged, self._any().id))

    def _change_lc(self):
        random = self.random
        lc = lc_heading(
            random.choice(LC_NUMBERS), "", modified=self._date(), broader=(random.choice(LC_URIS),)
        )
        lc.heading = Heading.uncoded(self._label("topical") + random.choice(["", "", "--Michigan"]), "150")
        if random.random() < 0.2 or (lc.uri in self.lc and self.lc[lc.uri].retired):
            lc.retired, lc.replaced_by = True, tuple(random.sample(LC_URIS, random.randrange(3)))
        self.lc[lc.uri] = lc
        return lc


def random_rows(random, store):
    """A few rows that suit the store as it is. Together they may still contradict each other."""
    headings = list(concepts(store).values())
    rows = []
    for _ in range(random.randint(1, 3)):
        # Local headings come last, and are picked more often, so that some come and go.
        one, other = random.choices(headings, [4 if c.id[0] == "x" else 1 for c in headings], k=2)
        facet = random.choice(list(LABELS))
        label = random.choice(LABELS[one.facet])
        _, element, value = random.choice(
            sorted(c for c in changes_between(None, one) if c.element != "label") or [("", "variant", "")]
        )
        choices = [
            f"add|{random.choice(LABELS[facet])}|heading|{facet}",
            f"{'add' if one.retired else 'cancel'}|{one.id}|heading|{one.facet}",
            f"add|{one.id}|label|{label}",
            f"add|{one.label}|variant|{label}",
            f"add|{one.id}|{random.choice(['class', 'note'])}|{random.choice(WORDS)}",
            f"add|{one.id}|{random.choice(['broader', 'broader', 'related', 'replaced-by'])}|{other.id}",
            f"add|{one.id}|match|{random.choice(['', 'close '])}{random.choice(LC_URIS)}",
            f"cancel|{one.id}|{element}|{value}",
        ]
        rows += random.choices(choices, [3, 3, 2, 1, 1, 5, 1, 5 if value else 0])
    return rows
