"""Each rule of docs/gazetteer.md, on one store."""

import pytest

from fast_ld.linking.gazetteer import tables
from fast_ld.model.concept import Match
from fast_ld.model.uris import GEONAMES
from tests.gazetteers import division, feature, write
from tests.stores import concepts, labels, link, place, publish

GAZETTEER = [
    feature(1, "Houston", "US.TX.201", population=2_300_000),
    feature(2, "Houston", "US.TX.113", population=600),
    feature(3, "Houston", "US.OH.149"),
    feature(4, "Midway", "US.TX.201"),
    feature(5, "Midway", "US.TX.113", (32.7, -96.8), population=90_000),
    feature(6, "Fairview", "US.TX.113"),
    feature(7, "Katy", "US.TX.201"),
    feature(8, "Red River", "US.TX.113"),
    feature(9, "Lake Worth", "US.TX.113"),
    feature(10, "St. Hedwig", "US.TX.201"),
    feature(11, "Alief", "US.TX.201", (29.71, -95.45)),
    feature(12, "Montrose", "US.TX.113", (32.7, -96.8)),
    feature(13, "Twin", "US.TX.201"),
    feature(14, "Star", "US.OH.085"),
    feature(20, "Antwerpen", "BE.VLG.VAN", population=500_000),
    feature(21, "Lier", "BE.VLG.VAN"),
    feature(22, "Rome", "IT.07.RM", population=2_300_000),
    feature(23, "Tivoli", "IT.07.RM"),
    feature(24, "Jalisco", "MX.05", population=700),
    feature(25, "Tequila", "MX.14"),
    feature(26, "Brno", "CZ.78"),
    feature(27, "Lipany", "CZ.78"),
    feature(28, "Lipany", "SK.05"),
    feature(29, "Nagoya", "JP.01", population=2_000_000),
    feature(30, "Kamo", "JP.01", population=500),
    feature(31, "Ettlingen", "DE.01.082"),
    feature(32, "Kitchener", "CA.08", other_names="Berlin"),
    feature(5128581, "New York City", "US.NY", population=8_800_000),
    feature(4140963, "Washington", "US.DC.001", population=690_000),
    feature(40, "Bellaire", "US.TX.201"),
    feature(41, "Humble", "US.TX.201"),
    feature(42, "Salem", "US.TX.201"),
    feature(43, "Salem", "US.TX.113", (32.7, -96.8)),
    feature(44, "Tomball", "US.TX.201"),
    feature(45, "Webster", "US.TX.201"),
    feature(46, "Spring", "US.TX.201"),
    feature(50, "Harris County", "US.TX.201", (29.86, -95.39), kind="A.ADM2"),
    feature(51, "Provincie Antwerpen", "BE.VLG.VAN", kind="A.ADM2", other_names="Antwerp"),
    feature(52, "Città metropolitana di Roma", "IT.07.RM", kind="A.ADM2", other_names="Rome"),
    feature(53, "Regierungsbezirk Karlsruhe", "DE.01.082", kind="A.ADM2", other_names="Karlsruhe Region"),
]
NAMES = [
    division(50, "Harris County", "US.TX.201"),
    division(60, "Dallas County", "US.TX.113"),
    division(61, "Lake County", "US.OH.085"),
    division(62, "Lazio", "IT.07"),
    division(63, "Jalisco", "MX.14"),
    division(64, "Aichi", "JP.01"),
    division(65, "Baden-Württemberg", "DE.01"),
]
# A label, its id in the gazetteer, and its broader places but for its first level.
CASES = [
    ("Texas--Houston", 1, ["Texas--Harris County"]),
    ("Ohio--Houston", 3, []),
    ("Texas--Harris County", 50, []),
    ("Texas--Dallas County", None, []),
    ("Texas--Saint Hedwig", 10, ["Texas--Harris County"]),
    # Namesakes
    ("Texas--Midway", None, []),
    ("Texas--Midway (Dallas County)", 5, ["Texas--Dallas County"]),
    ("Texas--Fairview", None, []),
    ("Texas--Fairview (Harris County)", None, None),
    ("Texas--Twin", None, []),
    ("Texas--Twín", None, []),
    # Things that are not the town
    ("Texas--Katy (Township)", None, []),
    ("Texas--Katy (Harris County : Township)", None, None),
    ("Texas--Katy (Extinct city)", None, []),
    ("Texas--Red River", None, []),
    ("Texas--Lake Worth", 9, ["Texas--Dallas County"]),
    ("Texas--Lake Worth (Lake)", None, []),
    ("Ohio--Star (Lake)", None, []),
    ("Ontario--Berlin", None, []),
    ("Japan--Kamo-shi", None, []),
    # Sections of a city
    ("Texas--Houston--Alief", 11, ["Texas--Harris County", "Texas--Houston"]),
    ("Texas--Houston--Montrose", None, ["Texas--Houston"]),
    # Provinces and counties
    ("Italy--Rome", 22, ["Italy--Rome (Province)"]),
    ("Italy--Tivoli", 23, ["Italy--Rome (Province)"]),
    ("Italy--Rome (Province)", 52, ["Italy--Lazio"]),
    ("Italy--Lazio", None, []),
    ("Belgium--Antwerp", None, []),
    ("Belgium--Lier", 21, []),
    ("Mexico--Jalisco", None, []),
    ("Mexico--Tequila", 25, ["Mexico--Jalisco"]),
    ("Japan--Nagoya-shi", 29, ["Japan--Aichi-ken"]),
    ("Japan--Aichi-ken", None, []),
    ("Germany--Ettlingen", 31, ["Germany--Baden-Württemberg"]),
    ("Germany--Karlsruhe Region", None, []),
    ("Germany--Baden-Württemberg", None, []),
    # Former countries, and the list of cities
    ("Czechoslovakia--Brno", 26, []),
    ("Czechoslovakia--Lipany", None, []),
    ("Czechoslovakia--Lipany (Czech Republic)", 27, []),
    ("Slovakia--Lipany", 28, []),
    ("New York (State)--New York", 5128581, []),
    ("Washington (D.C.)", 4140963, None),
]
OLD_URI = "http://sws.geonames.org/44/"
DALLAS_COUNTY = 4  # its place in CASES
STATED = [
    place(101, "Texas--Bellaire", coordinates=(29.7, -95.4)),
    place(102, "Texas--Humble", coordinates=(35.0, -101.0)),
    place(103, "Texas--Salem", coordinates=(32.71, -96.81)),
    place(104, "Texas--Peck", matches=(Match("focus", OLD_URI),)),
    place(105, "Texas--Webster", matches=(Match("focus", GEONAMES.format(999)),)),
    place(106, "Texas--Spring", relations=(link("broader", DALLAS_COUNTY),)),
    place(107, "Texas--Katy", retired=True),
]


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    folder = tmp_path_factory.mktemp("located")
    files = [write(folder / "places.txt", *GAZETTEER), write(folder / "names.txt", *NAMES)]
    places = [place(n, label) for n, (label, *_) in enumerate(CASES, 1)]
    publish(folder / "store", *places, *STATED, gazetteer=files, workers=1)
    return {concept.label: concept for concept in concepts(folder / "store").values()}


