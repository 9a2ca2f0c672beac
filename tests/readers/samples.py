"""Small records, built without the code under test, and ways to read bytes as a file."""

import io
import zipfile
from itertools import zip_longest
from pathlib import Path

import openpyxl

from fast_ld.model.marc import Field, MarcRecord
from fast_ld.problems import Problems
from fast_ld.readers.inputs import read_source
from fast_ld.readers.sources.reading import Reading

FIXTURES = Path(__file__).parent / "fixtures"


def binary(*fields, leader=b"nam a"):
    """A binary record from (tag, bytes) pairs, in which $ is the delimiter."""
    directory = body = b""
    for tag, data in fields:
        directory += b"%s%04d%05d" % (tag.encode(), len(data) + 1, len(body))
        body += data.replace(b"$", b"\x1f") + b"\x1e"
    base = 25 + len(directory)
    return b"%05d%s22%05d   4500%s\x1e%s\x1d" % (base + len(body) + 1, leader, base, directory, body)


def book(number, subject=b"Tea."):
    return binary(("001", number.encode()), ("650", b" 0$a" + subject))


def xml_book(number, subject="Tea."):
    return (
        f'<record><leader>00000nam a2200000   4500</leader><controlfield tag="001">{number}</controlfield>'
        f'<datafield tag="650" ind1=" " ind2="0"><subfield code="a">{subject}</subfield></datafield>'
        "</record>\n"
    )


def json_book(number):
    return (
        f'{{"leader": "00000nam a2200000   4500", "fields": [{{"001": "{number}"}}, '
        '{"650": {"ind1": " ", "ind2": "0", "subfields": [{"a": "Tea."}]}}]}\n'
    )


def mrk_book(number):
    return f"=LDR  00000nam a2200000   4500\n=001  {number}\n=650  \\0$aTea.\n\n"


def mrk_authority(*lines, status="c"):
    return "\n".join([f"=LDR  00000{status}z  a2200000n  4500", *lines, "", ""])


def record(*fields):
    made = [Field(tag, data.replace("$", "\x1f")) for tag, data in fields]
    return MarcRecord("00000nam a2200000   4500", made)


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def workbook(*sheets, titles=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows, title in zip_longest(sheets, titles):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def read_inputs(paths, problems, *, encoding=None, column=None):
    """All that a build would read at these paths, in one process."""
    return Reading(problems, encoding, column).each(paths, read_source, "headings or records")


class Reader:
    """Reads bytes or text as a file, and keeps the problems of the last reading."""

    def __init__(self, folder):
        self.folder = folder
        self.problems = []

    def __call__(self, read, data, name="input", *, strict=False, **options):
        path = self.folder / name
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        self.problems = []
        return list(read([path], Problems(self.problems.append, strict=strict), **options))

    @property
    def messages(self):
        return [str(problem).replace(f"{self.folder}/", "") for problem in self.problems]
