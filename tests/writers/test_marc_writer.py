import gzip
import io

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import read_marc
from fast_ld.writers.marc import FORMATS, MarcWriter, RecordTooLongError, marc_output, serialise
from tests.readers.samples import Reader, binary, book, record

TEXT = st.text("ab 9$\\{}<>&\"'=\n\r\te\u0301é中𝔸", max_size=12)
SUBFIELDS = st.lists(st.tuples(st.sampled_from("axz02"), TEXT), min_size=1, max_size=3)
FIELDS = st.builds(Field.of, st.sampled_from(["245", "650", "CAT"]), st.sampled_from(["  ", "10"]), SUBFIELDS)


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(FIELDS, max_size=3), min_size=1, max_size=2))
def test_records_round_trip_in_every_format(tmp_path_factory, contents):
    records = [record(("001", " b 1")).fields + fields for fields in contents]
    path = tmp_path_factory.mktemp("marc") / "records"
    for format in FORMATS:
        with marc_output(path, format) as writer:
            for fields in records:
                writer.write(MarcRecord("00000nam a2200000   4500", fields))
        assert [found.fields for found in read_marc([path], Problems(strict=True))] == records


def test_untouched_fields_keep_their_bytes(tmp_path):
    fields = [("001", b"1"), ("245", "10$a Cre\u0300me é\t$b".encode() + b"\xff")]
    [found] = Reader(tmp_path)(read_marc, binary(*fields))
    assert serialise(found, "marc") == found.raw
    changed = found.with_fields([*found.fields, Field.of("650", " 7", [("a", "Tea")])])
    assert serialise(changed, "marc") == binary(*fields, ("650", b" 7$aTea"))


@pytest.mark.parametrize("format", ["marcxml", "mrk", "json"])
def test_a_control_field_stays_one_whatever_it_holds(tmp_path, format):
    read = Reader(tmp_path)
    [found] = read(read_marc, binary(("001", b"b12$"), ("008", b"99$101s")))
    [again] = read(read_marc, serialise(found, format))
    assert again.fields == [("001", "b12 "), ("008", "99 101s")]


def test_marc8_becomes_utf8(tmp_path):
    [found] = Reader(tmp_path)(read_marc, binary(("650", b" 0$aTh\xe2e"), leader=b"nam  "))
    assert serialise(found, "marc") == binary(("650", " 0$aThé".encode()))


@pytest.mark.parametrize("fields", [[("500", "  $a" + "é" * 5000)], [("500", "  $a" + "a" * 9000)] * 12])
def test_a_record_too_long_for_binary_is_refused_whole(fields):
    stream = io.BytesIO()
    with pytest.raises(RecordTooLongError, match="write MARCXML"):
        MarcWriter(stream, "marc").write(record(*fields))
    assert not stream.getvalue()


def test_a_record_that_came_too_long_is_passed_on(tmp_path):
    data = book("1").replace(b"Tea", b"a" * 100_000)
    assert serialise(Reader(tmp_path)(read_marc, data)[0], "marc") == data


@pytest.mark.parametrize(
    "name, load",
    [
        ("a.mrc.gz", lambda data: list(pymarc.MARCReader(gzip.decompress(data)))),
        ("a.XML", lambda data: pymarc.parse_xml_to_array(io.BytesIO(data), strict=True)),
        ("a.json", lambda data: list(pymarc.JSONReader(io.StringIO(data.decode())))),
    ],
)
def test_the_name_chooses_a_format_that_pymarc_reads(tmp_path, name, load):
    with marc_output(tmp_path / name) as writer:
        for number in "12":
            writer.write(record(("001", number), ("650", " 0$aThé")))
    loaded = load((tmp_path / name).read_bytes())
    assert [(found["001"].data, found["650"]["a"]) for found in loaded] == [("1", "Thé"), ("2", "Thé")]
