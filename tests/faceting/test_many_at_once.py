from itertools import product

from fast_ld.faceting import converter
from fast_ld.faceting.converter import Converter
from fast_ld.readers.headings import parse_heading
from tests.faceting.vocabularies import Listed

VOCABULARY = Listed(
    "topical: Advertising",
    "topical: Advertising--Newspapers",
    "topical: Advertising--Foreign countries",
    "geographic: France",
    "form: Maps",
    "personal: Marx, Karl, 1818-1883",
)
MAINS = ["650 _0 $aAdvertising", "651 _0 $aFrance", "600 10 $aMarx, Karl", "Marx, Karl"]
TEXTS = ["History", "Newspapers", "Maps", "France", "Foreign countries", "19th century"]
SUBDIVISIONS = ["", *(f" ${code}{text}" for code, text in product("vxz", TEXTS))]
HEADINGS = [parse_heading("".join(parts)) for parts in product(MAINS, SUBDIVISIONS, SUBDIVISIONS)]


def test_many_headings_give_what_each_gives_alone():
    alone = [Converter(VOCABULARY).convert(heading) for heading in HEADINGS]
    assert Converter(VOCABULARY, remember=True).convert_all(HEADINGS) == alone


def test_a_plainly_coded_heading_gives_what_mending_its_codes_would(monkeypatch):
    by_the_short_way = Converter(VOCABULARY).convert_all(HEADINGS)
    monkeypatch.setattr(converter, "_is_plainly_coded", lambda heading: False)
    assert Converter(VOCABULARY).convert_all(HEADINGS) == by_the_short_way
