import json

import pytest
from jsonschema import Draft7Validator
from referencing import Registry
from referencing.jsonschema import DRAFT7

from fast_ld.model.concept import Match
from fast_ld.reconciling.extension import PROPERTIES
from fast_ld.web import create_app
from tests.reference import DATA, needs_reference_data
from tests.stores import authority, link, place, publish

LCSH = "http://id.loc.gov/authorities/subjects/sh85059654"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    store = tmp_path_factory.mktemp("reconcile")
    publish(
        store,
        authority(10001, "Heart"),
        authority(10002, "Heart--Diseases", variants=("Cardiac diseases",), matches=(Match("exact", LCSH),)),
        authority(10003, "Periodicals"),
        authority(10004, "Periodicals", "form"),
        authority(10005, "Shakespeare, William, 1564-1616", "personal"),
        authority(10006, "Mercury (Planet)", variants=("Hermes",)),
        authority(10007, "Hermes (Greek deity)", "personal", variants=("Hermes",)),
        authority(10008, "Cardiopathy", retired=True, relations=(link("replaced-by", 10002),)),
        authority(
            10009, "Split", retired=True, relations=(link("replaced-by", 10001), link("replaced-by", 10003))
        ),
        authority(10010, "Crimean War (1853-1856)", "event"),
        authority(1984, "Tea"),
        authority(10011, "Paris", "meeting"),
        authority(10012, "1900-1999", "chronological"),
        place(10023, "France--Paris"),
        place(10024, "South Dakota--Tea"),
        place(10020, "Michigan--Ann Arbor"),
        place(10021, "Illinois--Springfield"),
        place(10022, "Ohio--Springfield"),
    )
    return create_app(store).test_client()


def post(client, **fields):
    return client.post("/reconcile", data={name: json.dumps(value) for name, value in fields.items()})


def reconcile(client, text, **more):
    result = post(client, queries={"q0": {"query": text, **more}}).json["q0"]["result"]
    scores = [candidate["score"] for candidate in result]
    assert scores == sorted(scores, reverse=True)
    assert not any(candidate["match"] for candidate in result[1:])
    return result


def area(value):
    return {"properties": [{"pid": "area", "v": value}]}


@pytest.mark.parametrize(
    ("text", "more", "name"),
    [
        ("Heart--Diseases", {}, "Heart--Diseases"),
        ("heart -- diseases.", {}, "Heart--Diseases"),
        ("650 _0 $a Heart $x Diseases.", {}, "Heart--Diseases"),
        ("Cardiac diseases", {}, "Heart--Diseases"),
        ("Cardiopathy", {}, "Heart--Diseases"),
        ("(OCoLC)fst00010002", {}, "Heart--Diseases"),
        (10002, {}, "Heart--Diseases"),
        ("fst00010008", {}, "Heart--Diseases"),
        (LCSH, {}, "Heart--Diseases"),
        ("", {"properties": [{"pid": "lcsh", "v": ["sh 85059654"]}]}, "Heart--Diseases"),
        ("Tea", {}, "Tea"),
        ("Paris", {"type": "meeting"}, "Paris"),
        ("Ann Arbor (Mich.)", {}, "Michigan--Ann Arbor"),
        ("Crimean War, 1853-1856", {}, "Crimean War (1853-1856)"),
        ("Periodicals", {"type": "form", "type_strict": "should"}, "Periodicals"),
        ("Hermes", {"type": ["personal", "form"]}, "Hermes (Greek deity)"),
        ("Springfield", area("n-us-oh"), "Ohio--Springfield"),
        ("Springfield", area("Illinois"), "Illinois--Springfield"),
        ("Paris", area("Western Europe"), "France--Paris"),
        ("Tea", area("United States--West North Central States"), "South Dakota--Tea"),
        ("Springfield", {"properties": [{"pid": "broader", "v": "Ohio"}]}, "Ohio--Springfield"),
    ],
)
def test_sure(client, text, more, name):
    first = reconcile(client, text, **more)[0]
    assert (first["name"], first["match"]) == (name, True)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Periodicals", ["Periodicals", "Periodicals"]),
        ("Hermes", ["Hermes (Greek deity)", "Mercury (Planet)"]),
        ("Springfield", ["Illinois--Springfield", "Ohio--Springfield"]),
        ("Paris", ["France--Paris", "Paris"]),
        ("Ann Arbor", ["Michigan--Ann Arbor"]),
        ("Haert diseses", ["Heart--Diseases"]),
        ("William Shakespear", ["Shakespeare, William, 1564-1616"]),
        ("Shakespeare, William, 1564-1617", ["Shakespeare, William, 1564-1616"]),
        ("Heart--Diseases--Michigan--Ann Arbor", ["Heart--Diseases", "Michigan--Ann Arbor"]),
        ("Heart--Juggling", ["Heart"]),
        ("fst00010009", ["Heart", "Periodicals"]),
        ("1984", ["Tea"]),
    ],
)
def test_offered_but_not_sure(client, text, names):
    result = reconcile(client, text)
    assert sorted(candidate["name"] for candidate in result[: len(names)]) == names
    assert not result[0]["match"]


