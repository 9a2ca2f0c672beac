"""The real headings and relations that the rehearsal's dumps are generated from."""

import csv
import gzip
import io
import unicodedata
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from zlib import crc32

import orjson

from fast_ld.resources import vocab_table


class Sources:
    """A share of each wheel. A main heading is taken with all its subdivisions, in FAST and LCSH alike."""

    def __init__(self, fast: Path, lcsh: Path, relations: Path, share: float) -> None:
        self._fast = fast
        self._threshold = share * 2**32
        self._areas = {
            row["fast_name"]: row["code"] for row in vocab_table("areas.tsv") if not row["replaced_by"]
        }
        self.lc_numbers = dict(self._read_lcsh(lcsh))  # by label
        # By LC's label: its variants, and its broader and related headings.
        self.relations: dict[str, list[tuple[str, str]]] = defaultdict(list)
        with gzip.open(relations, "rt", encoding="utf-8", newline="") as stream:
            for row in csv.DictReader(stream, dialect="excel-tab", quoting=csv.QUOTE_NONE):
                self.relations[compose(row["heading"])].append((row["relation"], compose(row["target"])))

    def find_area(self, place: str) -> str | None:
        return self._areas.get(place.partition("--")[0])

    def read_facet(self, name: str) -> Iterator[tuple[int, str]]:
        """The number and label of each heading in one of the wheel's files."""
        with zipfile.ZipFile(self._fast) as wheel:
            [member] = (path for path in wheel.namelist() if path.endswith(f"_{name.lower()}.jsonl"))
            for heading in map(orjson.loads, io.BufferedReader(wheel.open(member))):
                label = compose(heading["subject"])
                if self._is_taken(label if name == "Geographic" else label.partition("--")[0]):
                    yield int(heading["id"].rpartition("/")[2]), label

    def _read_lcsh(self, path: Path) -> Iterator[tuple[str, str]]:
        with zipfile.ZipFile(path) as wheel:
            [member] = (name for name in wheel.namelist() if name.endswith("subjects_lcsh.csv"))
            for row in csv.DictReader(io.TextIOWrapper(wheel.open(member), "utf-8", newline="")):
                label = compose(row["subject"])
                if self._is_taken(label.partition("--")[0]):
                    yield label, row["id"].rpartition("/")[2]

    def _is_taken(self, text: str) -> bool:
        return crc32(text.encode()) < self._threshold


def compose(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split()))


class Subdivisions(dict[str, str]):
    """Made-up LC numbers for subdivision records, by label. LC has given out none that start like these."""

    def __missing__(self, label: str) -> str:
        self[label] = f"sh2099{len(self):06}"
        return self[label]
