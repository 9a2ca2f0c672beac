import unicodedata
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fast_ld.errors import InputError, LimitError
from fast_ld.model.concept import Usage
from fast_ld.model.facet import Facet
from fast_ld.problems import Problems
from fast_ld.publishing.publication import publication
from fast_ld.search import index, tokens
from fast_ld.search.query import search, suggest
from fast_ld.store.release import Release
from tests.stores import authority, lc_heading, link, place, publish


def used(times):
    return (Usage("worldcat", times),)


HEADINGS = [
    authority(1, "Tea"),
    authority(2, "Teachers", usage=used(1_000_001), variants=("Faculty (Education)", "School teachers")),
    authority(3, "Teaching", usage=used(1_000_000)),
    authority(4, "Tea trade", usage=used(3)),
    authority(5, "Heart"),
    authority(6, "Heart--Diseases"),
    authority(7, "Heart--Diseases--Patients"),
    authority(8, "Heart--Diseases--Diet therapy"),
    authority(9, "Hearths"),
    authority(10, "Dvořák, Antonín, 1841-1904", "personal"),
    authority(11, "World War (1939-1945)", "event", areas=("e",)),
    authority(12, "C++ (Computer program language)"),
    authority(13, "C (Computer program language)"),
    authority(14, "Jeanne d'Arc (Ship)", "corporate"),
    authority(15, "Толстой, Лев", "personal"),
    authority(16, "!!!", "corporate"),
    authority(18, "Heart-lung machines"),
    authority(17, "Near and not far"),
    authority(20, "Aged", retired=True, relations=(link("replaced-by", 21),)),
    authority(21, "Elderly", retired=True, relations=(link("replaced-by", 22),)),
    authority(22, "Older people"),
    authority(23, "Phlogiston", retired=True),
    authority(24, "22", "title"),
    place(30, "Michigan--Ann Arbor"),
    place(31, "Michigan--Ann Arbor (Township)", usage=used(9)),
    authority(32, "Ann Arbor Railroad", "corporate", usage=used(500)),
    place(33, "France--Paris", usage=used(70)),
    authority(38, "Paris", "meeting"),
    place(34, "Texas--Paris"),
    place(35, "South Dakota--Tea", usage=used(1)),
    place(36, "Washington (D.C.)"),
    place(37, "Middle Atlantic States"),
]


@pytest.fixture(scope="module", params=[None, 1, 3], ids=["as built", "every word common", "some common"])
def release(request, tmp_path_factory):
    store = tmp_path_factory.mktemp("search")
    with pytest.MonkeyPatch.context() as patch:
        if request.param:
            patch.setattr(index, "_SAMPLE_STEP", 1)
            patch.setattr(index, "_COMMON_IN_SAMPLE", request.param)
        publish(store, *HEADINGS)
    with Release.current(store) as release:
        yield release


def found(release, text, **options):
    return [hit.label for hit in search(release, text, **options).hits]


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("DVORAK antonin", "Dvořák, Antonín, 1841-1904"),
        (unicodedata.normalize("NFD", "Antonín Dvořá"), "Dvořák, Antonín, 1841-1904"),
        ("therapy diet hear", "Heart--Diseases--Diet therapy"),
        ("Heart — diseases.", "Heart--Diseases"),
        ("HeartDiseases", "Heart--Diseases"),
        ("heartlung machines", "Heart-lung machines"),
        ("heartdise", "Heart--Diseases"),
        ("MichiganAnn Arbor", "Michigan--Ann Arbor"),
        ("world war 19391945", "World War (1939-1945)"),
        ("world war 193919", "World War (1939-1945)"),
        ("washington dc", "Washington (D.C.)"),
        ("jeanne arc", "Jeanne d'Arc (Ship)"),
        ("c++", "C++ (Computer program language)"),
        ("c computer", "C (Computer program language)"),
        ("толст", "Толстой, Лев"),
        ("!!!", "!!!"),
        ('NEAR(AND) NOT "far*', "Near and not far"),
        ("fst00000008", "Heart--Diseases--Diet therapy"),
        ("(OCoLC)fst00000008", "Heart--Diseases--Diet therapy"),
        ("http://id.worldcat.org/fast/8", "Heart--Diseases--Diet therapy"),
        ("http://localhost:8000/fast/8", "Heart--Diseases--Diet therapy"),
        ("8", "Heart--Diseases--Diet therapy"),
    ],
)
def test_the_first_hit(release, text, label):
    results = search(release, text)
    assert (results.hits[0].label, results.spelling) == (label, None)


def test_the_heading_then_a_place_of_that_name_then_usage(release):
    assert found(release, "tea") == ["Tea", "South Dakota--Tea", "Teachers", "Teaching", "Tea trade"]
    assert found(release, "ann arbor") == [
        "Michigan--Ann Arbor",
        "Michigan--Ann Arbor (Township)",
        "Ann Arbor Railroad",
    ]


def test_what_is_named_after_a_place_follows_it_if_it_is_less_used(release):
    assert found(release, "paris") == ["France--Paris", "Paris", "Texas--Paris"]


def test_without_usage_narrower_headings_count_and_then_the_shorter(release):
    assert found(release, "hear") == [
        "Heart--Diseases",
        "Heart",
        "Hearths",
        "Heart-lung machines",
        "Heart--Diseases--Patients",
        "Heart--Diseases--Diet therapy",
    ]


