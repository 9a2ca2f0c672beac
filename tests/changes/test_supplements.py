import pytest

from fast_ld.errors import InputError
from fast_ld.model.concept import Match, Note
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id, to_number
from fast_ld.model.uris import lc_uri
from fast_ld.store.layout import current_number
from tests.changes.helpers import edit, indexed, live, triples
from tests.stores import concepts, kinds, labels


def local(label, facet="topical"):
    return to_number(local_id(Facet(facet), label))


def test_each_element_is_added_and_cancelled_again(store):
    before = live(store)
    rows = [
        "Blood|variant|Gore",
        "Blood|class|QP91",
        "Blood|note|Works on blood.",
        "Blood|note|source: Gray",
        "Blood|broader|Organs",
        "Blood|related|fst00000004",
        "Blood|match|close sh 85000099",
    ]
    edit(store, *(f"add|{row}" for row in rows))
    blood = concepts(store)[6]
    assert (blood.variants, blood.classes) == (("Gore",), ("QP91",))
    assert blood.notes == (Note("scope", "Works on blood."), Note("source", "Gray"))
    assert (labels(blood.broader), labels(blood.related)) == (["Organs"], ["Angina", "Aorta"])
    assert Match("close", lc_uri("sh85000099")) in blood.matches

    edit(store, *(f"cancel|{row}" for row in rows))
    assert live(store) == before
    assert indexed(store) == triples(store)


def test_rows_may_name_a_new_heading_before_it_is_added(store):
    edit(
        store,
        "add|Aorta|related|heart—valves",
        "add|Heart -- Valves|heading|Topical",
        "add|1984|heading|chronological",
    )
    found = concepts(store)
    valves = found[local("Heart--Valves")]
    assert (labels(valves.broader), labels(valves.related)) == (["Heart"], ["Aorta"])
    assert found[local("1984", "chronological")].start == 1984


def test_a_renamed_heading_keeps_its_id_its_children_and_its_old_label(store):
    edit(store, "add|Heart|label|Cor", "add|Cor|class|QP112")
    heart = concepts(store)[2]
    assert (heart.label, heart.variants, heart.classes) == ("Cor", ("Heart",), ("QP111", "QP112"))
    assert labels(heart.narrower) == ["Aorta", "Heart--Diseases"]


def test_a_link_is_cancelled_wherever_it_comes_from(store):
    rows = [
        "Heart|broader|Organs",
        "Blood|related|Aorta",
        "Heart--Diseases|broader|Heart",
        "Blood|match|sh85000006",
    ]
    before = live(store)
    edit(store, *(f"cancel|{row}" for row in rows))
    found = concepts(store)
    assert (found[2].broader, found[5].related, found[3].broader, found[6].matches) == ((), (), (), ())
    edit(store, *(f"add|{row}" for row in rows))
    assert live(store) == before


def test_a_new_heading_may_cancel_the_link_that_it_would_get(store):
    edit(store, "add|Heart--Poetry|heading|topical", "cancel|Heart--Poetry|broader|Heart")
    assert concepts(store)[local("Heart--Poetry")].broader == ()


@pytest.mark.parametrize(
    ("rows", "retired", "child", "parents"),
    [
        (["cancel|Heart|heading|"], 2, 5, ["Organs"]),
        (["cancel|Heart|heading|topical", "cancel|Heart|broader|Organs"], 2, 5, ["Organs"]),
        (["cancel|Heart--Diseases|heading|"], 3, 4, ["Heart"]),
        (["add|Heart|replaced-by|Blood"], 2, 3, ["Blood"]),
        (["add|Heart|replaced-by|fst00000007", "add|Heart|replaced-by|fst00000008"], 2, 5, ["Organs"]),
        (["add|Michigan--Flint|replaced-by|Michigan--Troy"], 9, 10, ["Michigan--Troy"]),
        (["cancel|Michigan--Flint|heading|"], 9, 10, ["Michigan"]),
    ],
)
def test_the_children_of_a_retired_heading_are_reattached(store, rows, retired, child, parents):
    edit(store, *rows)
    found = concepts(store)
    assert found[retired].retired
    assert labels(found[child].broader) == parents


def test_a_retired_heading_is_reinstated_with_its_links(store):
    before = live(store)
    assert kinds(edit(store, "add|Heart|replaced-by|fst00000999")) == ["successor not loaded"]
    assert Match("successor", "http://id.worldcat.org/fast/999") in concepts(store)[2].matches
    edit(store, "add|Heart|heading|topical")
    assert live(store) == before


