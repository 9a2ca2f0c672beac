import io
import sqlite3
from contextlib import closing

import pytest

from fast_ld.exporting.export import FORMATS, export
from fast_ld.linking.wording.years import date_occasions, date_people
from fast_ld.model.concept import Match, Relation
from fast_ld.model.ids import oclc_id
from fast_ld.model.uris import lc_uri
from fast_ld.store.derivations import derived_links
from fast_ld.store.release import Release
from fast_ld.validation.release import check_whole_graph
from tests.stores import authority, concepts, labels, lc_heading, link, place, publish

PLACES = [
    "England--London",
    "England--London--Croydon",
    "England--Croydon",
    "Georgia--Savannah",
    "Georgia (Republic)--Batumi",
    "Brazil--Ceará (State)",
    "Jordan",
    "Korea",
    "Korea (South)--Seoul",
    "Massachusetts--Boston",
    "Ohio--Springfield",
    "Ohio--Springfield (Lucas County : Township)",
    "Ohio--Stark County",
    "Ohio--Troy (Geauga County)",
    "Ohio--Troy (Miami County)",
    "Pennsylvania--Gettysburg",
    "Spain--Toledo",
    "Spain--Toledo (Province)",
    "Washington (D.C.)",
]
# A facet, a label and its place.
LOCATED = [
    ("corporate", "United States. Congress. Senate", "United States"),
    ("corporate", "United States. Embassy (Jordan)", "Jordan"),
    ("corporate", "Ohio. Governor (1905-1909 : Jordan)", "Ohio"),
    ("corporate", "Ohio. Court of Common Pleas (Stark County)", "Ohio--Stark County"),
    ("corporate", "Georgia. Militia", "Georgia"),
    ("corporate", "Boston (Mass.). Fire Dept.", "Massachusetts--Boston"),
    ("corporate", "Salem (Mass.). Fire Dept.", "Massachusetts"),
    ("corporate", "Ceará (Brazil : State). Polícia Militar", "Brazil--Ceará (State)"),
    ("corporate", "National Research Council (U.S.). Library", "United States"),
    ("corporate", "WETA (Radio station : Washington, D.C.)", "Washington (D.C.)"),
    ("corporate", "Almshouses (Croydon, London, England)", "England--London--Croydon"),
    ("corporate", "Almshouses (Soho, London, England)", "England--London"),
    ("corporate", "Museum of Art (Springfield, Ohio)", "Ohio--Springfield"),
    ("corporate", "Museum of Art (Troy, Ohio)", "Ohio"),
    ("corporate", "Museum of Art (Troy, Miami County, Ohio)", "Ohio--Troy (Miami County)"),
    ("corporate", "Hospital de la Caridad (Illescas, Toledo, Spain)", "Spain"),
    ("corporate", "Bridge Commission (Ohio and Pa.)", "United States"),
    ("corporate", "Museum of Art (Seoul, Korea)", "Korea (South)--Seoul"),
    ("corporate", "Museum of Art (Korea)", "Korea"),
    ("corporate", "Massachusetts (Ship)", None),
    ("corporate", "Ohio. Militia--History", None),
    ("event", "Battle of Gettysburg (Gettysburg, Pennsylvania : 1863)", "Pennsylvania--Gettysburg"),
    ("event", "Siege of Savannah (Savannah, Georgia : 1779)", "Georgia--Savannah"),
    ("event", "Strike (Batumi, Georgia : 1902)", "Georgia (Republic)--Batumi"),
    ("event", "Battle of Didgori (Georgia : 1121)", None),
    ("meeting", "Olympic Games (14th : 1948 : London, England)", "England--London"),
    ("topical", "Wellington Arch (London, England)", "England--London"),
    ("topical", "Sala Capitular (Toledo Cathedral, Toledo, Spain)", "Spain--Toledo"),
    ("topical", "Gavião language (Ceará, Brazil)", None),
]
EVERY_RULE = [
    authority(1, "Austen, Jane, 1775-1817", "personal"),
    authority(2, "Emma (Austen, Jane)", "title"),
    authority(3, "Ohio. Senate", "corporate"),
    authority(4, "Ohio. Senate. Library", "corporate"),
    authority(5, "Art"),
    authority(6, "Art, Japanese"),
    authority(7, "Art in literature"),
    authority(8, "Flood (Dayton, Ohio : 1913)", "event"),
    place(9, "Ohio--Dayton"),
]


