"""How often a catalogue uses each form: table 1 of O'Neill and others (2001)."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from fast_ld.lcsh.forms import find_forms
from fast_ld.model.heading import Heading
from fast_ld.model.text import SEPARATOR, match_key


class FormUsage(NamedTuple):
    uses: int
    lc_uses: int
    relative_use: int | None  # 100 where LC uses it as often as others do; None where either has no uses
    codes: str
    form: str


def form_usage(assigned: Iterable[tuple[Heading, bool]]) -> list[FormUsage]:
    """The commonest first. Each heading has its forms recoded, and comes with whether LC assigned it."""
    spellings: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    by_lc: Counter[tuple[str, str]] = Counter()
    for heading, is_lcs in assigned:
        if form := _form_of(heading):
            codes = "".join(code for code, _ in form)
            label = SEPARATOR.join(text for _, text in form)
            spellings[codes, match_key(label)][label] += 1
            by_lc[codes, match_key(label)] += is_lcs
    lc_total = by_lc.total()
    others_total = sum(spelled.total() for spelled in spellings.values()) - lc_total
    table = []
    for (codes, key), spelled in spellings.items():
        uses, lc_uses = spelled.total(), by_lc[codes, key]
        expected = (uses - lc_uses) * lc_total
        relative = round(100 * lc_uses * others_total / expected) if expected else None
        table.append(FormUsage(uses, lc_uses, relative, codes, spelled.most_common(1)[0][0]))
    return sorted(table, key=lambda row: (-row.uses, row.form, row.codes))


def _form_of(heading: Heading) -> list[tuple[str, str]]:
    """The forms and what belongs to them, such as a dictionary's language, but not a place."""
    found = find_forms(heading)
    return [
        (code, text)
        for position, (code, text) in enumerate(heading.subfields)
        if code == "v" or position in found
    ]
