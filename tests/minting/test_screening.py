"""What is held back from minting, and what is not."""

from itertools import chain

import pytest

import fast_ld
from fast_ld.minting.screening import Screen
from fast_ld.store.release import Release
from tests.records import catalogue, rows
from tests.stores import concepts

FAST = {
    "topical": [
        "Abortion--Law and legislation",
        "Airports",
        "Art, Japanese",
        "Child labor",
        "Economic policy",
        "Eddies",
        "Fiction",
        "Friction",
        "Mercury",
        "Sequence alignment (Bioinformatics)",
        "Thiourea",
        "Water conservation",
    ],
    "form": ["Bibliography"],
    "geographic": [
        "France",
        "Illinois--Chicago",
        "Iran",
        "Michigan--Detroit",
        "Ohio--Cincinnati",
        "Ohio--Dayton",
        "Pennsylvania--Grove (Township)",
        "Zambia",
    ],
    "personal": [
        "Carter, Sara, 1898-1979",
        "Fellini, Federico",
        "Kennedy, John F. 1917-1963",
        "Landmann, Michael, 1913-1984",
        "Marx, Karl",
        "Marx, Karl, 1818-1883",
        "Shakespeare, William, 1564-1616",
        "Smith, John",
        "Smith, John",
        "Twain, Mark, 1835-1910",
    ],
    "corporate": [
        "Chemonics",
        "Signature Bank (Tex.)",
        "United States. Department of State",
    ],
}
# A field, and the heading that is suggested for it.
HELD_BACK = {
    "650 _0 $aEddies$zCincinatti.": "Ohio--Cincinnati",
    "650 _0 $aEddies$zOhio$zCincinatti$zNew Town.": "Ohio--Cincinnati--New Town",
    "650 _0 $aEddies$zMichigan$zDetriot.": "Michigan--Detroit",
    "650 _0 $aEddies$zPennsylvania$zGrove.": "Pennsylvania--Grove (Township)",
    "650 _0 $aEddies$zUnited States$zChicago.": "Illinois--Chicago",
    "650 _0 $aEddies$zAtlantis Minor.": "",
    "651 _0 $aFrance$zEconomic policy.": "France",
    "650 _0 $aAbortion$xLaws and legislation.": "Abortion--Law and legislation",
    "650 _0 $aAirport$xManagement.": "Airports--Management",
    "650 _0 $aEddies$xBibligraphy.": "Eddies--Bibliography",
    "650 _0 $aEddies$xLaws and legislation.": "Eddies--Law and legislation",
    "650 _0 $aChild labour.": "Child labor",
    "650 _0 $aJapanese art.": "Art, Japanese",
    "650 _0 $aThio-urea.": "Thiourea",
    "650 _0 $aWater$xConservation.": "Water conservation",
    "650 _0 $aSequence alignment.": "Sequence alignment (Bioinformatics)",
    "655 _0 $aFrance.": "France",
    "650 _0 $a<i>Tea.": "",
    "650 _0 $aIncludes bibliographical references.": "",
    "650 _0 $aN/A": "",
    "650 _0 $aEddies; Airports.": "",
    "650 _0 $aEddies / Mercury.": "",
    "650 _0 $aEddies. Friction.": "",
    "650 _0 $aAirports, Eddies, Thiourea.": "",
    "600 10 $aKennedy, J. F.$q(John Fitzgerald),$d1917-1963.": "Kennedy, John F. 1917-1963",
    "600 10 $aFellini, Federico,$d1920-1993.": "Fellini, Federico",
    "600 10 $aLandmann, Michael,$d1913-": "Landmann, Michael, 1913-1984",
    "600 10 $aShakespear, William,$d1564-1616.": "Shakespeare, William, 1564-1616",
    "600 10 $aTwain, Mark.": "Twain, Mark, 1835-1910",
    "610 20 $aChemonics (Firm)": "Chemonics",
    "610 10 $aUnited States.$bDeparment of State.": "United States. Department of State",
}
MINTED = {
    "650 _0 $aEddies$zIraq.": "Iraq",
    "650 _0 $aEddies$zGambia.": "Gambia",
    "650 _0 $aEddies$zOhio$zLayton.": "Ohio--Layton",
    "650 _0 $aEddies$zIowa$zCincinnati.": "Iowa--Cincinnati",
    "650 _0 $aFriction$xMeasurement.": "Friction--Measurement",
    "650 _0 $aDiction.": "Diction",
    "650 _0 $aMercury (Planet)": "Mercury (Planet)",
    "650 _0 $aالوحدة العربية": "الوحدة العربية",
    "600 10 $aKennedy, John F.,$d1960-1999.": "Kennedy, John F., 1960-1999",
    "600 10 $aMarx, Karl,$d1897-1985.": "Marx, Karl, 1897-1985",
    "600 10 $aLandmann, Martha,$d1913-": "Landmann, Martha, 1913-",
    "600 10 $aCarter, Sara$c(Journalist)": "Carter, Sara (Journalist)",
    "610 20 $aSignature Bank (Ohio)": "Signature Bank (Ohio)",
    "630 00 $aWhat is it that we were told?": "What is it that we were told?",
}