@pytest.fixture
def linked(make_store):
    """Gives the labels that each label leads to, for those that have such a link."""

    def run(kind, **labels_by_facet):
        pairs = [(label, facet) for facet, listed in labels_by_facet.items() for label in listed]
        found = concepts(make_store(*(authority(n, *pair) for n, pair in enumerate(pairs, 1))))
        return {one.label: labels(getattr(one, kind)) for one in found.values() if getattr(one, kind)}

    return run


def test_a_work_is_related_to_the_one_person_that_it_names(linked):
    people = ["Austen, Jane, 1775-1817", "Austen, Jane, 1775-1817 (Spirit)", "Austen, Janet", "China"]
    people += ["Milne, A. A. 1882-1956", "Smith, John", "Smith, John, 1580-1631"]
    works = ["Emma (Austen, Jane)", "Pooh (Milne, A. A.)", "History (Smith, John)", "Xian fa (China)"]
    assert linked("related", personal=people, title=works) == {
        "Austen, Jane, 1775-1817": ["Emma (Austen, Jane)"],
        "Emma (Austen, Jane)": ["Austen, Jane, 1775-1817"],
        "Milne, A. A. 1882-1956": ["Pooh (Milne, A. A.)"],
        "Pooh (Milne, A. A.)": ["Milne, A. A. 1882-1956"],
    }


def test_a_works_own_record_picks_a_namesake_or_rules_one_out(make_store):
    lc = Match("exact", lc_uri("n85000001"), "Smith, John, 1580-1631. History")
    found = concepts(
        make_store(
            authority(1, "Smith, John", "personal"),
            authority(2, "Smith, John, 1580-1631", "personal"),
            authority(3, "Smith, John, 1938-1994", "personal"),
            authority(4, "Ford, John, 1894-1973", "personal"),
            authority(5, "History (Smith, John)", "title", matches=(lc,)),
            authority(6, "Broken heart (Ford, John)", "title", variants=("Ford, John, 1586-1640. Heart",)),
        )
    )
    assert labels(found[5].related) == ["Smith, John, 1580-1631"]
    assert found[6].related == ()


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (["d. 1400", "-1400"], "-1400"),
        (["b. 978?", "978?-"], "978?-"),
        (["fl. 1512", "active 1512"], "active 1512"),
        (["13th cent.", "active 13th century"], "active 13th century"),
        (["ca. 160-ca. 230", "approximately 160-approximately 230"], "approximately 160-approximately 230"),
        (["1896-", "1896-1979"], "1896-1979"),
        (["1896-", "1896-1979", "1896-1950"], None),
        (["1896-", "1897-1979"], None),
        (["d. 1400", "-1400", "1343-1410"], None),
    ],
)
def test_an_older_form_of_an_authors_dates_is_no_namesake(make_store, dates, expected):
    people = [authority(n, f"Doe, Jan, {years}", "personal") for n, years in enumerate(dates, 2)]
    work = concepts(make_store(authority(1, "Poems (Doe, Jan)", "title"), *people))[1]
    assert labels(work.related) == ([f"Doe, Jan, {expected}"] if expected else [])


@pytest.mark.parametrize(
    ("subdivided", "expected"),
    [
        (["1564-1616--Language", "1564-1616--Style"], ["Doe, Jan, 1564-1616"]),
        (["1564-1616--Language"], []),
        (["1564-1616--Language", "1564-1616--Style", "1849-1931--Language", "1849-1931--Style"], []),
    ],
)
def test_the_one_namesake_whom_lcsh_subdivides_is_the_author(tmp_path, subdivided, expected):
    publish(
        tmp_path,
        authority(1, "Poems (Doe, Jan)", "title"),
        authority(2, "Doe, Jan, 1564-1616", "personal"),
        authority(3, "Doe, Jan, 1849-1931", "personal"),
        authority(4, "Tales (Doe, Jan)", "title", variants=("Doe, Jan, 1849-1931. Tales",)),
        lc=[lc_heading(f"sh8500000{n}", f"Doe, Jan, {rest}") for n, rest in enumerate(subdivided)],
    )
    found = concepts(tmp_path)
    assert labels(found[1].related) == expected
    assert labels(found[4].related) == ["Doe, Jan, 1849-1931"]


def test_a_body_lies_under_its_nearest_established_parent(linked):
    bodies = [
        "Ohio",
        "Ohio. Senate",
        "Ohio. Senate. Finance Committee. Staff",
        "Acme, Inc.",
        "Acme, Inc. Board",
    ]
    bodies += ["Ohio. Department of Health", "Ohio. Dept. of Health. Library", "St", "St. Olaf College"]
    assert linked("broader", corporate=bodies) == {
        "Ohio. Senate. Finance Committee. Staff": ["Ohio. Senate"],
        "Acme, Inc. Board": ["Acme, Inc."],
        "Ohio. Dept. of Health. Library": ["Ohio. Department of Health"],
    }


