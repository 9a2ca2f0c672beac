import pytest

from fast_ld.model.period import period_years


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
        ("Jurassic", (None, None)),
    ],
)
def test_period_years(label, years):
    assert period_years(label) == years
