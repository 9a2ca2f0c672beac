from math import dist

import pytest
from hypothesis import given, settings, strategies

from fast_ld.model.distance import distance_km
from fast_ld.sparql.examples import examples
from fast_ld.sparql.local import query
from fast_ld.store.nearby import Point, spots_near
from fast_ld.store.release import Release
from tests.stores import authority, place, publish
from tests.web.pages import client_of, read, texts

POINTS = {
    "Michigan--Ann Arbor": (42.28, -83.74),
    "Michigan--Ypsilanti": (42.24, -83.61),
    "Michigan--Detroit": (42.33, -83.05),
    "Fiji--West": (-16.8, 179.95),
    "Fiji--East": (-16.8, -179.9),
    "Antarctica--Pole": (-90.0, 0.0),
    "Antarctica--This side": (-89.9, 10.0),
    "Antarctica--That side": (-89.8, -170.0),
    "Ghana--Nought": (0.0, 0.0),
}


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    store = tmp_path_factory.mktemp("near")
    publish(
        store,
        *(place(n, label, coordinates=point) for n, (label, point) in enumerate(POINTS.items(), 1)),
        place(20, "Michigan--Lake Nowhere"),
        place(21, "Ohio--Twin", coordinates=(40.0, -83.0)),
        place(22, "Ohio--Twin", coordinates=(41.0, -82.0)),
        authority(30, "Heart"),
    )
    return store


@pytest.fixture(scope="module")
def near(store):
    return client_of(store)


def labels(near, asked):
    return [hit["label"] for hit in near.get(f"/near.json?{asked}").json["hits"]]


def test_places_around_a_point_come_nearest_first(near):
    assert near.get("/near.json?lat=42.28&long=-83.74&km=12").json == {
        "hits": [
            {
                "id": "fst00000001",
                "uri": "http://localhost:8000/fast/1",
                "label": "Michigan--Ann Arbor",
                "km": 0,
            },
            {
                "id": "fst00000002",
                "uri": "http://localhost:8000/fast/2",
                "label": "Michigan--Ypsilanti",
                "km": pytest.approx(11.6, abs=0.05),
            },
        ]
    }
    page = read(near, "/near?lat=42.33&long=-83.1&km=100")
    assert texts(page, "//section//li/a") == [
        "Michigan--Detroit",
        "Michigan--Ypsilanti",
        "Michigan--Ann Arbor",
    ]
    assert texts(page, "//section//li/span")[0] == "4.1 km"
    assert len(near.get(page.xpath("string(//a[.='JSON']/@href)")).json["hits"]) == 3


@pytest.mark.parametrize("name", ["1", "fst00000001", "michigan--ann arbor"])
def test_a_place_is_not_near_itself(near, name):
    assert labels(near, f"place={name}") == ["Michigan--Ypsilanti"]


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("lat=-16.8&long=179.99", ["Fiji--West", "Fiji--East"]),
        ("lat=-16.8&long=-179.95", ["Fiji--East", "Fiji--West"]),
        ("lat=-16.8&long=-180", ["Fiji--West", "Fiji--East"]),
        ("lat=-90&long=77", ["Antarctica--Pole", "Antarctica--This side", "Antarctica--That side"]),
        ("lat=-89.89&long=10&km=40", ["Antarctica--This side", "Antarctica--Pole", "Antarctica--That side"]),
        ("lat=0&long=0&km=0", ["Ghana--Nought"]),
        ("lat=90&long=0", []),
    ],
)
def test_the_date_line_the_poles_and_nought(near, asked, expected):
    assert labels(near, asked) == expected
    assert texts(read(near, f"/near?{asked}"), "//section//li/a") == expected


@settings(max_examples=200, derandomize=True, deadline=None)
@given(strategies.floats(-90, 90), strategies.floats(-180, 180), strategies.floats(0, 20_040))
def test_the_box_loses_no_place_of_the_circle(store, latitude, longitude, km):
    centre = Point(latitude, longitude)
    with Release.current(store) as release:
        found = {spot.n for _, spot in spots_near(release, centre, km) if spot.n <= len(POINTS)}
    assert found == {
        n for n, point in enumerate(POINTS.values(), 1) if distance_km(centre, Point(*point)) <= km
    }


def test_the_map_of_a_circle_puts_its_places_inside_it(near):
    page = read(near, "/near?place=1&km=60")
    x, y, radius = (
        float(page.xpath(f"string(//circle[@class='range']/@{name})")) for name in ("cx", "cy", "r")
    )
    (detroit,) = page.xpath("//g[@class='wide']/a[text='Detroit']/circle")
    assert dist((x, y), (float(detroit.get("cx")), float(detroit.get("cy")))) / radius == pytest.approx(
        57 / 60, abs=0.01
    )


def test_a_long_answer_says_that_there_is_more(near):
    first = near.get("/near.json?lat=0&long=0&km=20040&limit=6").json
    second = near.get(first["next"]).json
    assert (first["total"], len(first["hits"]), len(second["hits"]), list(second)) == (11, 6, 5, ["hits"])
    assert near.get("/near.json?lat=0&long=0&limit=501").status_code == 400
    assert len(texts(read(near, "/near?lat=0&long=0&km=20040&limit=6"), "//section//li")) == 6


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ("lat=91&long=0", "lat is '91'; give a latitude in decimal degrees, from -90 to 90"),
        ("lat=0&long=-181", "long is '-181'"),
        ("lat=42,28&long=0", "lat is '42,28'"),
        ("lat=nan&long=0", "lat is 'nan'"),
        ("lat=1", "long is missing"),
        ("lat=1&long=1&km=-1", "km is '-1'"),
        ("lat=1&long=1&km=1e999", "km is '1e999'"),
        ("lat=1&long=1&place=1", "either a point"),
        ("place=20", "Michigan--Lake Nowhere has no coordinates"),
        ("place=Heart", "place here has the label or id 'Heart'"),
        ("place=Ohio--Twin", "names several places"),
    ],
)
def test_a_bad_question_is_told_its_fault(near, asked, message):
    for route in ("/near", "/near.json"):
        refused = near.get(f"{route}?{asked}")
        assert (refused.status_code, message in refused.text) == (400, True)
    assert message.lower() in texts(read(near, f"/near?{asked}", 400), "//*[@role='alert']")[0].lower()


def test_a_bare_name_is_offered_its_heading(near):
    assert "try Michigan--Ann Arbor (fst00000001)" in near.get("/near.json?place=Ann Arbor").text
    offer = read(near, "/near?place=Ann Arbor&km=70", 400).xpath("string(//*[@role='alert']//@href)")
    assert texts(read(near, offer), "//section//li/a") == ["Michigan--Ypsilanti", "Michigan--Detroit"]


def test_a_store_without_coordinates_says_so(fast_store):
    client = client_of(fast_store)
    assert "--gazetteer" in texts(read(client, "/near?lat=1&long=1"), "//*[@class='notice']")[0]
    assert "--gazetteer" in client.get("/near.json?lat=1&long=1").json["note"]
    assert "--gazetteer" in client.get("/near.json?place=Michigan").text


@pytest.mark.parametrize("label", ["Michigan--Ann Arbor", "Fiji--West", "Fiji--East"])
def test_the_named_query_agrees(store, near, label):
    with Release.current(store) as release:
        rows = query(release, examples()["places-near"].about(label, release)).rows
    assert [row["label"] for row in rows] == labels(near, f"place={label}") != []