def build(folder, *inputs, **options):
    """The live labels, and the rows of the review file."""
    report = fast_ld.build(inputs, folder / "store", workers=1, **options)
    live = {c.label: c for c in concepts(folder / "store").values() if not c.retired}
    return live, rows(report.folder / "review.tsv")


@pytest.fixture(scope="module")
def fast(tmp_path_factory):
    path = tmp_path_factory.mktemp("fast") / "fast.tsv"
    listed = [(facet, label) for facet, labels in FAST.items() for label in labels]
    lines = (f"{n}\t{facet}\t{label}\n" for n, (facet, label) in enumerate(listed, 1))
    path.write_text("id\tfacet\tlabel\n" + "".join(lines), encoding="utf-8")
    return path


@pytest.fixture(scope="module", params=["file", "store"])
def screened(request, fast, tmp_path_factory):
    folder = tmp_path_factory.mktemp("screened")
    if request.param == "store":
        fast_ld.build(fast, folder / "fast", workers=1)
    source = catalogue(folder / "in.mrc", *HELD_BACK, *MINTED)
    return build(folder, source, fast=fast if request.param == "file" else folder / "fast")


@pytest.mark.parametrize(("number", "field"), list(enumerate(HELD_BACK, 1)))
def test_held_back(screened, number, field):
    _, review = screened
    own = [row for row in review if row["record"] == f"r{number}"]
    (held,) = [row for row in own if row["action"] == "held back"]
    assert held["suggestion"].partition(" (fst")[0] == HELD_BACK[field]
    assert held["reason"]
    assert held["heading"] not in [row["heading"] for row in review if row["finding"] == "new"]


@pytest.mark.parametrize("label", MINTED.values())
def test_neighbours_and_namesakes_are_published(screened, label):
    assert label in screened[0]


def test_every_minted_heading_is_listed_once(screened):
    live, review = screened
    listed = [(row["id"], row["heading"], row["action"]) for row in review if row["finding"] == "new"]
    assert sorted(listed) == sorted((c.id, c.label, "published") for c in live.values() if c.id[0] == "x")


def test_the_places_above_a_place_are_listed_and_only_in_their_first_release(tmp_path):
    source = catalogue(tmp_path / "in.mrc", "650 _0 $aTea$zOhio$zAda$zOld Town.")
    _, review = build(tmp_path, source)
    assert [(row["heading"], row["record"]) for row in review] == [
        ("Ohio--Ada", ""),
        ("Ohio--Ada--Old Town", "r1"),
        ("Tea", "r1"),
    ]
    assert build(tmp_path, source)[1] == []


