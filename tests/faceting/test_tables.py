from collections import Counter

import pytest

from fast_ld.model.text import match_key
from fast_ld.resources import VOCAB, vocab_table
from tests.faceting.vocabularies import facets

# The tables in which two columns, and not the first alone, say what a row is for.
TWO_KEY_COLUMNS = ("topics.tsv", "place-subdivisions.tsv", "own-topics.tsv")


@pytest.mark.parametrize(
    ("subdivision", "forms"),
    [
        ("Dictionaries, Juvenile", ["Dictionaries", "Juvenile works"]),
        ("Interlinear translations", ["Translations"]),
        ("Juvenile", ["Juvenile works"]),
    ],
)
def test_forms_get_todays_names(subdivision, forms):
    assert facets(f"650 _0 $aArt$v{subdivision}") == ["topical: Art", *(f"form: {form}" for form in forms)]


@pytest.mark.parametrize("name", sorted(path.name for path in (VOCAB / "faceting").glob("*.tsv")))
def test_no_row_hides_another(name):
    width = 2 if name in TWO_KEY_COLUMNS else 1
    keys = Counter(
        tuple((match_key(cell), "*" in cell) for cell in list(row.values())[:width])
        for row in vocab_table(f"faceting/{name}")
    )
    assert [key for key, count in keys.items() if count > 1] == []
