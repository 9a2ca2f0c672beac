"""A rebuild keeps what the store knows."""

import zipfile

import pytest

import fast_ld
from fast_ld.errors import InputError
from fast_ld.linking import rule_digest
from fast_ld.model.concept import Match, Note
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id, to_number
from fast_ld.model.meaning import changes_meaning
from fast_ld.model.uris import lc_uri
from fast_ld.resources import VOCAB
from fast_ld.store.dataset import holdings_of
from fast_ld.store.history import revisions_of
from fast_ld.store.layout import current_number
from fast_ld.store.release import Release
from fast_ld.web import create_app
from tests.changes.helpers import apply_text, copy, edit, exported, live, table, update
from tests.store.test_format_1 import FIXTURE
from tests.stores import authority, concepts, kinds, labels, lc_heading, link, place, publish

LAPSED = "edit that no longer applies"
POETRY = local_id(Facet.TOPICAL, "Poetry")
DUMP = {
    1: authority(1, "Heart", variants=("Cor",), matches=(Match("exact", lc_uri("sh85000001")),)),
    2: authority(2, "Heart--Diseases"),
    3: authority(3, "Slavery"),
    4: authority(4, "Tea", relations=(link("related", 5),)),
    5: authority(5, "Coffee"),
    6: authority(6, "Aged", retired=True, relations=(link("replaced-by", 5),)),
    7: place(7, "Michigan--Flint--Northside"),
    8: authority(8, "Art"),
    9: authority(9, "Art, Modern"),
    47: authority(47, "Moffitt, John", "personal", variants=("Moffitt, J.",)),
}
LC = [lc_heading("sh85000004", "Tea"), lc_heading("sh85000005", "Coffee")]
EDITS = [
    "add|Poetry|heading|topical",
    "add|Poetry|broader|Art",
    "add|Bare|heading|form",
    "add|fst09999999|heading|topical",
    "add|fst09999999|label|Numbered here",
    "add|Slavery|label|Enslavement",
    "add|Heart|note|Ours",
    "add|Heart|class|QP111",
    "cancel|Heart|variant|Cor",
    "cancel|Heart|match|sh85000001",
    "cancel|Tea|match|sh85000004",
    "add|Tea|match|close sh85000009",
    "cancel|Coffee|related|Tea",
    "add|Heart--Diseases|replaced-by|Heart",
    "add|Aged|heading|topical",
    "cancel|Art, Modern|broader|Art",
    "add|Michigan--Flint|variant|Vehicle City",
]
LAST_MAN = authority(47, "Last man (Shelley, Mary Wollstonecraft)", "title")


def rebuild(store, *changed, without=(), **options):
    records = DUMP | {to_number(record.id): record for record in changed}
    return publish(store, *(record for n, record in records.items() if n not in without), **options)


@pytest.fixture
def store(make_store):
    return make_store(*DUMP.values(), lc=LC)


def test_every_kind_of_edit_and_lc_outlast_a_rebuild(store):
    edit(store, *EDITS)
    edited = exported(store)
    assert LAPSED not in kinds(rebuild(store))
    assert exported(store) == edited
    edit(store, *EDITS)
    assert current_number(store) == 3


@pytest.mark.parametrize("returns_by", ["build", "update"])
def test_edits_outlast_a_headings_absence(store, returns_by):
    edit(store, *EDITS)
    edited = live(store)
    assert kinds(rebuild(store, without=(1, 3, 8))).count(LAPSED) == 2
    assert concepts(store)[3].retired
    edit(store, "add|Tea|variant|Cha")
    if returns_by == "build":
        rebuild(store)
    else:
        update(store, DUMP[1], DUMP[3], DUMP[8])
    assert live(store) == edited | {("fst00000004", "variant", "Cha")}


def test_the_exported_edits_bring_back_what_was_dropped(store, cli):
    plain, new = live(store), copy(store, "new")
    edit(store, *EDITS)
    edited, supplement = live(store), cli("diff", "--edits", "--store", store).stdout
    rebuild(store, drop_edits=True)
    assert live(store) == plain
    assert concepts(store)[to_number(POETRY)].retired
    for target in (store, new):
        apply_text(target, supplement)
        assert live(target) == edited


