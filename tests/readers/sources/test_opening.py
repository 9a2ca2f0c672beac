import bz2
import gzip
import lzma
import os
import threading

import pytest

from fast_ld.errors import InputError
from fast_ld.problems import Problems
from tests.readers.samples import book, read_inputs, workbook, zipped

PAGE = b"<!DOCTYPE html><html><head><title>404 Not Found</title></head></html>"
PACKED = {
    "gzip": gzip.compress(book("1")),
    "bzip2": bz2.compress(book("1")),
    "xz": lzma.compress(book("1")),
    "zip in gzip": gzip.compress(zipped({"a": book("1")})),
    "gzip in zip": zipped({"a.gz": gzip.compress(book("1"))}),
    "wheel": zipped(
        {
            **dict.fromkeys(("p/__init__.py", "p/v.yaml", "p-1.dist-info/RECORD", "LICENSE"), "words"),
            **dict.fromkeys(("README.txt", "__MACOSX/._a", ".DS_Store", "empty/"), "words"),
            "p/records.dat": book("1"),
        }
    ),
}


@pytest.mark.parametrize("data", PACKED.values(), ids=PACKED)
def test_archives_are_told_by_content(read, data):
    assert [item.record_id for item in read(read_inputs, data, "misnamed.csv")] == ["1"]
    assert not read.problems


def test_a_folder_is_read_in_order_and_what_is_not_data_is_named(tmp_path):
    (tmp_path / "a").mkdir()
    for name, data in {"b.mrc": book("2"), "a/z": book("1"), "c.xml": PAGE, "README": b"Words"}.items():
        (tmp_path / name).write_bytes(data)
    seen = []
    assert [item.record_id for item in read_inputs([tmp_path], Problems(seen.append))] == ["1", "2"]
    [problem] = seen
    assert problem.where.endswith("c.xml") and problem.cause.startswith("it is an HTML page")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
@pytest.mark.parametrize("data", [book("1"), PACKED["gzip"], PACKED["wheel"]], ids=["plain", "gzip", "zip"])
def test_a_pipe(tmp_path, data):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    writer = threading.Thread(target=pipe.write_bytes, args=[data])
    writer.start()
    assert [item.record_id for item in read_inputs([pipe], Problems())] == ["1"]
    writer.join()


UNUSABLE = {
    "is empty": b" \r\n",
    "is an HTML page titled '404 Not Found'": PAGE,
    "is a PDF document": b"%PDF-1.4",
    "is a binary file": bytes(range(256)),
    "is XML that is neither MARCXML nor RDF": b"<?xml version='1.0'?><Error><Code>Denied</Code></Error>",
    "is XML, but holds no": b"<collection></collection>",
    "is JSON, but neither": b'{"error": "not found"}',
    "is a broken gzip archive: it is cut off": PACKED["gzip"][:-12],
    "is a broken zip archive": PACKED["wheel"][:-30],
    "is an archive with no headings": zipped({"README": "words"}),
    "is an office document": zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
    "is a damaged Excel workbook": zipped({"xl/workbook.xml": "<"}),
    "is an Excel workbook, but holds no": workbook([]),
    "holds no headings or records that can be read": book("1")[:-5],
}


@pytest.mark.parametrize("message, data", UNUSABLE.items(), ids=UNUSABLE)
def test_what_is_not_data_is_named_for_what_it_is(read, message, data):
    with pytest.raises(InputError, match=f"input {message}"):
        read(read_inputs, data)


def test_an_empty_folder_and_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="is a folder with no headings"):
        list(read_inputs([tmp_path], Problems()))
    with pytest.raises(InputError, match=r"cannot read .*absent"):
        list(read_inputs([tmp_path / "absent"], Problems()))
