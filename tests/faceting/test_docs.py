from pathlib import Path

import pytest

from tests.faceting.vocabularies import convert

PAGE = (Path(__file__).parents[2] / "docs" / "faceting.md").read_text(encoding="utf-8")


def examples():
    """The rows of the tables of rules that need no store and show one typed heading."""
    rule = ""
    for line in PAGE[PAGE.index("## The papers' rules") : PAGE.index("## Matching")].splitlines():
        cells = [cell.strip() for cell in line.split("|")[1:-1]]
        if len(cells) == 3 and cells[0] not in ("Rule", "---"):
            rule, lcsh, fast = cells[0] or rule, *cells[1:]
            if not rule.endswith("*") and rule not in ("genre term", "joined periods"):
                yield rule, lcsh, lcsh if fast == "the same" else fast


@pytest.mark.parametrize(("rule", "lcsh", "fast"), list(examples()))
def test_each_example_gives_its_heading_by_its_rule(rule, lcsh, fast):
    rules = {faceted.label: faceted.rule.split("; ") for faceted in convert(lcsh)}
    assert rule in rules[fast]