@pytest.mark.parametrize("with_fast", [True, False])
def test_a_cataloguer_publishes_what_was_held_back(tmp_path, fast, with_fast):
    fields = ["650 _0 $aTea$zAtlantis Minor.", "600 10 $aFellini, Federico,$d1920-1993."]
    source, approved = catalogue(tmp_path / "in.mrc", *fields), tmp_path / "approved.csv"
    approved.write_text('heading,facet\nAtlantis Minor,geographic\n"Fellini, Federico, 1920-1993",personal\n')
    live, review = build(tmp_path, source, approved, fast=[fast] if with_fast else [])
    assert {label: concept.usage[0].uses for label, concept in live.items()} == {
        "Tea": 1,
        "Atlantis Minor": 1,
        "Fellini, Federico, 1920-1993": 1,
    }
    assert {row["action"] for row in review} == {"published"}


def test_rows_of_the_review_file_can_be_given_back(tmp_path):
    source = catalogue(tmp_path / "in.mrc", "650 _0 $aTea$zAtlantis Minor.")
    build(tmp_path, source)
    with Release.current(tmp_path / "store") as release:
        header, held, *_ = (release.folder / "review.tsv").read_text().splitlines(keepends=True)
    (tmp_path / "approved.tsv").write_text(header + held)
    assert "Atlantis Minor" in build(tmp_path, source, tmp_path / "approved.tsv")[0]


def test_what_is_published_is_not_retired_for_being_doubtful(tmp_path, fast, monkeypatch):
    fields = ["650 _0 $aTea$zAtlantis Minor.", "650 _0 $aChild labour.", "600 10 $aSmith, John."]
    source = catalogue(tmp_path / "in.mrc", *fields)
    with monkeypatch.context() as careless:
        careless.setattr(Screen, "raise_doubts", lambda *_: [])
        before, _ = build(tmp_path, source)
    after, review = build(tmp_path, source, fast=fast)
    assert len(before) == 4
    assert {c.id for c in after.values()} == {c.id for c in before.values()}
    assert {(row["heading"], row["action"], "published before" in row["reason"]) for row in review} == {
        (label, "published", True) for label in ("Atlantis Minor", "Child labour", "Smith, John")
    }


def test_a_doubtful_match_gets_no_number_and_is_not_minted(tmp_path, fast):
    (tmp_path / "in.txt").write_text("Chemonics\nEddies\n")
    live, review = build(tmp_path, tmp_path / "in.txt", fast=fast)
    assert list(live) == ["Eddies"]
    assert [(row["finding"], row["action"]) for row in review] == [("not settled", "held back")]
    assert review[0]["suggestion"].startswith("Chemonics (fst")

    (tmp_path / "approved.csv").write_text("heading,facet\nChemonics,corporate\n")
    approved, _ = build(tmp_path, tmp_path / "in.txt", tmp_path / "approved.csv", fast=fast)
    assert approved["Chemonics"].id.startswith("fst")
    assert build(tmp_path, tmp_path / "in.txt", fast=fast)[0]["Chemonics"].usage == ()


def test_a_build_that_holds_everything_back_says_why(tmp_path, fast):
    with pytest.raises(fast_ld.FastLdError, match=r"(?s)every heading was held back.*See Child labor \(fst"):
        build(tmp_path, catalogue(tmp_path / "in.mrc", "650 _0 $aChild labour."), fast=fast)


def test_a_flattened_field_takes_its_number_if_fast_confirms_it(fast, tmp_path):
    numbers = {label: n for n, label in enumerate(chain(*FAST.values()), 1)}
    cited = {
        "Michigan Detroit": numbers["Michigan--Detroit"],
        "Smith, John": numbers["Smith, John"],
        "Eddies": numbers["Iran"],
        "Hemp": 999,
    }
    source = tmp_path / "subjects.txt"
    source.write_text("".join(f"{text}. fast (OCoLC)fst{n:08}\n" for text, n in cited.items()))
    live, review = build(tmp_path, source, fast=fast)
    for label in "Michigan--Detroit", "Smith, John", "Eddies":
        assert live[label].id == f"fst{numbers[label]:08}"
    assert live["Hemp"].id.startswith("x")
    assert {row["heading"] for row in review if row["finding"] == "number in doubt"} == {"Eddies", "Hemp"}
