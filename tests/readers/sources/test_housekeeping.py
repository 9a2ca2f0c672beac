import gzip

import pytest

from fast_ld.problems import Problems
from tests.readers.samples import book, json_book, mrk_book, read_inputs, xml_book, zipped

LICENCE = "Permission is hereby granted to any person who obtains a copy of this file to use it\n" * 3


@pytest.fixture(params=["folder", "zip"])
def read_beside_a_record(request, tmp_path):
    """Reads a member that lies beside a sound record. Gives what else was read, and the problems."""

    def read(name, data):
        members = {"0.mrc": book("first"), name: data.encode() if isinstance(data, str) else data}
        path = tmp_path / "input"
        if request.param == "zip":
            path.write_bytes(zipped(members))
        else:
            for member, content in members.items():
                (path / member).parent.mkdir(parents=True, exist_ok=True)
                (path / member).write_bytes(content)
        problems = []
        found = [item.record_id for item in read_inputs([path], Problems(problems.append))]
        found.remove("first")
        return found, problems

    return read


DATA = {
    "notice.mrk": mrk_book("2"),
    "sources.mrk": mrk_book("2"),
    "deep/Manifest.xml": xml_book("2"),
    "notice.json": json_book("2"),
    "notice.gz": gzip.compress(book("2")),
    "sources.zip": zipped({"a.mrc": book("2")}),
    "sources.csv": "record,heading\n2,Tea\n",
    "README": book("2"),
    "export.log": mrk_book("2"),
}
PERHAPS_DATA = {
    "sources.txt": "tea\n",
    "sources.tsv": "file\tlabel\na.mrc\tOur records\n",
    "manifest.json": '["a.mrc", "b.mrc"]',
    "notice.gz": gzip.compress(book("2"))[:-12],
    "licenses.txt": "Licenses\nLicense agreements\n",
    "README.txt": "Tea--History\n",
    ".old/a.mrc": book("2"),
    ".old.zip": zipped({"a.mrc": book("2")}),
    ".list.xls": b"\xd0\xcf\x11\xe0",
    "guide.md": "A record looks like this:\n\n" + mrk_book("2"),
}
HOUSEKEEPING = {
    "LICENSE": LICENCE,
    "p-1.dist-info/WHEEL": "Wheel-Version: 1.0\nTag: py3-none-any\n",
    "convert.py": "import sys\nprint(sys.argv)\n",
    "__MACOSX/._list.xls": b"\x00\x05\x16\x07" + bytes(100),
    "guide.pdf": b"%PDF-1.4",
    ".gitkeep": "",
}


@pytest.mark.parametrize("name", DATA)
def test_data_is_read_whatever_its_name(read_beside_a_record, name):
    assert read_beside_a_record(name, DATA[name]) == (["2"], [])


@pytest.mark.parametrize("name", PERHAPS_DATA)
def test_what_may_be_data_is_named_and_not_read(read_beside_a_record, name):
    found, [problem] = read_beside_a_record(name, PERHAPS_DATA[name])
    assert found == []
    assert problem.severity == "warning" and name in problem.where


@pytest.mark.parametrize("name", HOUSEKEEPING)
def test_plain_housekeeping_is_passed_over(read_beside_a_record, name):
    assert read_beside_a_record(name, HOUSEKEEPING[name]) == ([], [])
