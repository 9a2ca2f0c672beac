"""Damages sound files at random. To fuzz for longer: python -m tests.readers.mutation FIRST_SEED COUNT"""

import gzip
import random
import sys
import tempfile
from pathlib import Path

from pyoxigraph import NamedNode

from fast_ld.errors import InputError
from fast_ld.model.concept import Authority
from fast_ld.model.text import clean
from fast_ld.problems import Problems
from fast_ld.readers.headings import read_headings
from fast_ld.readers.marc.records import read_marc
from fast_ld.writers.marc import FORMATS, RecordTooLongError, serialise
from tests.readers.rdf.test_authorities import OCLC, SYNTAXES, in_syntax
from tests.readers.samples import FIXTURES, mrk_authority, read_inputs, zipped
from tests.readers.tables.test_lists import SPELLINGS

_AUTHORITIES = mrk_authority(
    *("=001  fst00000007", "=005  20230821120000.0", "=008  060620nn anznnbabn", "=016  7\\$zfst01692001"),
    *(
        "=034  \\\\$dW0853000$fN0441500",
        "=046  \\\\$s-0217",
        "=151  \\\\$aOhio$zAkron",
        "=551  \\\\$aOhio$wg",
    ),
    *("=688  \\\\$aLC (2022) Subject Usage: 1,055", "=751  \\0$aAkron$0http://example.org/a#b$4EQ"),
) + mrk_authority("=010  \\\\$ash 85000001", "=150  \\\\$aTeas", "=682  \\\\$i(DLC)sh 85000003", status="d")
_TEXTS = [
    *SPELLINGS.values(),
    *(in_syntax(OCLC, syntax) for syntax in SYNTAXES),
    *[_AUTHORITIES] * 4,
    "650 _0 $a Heart $x Diseases.\nTea — 1945- — Maps\n=651  \\0$aQu{acute}ebec\n",
]
SOUND = [text.encode() if isinstance(text, str) else text for text in _TEXTS]
SOUND += [path.read_bytes() for path in sorted(FIXTURES.glob("[a-z]*"))]
SOUND += [gzip.compress(SOUND[0], mtime=0), zipped({"a": SOUND[0], "b": SOUND[-1]})]
_INSERTS = [bytes([byte]) for byte in b"\x00\x1b\x1d\x1e\x1f\xff\xe2\"'<>&{}[]$,;\t\r\n\\-.09 %#"]
_INSERTS += [
    b"--",
    b"{1B}",
    b"&#0;",
    b"\\ud800",
    b"<!--",
    b"null",
    b"1e999",
    "²٣İ\u2028".encode(),
    b"9" * 5000,
]


def mutated(seed):
    generator = random.Random(seed)
    data = bytearray(generator.choice(SOUND))
    for _ in range(generator.choice((1, 1, 2, 4, 10))):
        start = generator.randrange(len(data) + 1)
        end = start + generator.choice((0, 1, 1, 1, 3, 20, 200))
        origin = generator.randrange(len(data) + 1)
        choices = (b"", generator.randbytes(1), generator.choice(_INSERTS), data[origin : origin + 30])
        data[start:end] = generator.choices(choices, (2, 1, 4, 1))[0]
    return bytes(data)


def survive(seed, folder):
    """Read a damaged file in every way. Only an InputError may come of it. Returns how much was read."""
    path = folder / "mutated"
    path.write_bytes(mutated(seed))
    count = 0
    for read in (read_inputs, read_headings, read_marc):
        try:
            for item in read([path], Problems(lambda problem: str(problem).encode())):
                _check(read, item)
                count += 1
        except InputError as error:
            assert "mutated" in str(error)
    return count


def _check(read, item):
    assert item.where
    if isinstance(item, Authority):
        assert item.label and item.label == clean(item.label)
        assert all(NamedNode(match.uri) for match in item.matches)
    if read is read_marc:
        for format in FORMATS:
            try:
                assert serialise(item, format)
            except RecordTooLongError:
                assert format == "marc"


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            try:
                survive(seed, Path(folder))
            except Exception as error:
                print(f"seed {seed}: {error!r}"[:300])
