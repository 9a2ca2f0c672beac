import json
from urllib.parse import quote

import pytest

from fast_ld.model.concept import Match, Note
from tests.stores import authority, link, place, publish
from tests.web.pages import BROWSER, client_of, read, texts

MARKUP = (
    """</script></title></textarea><b id="injected" onclick='x'>&amp; {{7*7}} Co>Labs Hawkins\\Brown <!--"""
)
ODD = [
    *(
        "",
        " ",
        "\x00",
        "\r\nSet-Cookie: a=b",
        "-1",
        "0",
        "²",
        "9" * 30,
        "1e3",
        "x" * 3000,
        "..",
        "--",
        "\u0301",
    ),
    *(
        '"',
        "'",
        "*",
        "NEAR(",
        "%",
        "\\",
        "$",
        "\U0010ffff",
        "//example.org/",
        "http://[",
        "xffffffffffffffff",
        MARKUP,
    ),
]


@pytest.fixture(scope="module")
def marked_up(tmp_path_factory):
    store = tmp_path_factory.mktemp("markup")
    matches = (
        Match("page", "javascript:alert(1)", MARKUP),
        Match("close", "https://example.org/a'b", MARKUP),
    )
    notes = (Note("scope", MARKUP), Note("general", MARKUP))
    publish(
        store,
        authority(1, MARKUP, variants=(f"Also {MARKUP}",), notes=notes, classes=(MARKUP,), matches=matches),
        authority(2, f"Under {MARKUP}--{MARKUP}", relations=(link("broader", 1),)),
        authority(3, f"Old {MARKUP}", retired=True, relations=(link("replaced-by", 1),)),
        place(4, f"France--{MARKUP}", coordinates=(48.0, 2.0)),
        authority(5, MARKUP, "chronological"),
    )
    return client_of(store)


@pytest.mark.parametrize(
    ("path", "status"),
    [
        *((f"/fast/{number}", 200) for number in range(1, 6)),
        ("/facet/topical?from=" + quote(MARKUP), 200),
        ("/facet/chronological", 200),
        ("/areas/e-fr", 200),
        ("/areas/4", 200),
        ("/near?place=4", 200),
        ("/near?lat=48&long=2", 200),
        ("/near?place=" + quote(MARKUP), 400),
        ("/search?q=" + quote(MARKUP), 200),
        ("/convert?headings=" + quote(MARKUP), 200),
        ("/sparql?query=" + quote("SELECT ?o { ?s ?p ?o }"), 200),
        ("/sparql?query=" + quote(MARKUP), 400),
        ("/resolve?uri=" + quote(MARKUP), 404),
    ],
)
def test_markup_in_data_or_in_a_request_is_shown_and_never_obeyed(marked_up, path, status):
    page = read(marked_up, path, status)
    assert '<b id="injected"' in page.body.text_content()
    assert not page.xpath("//b | //comment() | //style | //@style | //@*[starts-with(name(), 'on')]")
    assert not page.xpath("//script[not(@src) and not(@type='application/ld+json')]")
    assert all(address.startswith(("/", "#", "http://", "https://")) for address in page.xpath("//@href"))


def test_a_label_comes_through_whole(marked_up):
    page = read(marked_up, "/fast/1")
    assert texts(page, "//h1") == [MARKUP]
    (node,) = json.loads(page.xpath("string(//script[@type='application/ld+json'])"))["@graph"]
    assert node["skos:prefLabel"]["@value"] == MARKUP
    assert f"{MARKUP} (broader)" in texts(read(marked_up, "/fast/2"), "//svg//title")
    assert marked_up.get("/label/" + quote(MARKUP, safe="")).headers["X-PrefLabel"] == MARKUP


@pytest.mark.parametrize("path", ["/", "/fast/953535.html", "/fast/953535.rdf", "/sparql", "/nowhere"])
def test_the_content_security_policy_is_strict(client, path):
    response = client.get(path, headers=BROWSER)
    policy = dict(rule.split(maxsplit=1) for rule in response.headers["Content-Security-Policy"].split(";"))
    assert policy["default-src"] == policy["base-uri"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'"}
    assert response.headers["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    "pattern",
    [
        *("/{}", "/fast/{}", "/fast/{}.html", "/fast/953535?{}", "/fast/953527.html?page={}", "/static/{}"),
        *("/facet/{}", "/facet/form.html?from={}", "/facet/form.html?after={}", "/facet/form.html?limit={}"),
        *(
            "/label/{}",
            "/area/{}",
            "/areas/{}",
            "/areas/n-us-mi?from={}",
            "/areas/n?{}=1",
            "/resolve?uri={}",
            "/downloads/{}.nt.gz",
        ),
        *("/near?place={}", "/near?lat={}&long=0", "/near?lat=0&long=0&km={}", "/near.json?place={}"),
        *("/search?q={}", "/search?q=a&area={}", "/search?q=a&facet={}", "/search?q=a&page={}"),
        *("/search.json?q={}", "/convert?headings={}", "/convert?classic=1&headings=Heart--{}"),
    ],
)
def test_odd_input_never_breaks_a_route_or_leads_off_the_site(client, pattern):
    for odd in [*(quote(text, safe="") for text in ODD), "%FF%FE", "%ED%A0%80"]:
        response = client.get(pattern.format(odd), headers=BROWSER)
        assert response.status_code < 500, odd
        assert "Set-Cookie" not in response.headers
        assert response.location is None or response.location.startswith(("/fast", "/facet/")), odd


@pytest.mark.parametrize("header", ["Accept", "If-None-Match", "Host", "Content-Type", "Content-Length"])
def test_odd_headers_never_break_a_route(client, header):
    for odd in (";;;,", "text/html;q=x", "a;q=" + "9" * 400, '"', "-1", "\xff", MARKUP):
        for path in ("/", "/fast/953535", "/fast/953535.ttl", "/convert"):
            key = header.upper().replace("-", "_")
            environ = {key if key.startswith("CONTENT") else f"HTTP_{key}": odd}
            response = client.open(
                path, method="POST" if path == "/convert" else "GET", environ_overrides=environ
            )
            assert response.status_code < 500, (path, odd)
            assert '<b id="injected"' not in response.text
