import pickle

import pytest

from fast_ld.errors import InputError
from fast_ld.problems import Problems
from fast_ld.readers import batches
from fast_ld.readers.marc.records import parse_records
from fast_ld.readers.sources.reading import Reading
from tests.readers.samples import book, mrk_book, xml_book

IDS = list("12345")
FILES = {
    "binary": b"".join(map(book, IDS)),
    "xml": f"<collection>{''.join(map(xml_book, IDS))}</collection>".encode(),
    "mrk": "\n".join(map(mrk_book, IDS)).encode(),
}


@pytest.mark.parametrize("form", FILES)
def test_parts_can_be_sent_away_and_hold_every_record_in_order(tmp_path, monkeypatch, form):
    monkeypatch.setattr(batches, "PART_RECORDS", 2)
    (tmp_path / "input").write_bytes(FILES[form])
    parts = pickle.loads(pickle.dumps(list(batches.read_marc_parts([tmp_path / "input"]))))
    reading = Reading(Problems(strict=True))
    found = [[record.id for record in parse_records(part.records, reading)] for part in parts]
    assert found == [["1", "2"], ["3", "4"], ["5"]]


def test_a_file_without_a_sound_record_is_refused_before_it_is_sent(tmp_path):
    (tmp_path / "input").write_text("<collection><record><leader>&bad;</leader></record></collection>")
    with pytest.raises(InputError, match="holds no MARC records that can be read"):
        list(batches.read_marc_parts([tmp_path / "input"]))
