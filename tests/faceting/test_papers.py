"""The worked examples of O'Neill and Chan (2003) and of Chan and others (2001)."""

import pytest

from fast_ld.faceting.converter import Converter
from fast_ld.readers.headings import parse_heading
from tests.faceting.vocabularies import Listed, convert, facets


def classic(text, vocabulary=None):
    return facets(text, vocabulary, classic=True)


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        (
            "Architecture, Modern $y 20th century $z United States $v Bibliography",
            {
                "topical: Architecture, Modern",
                "geographic: United States",
                "chronological: 1900-1999",
                "form: Bibliography",
            },
        ),
        (
            "Heart $x Diseases $x Diet therapy $v Recipes",
            {"topical: Heart--Diseases--Diet therapy", "form: Recipes"},
        ),
        (
            "France $x History $y Wars of the Huguenots, 1562-1598 $v Juvenile literature",
            {
                "topical: History--Wars of the Huguenots, 1562-1598",
                "geographic: France",
                "chronological: 1562-1598",
                "form: Juvenile literature",
            },
        ),
        (
            "Geology, Stratigraphic $y Jurassic",
            {
                "topical: Geology, Stratigraphic",
                "topical: Jurassic",
                "chronological: From 140 to 190 million years ago",
            },
        ),
    ],
)
def test_a_string_is_split_by_facet_with_or_without_its_codes(heading, expected):
    assert set(classic(heading)) == expected
    assert set(classic(parse_heading(heading).label)) == expected


@pytest.mark.parametrize(
    "topic",
    [
        "Education",
        "Natural gas pipelines--Economic aspects",
        "Photoconductivity--Measurement",
        "Travel--Safety measures",
        "Urbanization",
        "Hospitals--Staff--Labor unions--Organizing",
        "Burns and scalds--Patients--Family relationships",
        "Heart--Diseases--Nutritional aspects",
        "Heart--Diseases--Treatment",
        *(
            f"Love--Religious aspects--{religion}"
            for religion in ("Buddhism", "Christianity", "Islam", "Hinduism")
        ),
    ],
)
def test_topics_keep_their_hierarchy(topic):
    assert classic(topic) == facets(topic) == [f"topical: {topic}"]


@pytest.mark.parametrize("topic", ["Love", "Abortion"])
@pytest.mark.parametrize("stage", [{"classic": True}, {}])
def test_a_multiple_is_never_a_heading(topic, stage):
    (found,) = convert(f"{topic}--Religious aspects--Buddhism, [Christianity, etc.]", **stage)
    assert (found.label, found.from_multiple) == (f"{topic}--Religious aspects", True)


@pytest.mark.parametrize(
    ("lcsh", "fast"),
    [
        ("Berlin (Germany)", "Germany--Berlin"),
        ("Columbus (Ohio)", "Ohio--Columbus"),
        ("Washington (N.C.)", "North Carolina--Washington"),
        ("Washington (D.C.)", "Washington (D.C.)"),
        ("Dravlje (Ljubljana, Slovenia)", "Slovenia--Ljubljana--Dravlje"),
        ("Beaver Island (Charlevoix County, Mich.)", "Michigan--Beaver Island (Charlevoix County)"),
        ("Otsego Lake (Mich.)", "Michigan--Otsego Lake"),
        ("Otsego Lake (Mich. : Lake)", "Michigan--Otsego Lake (Lake)"),
        ("Great Lakes (North America)", "Great Lakes"),
        ("Germany", "Germany"),
        ("Worcester County (Md.)", "Maryland--Worcester County"),
        ("Maribor (Slovenia)", "Slovenia--Maribor"),
        ("Loir River Valley (France)", "France--Loir River Valley"),
        ("Chilton (Oxfordshire, England)", "England--Chilton (Oxfordshire)"),
        ("Limdi (India : Princely State)", "India--Limdi (Princely State)"),
        ("Chinatown (San Francisco, Calif.)", "California--San Francisco--Chinatown"),
        ("Saint Simons Island (Ga.)", "Georgia--Saint Simons Island"),
        ("Mars", "Mars (Planet)"),  # FAST has since qualified it
    ],
)
def test_places_go_into_indirect_order_and_stay_there(lcsh, fast):
    assert classic(lcsh) == classic(fast) == facets(lcsh) == [f"geographic: {fast}"]


