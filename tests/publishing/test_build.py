import json
import random

import pytest

from fast_ld.errors import StoreError, ValidationError
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id, to_number
from fast_ld.publishing import build, indexing
from fast_ld.readers import batches as pieces
from fast_ld.store import layout
from fast_ld.store.release import Release
from tests.stores import authority, concepts, kinds, labels, lc_heading, link, place, publish

TOPICS = [authority(n, f"Topic {n}") for n in range(1, 5)]


def fast_list(path, *rows):
    lines = [
        json.dumps(
            {"id": f"http://id.worldcat.org/fast/{row[0]}", "scheme": "FAST-topical", "subject": row[1]}
        )
        if isinstance(row, tuple)
        else row
        for row in rows
    ]
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.mark.parametrize("order", [1, -1])
def test_later_version_of_a_record_wins(tmp_path, order):
    versions = [
        authority(1, "Cookery", modified="2009-01-01"),
        authority(1, "Cooking", modified="2010-06-01"),
    ]
    assert publish(tmp_path, *versions[::order]) == []
    assert [concept.label for concept in concepts(tmp_path).values()] == ["Cooking"]


def test_second_heading_on_a_number_gets_a_local_id(tmp_path):
    first, second = authority(7, "Sabah Earthquake", "event"), authority(7, "Ballets (Dance)", "form")
    problems = publish(tmp_path, first, second)
    found = concepts(tmp_path)
    assert found[7].label == "Sabah Earthquake"
    assert found[to_number(local_id(Facet.FORM, "Ballets (Dance)"))].label == "Ballets (Dance)"
    assert kinds(problems) == ["two headings with one number"]
    assert first.label in problems[0].cause and second.label in problems[0].cause

    publish(tmp_path, second, first)
    assert concepts(tmp_path) == found


def test_heading_absent_from_a_later_build_stays_retired_and_can_return(tmp_path):
    publish(tmp_path, *TOPICS)
    publish(tmp_path, *TOPICS[1:])
    assert [concept.retired for concept in concepts(tmp_path).values()] == [True, False, False, False]
    publish(tmp_path, *TOPICS)
    assert not concepts(tmp_path)[1].retired


@pytest.mark.parametrize(
    ("records", "options", "message"),
    [
        (TOPICS[:1], {}, "lacks 3 of the store's 4 headings"),
        (TOPICS, {"base_uri": "https://example.org/b"}, "base URI is https://example.org/a/"),
        (TOPICS, {"oclc_uris": True}, "without --oclc-uris"),
    ],
)
def test_build_that_would_break_uris_stops_unless_fresh(tmp_path, records, options, message):
    publish(tmp_path, *TOPICS, base_uri="https://example.org/a")
    with pytest.raises(StoreError, match=message):
        publish(tmp_path, *records, **options)
    assert layout.current_number(tmp_path) == 1

    publish(tmp_path, *records, fresh=True, **options)
    assert len(concepts(tmp_path)) == len(records)
    assert layout.release_numbers(tmp_path) == [2]


def test_later_build_keeps_the_base_uri(tmp_path):
    publish(tmp_path, *TOPICS, base_uri="https://example.org/a")
    publish(tmp_path, *TOPICS)
    with Release.current(tmp_path) as release:
        assert release.uris.base == "https://example.org/a/"


def test_release_with_a_violation_does_not_become_current(tmp_path, monkeypatch):
    publish(tmp_path, *TOPICS)
    monkeypatch.setattr(build, "repaired", lambda record, problems: record)
    with pytest.raises(ValidationError, match=r"fast/9: S13"):
        publish(tmp_path, *TOPICS, authority(9, "Tea", variants=("Tea",)))
    assert [path.name for path in (tmp_path / "releases").iterdir()] == ["000001"]
    assert 9 not in concepts(tmp_path)


def test_result_does_not_depend_on_order_or_workers(tmp_path, monkeypatch):
    chance = random.Random(1)
    records = [place(100 + n, f"France--Town {n % 7}--Quarter {n}") for n in range(20)]
    for n in range(1, 60):
        kinds_of_link = chance.choices(["broader", "narrower", "related"], k=2)
        relations = tuple(link(kind, chance.randrange(1, 70)) for kind in kinds_of_link)
        records.append(authority(n, f"Topic {n % 50}", relations=relations, retired=n % 11 == 0))
    lc = [lc_heading(f"sh{n}", f"Topic {n % 45}") for n in range(1, 50)]
    publish(tmp_path / "one", *records, lc=lc, workers=1)

    monkeypatch.setattr(indexing, "PART_SIZE", 25)
    publish(tmp_path / "two", *chance.sample(records, len(records)), lc=lc[::-1], workers=2)
    assert concepts(tmp_path / "one") == concepts(tmp_path / "two")


def test_unreadable_record_is_skipped_and_listed_or_fatal_when_strict(tmp_path, cli):
    source = fast_list(tmp_path / "fast.jsonl", (1, "Tea"), '{"id": "http://id.w', (3, "Coffee"))
    result = cli("build", source, "--store", tmp_path / "store")
    assert (result.exit_code, result.stdout) == (0, "Release 1 is current: 2 concepts, all conforming.\n")
    listed = (layout.release_folder(tmp_path / "store", 1) / layout.PROBLEMS).read_text().splitlines()
    assert len(listed) == 2
    assert all("fast.jsonl" in text and "line 2" in text for text in (listed[1], result.stderr))

    result = cli("build", source, "--store", tmp_path / "strict", "--strict")
    assert result.exit_code == 1 and "line 2" in result.stderr
    assert layout.current_number(tmp_path / "strict") is None


@pytest.mark.parametrize(
    "base", ["example.org", "ftp://example.org/", "http://a b/", "http://a/#", "http://a:b/"]
)
def test_unusable_base_uri_is_refused(tmp_path, cli, base):
    result = cli(
        "build", fast_list(tmp_path / "a.jsonl", (1, "Tea")), "--store", tmp_path / "s", "--base-uri", base
    )
    assert result.exit_code == 1 and "cannot be a base URI" in result.stderr


@pytest.mark.parametrize("format", ["marc", "marcxml"])
def test_records_read_in_pieces_give_the_same_store(sample_store, tmp_path, cli, monkeypatch, format):
    cli("export", "--store", sample_store, "--format", format, "-o", tmp_path / "dump")
    cli("build", tmp_path / "dump", "--store", tmp_path / "whole")
    monkeypatch.setattr(pieces, "PIECE_RECORDS", 50)
    cli("build", tmp_path / "dump", "--store", tmp_path / "pieces", "--workers", 2)
    assert concepts(tmp_path / "pieces") == concepts(tmp_path / "whole") != {}


def test_list_read_in_pieces_keeps_its_line_numbers_and_rivals(tmp_path, cli, monkeypatch):
    monkeypatch.setattr(pieces, "PIECE_LINES", 2)
    source = fast_list(
        tmp_path / "a.jsonl", (1, "Tea"), (2, "Rice"), (3, "Oats"), "{", "", (1, "Rye"), (4, "Corn")
    )
    result = cli("build", source, "--store", tmp_path / "store", "--workers", 2)
    assert "a.jsonl, line 4: it is not JSON" in result.stderr
    assert "a.jsonl, line 6: fst00000001 stands for both Tea" in result.stderr
    assert labels(concepts(tmp_path / "store").values()) == ["Corn", "Oats", "Rice", "Rye", "Tea"]
