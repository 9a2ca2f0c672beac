import json
import sqlite3
from contextlib import closing

import pytest

from fast_ld.errors import FastLdError
from fast_ld.model.concept import Usage
from fast_ld.model.text import clean
from fast_ld.readers.marc.mrk import expand_mnemonics
from fast_ld.web import create_app
from fast_ld.writers.marc_breaker import with_mnemonics
from tests.reference import DATA, needs_reference_data
from tests.stores import authority, link, place, publish

PATH = "/searchfast/fastsuggest"


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    store = tmp_path_factory.mktemp("assignfast")
    publish(
        store,
        authority(1140419, "Swine", variants=("Hogs",), usage=(Usage("worldcat", 5),)),
        authority(1140470, "Swine--Housing", variants=("Hog houses",), usage=(Usage("worldcat", 9),)),
        authority(1180101, "Word (Linguistics)"),
        authority(1180924, "World War (1939-1945)", "event"),
        authority(1, "Dvořák, Antonín, 1841-1904", "personal"),
        authority(2, "Pigs", retired=True, relations=(link("replaced-by", 1140419),)),
        *(authority(n, f"Sample {facet}", facet) for n, facet in enumerate(["personal", "corporate"], 10)),
        *(
            authority(n, f"Sample {facet}", facet)
            for n, facet in enumerate(["meeting", "event", "title"], 20)
        ),
        *(authority(n, f"Sample {facet}", facet) for n, facet in enumerate(["topical", "form"], 30)),
        place(40, "Ohio--Sample"),
        *(authority(100 + n, f"Opus {n}", "title") for n in range(120)),
    )
    return store


@pytest.fixture(scope="module")
def client(store):
    return create_app(store).test_client()


def ask(client, query, **parameters):
    return client.get(PATH, query_string={"query": query, "queryIndex": "suggestall", **parameters})


def docs(client, query, **parameters):
    return ask(client, query, **parameters).json["response"]["docs"]


@pytest.mark.parametrize(
    "query", ["world%20war%2019391945", "world+war+19391945", "war%2Bworld", '"world+war"']
)
def test_a_request_as_clients_send_it(client, query):
    response = client.get(
        f"{PATH}?&query={query}&queryIndex=suggest11&queryReturn=suggest11%2Cidroot%2Cauth%2Ctype%2C"
        "&suggest=autoSubject&rows=20&sort=usage+desc&wt=json"
    )
    label = "World War (1939-1945)"
    assert response.headers["Access-Control-Allow-Origin"] == "*"
    assert response.json["responseHeader"]["status"] == 0
    assert response.json["response"] == {
        "numFound": 1,
        "numFoundExact": True,
        "start": 0,
        "docs": [{"idroot": ["fst01180924"], "type": "auth", "auth": label, "suggest11": [label]}],
    }


def test_every_field(client):
    assert docs(client, "hog houses") == [
        {
            "idroot": ["fst01140470"],
            "tag": 150,
            "type": "alt",
            "auth": "Swine--Housing",
            "indicator": " ",
            "raw": "Swine$xHousing",
            "breaker": "",
            "suggestall": ["Hog houses"],
        }
    ]
    assert docs(client, "pigs", queryReturn="auth,type,raw") == [{"auth": "Swine", "type": "alt", "raw": ""}]
    assert docs(client, "dvorak", queryReturn="tag,indicator,raw,breaker") == [
        {
            "tag": 100,
            "indicator": "1",
            "raw": "Dvořák, Antonín,$d1841-1904",
            "breaker": "Dvo{caron}r{acute}ak, Anton{acute}in,$d1841-1904",
        }
    ]


@pytest.mark.parametrize(
    "text", ["Łódź", "Ke$ha {x}", "Hồ Chí Minh", "Ơn Phượng ʻAlī", "Толстой", "서울", "T︠S︡ar"]
)
def test_mnemonics_read_back(text):
    assert clean(expand_mnemonics(with_mnemonics(text))) == text