def test_lcsh_strings_decide_between_headings_that_have_neither_usage_nor_narrower(make_store):
    poet = "Shakespeare, William, 1564-1616"
    store = make_store(
        authority(1, "Shakespeare, Tom", "personal"),
        authority(2, poet, "personal"),
        authority(3, "Travel"),
        lc=[lc_heading("sh85000001", f"{poet}--Travel")],
    )
    with Release.current(store) as release:
        assert found(release, "shakespeare") == [poet, "Shakespeare, Tom"]


def test_a_heading_comes_once_and_by_its_label_if_that_fits(release):
    assert [(hit.text, hit.via) for hit in suggest(release, "teacher")] == [("Teachers", "label")]
    assert [(hit.label, hit.text, hit.via) for hit in suggest(release, "facul")] == [
        ("Teachers", "Faculty (Education)", "variant")
    ]


@pytest.mark.parametrize("text", ["aged", "fst00000020"])
def test_a_retired_heading_leads_to_its_last_successor(release, text):
    assert [(hit.label, hit.text, hit.via) for hit in suggest(release, text)] == [
        ("Older people", "Aged", "former")
    ]


def test_a_retired_heading_without_successor_is_not_found(release):
    assert found(release, "phlogiston") == found(release, "fst00000023") == []


def test_a_heading_that_is_a_number_comes_before_the_id(release):
    assert found(release, "22") == ["22", "Older people"]


def test_filters(release):
    assert found(release, "ann arbor", facets=[Facet.CORPORATE, Facet.EVENT]) == ["Ann Arbor Railroad"]
    assert found(release, "paris", area="n-us---") == ["Texas--Paris"]
    assert found(release, "paris", area="e") == ["France--Paris"]
    assert found(release, "war", area="e") == ["World War (1939-1945)"]
    assert found(release, "atlantic", area="n-us") == ["Middle Atlantic States"]
    assert found(release, "", area="n-us-tx") == ["Texas", "Texas--Paris"]
    assert found(release, "fst00000008", facets=[Facet.FORM]) == []
    assert found(release, "fst00000033", area="e") == ["France--Paris"]
    assert found(release, "") == []


@pytest.mark.parametrize(
    ("text", "spelling", "label"),
    [
        ("haert diseses", "heart diseases", "Heart--Diseases"),
        ("teechars", "teachers", "Teachers"),
        ("olderpeople", "older people", "Older people"),
        ("rail road", "railroad", "Ann Arbor Railroad"),
        ("near diet", None, None),
        ("qqqq", None, None),
    ],
)
def test_near_spellings(release, text, spelling, label):
    results = search(release, text)
    assert results.spelling == spelling
    assert [hit.label for hit in results.hits[:1]] == ([label] if label else [])


def test_pages_join_up_and_a_capped_total_says_so(release):
    pages = [search(release, "tea", offset=offset, limit=2) for offset in (0, 2, 4, 6)]
    assert [hit.label for page in pages for hit in page.hits] == found(release, "tea")
    assert {(page.total, page.capped) for page in pages} == {(5, False)}
    assert search(release, "tea", limit=2, count_to=4)[1:3] == (4, True)
    assert search(release, "tea", limit=2, count_to=5)[1:3] == (5, False)


def test_refusals(release):
    with pytest.raises(InputError, match="'zz' is not a geographic area code"):
        search(release, "tea", area="zz")
    with pytest.raises(LimitError, match="FAST_LD_MAX_PAGE_ITEMS"):
        search(release, "tea", limit=501)
    with pytest.raises(LimitError, match="FAST_LD_MAX_HEADING_LENGTH"):
        search(release, "tea " * 501)
    with pytest.raises(InputError, match="first 10,000"):
        search(release, "tea", offset=10_001)


@pytest.mark.parametrize(
    "text", ['ʻ"ʻ', '"', "*", "$topical", "%e", tokens.whole_token("tea"), "\0", "\ud800"]
)
def test_the_marks_of_the_index_cannot_be_typed(release, text):
    assert "Tea" not in found(release, text)


@settings(max_examples=100, deadline=None)
@given(st.text() | st.text('tea"*^:()-+#&ʻ\u0301 1/'))
def test_any_text_is_a_query(release, text):
    results = search(release, text)
    assert len(results.hits) == len({hit.id for hit in results.hits}) <= results.total


def test_an_update_is_searched_as_a_rebuild_is(tmp_path):
    changes = [
        replace(HEADINGS[0], label="Chai", variants=("Tea",)),
        replace(HEADINGS[3], usage=used(2_000_000)),
        replace(HEADINGS[8], retired=True, relations=(link("replaced-by", 40),)),
        authority(20, "Seniors", retired=True, relations=(link("replaced-by", 21),)),
        authority(40, "Fireplaces"),
        authority(41, "Heart--Surgery"),
        authority(42, "Heart--Anatomy"),
        place(43, "Texas--Teague"),
    ]
    publish(tmp_path / "updated", *HEADINGS)
    with publication(tmp_path / "updated", Problems()) as new:
        draft = new.start_from_previous()
        for change in changes:
            draft.put(change)
        new.link()
        new.publish()
    publish(tmp_path / "rebuilt", *{each.id: each for each in HEADINGS + changes}.values())

    with Release.current(tmp_path / "updated") as updated, Release.current(tmp_path / "rebuilt") as rebuilt:
        assert found(updated, "hearths") == found(updated, "firepalces") == ["Fireplaces"]
        for text in ("tea", "chai", "hea", "aged", "seniors", "texas", "older"):
            assert search(updated, text) == search(rebuilt, text)