def focus(concept):
    return [match.uri for match in concept.matches if match.kind == "focus"]


def parents(concept):
    return [label for label in labels(concept.broader) if "--" in label]


@pytest.mark.parametrize(("label", "geonames", "broader"), CASES)
def test_a_place_is_matched_only_beyond_doubt(published, label, geonames, broader):
    concept = published[label]
    assert focus(concept) == ([GEONAMES.format(geonames)] if geonames else [])
    assert bool(concept.coordinates) == bool(geonames)
    assert broader is None or parents(concept) == broader


@pytest.mark.parametrize(
    ("name", "coordinates", "uris", "county"),
    [
        ("Bellaire", (29.7, -95.4), [GEONAMES.format(40)], "Harris"),
        ("Humble", (35.0, -101.0), [], None),
        ("Salem", (32.71, -96.81), [GEONAMES.format(43)], "Dallas"),
        ("Peck", (29.76, -95.36), [OLD_URI], "Harris"),
        ("Webster", None, [GEONAMES.format(999)], None),
        ("Spring", None, [], "Dallas"),
        ("Katy", None, [], None),
    ],
)
def test_what_the_record_says_wins(published, name, coordinates, uris, county):
    concept = published[f"Texas--{name}"]
    assert (concept.coordinates, focus(concept)) == (coordinates, uris)
    assert parents(concept) == ([f"Texas--{county} County"] if county else [])


def test_the_tables_agree_on_the_countries():
    countries = {codes[0] for territory in tables.territories().values() for codes in territory}
    assert {country for word in tables.designations().values() for country in word.levels} <= countries