@pytest.mark.parametrize(
    ("index", "tags"),
    [
        ("suggestall", [100, 110, 111, 130, 147, 150, 151, 155]),
        ("suggest00", [100]),
        ("suggest10", [110]),
        ("suggest11", [111, 147]),
        ("suggest30", [130]),
        ("suggest47", [147]),
        ("suggest50", [150]),
        ("suggest51", [151]),
        ("suggest55", [155]),
    ],
)
def test_indexes(client, index, tags):
    found = docs(client, "sample", queryIndex=index, queryReturn=f"suggestall,{index},tag")
    assert sorted(doc["tag"] for doc in found) == tags
    assert all(doc[index] == doc["suggestall"] for doc in found)


@pytest.mark.parametrize(("rows", "size"), [("", 10), ("0", 0), ("3", 3), ("1000", 20)])
def test_rows(client, rows, size):
    response = ask(client, "opus", rows=rows).json["response"]
    assert (len(response["docs"]), response["numFound"], response["numFoundExact"]) == (size, 100, False)


def test_sort(client):
    assert [doc["auth"] for doc in docs(client, "swine")] == ["Swine", "Swine--Housing"]
    assert [doc["auth"] for doc in docs(client, "swine", sort="usage desc")] == ["Swine--Housing", "Swine"]


@pytest.mark.parametrize("query", ["", " ", "swime", "+"])
def test_nothing_found_is_an_empty_success(client, query):
    assert docs(client, query, queryIndex="suggest50") == []


def test_idroot_as_a_string(store, monkeypatch):
    monkeypatch.setenv("FAST_LD_IDROOT", "string")
    assert docs(create_app(store).test_client(), "hogs")[0]["idroot"] == "fst01140419"
    monkeypatch.setenv("FAST_LD_IDROOT", "both")
    with pytest.raises(FastLdError, match="FAST_LD_IDROOT is 'both'; set it to list or string"):
        create_app(store)


@pytest.mark.parametrize("parameter", ["callback", "json.wrf"])
def test_jsonp(client, parameter):
    response = ask(client, "hogs", **{parameter: "app.$show_1"})
    assert response.mimetype == "application/javascript"
    name, _, rest = response.text.partition("(")
    assert name == "app.$show_1"
    assert json.loads(rest.removesuffix(")"))["response"]["docs"][0]["auth"] == "Swine"


def test_post_and_the_index_in_fl(client):
    response = client.post(PATH, data={"query": "hogs", "fl": "suggest50"})
    assert response.json["response"]["docs"] == [{"suggest50": ["Hogs"]}]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"queryIndex": None}, "the index is missing"),
        ({"queryIndex": "suggest99"}, "there is no index 'suggest99'"),
        ({"query": None}, "query is missing"),
        ({"query": "a" * 2001}, "FAST_LD_MAX_HEADING_LENGTH"),
        ({"rows": "-1"}, "rows is '-1'"),
        ({"rows": "²"}, "rows is"),
        ({"sort": "auth asc"}, "sort is"),
        ({"callback": "alert(1);show"}, "name of a JavaScript function"),
        ({"callback": "show\n"}, "name of a JavaScript function"),
    ],
)
def test_errors(client, parameters, message):
    response = ask(client, **{"query": "hogs", **parameters})
    assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (400, "*")
    assert message in response.json["error"]["msg"]


@pytest.mark.parametrize("damage", ["DROP TABLE search", "DELETE FROM meta WHERE key LIKE 'search%'"])
def test_a_release_without_its_search_index_is_an_error(make_store, damage):
    store = make_store(authority(1, "Swine"))
    with closing(sqlite3.connect(next(store.rglob("*.sqlite")))) as db:
        db.executescript(damage)
    assert ask(create_app(store).test_client(), "swine").status_code == 503


@needs_reference_data
def test_the_reply_is_the_one_that_oclc_gave(client, monkeypatch):
    monkeypatch.setenv("FAST_LD_IDROOT", "string")
    theirs = json.loads((DATA / "protocols/assignfast/qa_oneresult.json").read_text())
    ours = ask(client, "word ling", queryReturn=theirs["responseHeader"]["params"]["fl"], rows=20).json
    assert ours["response"] == {**theirs["response"], "numFoundExact": True}
    assert ours["responseHeader"]["params"].keys() == theirs["responseHeader"]["params"].keys()
