"""The history that a release carries, and hands on to the next."""

from collections import Counter
from collections.abc import Iterable, Iterator

import orjson

from fast_ld.model.change import Change
from fast_ld.model.facet import Facet
from fast_ld.model.history import Logged, Occasion, PastRelease, Revision
from fast_ld.model.ids import from_number, to_number
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release

_REVISIONS = "SELECT release, n, facet, label, kind, changes FROM revision"


def past_releases(release: Release) -> dict[int, PastRelease]:
    """The release itself and all before it, pruned or not, oldest first."""
    rows = release.db.execute("SELECT * FROM release ORDER BY number")
    return {
        number: PastRelease(number, date, kind, orjson.loads(sources), restores, count, orjson.loads(effect))
        for number, date, kind, sources, restores, count, effect in rows
    }


def latest_revisions(release: Release, part: slice) -> tuple[list[Logged], int]:
    """A slice of all revisions, the newest first, and how many there are. Their ids have no gaps."""
    (total,) = release.db.execute("SELECT ifnull(max(id), 0) FROM revision").fetchone()
    test = "id > ? AND id <= ? ORDER BY id DESC"
    return list(_read(release, test, total - part.stop, total - part.start)), total


def revisions_of(release: Release, concept_id: str) -> list[Logged]:
    """A heading's history, the newest first."""
    return list(_read(release, "n = ? ORDER BY id DESC", to_number(concept_id)))


def revisions_after(release: Release, first: int, last: int) -> Iterator[Logged]:
    """What leads from the release numbered `first` to a later one, in order."""
    return _read(release, "release > ? AND release <= ? ORDER BY id", first, last)


def add_release(draft: Draft, occasion: Occasion, revisions: Iterable[Revision]) -> None:
    """Enter the draft in its own history. It has its number, date and counts."""
    effect: Counter[str] = Counter()
    for concept_id, facet, label, kind, changes in revisions:
        effect[kind] += 1
        draft.db.execute(
            "INSERT INTO revision VALUES (NULL, ?, ?, ?, ?, ?, ?)",
            (draft.number, to_number(concept_id), facet.value, label, kind, _json(changes)),
        )
    draft.db.execute(
        "INSERT INTO release VALUES (?, ?, ?, ?, ?, ?, ?)",
        (
            draft.number,
            draft.meta("published"),
            occasion.kind,
            _json(occasion.sources),
            occasion.restores,
            sum(draft.counts.values()),
            _json(effect),
        ),
    )
    draft.db.commit()


def hand_on_history(previous: Release, draft: Draft) -> None:
    """Copy what the draft lacks. A rollback's draft already has the start of the history."""
    for table, key in (("release", "number"), ("revision", "id")):
        (last,) = draft.db.execute(f"SELECT ifnull(max({key}), 0) FROM {table}").fetchone()
        rows = previous.db.execute(f"SELECT * FROM {table} WHERE {key} > ?", (last,))
        places = ", ".join("?" * len(rows.description))
        draft.db.executemany(f"INSERT INTO {table} VALUES ({places})", rows)


def _json(value: object) -> str:
    return orjson.dumps(value, list).decode()


def _read(release: Release, test: str, *parameters: int) -> Iterator[Logged]:
    for number, n, facet, label, kind, text in release.db.execute(f"{_REVISIONS} WHERE {test}", parameters):
        changes = [Change(*change) for change in orjson.loads(text)]
        yield Logged(number, Revision(from_number(n), Facet(facet), label, kind, changes))