@pytest.mark.parametrize("name", ["Curzon Line", "Morgan line"])
def test_a_line_across_borders_goes_under_the_area_that_holds_it(name):
    expected = f"Europe--{name}"
    assert classic(name, Listed(f"geographic: {expected}")) == [f"geographic: {expected}"]
    (found,) = Converter(classic=True).convert(parse_heading(f"151 __ $a{name}"), indirect=("Europe", name))
    assert found.label == expected


# The left column of the Charlevoix figure. A county is a qualifier, not a level, for the 2003 paper stands.
CHARLEVOIX = {
    "Michigan--Charlevoix": ["Charlevoix (Mich.)", "Michigan--Charlevoix"],
    "Michigan--Charlevoix County": ["Charlevoix County (Mich.)", "Michigan--Charlevoix County"],
    "Michigan--Beaver Island (Charlevoix County)": ["Michigan--Beaver Island (Charlevoix County)"],
    "Michigan--Deer Creek Watershed (Charlevoix County)": [
        "Deer Creek Watershed (Charlevoix County, Mich.)",
        "Michigan--Deer Creek Watershed (Charlevoix County)",
    ],
    "Michigan--Holy Island (Charlevoix County)": ["Holy Island (Charlevoix County, Mich.)"],
    "Michigan--Horton Creek (Charlevoix County)": [
        "Horton Creek (Charlevoix County, Mich.)",
        "Michigan--Horton Creek (Charlevoix County)",
    ],
    "Michigan--Horton Creek Marsh (Charlevoix County)": ["Horton Creek Marsh (Charlevoix County, Mich.)"],
    "Michigan--Marion (Charlevoix County)": [
        "Marion (Charlevoix County, Mich.)",
        "Michigan--Marion (Charlevoix County)",
    ],
    "Michigan--O'Neill Site (Charlevoix County)": ["O'Neill Site, Charlevoix County (Mich.)"],
    "Michigan--Peaine Township (Charlevoix County)": ["Michigan--Peaine Township (Charlevoix County)"],
    "Michigan--St. James Township (Charlevoix County)": ["Michigan--St. James Township (Charlevoix County)"],
    "Michigan--Charlevoix Harbor": ["Charlevoix Harbor (Mich.)"],
    "Michigan--Charlevoix Region": ["Charlevoix Region (Mich.)", "Michigan--Charlevoix Region"],
    "Michigan--Charlevoix Site": ["Charlevoix Site (Mich.)"],
    "Michigan--Lake Charlevoix": [
        "Charlevoix, Lake (Mich.)",
        "Lake Charlevoix (Mich.)",
        "Lake Charlevoix (Michigan)",
        "Michigan--Charlevoix, Lake",
        "Michigan--Lake Charlevoix",
    ],
    "Québec--Charlevoix Region": [
        "Charlevoix Region (Quebec)",
        "Quebec (Province)--Charlevoix Region",
        "Quebec--Charlevoix Region",
    ],
    "Québec--Charlevoix-Est": [
        "Charlevoix-Est (Quebec)",
        "Quebec (Province)--Charlevoix-Est",
        "Quebec--Charlevoix-Est",
    ],
    "Québec--Charlevoix-Est--Clermont": ["Clermont (Charlevoix-Est, Quebec)"],
    "Québec--Charlevoix-Ouest": [
        "Charlevoix-Ouest (Quebec)",
        "Quebec (Province)--Charlevoix-Ouest",
        "Quebec--Charlevoix-Ouest",
    ],
}
# The rest of it: other names for those places. The rules make each name one; references join the names.
OTHER_NAMES = {
    "Québec--Charlevoix": (
        "Québec--Charlevoix Region",
        ["Charlevoix (Quebec)", "Quebec (Province)--Charlevoix"],
    ),
    "Québec--Charlevoix County": (
        "Québec--Charlevoix Region",
        ["Charlevoix County (Quebec)", "Quebec (Province)--Charlevoix Co."],
    ),
    "Québec--Charlevoix-Est (Regional County Municipality)": (
        "Québec--Charlevoix-Est",
        [
            "Charlevoix-Est (Quebec : Regional County Municipality)",
            "Quebec (Province)--Charlevoix-Est (Regional County Municipality)",
        ],
    ),
    "Québec--Charlevoix-Est County": (
        "Québec--Charlevoix-Est",
        ["Charlevoix-Est County (Que.)", "Charlevoix-Est County (Quebec)"],
    ),
    "Québec--Charlevoix-Ouest County": (
        "Québec--Charlevoix-Ouest",
        ["Charlevoix-Ouest County (Que.)", "Charlevoix-Ouest County (Quebec)"],
    ),
    "Québec--Charlevoix East": ("Québec--Charlevoix-Est", ["Quebec (Province)--Charlevoix East"]),
    "Québec--Charlevoix West": ("Québec--Charlevoix-Ouest", ["Quebec (Province)--Charlevoix West"]),
}


