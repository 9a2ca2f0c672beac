import pytest

from fast_ld.readers.headings import read_headings
from fast_ld.readers.marc.records import read_marc
from tests.readers.samples import read_inputs

ALEPH = """\
00000000# FMT   L BK
00000000# LDR   L ^^^^^nam^a22^^^^^^a^4500
00000000# 001   L 00000000#
00000000# 008   L 990101s1999^^^^ohu
00000000# 020   L $$c$15.00
00000000# 650 0 L $$aBees$$zOhio.
"""
YAZ = """\
00120nam a2200061 a 4500
001 00000000#
008 990101s1999    ohu
020    $c $15.00
650  0 $a Bees $z Ohio.

"""
SPELLINGS = {
    "Aleph": ALEPH,
    "Aleph with CRLF": ALEPH.replace("\n", "\r\n"),
    "Aleph with blank lines": ALEPH.replace("ohu\n", "ohu\n\n") + "\n",
    "Aleph without 001": ALEPH.replace("00000000# 001   L 00000000#\n", ""),
    "Aleph cut between subfields": ALEPH.replace("$$z", "\n00000000# 650 0 L $$9^$$z"),
    "Aleph cut in a subfield": ALEPH.replace("Bees", "Be\n00000000# 650 0 L $$9^^$$aes"),
    "yaz": YAZ,
    "yaz with CRLF": YAZ.replace("\n", "\r\n"),
    "yaz without blank lines": YAZ[:-1],
    "yaz without leaders": YAZ.partition("\n")[2],
    "yaz with a remark": YAZ.replace(
        "001 0", "(Length implementation at offset 22 should hold a digit)\n001 0"
    ),
    "yaz wrapped": YAZ.replace(" $z", "\n    $z"),
    "MARC::Record": "LDR " + YAZ.replace(" $z ", "\n       _z").replace("$a ", "_a").replace("$c ", "_c"),
    "a catalogue's display": "LEADER " + YAZ.replace(" 0 $a ", "#0 ").replace("$z", "‡z").replace("$c", "‡c"),
}


def numbered(record, *numbers):
    return "".join(record.replace("0#", f"0{number}") for number in numbers)


@pytest.mark.parametrize("record", SPELLINGS.values(), ids=SPELLINGS)
def test_every_spelling_gives_the_same_records(read, record):
    records = read(read_marc, numbered(record, 1, 2))
    assert [found.id for found in records] == ["000000001", "000000002"]
    for found in records:
        assert found.control("008") == "990101s1999    ohu"
        assert [field.data for field in found.among({"020", "650"})] == [
            "  \x1fc$15.00",
            " 0\x1faBees\x1fzOhio.",
        ]
    assert read.problems == []


@pytest.mark.parametrize("record", [ALEPH, YAZ], ids=["Aleph", "yaz"])
def test_a_line_that_is_no_field_costs_its_record(read, record):
    rejects = []
    damaged = numbered(record, 2).replace("ohu\n", "ohu\nthe rest of a note\n")
    data = numbered(record, 1) + damaged + numbered(record, 3)
    assert [found.id[-1] for found in read(read_marc, data, rejects=rejects.append)] == ["1", "3"]
    assert "record 2" in read.messages[0]
    assert b"".join(rejects).decode().strip() == damaged.strip()


def test_alephs_number_is_kept_beside_another_001(read):
    [found] = read(read_marc, numbered(ALEPH.replace("L 00000000#", "L ocm12"), 7))
    assert (found.id, found.control("SYS"), found.leader) == (
        "ocm12",
        "000000007",
        "     nam a22      a 4500",
    )


@pytest.mark.parametrize("mark", ["DEL   L $$aY", "STA   L $$aDELETED"])
def test_alephs_deleted_records_give_no_headings(read, mark):
    found = read(read_inputs, numbered(f"{ALEPH}00000000# {mark}\n", 1) + numbered(ALEPH, 2))
    assert [len(item.headings) for item in found] == [0, 1]


def test_subject_fields_alone_are_still_a_list(read):
    found = read(read_headings, "650 _0 $a Bees $z Ohio.\n651  0 $a Ohio.\n")
    assert [item.where.rpartition(", ")[2] for item in found] == ["line 1", "line 2"]