def test_a_period_lies_under_the_century_that_holds_it(linked):
    periods = ["1900-1999", "1914-1918", "1999", "1890-1910", "Since 1945", "1910-2009", "1848"]
    periods += ["499-400 B.C.", "479-431 B.C.", "1-99", "81-96"]
    assert linked("broader", chronological=periods) == {
        "1914-1918": ["1900-1999"],
        "1999": ["1900-1999"],
        "479-431 B.C.": ["499-400 B.C."],
        "81-96": ["1-99"],
    }


def test_a_depiction_is_related_to_its_subject(linked):
    topics = [
        "Dogs",
        "Dogs in art",
        "Dogs on television",
        "Dogs in war",
        "Gods, Norse",
        "Gods, Norse, in art",
    ]
    assert linked("related", topical=[*topics, "Cats in art"]) == {
        "Dogs": ["Dogs in art", "Dogs on television"],
        "Dogs in art": ["Dogs"],
        "Dogs on television": ["Dogs"],
        "Gods, Norse": ["Gods, Norse, in art"],
        "Gods, Norse, in art": ["Gods, Norse"],
    }


def test_only_an_inverted_kind_lies_under_its_noun(linked):
    topics = ["Education", "Education, Higher", "Debt", "Debt, Imprisonment for", "Piano"]
    topics += ["Piano, violin with orchestra", "Rivers", "Rivers, Mary", "Rivers, Zed (Fictitious character)"]
    assert linked("broader", topical=topics, personal=["Rivers, Larry"]) == {
        "Education, Higher": ["Education"]
    }


def test_an_inverted_heading_that_has_a_broader_one_gets_no_other(make_store):
    found = concepts(
        make_store(
            authority(1, "Art"),
            authority(2, "Art, Asian"),
            authority(3, "Art, Japanese", relations=(link("broader", 2),)),
            authority(4, "Art, Korean", relations=(link("broader", 99),)),
        )
    )
    assert [labels(found[n].broader) for n in (2, 3, 4)] == [["Art"], ["Art, Asian"], []]


def test_a_heading_has_the_smallest_established_place_that_it_names(make_store):
    headings = [authority(n, label, facet) for n, (facet, label, _) in enumerate(LOCATED, 1)]
    found = concepts(make_store(*headings, *(place(n, label) for n, label in enumerate(PLACES, 100))))
    assert {label: labels(found[n].spatial) for n, (_, label, _) in enumerate(LOCATED, 1)} == {
        label: [expected] if expected else [] for _, label, expected in LOCATED
    }


@pytest.mark.parametrize(
    ("label", "years"),
    [
        ("Austen, Jane, 1775-1817", (1775, 1817)),
        ("Meade, Richard W. 1837-1897", (1837, 1897)),
        ("Tolkien, J. R. R. (John Ronald Reuel), 1892-1973", (1892, 1973)),
        ("Dylan, Bob, 1941-", (1941, None)),
        ("Smith, John, 1950 January 5-", (1950, None)),
        ("Riis, S. M. b. 1883", (1883, None)),
        ("Pratt, Joshua, -1656", (None, 1656)),
        ("Drost, Bill, d. 1979", (None, 1979)),
        ("Plantin, Christophe, approximately 1520-1589", (None, 1589)),
        ("Dagit, Charles, 1833 or 1834-1908", (None, 1908)),
        ("Kolmar, Gertrud, 1894-1943?", (1894, None)),
        ("Demosthenes, 384-322 B.C.", (-384, -322)),
        ("Ovid, 43 B.C.-17 A.D. or 18 A.D.", (-43, None)),
        ("Smith, John, active 1850", None),
        ("Smith, John, active 1850-1870", None),
        ("Smith, J. fl. 1850-1870", None),
        ("Smith, John, b. ca. 1850", None),
        ("Smith, John, 17th cent.", None),
        ("Smith, John, 1900-1800", None),
        ("Smith, John, 1700-1900", None),
        ("Pahlavi dynasty, 1925-1979", None),
        ("Medici (Family : 1400-1500)", None),
        ("Austen, Jane, 1775-1817--Homes and haunts", None),
    ],
)
def test_a_person_has_only_the_years_that_are_certain(label, years):
    assert list(date_people([(1, label)])) == ([(1, *years)] if years else [])


