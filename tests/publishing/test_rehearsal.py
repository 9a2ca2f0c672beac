import tempfile

import pytest

import fast_ld
from tests.records import catalogue, rows


@pytest.fixture(autouse=True)
def reports(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("reports")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_a_dry_run_makes_no_store_and_leaves_the_review_that_a_build_would(cli, tmp_path, reports):
    source = catalogue(tmp_path / "in.mrc", "650 _0 $aTea$zAtlantis Minor.", "650 _0 $aBees$zOhio$zAda.")
    store = tmp_path / "new" / "store"
    result = cli("build", source, "--store", store, "--dry-run", "--workers", 1)
    assert result.exit_code == 0, result.stderr
    assert list(tmp_path.iterdir()) == [source]
    assert "Would be minted (3):\n  Ohio--Ada (geographic)\n  Bees (topical)\n" in result.stdout
    assert "Would be held back (1):\n  Atlantis Minor: it lies in no known country" in result.stdout
    (review,) = reports.glob("*/review.tsv")
    assert str(review) in result.stderr

    built = fast_ld.build(source, store, workers=1)
    assert rows(review) == rows(built.folder / "review.tsv")
    assert f"Release 1 would have {built.concepts} concepts" in result.stdout


def test_a_dry_run_tells_what_would_change_and_changes_nothing(cli, tmp_path):
    source, store = tmp_path / "in.csv", tmp_path / "store"
    source.write_text("id,label,facet\n1,Tea,topical\n2,Aged,topical\n3,Bees,topical\n")
    fast_ld.build(source, store, workers=1)
    before = contents(store)
    source.write_text("id,label,facet\n1,Tea,topical\n2,Older people,topical\n4,Honey,topical\n")

    shown = cli("build", source, "--store", store, "--dry-run", "--workers", 1).stdout
    assert "Would be added (1):\n  Honey (topical, fst00000004)" in shown
    assert "Would be renamed (1):\n  Older people (topical, fst00000002), from Aged" in shown
    assert "Would be retired (1):\n  Bees" in shown

    report = fast_ld.build(source, store, workers=1, dry_run=True)
    assert (report.release, report.concepts, report.retired) == (2, 3, 1)
    assert report.effect.counts == {"new": 1, "renamed": 1, "retired": 1}
    assert {row["heading"] for row in rows(report.folder / "changes.tsv")} == {
        "Honey",
        "Older people",
        "Bees",
    }

    fast_ld.build(source, store, workers=1, dry_run=True, fresh=True)
    assert contents(store) == before


def test_a_dry_run_that_fails_leaves_nothing(cli, tmp_path, reports):
    source = catalogue(tmp_path / "in.mrc", "245 10 $aTitle.")
    assert cli("build", source, "--store", tmp_path / "store", "--dry-run").exit_code == 1
    assert [*tmp_path.iterdir(), *reports.iterdir()] == [source]
