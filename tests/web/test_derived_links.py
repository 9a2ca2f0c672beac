"""Pages and `resolve` tell the links that rules gave from those that a source states."""

import json

import pytest

from fast_ld.model.concept import Concept, Reference
from fast_ld.model.derivation import Rule
from fast_ld.model.facet import Facet
from fast_ld.writers.link_wording import reason_for_link
from tests.stores import authority, place
from tests.web.pages import client_of, listed, read, stated, texts

SAID = [
    ("Emma (Austen, Jane)", "Related", "Austen, Jane, 1775-1817", "the author that its heading names"),
    ("Austen, Jane, 1775-1817", "Related", "Emma (Austen, Jane)", "a work that names this author"),
    ("Austen, Jane, 1775-1817", "Related", "Pride and prejudice (Austen, Jane)", None),
    ("Dogs in art", "Related", "Dogs", "the subject that is depicted"),
    ("Dogs", "Related", "Dogs in art", "a depiction of this subject"),
    ("Denmark", "Broader", "Scandinavia", "a region that it belongs to"),
    ("Denmark", "Broader", "Europe", None),
    ("Michigan--Ypsilanti", "Broader", "Michigan--Washtenaw County", "GeoNames puts it there"),
    ("Siege of Detroit (Detroit, Michigan : 1763)", "Place", "Michigan--Detroit", "named in its heading"),
]


@pytest.mark.parametrize(("label", "caption", "other", "reason"), SAID)
def test_a_link_says_why_it_is_there(client, cli, sample_store, label, caption, other, reason):
    page = read(client, f"/label/{label}")
    (item,) = page.xpath(f"//dt[.='{caption}']/following-sibling::dd//li[a='{other}']")
    assert texts(item, "span[@class='derived']") == ([f"derived: {reason}"] if reason else [])
    (line,) = (
        line
        for line in cli("resolve", label, "--store", sample_store).stdout.splitlines()
        if f" {other} (fst" in line
    )
    assert line.endswith(f"[derived: {reason}]" if reason else ")")


def test_a_narrower_heading_is_marked_from_above(client, cli, sample_store):
    page = read(client, "/label/University of Michigan")
    assert texts(page, "//section//li[span[@class='derived']]/a") == ["University of Michigan. Museum of Art"]
    assert "entered under this body" in texts(page, "//p[@class='legend']")[0]
    assert "[derived: entered under this body]" in cli("resolve", "530384", "--store", sample_store).stdout
    assert not read(client, "/label/Heart").xpath("//*[@class='derived']")


@pytest.mark.parametrize("rule", Rule)
def test_every_rule_has_words_for_both_ends(rule):
    concept, other = Concept("1", Facet.TOPICAL, "A"), Reference("2", Facet.TOPICAL, "B")
    assert reason_for_link(rule, concept, "broader", other) != reason_for_link(
        rule, concept, "narrower", other
    )


@pytest.mark.parametrize(
    ("label", "caption", "year"),
    [
        ("Austen, Jane, 1775-1817", "Born", "1775"),
        ("Hannibal, 247 B.C.-182 B.C.", "Died", "182 B.C."),
        ("Siege of Detroit (Detroit, Michigan : 1763)", "Years", "1763"),
    ],
)
def test_years(client, cli, sample_store, label, caption, year):
    assert stated(read(client, f"/label/{label}"), caption) == [year]
    assert f"  {caption:14}{year}" in cli("resolve", label, "--store", sample_store).stdout.splitlines()


def test_an_authors_works_are_paged(make_store):
    works = [f"Poem {number} (Austen, Jane)" for number in range(70)]
    titles = (authority(10 + number, work, "title") for number, work in enumerate(works))
    client = client_of(make_store(authority(1, "Austen, Jane, 1775-1817", "personal"), *titles))
    first = read(client, "/fast/1")
    assert stated(first, "Related") == ["70 headings, below"]
    assert listed(first, "related") + listed(read(client, "/fast/1?related-page=2"), "related") == works
    (node,) = json.loads(first.xpath("string(//script[@type='application/ld+json'])"))["@graph"]
    assert len(node["skos:related"]) == len(listed(first, "related")) == 60


def test_a_place_leads_to_what_names_it(make_store):
    bodies = [f"{letter}rt Club (Detroit, Mich.)" for letter in "ABCDEFG"]
    siege = "Siege of Detroit (Detroit, Michigan : 1763)"
    clubs = (authority(10 + number, body, "corporate") for number, body in enumerate(bodies))
    client = client_of(make_store(place(1, "Michigan--Detroit"), authority(2, siege, "event"), *clubs))
    page = read(client, "/fast/1")
    assert (listed(page, "naming-corporate"), listed(page, "naming-event")) == (bodies, [siege])
    at_e = read(client, "/fast/1?limit=1").xpath("string(//nav[@class='letters']/a[.='E']/@href)")
    page = read(client, at_e.partition("#")[0])
    assert (listed(page, "naming-corporate"), listed(page, "naming-event")) == ([bodies[4]], [siege])
