"""Opens the releases of earlier formats. A published release is never changed, only the copy made of it."""

import sqlite3

from fast_ld.model.ids import FIRST_LOCAL_NUMBER
from fast_ld.store.schema import FORMAT, FORMAT_2_TABLES

# Format 1 has coordinates only in the records.
_LOCATION_FROM_RECORDS = """
DROP TABLE temp.location;
CREATE TEMP VIEW location (n, latitude, longitude, geonames, population) AS
SELECT n, json_extract(details, '$.coordinates[0]'), json_extract(details, '$.coordinates[1]'), NULL, 0
FROM place CROSS JOIN heading USING (n) WHERE json_extract(details, '$.coordinates') IS NOT NULL;
"""

# Format 1 has no note of where a heading came from, but history shows what updates did since the last build.
_UPDATED = """
FROM revision CROSS JOIN heading USING (n) WHERE origin = 'stated' AND release > (
    SELECT max(number) FROM release WHERE kind = 'build'
)"""
_IS_DATED = "(json_extract(details, '$.modified') NOT NULL)"  # as a change file's records are
_FROM_HISTORY = {
    "added (n)": f"""
        SELECT DISTINCT n {_UPDATED} AND kind IN ('new', 'reinstated')
        AND (n >= {FIRST_LOCAL_NUMBER}
            OR kind = 'new' AND n IN (SELECT n FROM applied) AND NOT {_IS_DATED})""",
    "overtaken (n, digest)": f"""
        SELECT n, iif(max(kind = 'new'), '', NULL) {_UPDATED} AND n < {FIRST_LOCAL_NUMBER}
        AND (kind != 'changed' OR {_IS_DATED}) GROUP BY n""",
}


def read_format(db: sqlite3.Connection) -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def stand_in_for_missing_tables(db: sqlite3.Connection) -> None:
    """Let a read-only connection to an earlier format answer today's queries, from tables in memory."""
    if read_format(db) == 1:
        db.execute("PRAGMA temp_store = MEMORY")
        db.executescript(FORMAT_2_TABLES.replace("CREATE TABLE", "CREATE TEMP TABLE"))
        db.executescript(_LOCATION_FROM_RECORDS)
        for table, query in _FROM_HISTORY.items():
            db.executescript(f"DROP TABLE temp.{table.split()[0]}; CREATE TEMP VIEW {table} AS {query}")


def upgrade(db: sqlite3.Connection) -> None:
    """Bring the copy of a release to today's format. Linking then fills the new tables."""
    if read_format(db) == 1:
        filling = "".join(f"INSERT INTO {table} {query};" for table, query in _FROM_HISTORY.items())
        db.executescript(f"BEGIN; {FORMAT_2_TABLES} {filling} PRAGMA user_version = {FORMAT}; COMMIT;")
