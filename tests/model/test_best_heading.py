from fast_ld.model.best_heading import best_headings, rank_headings
from fast_ld.model.facet import Facet
from fast_ld.model.vocabulary import Entry


def entry(number, text, via="label", facet=Facet.TOPICAL, retired=False, uses=0):
    return Entry(f"fst{number:08d}", facet, text, via, text, retired, uses, None)


def numbers(entries):
    return [int(found.id.removeprefix("fst")) for found in entries]


def test_a_label_beats_an_lc_link_and_that_a_variant():
    entries = [entry(1, "Bees", "variant"), entry(2, "Bees", "link"), entry(3, "BEES")]
    assert [numbers(group) for group in rank_headings(entries, "Bees")] == [[3], [2], [1]]


def test_the_closest_spelling_wins():
    entries = [entry(1, "Art collectors"), entry(2, "Art--Collectors"), entry(3, "ART--Collectors")]
    assert numbers(best_headings(entries, "Art--Collectors")) == [2]
    assert numbers(best_headings(entries, "art - collectors.")) == [2, 3]


def test_a_retired_heading_wins_only_for_a_caller_that_follows_it():
    entries = [entry(1, "Aged", retired=True), entry(2, "Aged", "variant")]
    assert numbers(best_headings(entries, "Aged")) == [2]
    assert numbers(best_headings(entries, "Aged", live_first=False)) == [1]


def test_facets_count_only_when_their_order_is_given():
    entries = [entry(1, "Maps"), entry(2, "Maps", facet=Facet.FORM)]
    assert numbers(best_headings(entries, "Maps")) == [1, 2]
    assert numbers(rank_headings(entries, "Maps", facet_order=[Facet.FORM, Facet.TOPICAL])[0]) == [2]


def test_namesakes_come_once_each_and_most_used_first():
    entries = [entry(1, "Ash", "variant"), entry(1, "ASH", "variant"), entry(2, "Ash", "variant", uses=9)]
    assert numbers(best_headings(entries, "ash")) == [2, 1]
    assert best_headings([], "ash") == []