def test_a_former_label_stays_and_is_not_called_the_sources(make_store, cli):
    store = make_store(authority(1, "Slaves"), authority(2, "Tea"))
    for label in ("Enslaved persons", "Enslaved persons", "Enslaved people"):
        publish(store, authority(1, label), authority(2, "Tea"))
    assert sorted(concepts(store)[1].variants) == ["Enslaved persons", "Slaves"]
    with Release.current(store) as release:
        assert holdings_of(release).table()[1][2].startswith("The source has none")
    assert cli("export", "--format", "marcxml", "--store", store).stdout.count('code="d">fast-ld') == 1


def test_a_local_label_yields_to_a_new_one_but_not_to_a_move(store):
    edit(store, "add|Slavery|label|Enslavement", "add|Tea|label|Cha")
    assert kinds(rebuild(store, authority(3, "Bondage"), authority(4, "Tea", "form"))).count(LAPSED) == 1
    found = concepts(store)
    assert (found[3].label, sorted(found[3].variants)) == ("Bondage", ["Enslavement", "Slavery"])
    assert (found[4].label, found[4].facet) == ("Cha", Facet.FORM)


def test_an_edit_outlasts_the_source_agreeing_for_a_while(store):
    edit(store, "add|Slavery|variant|Bondage", "cancel|Heart|variant|Cor")
    assert LAPSED in kinds(
        rebuild(store, authority(3, "Slavery", variants=("Bondage",)), authority(1, "Heart"))
    )
    rebuild(store)
    assert concepts(store)[3].variants == ("Bondage",)


def test_an_old_supplement_is_harmless_after_its_headings_were_renamed(store):
    rows = "cancel|Slavery|heading|", "add|Coffee|variant|Java", "add|Poetry|heading|topical"
    edit(store, *rows)
    rebuild(store, authority(3, "Bondage"), authority(5, "Coffees"))
    edit(store, "add|Coffees|note|Ours", "add|Poetry|label|Verse")
    before = live(store)
    edit(store, *rows)
    assert live(store) == before


def test_a_change_file_stands_until_the_input_catches_up(store):
    day = {"modified": "2024-01-01T00:00:00"}
    update(
        store,
        authority(3, "Bondage", **day),
        authority(5, "Coffee", retired=True, **day),
        authority(20, "Mate", **day),
    )
    updated = live(store)
    for _ in range(2):
        assert kinds(rebuild(store)).count("input behind a change file") == 3
        assert live(store) == updated
    rebuild(store, authority(3, "Servitude", modified="2025-01-01T00:00:00"))
    found = concepts(store)
    assert (found[3].label, found[20].retired) == ("Servitude", True)


def test_new_lc_data_replaces_the_old(store):
    rebuild(store, lc=LC[:1])
    assert [len(concepts(store)[n].matches) for n in (4, 5)] == [1, 0]


@pytest.mark.parametrize("way", ["build", "list", "record"])
def test_a_number_that_changes_meaning_inherits_nothing(store, way):
    rows = "add|fst00000047|note|A poet", "add|Art|related|fst00000047", "add|fst00000047|label|Moffitt, Jack"
    edit(store, *rows)
    record = authority(47, LAST_MAN.label, "title", notes=(Note("scope", "A novel"),) * (way == "record"))
    problems = rebuild(store, record) if way == "build" else update(store, record)
    assert {"number that changed meaning", LAPSED, "link to a former meaning"} <= set(kinds(problems))
    with Release.current(store) as release:
        assert revisions_of(release, LAST_MAN.id)[0].revision.kind == "reassigned"
    edit(store, *rows)
    rebuild(store, record)
    found = concepts(store)[47]
    assert (found.label, found.variants, found.notes, found.related) == (record.label, (), record.notes, ())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (authority(1, "Exu"), authority(1, "Exu (Afro-Brazilian deity)", "personal")),
        (authority(1, "Ra"), authority(1, "Ra (Egyptian deity)", "personal")),
        (authority(1, "Skøien (Oslo, Norway)", "corporate"), place(1, "Norway--Oslo--Skøien")),
        (authority(1, "Bracken fern"), authority(1, "Pteridium aquilinum")),
        (authority(1, "Films"), authority(1, "Motion pictures", "form", variants=("Films",))),
    ],
)
def test_a_renaming_or_a_move_keeps_the_meaning(old, new):
    assert not changes_meaning(old, new)


def test_a_new_heading_cannot_take_anothers_former_label(store):
    edit(store, "add|Poetry|heading|topical")
    edit(store, "add|Poetry|label|Verse", "add|Slavery|label|Enslavement")
    for label in ("Poetry", "Slavery"):
        with pytest.raises(InputError, match=f"'{label}' is a"):
            edit(store, f"add|{label}|heading|topical", f"add|{label}|note|Another")


