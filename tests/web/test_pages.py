from itertools import combinations
from urllib.parse import urldefrag

import pytest
from hypothesis import given, settings, strategies

from fast_ld.model.concept import Match
from fast_ld.web.display.treemap import treemap
from tests.stores import authority, lc_heading, place, publish
from tests.web.pages import client_of, listed, read, stated, texts

TOWNS = [f"France--{'ÉEe'[number % 3]}vry {number:03}" for number in range(130)]


@pytest.fixture(scope="module")
def france(tmp_path_factory):
    """More narrower places and LCSH strings than fit on a page."""
    store = tmp_path_factory.mktemp("france")
    towns = [place(1000 - number, label) for number, label in enumerate(TOWNS)]
    topics = [authority(number, f"Craft {number}") for number in range(10, 40)]
    strings = [lc_heading(f"sh850000{number}", f"Craft {number}--France") for number in range(10, 40)]
    publish(store, place(1204289, "France"), *towns, *topics, lc=strings)
    return client_of(store)


def every_page(client, path, pager):
    while path:
        page = read(client, urldefrag(path).url)
        yield page
        path = page.xpath(f"string(//nav[@aria-label='{pager}']/a[@rel='next']/@href)")


def test_home_counts_each_facet(france):
    page = read(france, "/")
    counts = dict(zip(texts(page, "//*[@class='name']"), texts(page, "//*[@class='count']"), strict=True))
    assert (len(counts), counts["Topics"], counts["Places"], counts["People"]) == (9, "30", "132", "0")
    assert "OCLC" in texts(page, "//footer")[0]


def test_a_concept(client):
    page = read(client, "/fast/953535")
    assert texts(page, "//h1") == ["Heart--Diseases--Diet therapy"]
    assert texts(page, "//nav[@aria-label='Breadcrumbs']//a")[-2:] == ["Heart", "Diseases"]
    assert stated(page, "Variants") == ["Cardiac diet"]
    assert stated(page, "Broader") == ["Diet therapy", "Heart--Diseases"]
    assert stated(page, "Related") == ["Low-fat diet", "Salt-free diet"]
    assert page.xpath("//a[@href='http://id.loc.gov/authorities/subjects/sh85059656']")
    assert texts(page, "//*[@id='field']") == [
        "650 _7 $aHeart$xDiseases$xDiet therapy.$2fast$0(OCoLC)fst00953535"
    ]
    drawn = {"Diet therapy", "Heart--Diseases", "Low-fat diet", "Salt-free diet"}
    assert set(texts(page, "//svg[@class='wide']//a/text")) == drawn


