import pytest

from tests.stores import link, place
from tests.web.pages import client_of, listed, read, stated, texts


def sections(page):
    return page.xpath("//section/@aria-labelledby")


def test_the_continents_lead_and_the_planets_follow(client):
    page = read(client, "/areas")
    assert (sections(page)[0], listed(page, "heavens")) == ("continents", ["Mars (Planet)"])
    assert listed(page, "continents") == [
        *("Africa", "Antarctica", "Asia", "Australasia", "Europe", "North America", "South America")
    ]


def test_states_come_before_regions_and_are_not_pictured_twice(client):
    page = read(client, "/areas/n-us")
    assert sections(page)[:2] == ["divisions", "regions"]
    assert {"Maine", "Michigan"} <= set(listed(page, "divisions"))
    assert listed(page, "regions") == ["New England"]
    assert not [title for title in texts(page, "//figure[@class='treemap']//title") if "New England" in title]


@pytest.mark.parametrize(
    ("label", "section", "member"),
    [
        ("Scandinavia", "divisions", "Denmark"),
        ("New England", "divisions", "Maine"),
        ("Michigan--Washtenaw County", "places", "Ypsilanti"),
    ],
)
def test_a_further_parent_lists_counts_and_maps_what_sparql_finds_in_it(client, label, section, member):
    heading = read(client, f"/label/{label}")
    page = read(client, heading.xpath("string(//dt[.='Within it']/following-sibling::dd//@href)"))
    assert member in listed(page, section)
    assert page.xpath("//path[@class='dots']")
    found = len(read(client, page.xpath("string(//a[.='Open as SPARQL']/@href)")).xpath("//tbody/tr"))
    assert texts(page, "//p[@class='lede']") == [f"{found} places within it."]
    assert stated(heading, "Within it") == [f"{found} places"]


def test_provinces_without_a_code_come_first_and_their_counties_lie_in_them(make_store):
    def within(number, label, parent):
        return place(number, label, relations=(link("broader", parent),))

    client = client_of(
        make_store(
            place(1, "France--Normandy"),
            within(2, "France--Calvados", 1),
            within(3, "France--Caen", 2),
            within(4, "France--Bayeux", 2),
            place(5, "France--Paris--Montmartre"),
            place(6, "France--Abbeville"),
        )
    )
    france = read(client, "/areas/e-fr")
    assert (sections(france), listed(france, "divisions")) == (["divisions", "places"], ["Normandy"])
    assert listed(france, "places") == ["Abbeville", "Bayeux", "Caen", "Calvados", "Paris"]
    assert texts(france, "//p[@class='lede']") == ["7 places within it."]
    assert listed(read(client, "/areas/e-fr?limit=2"), "largest") == ["Paris"]
    assert listed(read(client, "/areas/1"), "divisions") == ["Calvados"]
    assert listed(read(client, "/areas/2?limit=1&from=C"), "places") == ["Caen"]


@pytest.mark.parametrize("path", ["/areas/d", "/label/Developing countries"])
def test_a_grouping_that_is_left_empty_says_why(client, path):
    page = read(client, path)
    assert "a matter of opinion" in texts(page, "//*[@class='notice']")[0]
    assert "No places" not in page.text_content()


def test_a_place_that_one_qualifier_names_is_no_division(make_store):
    def county(number, name, towns):
        within = (place(number + n, f"Ohio--Town {n} ({name})") for n in range(1, towns + 1))
        return place(number, f"Ohio--{name}"), *within

    client = client_of(make_store(*county(10, "Clark County", 5), *county(20, "Kelleys Island", 1)))
    assert listed(read(client, "/areas/n-us-oh"), "divisions") == ["Clark County"]
    assert listed(read(client, "/areas/20"), "places") == ["Town 1 (Kelleys Island)"]
