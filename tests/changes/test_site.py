import threading
from concurrent.futures import ThreadPoolExecutor

import lxml.etree

from fast_ld.search.query import search
from fast_ld.store.layout import release_numbers
from fast_ld.store.release import Release
from fast_ld.web import create_app
from tests.changes.helpers import edit
from tests.web.pages import client_of, read, texts

ATOM = {"a": "http://www.w3.org/2005/Atom"}
MARKUP = "<b>Gore</b> & ]]>"


def test_the_list_of_changes_and_its_feed_are_paged(store):
    client = client_of(store)
    assert "No heading has changed" in read(client, "/changes").text_content()
    assert not lxml.etree.fromstring(client.get("/changes.atom").data).findall("a:entry", ATOM)
    edit(store, "add|Veins|heading|topical", "add|Angina|class|R1")
    edit(store, f"add|Blood|label|{MARKUP}")

    page = read(client, "/changes?limit=2")
    assert texts(page, "//main//dd/a") == [MARKUP, "Veins"]
    assert texts(page, "//main//dt") == ["Renamed", "New"]
    assert texts(read(client, page.xpath("//a[@rel='next']/@href")[0]), "//main//dd/a") == ["Angina"]
    read(client, "/changes?limit=2&page=3", status=404)

    response = client.get("/changes?limit=2", headers={"Accept": "application/atom+xml"})
    assert (response.mimetype, response.headers["Vary"]) == ("application/atom+xml", "Accept")
    feed = lxml.etree.fromstring(response.data)
    rest = lxml.etree.fromstring(client.get(feed.find("a:link[@rel='next']", ATOM).get("href")).data)
    entries = [entry for part in (feed, rest) for entry in part.findall("a:entry", ATOM)]
    titles = [entry.findtext("a:title", namespaces=ATOM) for entry in entries]
    assert titles == [f"Renamed: {MARKUP}", "New: Veins", "Changed: Angina"]
    assert len({entry.findtext("a:id", namespaces=ATOM) for entry in entries}) == 3
    assert rest.find("a:link[@rel='next']", ATOM) is None


def test_a_retired_heading_shows_its_history_and_leads_to_its_successor(store):
    edit(store, "add|Michigan--Flint|variant|Vehicle City")
    edit(store, "add|Michigan--Flint|replaced-by|Michigan--Troy")
    client = client_of(store)
    assert texts(read(client, "/fast/9"), "//section[@aria-labelledby='history']//dd") == [
        "Retired in release 3 Cancelled broader Michigan Added successor Michigan--Troy",
        "Changed in release 2 Added variant Vehicle City",
    ]
    assert "Flint" not in " ".join(texts(read(client, "/areas/n-us-mi"), "//main//li/a"))
    assert texts(read(client, "/fast/10"), "//nav[@class='trail']//a")[-1] == "Troy"
    with Release.current(store) as release:
        for text in ("Michigan--Flint", "fst00000009"):
            hit = search(release, text).hits[0]
            assert (hit.label, hit.via) == ("Michigan--Troy", "former")


def test_no_request_fails_while_releases_come_and_go(store, monkeypatch):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", "1")
    app, done = create_app(store), threading.Event()

    def ask(path):
        client, statuses = app.test_client(), set()
        while not done.wait(0.005):
            statuses.add(client.get(path).status_code)
        return statuses, client.get(path).text

    paths = [
        "/fast/6.ttl",
        "/search?q=blood",
        "/changes",
        "/sparql?query=DESCRIBE <http://localhost:8000/fast/6>",
    ]
    with ThreadPoolExecutor(len(paths)) as readers:
        answers = readers.map(ask, paths)
        try:
            for number in range(3):
                edit(store, f"add|fst00000006|label|Blood {number}")
        finally:
            done.set()
        for statuses, last in answers:
            assert statuses == {200}
            assert "Blood 2" in last
    assert release_numbers(store) == [4]


def test_a_match_in_the_history_is_a_link(store):
    edit(store, "add|Blood|match|close https://example.org/blood")
    page = read(client_of(store), "/changes")
    assert page.xpath("//li[@class='add']//a/@href") == ["https://example.org/blood"]
    assert texts(page, "//li[@class='add']") == ["Added match https://example.org/blood close"]
