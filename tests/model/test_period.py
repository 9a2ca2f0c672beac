import pytest

from fast_ld.faceting.periods import parse_period
from fast_ld.model.period import parse_span, period_years
from fast_ld.resources import vocab_table


@pytest.mark.parametrize(
    ("label", "years"),
    [
        ("1900-1999", (1900, 1999)),
        ("1848", (1848, 1848)),
        ("Since 1945", (1945, None)),
        ("To 250 B.C.", (None, -250)),
        ("265-30 B.C.", (-265, -30)),
        ("218 B.C.-414 A.D.", (-218, 414)),
        ("Bourbon Restoration, 1814-1868 (Spain : Period)", (1814, 1868)),
        ("From 140 to 190 million years ago", (-190_000_000, -140_000_000)),
        ("From 10 thousand to 2 million years ago", (-2_000_000, -10_000)),
        ("From 10 thousand years ago", (-10_000, None)),
        ("From 65 million years ago", (-65_000_000, None)),
        ("From 570 million to 2.5 billion years ago", (-2_500_000_000, -570_000_000)),
        ("From 20,000 to 10,000 years ago", (-20_000, -10_000)),
        ("1914-18", (1914, 1918)),
        ("1945-", (1945, None)),
        ("20th century", (1900, 1999)),
        ("Early modern, 15th and 16th centuries", (1400, 1599)),
        ("5th century B.C.", (-499, -400)),
        ("Jurassic", (None, None)),
    ],
)
def test_period_years(label, years):
    assert period_years(label) == years


def test_every_geological_span_is_read_back_as_it_was_written():
    names = [row["period"] for row in vocab_table("faceting/geologic-periods.tsv") if row["to"]]
    spans = [parse_period(name).span for name in names]
    assert spans
    assert [parse_span(span.label) for span in spans] == spans