@pytest.mark.parametrize(
    ("label", "years"),
    [
        ("Battle of Gettysburg (Pennsylvania : July 1-3, 1863)", (1863, 1863)),
        ("World War (1914-18)", (1914, 1918)),
        ("Han Dynasty (China : 202 B.C.-220 A.D.)", (-202, 220)),
        ("Olympic Games (14 : 1948 : London, England)", (1948, 1948)),
        ("Conference on Education (1977- )", (1977, None)),
        ("Live Stock Show (1901-ca. 1937)", (1901, None)),
        ("Battle of Kadesh (approximately 1300 B.C.)", None),
        ("Space flight (STS-51)", None),
        ("World War (1939-1945)--Campaigns", None),
    ],
)
def test_an_event_has_only_the_years_that_are_certain(label, years):
    assert list(date_occasions([(1, label)])) == ([(1, *years)] if years else [])


@pytest.mark.parametrize(
    "stated",
    [
        {2: [link("related", 1)]},
        {3: [link("broader", 2), link("related", 4)], 1: [link("broader", 4)]},
        {1: [link("broader", 2)]},
        {1: [link("broader", 3)], 3: [link("broader", 2)]},
        {2: [link("related", 99)], 1: [link("broader", 99)]},
    ],
    ids=["related", "related further off", "cycle", "longer cycle", "related outside"],
)
def test_a_derived_broader_link_gives_way_to_stated_ones_in_silence(tmp_path, stated):
    names = {1: "Acme", 2: "Acme. Board", 3: "Directors", 4: "Holdings"}
    records = [authority(n, names[n], "corporate", relations=tuple(stated.get(n, ()))) for n in names]
    assert publish(tmp_path / "with", *records) == []
    publish(tmp_path / "without", *records, derived_links=False)
    assert concepts(tmp_path / "with") == concepts(tmp_path / "without")


def test_derived_links_that_clash_only_together_lose_the_later_one(tmp_path):
    records = [authority(1, "Art", relations=(link("related", 3),)), authority(2, "Art, Modern")]
    assert publish(tmp_path, *records, authority(3, "Art, Modern, French")) == []
    found = concepts(tmp_path)
    assert (labels(found[2].broader), found[3].broader, labels(found[3].related)) == (["Art"], (), ["Art"])


def test_a_derived_related_link_gives_way_and_a_stated_one_is_not_called_derived(tmp_path):
    records = [
        authority(1, "Dogs"),
        authority(2, "Dogs in art", relations=(link("broader", 1),)),
        authority(3, "Dogs in literature", relations=(Relation("related", oclc_id(1)),)),
    ]
    assert publish(tmp_path, *records) == []
    assert labels(concepts(tmp_path)[1].related) == ["Dogs in literature"]
    with Release.current(tmp_path) as release:
        assert not derived_links(release, [1, 2, 3])


def what_is_derived(store):
    found = concepts(store)
    links = [*found[2].related, *found[4].broader, *found[6].broader, *found[7].related, *found[8].spatial]
    return [reference.label for reference in links], found[1].born, found[8].start


def test_the_option_leaves_everything_out_and_marc_never_has_it(tmp_path):
    publish(tmp_path / "with", *EVERY_RULE)
    publish(tmp_path / "without", *EVERY_RULE, derived_links=False)
    links = ["Austen, Jane, 1775-1817", "Ohio. Senate", "Art", "Art", "Ohio--Dayton"]
    assert what_is_derived(tmp_path / "with") == (links, 1775, 1913)
    assert what_is_derived(tmp_path / "without") == ([], None, None)

    def exported(store, format):
        with Release.current(tmp_path / store) as release:
            export(release, stream := io.BytesIO(), format)
        return stream.getvalue()

    marc_formats = [format for format in FORMATS if "marc" in format]
    assert marc_formats
    for format in marc_formats:
        assert exported("with", format) == exported("without", format)


@pytest.mark.parametrize("target", [5, 99], ids=["a topic", "missing"])
def test_the_whole_graph_check_sees_a_place_that_is_none(make_store, target):
    store = make_store(*EVERY_RULE)
    with Release.current(store) as release:
        assert list(check_whole_graph(release)) == []
    with closing(sqlite3.connect(release.folder / "vocabulary.sqlite")) as db, db:
        db.execute("UPDATE spatial SET target = ? WHERE n = 8", (target,))
    with Release.current(store) as release:
        (result,) = check_whole_graph(release)
    assert result.focus.endswith("/8")
    assert "live place" in result.message