def test_a_type_tells_how_to_read_an_lcsh_form(client):
    assert reconcile(client, "20th century", type="chronological")[0]["name"] == "1900-1999"


def test_a_limit_does_not_make_a_namesake_sure(client):
    assert [candidate["match"] for candidate in reconcile(client, "Periodicals", limit=1)] == [False]


def test_a_candidate(client):
    assert reconcile(client, "Cardiac diseases") == [
        {
            "id": "fst00010002",
            "name": "Heart--Diseases",
            "description": "Topics; used for Cardiac diseases",
            "type": [{"id": "topical", "name": "Topics"}],
            "score": 95,
            "match": True,
        }
    ]


def test_an_odd_cell_does_not_spoil_its_batch(client):
    cells = ["Heart", "", None, "--", '"*', "$x", "qqqq", "a" * 2001]
    reply = post(client, queries={f"q{n}": {"query": cell} for n, cell in enumerate(cells)}).json
    assert [bool(answer["result"]) for answer in reply.values()] == [True] + [False] * 7
    assert "FAST_LD_MAX_HEADING_LENGTH" in reply["q7"]["error"]


def test_get_and_jsonp(client):
    response = client.get("/reconcile", query_string={"queries": '{"a": {"query": "Tea"}}', "callback": "f"})
    assert json.loads(response.text.removeprefix("f(")[:-1])["a"]["result"][0]["id"] == "fst00001984"


def test_the_batch_limit(client, monkeypatch):
    monkeypatch.setenv("FAST_LD_MAX_RECONCILE_BATCH", "2")
    assert client.get("/reconcile").json["batchSize"] == 2
    assert post(client, queries={name: {"query": "Tea"} for name in "ab"}).status_code == 200
    for response in (
        post(client, queries={name: {"query": "Tea"} for name in "abc"}),
        post(client, extend={"ids": ["1", "2", "3"], "properties": []}),
    ):
        assert response.status_code == 413
        assert "FAST_LD_MAX_RECONCILE_BATCH" in response.json["error"]


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("queries", "{", "queries is not JSON"),
        ("queries", "[" * 2000, "queries is not JSON"),
        ("queries", "[]", "must be a JSON object"),
        ("queries", '{"q": "Tea"}', "query 'q': give an object"),
        ("queries", '{"q": {"query": []}}', "query must be text"),
        ("queries", '{"q": {"query": "Tea", "type": "Q5"}}', "there is no type 'Q5'"),
        ("queries", '{"q": {"query": "Tea", "limit": -1}}', "limit must be"),
        ("queries", '{"q": {"query": "Tea", "limit": 1e9}}', "FAST_LD_MAX_PAGE_ITEMS"),
        ("queries", '{"q": {"properties": [3]}}', "each property"),
        ("extend", '{"ids": [3], "properties": []}', "extend must be like"),
        ("extend", '{"ids": [], "properties": [{"id": "colour"}]}', "lcsh, broader, area"),
        ("other", "{}", "queries or extend"),
    ],
)
def test_errors(client, field, text, message):
    response = client.post("/reconcile", data={field: text})
    assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (400, "*")
    assert message in response.json["error"]


