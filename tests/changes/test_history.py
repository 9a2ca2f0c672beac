from fast_ld.store.layout import current_number, release_numbers
from tests.changes.helpers import apply_text, copy, edit, exported, live, table, update
from tests.stores import authority, concepts, labels, place, publish


def test_a_dry_run_shows_the_effect_and_leaves_the_store(cli, store, tmp_path):
    before = exported(store)
    path = table(tmp_path / "edits.tsv", "add|Veins|heading|topical", "add|Heart--Diseases|replaced-by|Veins")
    result = cli("update", path, "--store", store, "--dry-run")
    assert (
        "Changed: Angina (topical, fst00000004)\n  cancel broader: Heart--Diseases\n  add broader: Veins\n"
        in result.stdout
    )
    assert result.stdout.endswith(
        "1 new, 1 retired, 1 changed.\nThis was a dry run: release 1 is still current.\n"
    )
    assert (release_numbers(store), exported(store)) == ([1], before)


def test_history_outlives_pruning(cli, store, monkeypatch):
    monkeypatch.setenv("FAST_LD_KEEP_RELEASES", "2")
    first = copy(store, "first")
    edit(store, "add|Blood|variant|Gore", "add|Blood|class|QP91")
    edit(store, "cancel|Blood|variant|Gore", "add|Angina|label|Stenocardia")
    third = live(store)
    edit(store, "cancel|Aorta|heading|")
    assert release_numbers(store) == [3, 4]
    listed = [line.split(maxsplit=4) for line in cli("releases", "--store", store).stdout.splitlines()[1:]]
    assert [(number, state, made) for number, state, _, _, made in listed] == [
        ("1", "pruned", "build"),
        ("2", "pruned", "update: 1 changed"),
        ("3", "kept", "update: 1 renamed, 1 changed"),
        ("4", "current", "update: 1 retired, 1 changed"),
    ]

    result = cli("diff", 1, 3, "--store", store)
    assert result.stdout.splitlines()[1:] == [
        "cancel\tfst00000004\tlabel\tAngina",
        "add\tfst00000004\tlabel\tStenocardia",
        "add\tfst00000006\tclass\tQP91",
    ]
    assert "comes from history" in result.stderr
    apply_text(first, result.stdout)
    assert live(first) == third

    assert (
        "release 1 has been pruned (FAST_LD_KEEP_RELEASES)"
        in cli("diff", 1, "--store", store, "--format", "sparql").stderr
    )
    assert "it runs from 1 to 4" in cli("diff", 9, "--store", store).stderr
    assert cli("rollback", "--store", store).exit_code == 0
    refused = cli("rollback", "--store", store)
    assert (refused.exit_code, current_number(store)) == (1, 5)
    assert "release 2 has been pruned" in refused.stderr


def test_a_later_build_has_its_history_and_a_fresh_one_has_none(cli, make_store):
    kept = [authority(1, "Art"), authority(2, "Bees")]
    store = make_store(*kept, authority(3, "Coal"))
    assert "nothing to compare" in cli("diff", "--store", store).stderr
    publish(store, *kept, authority(4, "Dams"))
    assert cli("diff", "--store", store).stdout.splitlines()[1:] == [
        "cancel\tfst00000003\theading\ttopical",
        "add\tfst00000004\theading\ttopical",
        "add\tfst00000004\tlabel\tDams",
    ]
    assert cli("releases", "--store", store).stdout.endswith("build: 1 new, 1 retired\n")
    cli("rollback", "--store", store)
    assert [concept.retired for concept in concepts(store).values()] == [False, False, False, True]
    publish(store, *kept, fresh=True)
    assert len(cli("releases", "--store", store).stdout.splitlines()) == 2


def test_rollbacks_go_further_back_and_the_changes_can_be_made_again(cli, store):
    first = live(store)
    edit(store, "add|Veins|heading|topical")
    second = live(store)
    edit(store, "add|Blood|label|Gore")
    assert cli("rollback", "--store", store).stdout.endswith(
        "Release 4 is current, with the content of release 2.\n"
    )
    assert live(store) == second
    cli("rollback", "--store", store)
    assert live(store) == first
    assert [concept.label for concept in concepts(store).values() if concept.retired] == ["Veins"]
    assert "nothing to roll back" in cli("rollback", "--store", store).stderr
    edit(store, "add|Veins|heading|topical")
    assert live(store) == second


def test_a_rollback_gives_a_minted_ancestor_its_place_back(cli, store):
    first = live(store)
    update(store, place(20, "Michigan"))
    assert labels(concepts(store)[20].narrower) == ["Michigan--Flint", "Michigan--Troy"]
    cli("rollback", "--store", store)
    assert live(store) == first


def test_an_empty_supplement_changes_nothing(cli, store):
    assert not apply_text(store, cli("diff", 1, 1, "--store", store).stdout).changes_anything


def test_a_missing_store_is_not_created(cli, tmp_path):
    path, store = table(tmp_path / "edits.tsv"), tmp_path / "mistyped"
    for command in (["update", path], ["cumulate", path], ["diff"], ["releases"], ["rollback"]):
        assert "holds no release" in cli(*command, "--store", store).stderr
    assert not store.exists()
