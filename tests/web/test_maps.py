import re
from itertools import accumulate, combinations

import pytest

from fast_ld.store.nearby import Point
from fast_ld.web.maps.frames import frame_places
from fast_ld.web.maps.layers import dots, thinned
from fast_ld.web.maps.lettering import Town, letterings
from tests.stores import place
from tests.web.pages import client_of, read, texts

MAP = "//figure[@class='map']"


def positions(path):
    steps = [(int(x), int(y)) for x, y in re.findall(r"m(-?\d+) (-?\d+)h0", path)]
    return list(accumulate(steps, lambda at, step: (at[0] + step[0], at[1] + step[1])))


def named_dots(page):
    return {
        name.findtext("text"): (int(name.find("circle").get("cx")), int(name.find("circle").get("cy")))
        for name in page.xpath(f"{MAP}//g[@class='wide']/*[circle]")
    }


def test_an_area_is_drawn_by_its_places_with_north_at_the_top(client):
    page = read(client, "/areas/n-us-mi")
    assert len(positions(page.xpath("string(//path[@class='dots']/@d)"))) > 150
    at = named_dots(page)
    assert at["Marquette"][0] < at["Grand Rapids"][0] < at["Detroit"][0]
    assert at["Marquette"][1] < at["Grand Rapids"][1] < at["Detroit"][1]
    assert "GeoNames" in texts(page, f"{MAP}/figcaption")[0]


def test_a_town_is_marked_on_the_map_of_its_state_and_leads_to_what_is_near(client):
    page = read(client, "/label/Michigan--Ann Arbor")
    assert texts(page, "//g[@class='wide']/g[@class='marked']") == ["Ann Arbor"]
    assert named_dots(page)["Ann Arbor"] in positions(page.xpath("string(//path[@class='dots']/@d)"))
    assert texts(page, f"{MAP}/figcaption/a")[0] == "Michigan"
    near = read(client, page.xpath("string(//a[.='Places nearby']/@href)"))
    assert "Michigan--Ypsilanti" in texts(near, "//section//li/a")


def test_no_map_without_coordinates_and_no_credit_without_a_gazetteer(make_store):
    client = client_of(
        make_store(place(1, "Cuba--Havana", coordinates=(23.1, -82.4)), place(2, "Peru--Lima"))
    )
    for path in ("/fast/2", "/areas/s-pe"):
        assert not read(client, path).xpath(f"{MAP} | //a[.='Places nearby']")
    for path in ("/fast/1", "/areas/nwcu", "/areas"):
        page = read(client, path)
        assert list(named_dots(page)) == ["Havana"]
        assert "GeoNames" not in page.text_content()


def test_islands_across_the_date_line_stay_together():
    west, east = Point(-17.6, 177.4), Point(-18.2, -178.8)
    frame = frame_places([west, Point(-16.4, 179.4), east])
    assert frame.position(*west)[0] < frame.position(*east)[0]
    assert frame.width / frame.scale < 600  # kilometres


def test_places_around_a_pole_are_all_shown():
    ring = [Point(-70, longitude) for longitude in range(-180, 180, 30)]
    frame = frame_places([*ring, Point(-90, 0)])
    assert all(frame.shows(*frame.position(*point)) for point in ring)


def test_a_remote_island_is_left_out_but_alaska_and_hawaii_are_not():
    mainland = [Point(north, east) for north in range(26, 49) for east in range(-124, -68, 2)]
    anchorage, honolulu, guam = Point(61.2, -149.9), Point(21.3, -157.9), Point(13.5, 144.8)
    frame = frame_places([*mainland, anchorage, honolulu, guam])
    assert [frame.shows(*frame.position(*point)) for point in (anchorage, honolulu, guam)] == [
        True,
        True,
        False,
    ]


def test_places_all_over_the_globe_get_the_world():
    assert frame_places([Point(51, 0), Point(-34, 151), Point(49, -123), Point(-34, 18)]).is_world


def test_thinning_bounds_the_dots_and_keeps_a_lone_island():
    kept = thinned([(600, 500), *((x, y) for x in range(200) for y in range(200))], most=1000)
    assert 500 < len(kept) <= 1000
    assert (600, 500) in kept
    assert sorted(positions(dots(kept))) == sorted(kept)


@pytest.mark.parametrize("marked", [None, Town("0", "Ohio--A hamlet (Clark County)", 675, 100)])
def test_names_never_overlap_and_the_marked_place_comes_first(marked):
    frame = frame_places([Point(40, -83), Point(41, -82)])
    towns = [Town(str(n), f"Ohio--Springfield {n}", n * 37 % 680, 90 + n) for n in range(1, 60)]
    for _, _, names in letterings(frame, towns, marked):
        assert names[0].town.name == ("A hamlet" if marked else "Springfield 1")
        assert len(names) > 1
        assert all(name.box.right <= frame.width for name in names if name.side == "right")
        assert not any(first.box.overlaps(second.box) for first, second in combinations(names, 2))
