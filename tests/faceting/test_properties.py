from itertools import product

from hypothesis import given, seed, settings
from hypothesis import strategies as st

from fast_ld.areas.codes import areas
from fast_ld.faceting.converter import Converter
from fast_ld.faceting.periods import join_periods
from fast_ld.model.facet import Facet
from fast_ld.model.heading import Heading
from fast_ld.readers.headings import parse_heading
from fast_ld.store.release import Release
from fast_ld.writers.marc_coding import coded
from tests.faceting.vocabularies import Listed

WORDS = st.sampled_from(["".join(parts) for parts in product("KVZ", "aéū", ["kv", "zz"], ["an", "on"])])
AREAS = st.sampled_from([area.fast_name for area in areas().values() if "--" not in area.fast_name])
YEARS = st.lists(st.integers(100, 2030), min_size=2, max_size=2, unique=True).map(
    lambda y: f"{min(y)}-{max(y)}"
)
SUBDIVISIONS = st.lists(
    st.sampled_from(["Diseases", "Law and legislation", "Social aspects", "Testing"]), max_size=3
)


def written(facet, template, *parts):
    return st.tuples(*parts).map(lambda values: (facet, template.format(*values)))


FAST_HEADINGS = st.one_of(
    st.tuples(WORDS, SUBDIVISIONS).map(lambda parts: (Facet.TOPICAL, "--".join([parts[0], *parts[1]]))),
    written(Facet.GEOGRAPHIC, "{}", AREAS),
    written(Facet.GEOGRAPHIC, "{}--{}", AREAS, WORDS),
    written(Facet.GEOGRAPHIC, "{}--{}--{}", AREAS, WORDS, WORDS),
    written(Facet.GEOGRAPHIC, "{}--{} ({} County)", AREAS, WORDS, WORDS),
    written(Facet.CHRONOLOGICAL, "{}", YEARS),
    written(Facet.CHRONOLOGICAL, "{} {}", st.sampled_from(["Since", "To"]), st.integers(1, 2030)),
    written(Facet.FORM, "{} films", WORDS),
    written(Facet.PERSONAL, "{}, {}, {}", WORDS, WORDS, YEARS),
    written(Facet.CORPORATE, "{}. Office of {}", WORDS, WORDS),
    written(Facet.MEETING, "{} Conference", WORDS),
    written(Facet.EVENT, "Battle of {} ({}, Ohio : {})", WORDS, WORDS, YEARS),
    written(Facet.TITLE, "{} ({}, {})", WORDS, WORDS, WORDS),
)


@seed(2003)
@settings(max_examples=150, deadline=None, database=None)
@given(FAST_HEADINGS)
def test_faceting_a_fast_heading_returns_it(heading):
    facet, label = heading
    vocabulary = Listed(f"{facet}: {label}")
    for converter in Converter(), Converter(classic=True), Converter(vocabulary):
        assert converter.convert(coded(facet, label))[0][:2] == heading
    assert Converter(vocabulary).convert(parse_heading(label))[0][:2] == heading


def test_faceting_a_heading_of_the_sample_returns_it(sample_store):
    with Release.current(sample_store) as release:
        converter = Converter(release)
        concepts = [concept for span in release.spans(1000) for concept in release.concepts(span)]
        live = [concept for concept in concepts if not concept.retired]
        returned = [converter.convert(coded(c.facet, c.label, c.heading))[0][:2] for c in live]
    assert len(live) > 300
    assert returned == [(concept.facet, concept.label) for concept in live]


PIECES = [
    "Ohio",
    "Mich.",
    "History",
    "Maps",
    "1914",
    "B.C.",
    "War",
    "Battle of",
    "Bible",
    "O.T.",
    "{",
    "[etc.]",
    "٣",
    "²",
]
TEXTS = st.lists(st.sampled_from([*PIECES, *" (),.:-", ", ", " and ", " : "]), min_size=1, max_size=7).map(
    "".join
)
SUBFIELDS = st.lists(
    st.tuples(st.sampled_from("aabdnpqtvxyz?"), TEXTS.filter(str.strip)), min_size=1, max_size=4
)


@seed(2001)
@settings(max_examples=150, deadline=None, database=None)
@given(st.sampled_from(["", *(facet.tag("6") for facet in Facet)]), SUBFIELDS)
def test_any_heading_converts_to_labels_that_name_their_rule(tag, subfields):
    heading = Heading(tag, tuple((code, text.strip()) for code, text in subfields))
    vocabulary = Listed("geographic: Ohio", "topical: War", "title: Bible", "form: Maps")
    for converter in Converter(), Converter(vocabulary), Converter(vocabulary, classic=True):
        for faceted in join_periods(converter.convert(heading)):
            assert faceted.label.strip()
            assert faceted.rule
            assert "[etc.]" not in faceted.label