@pytest.mark.parametrize(
    ("fast", "forms"), [*CHARLEVOIX.items(), *((name, forms) for name, (_, forms) in OTHER_NAMES.items())]
)
def test_the_forms_of_a_charlevoix_name_are_one_heading(fast, forms):
    assert [classic(form) for form in forms] == [[f"geographic: {fast}"]] * len(forms)


def test_the_47_charlevoix_entries_are_19_places():
    vocabulary = Listed()
    for number, label in enumerate(CHARLEVOIX, 1):
        variants = [name for name, (place, _) in OTHER_NAMES.items() if place == label]
        vocabulary.add(number, f"geographic: {label}", variants=variants)
    entries = [
        (label, form) for label, forms in [*CHARLEVOIX.items(), *OTHER_NAMES.values()] for form in forms
    ]
    assert (len(entries), len(CHARLEVOIX)) == (47, 19)
    for label, form in entries:
        (found,) = convert(form, vocabulary, classic=True)
        assert (found.label, found.match) == (label, "exact")
        assert found.id


def test_a_county_as_a_level_becomes_a_qualifier():
    assert classic("Michigan--Charlevoix County--Beaver Island") == [
        "geographic: Michigan--Beaver Island (Charlevoix County)"
    ]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("600 10 $aWoodward, Bob.", "personal: Woodward, Bob"),
        ("Dewey, Melvil, 1851-1931", "personal: Dewey, Melvil, 1851-1931"),
        ("Kennedy family", "personal: Kennedy family"),
        (
            "600 00 $aEdward$bII,$cKing of England,$d1284-1327.",
            "personal: Edward II, King of England, 1284-1327",
        ),
        ("Edward II, King of England, 1284-1327", "personal: Edward II, King of England, 1284-1327"),
        ("Bush, George W. (George Walker), 1946-", "personal: Bush, George W. (George Walker), 1946-"),
        ("610 20 $aOCLC.", "corporate: OCLC"),
        ("610 20 $aBayerische Motoren Werke.", "corporate: Bayerische Motoren Werke"),
        ("United States. Coast Guard", "corporate: United States. Coast Guard"),
        ("Bodleian Library", "corporate: Bodleian Library"),
    ],
)
def test_names(heading, expected):
    assert classic(heading) == [expected]


def test_a_name_title_is_no_name():
    assert classic("Smollett, Tobias George, 1721-1771. Expedition of Humphry Clinker") == [
        "personal: Smollett, Tobias George, 1721-1771",
        "title: Expedition of Humphry Clinker (Smollett, Tobias George)",
    ]


@pytest.mark.parametrize(
    "form",
    [
        "Case studies",
        "Abstracts",
        "Census",
        "Rules",
        "Dictionaries--Portuguese",
        "Folklore",
        "Bibliography--Union lists",
        "Periodicals",
    ],
)
def test_forms(form):
    assert classic(f"Music--{form}") == ["topical: Music", f"form: {form}"]