def test_a_heading_moves_to_another_facet(store):
    edit(store, "cancel|fst00000006|heading|topical", "add|fst00000006|heading|title")
    assert (concepts(store)[6].facet, concepts(store)[6].retired) == ("title", False)


def test_a_supplement_that_reuses_a_label_can_be_applied_twice(store):
    rows = ["add|Blood|label|Gore", "add|Aorta|label|Blood"]
    edit(store, *rows)
    assert edit(store, *reversed(rows)) == []
    assert current_number(store) == 2


def test_the_same_rows_count_again_after_they_were_undone(store):
    for action in ("add", "cancel", "add"):
        edit(store, f"{action}|Blood|variant|Gore")
    assert concepts(store)[6].variants == ("Gore",)


def test_cancelling_what_was_already_cancelled_is_only_a_warning(store):
    edit(store, "cancel|Heart|variant|Cor")
    reported = edit(store, "cancel|Heart|variant|Cor", "cancel|Heart|note|Old.")
    assert [(problem.kind, problem.where) for problem in reported] == [("already cancelled", "row 1")]
    assert concepts(store)[2].notes == ()


def test_a_retired_label_does_not_mean_the_heading_that_has_it_as_a_variant(store):
    edit(store, "add|Angina|replaced-by|Aorta", "add|Aorta|variant|Angina")
    edit(store, "cancel|Angina|heading|")
    assert not concepts(store)[5].retired


REFUSED = {
    "add|Lungs|variant|Lights": "no heading is called 'Lungs'",
    "add|fst00000404|variant|Lost": "no heading is called 'fst00000404'",
    "add|Heart|broader|Lungs": "no heading is called 'Lungs'",
    "add|Maps|variant|Charts": "could be Maps (topical, fst00000007) or Maps (form, fst00000008)",
    "add|Kidneys|heading|": "needs its facet",
    "add|Kidneys|heading|visceral": "'visceral' is not a facet",
    "add|fst00000405|heading|topical": "needs a row that adds its label",
    "add|fst00000006|heading|form": "also cancel it as topical",
    "add|Cor|heading|topical": "is a variant of Heart",
    "cancel|Cor|heading|": "only a variant of Heart",
    "cancel|Angina|heading|form": "has no place in the facet form",
    "cancel|Heart|variant|Ticker": "has no variant 'Ticker'",
    "cancel|Heart|class|Z1": "has no class 'Z1'",
    "cancel|Heart|related|Blood": "has no related 'Blood'",
    "cancel|Blood|broader|Organs": "has no broader 'Organs'",
    "cancel|Heart|match|sh85000006": "has no match",
    "cancel|Heart|replaced-by|Blood": "has no replaced-by",
    "cancel|Blood|label|Blood": "a heading needs a label",
    "add|Blood|variant|Blood": "is the heading's label",
    "add|Blood|related|Blood": "to itself",
    "add|Blood|match|a page": "neither a URI nor an LC number",
    "add|Organs|broader|Angina": "closes a cycle",
    f"add|Blood|variant|{'x' * 2001}": "FAST_LD_MAX_HEADING_LENGTH",
    "add|Angina|class|R1": "contradicts row 25",
    "cancel|Angina|class|R1": "contradicts row 24",
    "add|Aorta|label|One": "contradicts row 27",
    "add|Aorta|label|Two": "contradicts row 26",
}


def test_a_faulty_supplement_is_refused_whole_with_every_row_named(store):
    with pytest.raises(InputError) as refusal:
        edit(store, *REFUSED, "add|Blood|variant|Gore")
    lines = str(refusal.value).splitlines()[1:]
    assert len(lines) == len(REFUSED)
    for number, (line, cause) in enumerate(zip(lines, REFUSED.values(), strict=True), 1):
        assert line.startswith(f"  row {number}: ")
        assert cause in line
    assert current_number(store) == 1


def test_headings_cannot_replace_each_other(store):
    with pytest.raises(InputError, match=r"row 2: Heart .* is itself replaced"):
        edit(store, "add|Heart|replaced-by|Blood", "add|Blood|replaced-by|Heart")


def test_a_label_typed_in_another_case_names_the_heading_with_the_same_accents(store):
    edit(store, "add|Rose|heading|topical", "add|Rosé|heading|topical")
    edit(store, "add|ROSÉ|variant|Blush wine")
    found = concepts(store)
    assert (found[local("Rosé")].variants, found[local("Rose")].variants) == (("Blush wine",), ())