def test_no_list_of_a_concept_outgrows_the_page_limit(client, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_PAGE_ITEMS", "1")
    assert stated(read(client, "/fast/953535"), "Related") == ["Low-fat diet", "and 1 more, in the Turtle"]


def test_a_page_shows_the_same_lc_links_as_the_rdf(make_store):
    strings = [
        lc_heading(f"sh8500000{n}", f"{topic}--France") for n, topic in enumerate(("Art", "Law", "Wine"))
    ]
    topics = [authority(10 + n, topic) for n, topic in enumerate(("Art", "Law", "Wine"))]
    france = place(
        6, "France", matches=(Match("related", strings[0].uri),), cancelled_matches=(strings[1].uri,)
    )
    client = client_of(make_store(france, *topics, lc=strings))
    page = read(client, "/fast/6")
    assert listed(page, "lcsh") == ["Wine--France"]
    shown = page.xpath("//@href[contains(., '/authorities/')]")
    assert shown == [string.uri for string in strings if string.uri in client.get("/fast/6.nt").text]


def test_a_place_has_its_way_up_and_a_period_its_years(client):
    trail = texts(read(client, "/fast/1341475"), "//nav[@aria-label='Breadcrumbs']//a")
    assert trail == ["Places", "Europe", "Slovenia", "Ljubljana"]
    assert stated(read(client, "/fast/1355908"), "Years") == ["30 B.C. to 476"]


def test_a_retired_heading_says_so_and_points_on(client):
    page = read(client, "/fast/921949")
    assert "retired" in texts(page, "//*[@class='notice']")[0]
    assert texts(page, "//*[@class='notice']//a") == ["Fatigue testing machines", "Materials--Fatigue"]
    assert not page.xpath("//*[@id='field']")


def test_long_lists_are_paged_in_order_whatever_the_accents(france):
    pages = list(every_page(france, "/fast/1204289", "Pages of narrower headings"))
    assert len(pages) == 3
    assert [label for page in pages for label in listed(page, "narrower")] == TOWNS
    pages = list(every_page(france, "/fast/1204289", "Pages of LCSH strings"))
    assert len(pages) == 2
    assert [label for page in pages for label in listed(page, "lcsh")] == [
        f"Craft {n}--France" for n in range(10, 40)
    ]
    pages = list(every_page(france, "/areas/e-fr", "Pages of places"))
    assert len(pages) == 2
    assert [f"France--{name}" for page in pages for name in listed(page, "places")] == TOWNS
    assert france.get("/fast/1204289.html?page=4").status_code == 404


@pytest.mark.parametrize(("path", "section"), [("/fast/1204289", "narrower"), ("/areas/e-fr", "places")])
def test_a_long_list_opens_where_a_text_files(france, path, section):
    for start, first in (("A", "000"), ("évry 057", "050"), ("Z", "120")):
        page = read(france, f"{path}?limit=10&from={start}")
        assert listed(page, section)[0].endswith(first)
    assert page.xpath("string(//a[@rel='prev']/@href)").endswith(f"?limit=10&page=12#{section}")
    assert page.xpath("string(//a[.='E']/@href)").endswith(f"?limit=10&from=E#{section}")


def test_a_to_z_and_search_reach_every_heading(france):
    pages = every_page(france, "/facet/geographic?from=F&limit=50", "Pages of the list")
    assert [label for page in pages for label in texts(page, "//main/ul/li")] == ["France", *TOWNS]
    pages = every_page(france, "/search?q=evry&facet=geographic&area=e", "Pages of results")
    assert sorted(label for page in pages for label in texts(page, "//ol/li//a")) == sorted(TOWNS)


@pytest.mark.parametrize(
    "path",
    [
        "/search",
        "/search.json",
        "/facet/form.html",
        "/facet/chronological.html",
        "/areas",
        "/fast/953527.html",
    ],
)
def test_a_page_over_the_limit_is_refused_and_a_low_limit_is_kept(client, path, monkeypatch):
    assert client.get(f"{path}?q=a&limit=500").status_code == 200
    refused = client.get(f"{path}?q=a&limit=501")
    assert refused.status_code == 400
    assert "500 items (FAST_LD_MAX_PAGE_ITEMS)" in refused.text
    monkeypatch.setenv("FAST_LD_MAX_PAGE_ITEMS", "2")
    assert client.get(f"{path}?q=a").status_code == 200


def test_variants_stand_in_the_a_to_z_and_periods_in_order_of_time(client):
    assert texts(read(client, "/facet/topical?from=cardiac diet"), "//main/ul/li")[0] == (
        "Cardiac diet see Heart--Diseases--Diet therapy"
    )
    labels = texts(read(client, "/facet/chronological"), "//main/dl//a")
    known = ["To 250 B.C.", "753-510 B.C.", "510-30 B.C.", "30 B.C.-476 A.D.", "Since 1989"]
    assert [label for label in labels if label in known] == known


def test_search_explains_a_variant_a_near_spelling_and_nothing(client):
    assert "Used for Cardiac diet" in texts(read(client, "/search?q=diet cardiac"), "//ol/li")[0]
    assert texts(read(client, "/search?q=michigna"), "//*[@class='notice']/a") == ["michigan"]
    assert texts(read(client, "/search?q=michigan&facet=form"), "//h2") == ["No headings"]
    assert client.get("/search?facet=colour").status_code == 400


def test_an_area_counts_its_parts_and_opens_as_sparql(client):
    page = read(client, "/areas/e-xv")
    count = int(texts(page, "//p[@class='lede']")[0].split()[0])
    assert "Ljubljana" in texts(page, "//svg[@class='wide']//tspan")
    results = read(client, page.xpath("string(//a[.='Open as SPARQL']/@href)"))
    assert len(results.xpath("//tbody/tr")) == count > 1
    assert "/fast/1341475.html" in results.xpath("//tbody//a/@href")


@settings(max_examples=50, derandomize=True, deadline=None)
@given(strategies.lists(strategies.integers(1, 200_000), min_size=1, max_size=60))
def test_tiles_fill_the_picture_in_proportion_and_never_overlap(weights):
    weights.sort(reverse=True)
    tiles, slack = treemap(weights, 900, 400), 1e-4
    shares = [tile.width * tile.height / (900 * 400) for tile in tiles]
    assert shares == pytest.approx([weight / sum(weights) for weight in weights])
    assert all(t.x + t.width < 900 + slack and t.y + t.height < 400 + slack for t in tiles)
    for earlier, later in combinations(tiles, 2):
        assert earlier.x + earlier.width < later.x + slack or earlier.y + earlier.height < later.y + slack


def test_convert_gives_headings_rules_verdicts_and_both_copies(client):
    text = "650 _0 $a Heart $x Diseases $z Michigan $v Periodicals.\r\n\r\n--\r\nHeart--Periodicals--France"
    page = read(client, "/convert", query_string={"headings": text})
    assert texts(page, "//article[1]//li//a") == ["Heart--Diseases", "Michigan", "Periodicals"]
    assert all(texts(page, "//article[1]//li//p"))
    assert texts(page, "//p[contains(@class, 'verdict')]") == ["Valid LCSH", "Unreadable", "Invalid LCSH"]
    assert "651 _7 $aMichigan.$2fast$0(OCoLC)fst01208387" in page.get_element_by_id(
        "marc"
    ).text_content().split("\n")
    assert ">Michigan</dc:coverage>" in page.get_element_by_id("dublin-core").text
    assert "FAST_LD_MAX_PAGE_ITEMS" in client.post("/convert", data={"headings": "Heart\n" * 501}).text


def test_the_query_page_shows_every_kind_of_answer(client):
    def ask(query, status=200):
        return read(client, "/sparql", status, query_string={"query": query})

    assert "Yes" in texts(ask("ASK { ?s ?p ?o }"), "//section")[0]
    assert "Michigan" in texts(ask("DESCRIBE <http://localhost:8000/fast/1208387>"), "//td")
    assert "FAST_LD_MAX_PAGE_ITEMS" in texts(ask("SELECT * { ?s ?p ?o }"), "//*[@class='notice']")[0]
    assert texts(ask("SELECT nonsense", 400), "//*[@role='alert']/pre")[0]


def test_no_link_within_the_site_is_broken(client):
    starts = [
        "/",
        "/fast/953527",
        "/fast/1208387",
        "/areas/n",
        "/facet/form",
        "/ontology",
        "/.well-known/void",
    ]
    links = {
        link for path in [*starts, "/downloads"] for link in read(client, path).xpath("//@href | //@src")
    }
    inner = {link for link in links if link.startswith("/") and "sparql?" not in link}
    assert len(inner) > 100
    for link in inner:
        with client.head(link, headers={"Accept": "text/html"}, follow_redirects=True) as response:
            assert response.status_code == 200, link