def test_extension(client):
    ids = ["fst00010002", "10020", "nothing"]
    reply = post(
        client, extend={"ids": ids, "properties": [{"id": p} for p in ("lcsh", "broader", "area")]}
    ).json
    assert [column["id"] for column in reply["meta"]] == ["lcsh", "broader", "area"]
    assert reply["rows"] == {
        "fst00010002": {
            "lcsh": [{"str": LCSH}],
            "broader": [{"id": "fst00010001", "name": "Heart"}],
            "area": [],
        },
        "10020": {
            "lcsh": [],
            "broader": [{"id": "fst01208387", "name": "Michigan"}],
            "area": [{"str": "n-us-mi"}],
        },
        "nothing": {"lcsh": [], "broader": [], "area": []},
    }


def test_the_manifest_leads_to_every_service_under_a_prefix(client):
    root = "https://example.org/subjects"

    def get(url, **parameters):
        assert url.startswith(root)
        return client.get(url.removeprefix(root), base_url=root, query_string=parameters or None)

    def call(service, **parameters):
        return get(service["service_url"] + service["service_path"], **parameters).json

    def suggested(kind, **parameters):
        return [each["id"] for each in call(manifest["suggest"][kind], **parameters)["result"]]

    manifest = get(f"{root}/reconcile").json
    assert len(manifest["defaultTypes"]) == 9
    assert suggested("entity", prefix="hea") == ["fst00010001", "fst00010002"]
    assert suggested("entity", prefix="hea", cursor=1) == ["fst00010002"]
    assert suggested("entity", prefix="period", type="form") == ["fst00010004"]
    assert suggested("type", prefix="Pla") == suggested("type", prefix="geo") == ["geographic"]
    assert suggested("property", prefix="lcsh u") == ["lcsh"]
    proposed = call(manifest["extend"]["propose_properties"], type="topical", limit=3)["properties"]
    assert [each["id"] for each in proposed] == ["lcsh", "broader", "area"]
    assert "Heart--Diseases" in get(manifest["preview"]["url"].replace("{{id}}", "fst00010002")).text
    assert get(manifest["preview"]["url"].replace("{{id}}", "nothing")).status_code == 404
    assert get(manifest["view"]["url"].replace("{{id}}", "fst00010002")).status_code in (301, 303)


@needs_reference_data
def test_replies_fit_the_schemas_of_the_specification(client):
    files = (DATA / "protocols/reconciliation-0.2").glob("*.json")
    schemas = {path.stem: json.loads(path.read_text()) for path in files}
    registry = Registry().with_resource(schemas["type"]["$id"], DRAFT7.create_resource(schemas["type"]))
    extension = {"ids": ["fst00010002", "10020", "10008"], "properties": [{"id": p} for p in PROPERTIES]}
    replies = {
        "manifest": client.get("/reconcile"),
        "reconciliation-result-batch": post(client, queries={"a": {"query": "Heart"}, "b": {"query": ""}}),
        "data-extension-response": post(client, extend=extension),
        "data-extension-property-proposal": client.get("/reconcile/properties?type=form&limit=2"),
        "suggest-entities-response": client.get("/reconcile/suggest/entity?prefix=h"),
        "suggest-properties-response": client.get("/reconcile/suggest/property?prefix=b"),
        "suggest-types-response": client.get("/reconcile/suggest/type?prefix=p"),
    }
    for name, reply in replies.items():
        assert list(Draft7Validator(schemas[name], registry=registry).iter_errors(reply.json)) == []