@pytest.mark.parametrize("name", ["records.mrk", "list.csv"])
def test_a_renamed_local_heading_keeps_its_uri_when_the_input_takes_the_new_label(name, tmp_path):
    def build(*headings):
        record = "=LDR  00000nam a2200000 a 4500\n=245  00$aA book\n=650  \\0$a{}.\n\n"
        start, line = ("", record) if name.endswith("mrk") else ("label,facet\n", "{},topical\n")
        (tmp_path / name).write_text(start + "".join(map(line.format, headings)))
        fast_ld.build(tmp_path / name, store, workers=1)

    store = tmp_path / "store"
    build("Tea", "Coffee", "Poetry")
    edit(store, "add|Poetry|label|Verse")
    edited = live(store)
    for headings in (["Verse"], ["Poetry", "Verse"]):
        build("Tea", "Coffee", *headings)
        assert live(store) == edited


def test_oclcs_number_is_given_with_oclcs_text(store, cli, tmp_path):
    edit(store, "add|Slavery|label|Enslavement")
    records = tmp_path / "in.mrk"
    records.write_text("=LDR  00000nam a2200000 a 4500\n=245  00$aA book\n=650  \\0$aSlavery.\n\n")
    cli("enrich", records, "-o", tmp_path / "out.mrk", "--store", store)
    assert "$aSlavery.$2fast$0(OCoLC)fst00000003" in (tmp_path / "out.mrk").read_text()
    site = create_app(store).test_client()
    for path in ("/fast/3.html", "/convert?headings=Enslavement"):
        assert "Slavery." in site.get(path).text
    found = site.get("/searchfast/fastsuggest?query=ensl&queryIndex=suggestall&queryReturn=auth,type").json
    assert found["response"]["docs"] == [{"auth": "Slavery", "type": "alt"}]


def test_an_update_converts_lc_again_under_new_rules(store, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(rule_digest, "digest_rules", lambda: "earlier")
        earlier.setattr("fast_ld.linking.conversion._roles", lambda *_: {})
        rebuild(store, workers=1)
    assert not concepts(store)[4].matches
    update(store)
    assert concepts(store)[4].matches


def test_a_rebuild_says_what_it_does(cli, tmp_path):
    store, listed = tmp_path / "store", tmp_path / "list.csv"
    listed.write_text("id,label,facet\n1,Tea,topical\n2,Tea--Prices,topical\n3,Slaves,topical\n")
    assert "Since" not in cli("build", listed, "--store", store).stderr
    cli("update", table(tmp_path / "edits.tsv", "add|Poetry|heading|topical"), "--store", store)
    listed.write_text("id,label,facet\n2,Tea--Prices,topical\n3,Enslaved persons,topical\n4,Art,topical\n")
    for option in (["--dry-run"], []):
        result = cli("build", listed, "--store", store, *option)
        assert "1 added, 1 renamed, 1 retired, 1 unlinked.\nWarning: a lot changes" in result.stderr
    assert result.stdout.count("\n") == 1
    warning = cli("build", listed, "--store", store, "--fresh").stderr.splitlines()[0]
    assert "history: 3; published URIs: 5; headings with edits or former labels: 2" in warning


@pytest.mark.parametrize("is_upgraded", [False, True])
def test_the_edits_of_format_1_outlast_a_rebuild(tmp_path, is_upgraded):
    with zipfile.ZipFile(FIXTURE) as archive:
        archive.extractall(tmp_path)
    store = tmp_path / "store"
    if is_upgraded:
        edit(store, "add|fst00953527|variant|Cardiopathy")
    before = concepts(store)
    numbered = [concept for concept in before.values() if concept.id[0] == "f" and not concept.retired]
    publish(store, *(authority(to_number(one.id), one.label, one.facet) for one in numbered))
    assert "Heart--Folk remedies" in labels(one for one in concepts(store).values() if not one.retired)


def test_a_cancelled_link_to_geonames_is_kept_and_dropped_through_the_api(tmp_path):
    store, sample = tmp_path / "store", VOCAB / "sample"
    fast_ld.build(sample / "fast", store, gazetteer=sample / "gazetteer")
    located, _, link_to_geonames = min(element for element in live(store) if "geonames" in element[2])
    edit(store, f"cancel|{located}|match|{link_to_geonames}")
    for drop_edits in (False, True):
        fast_ld.build(sample / "fast", store, drop_edits=drop_edits)
        assert ((located, "match", link_to_geonames) in live(store)) == drop_edits
