import gzip
import io
import json
import socket
import subprocess
import sys
import tracemalloc
import zipfile

import pytest

from fast_ld.errors import InputError, LimitError
from fast_ld.readers.marc.records import read_marc
from fast_ld.readers.rdf.namespaces import PREFIXES
from tests.readers.samples import (
    book,
    json_book,
    mrk_authority,
    mrk_book,
    read_inputs,
    workbook,
    xml_book,
    zipped,
)

HUGE = "x" * (12 << 20)
SUBJECT = "http://id.loc.gov/authorities/subjects/sh1"
LABEL = PREFIXES["skos"] + "prefLabel"


def rdf_xml(label, doctype="", more=""):
    namespaces = " ".join(f'xmlns:{prefix}="{PREFIXES[prefix]}"' for prefix in ("rdf", "skos", "owl"))
    return (
        f'{doctype}<rdf:RDF {namespaces}><rdf:Description rdf:about="{SUBJECT}">'
        f"<skos:prefLabel>{label}</skos:prefLabel>{more}</rdf:Description></rdf:RDF>"
    )


OVERLONG = {
    "binary": (book, lambda: book("2", HUGE.encode())),
    "xml": (xml_book, lambda: xml_book("2", HUGE)),
    "json": (json_book, lambda: json_book(HUGE)),
    "mrk": (mrk_book, lambda: mrk_book("2").rstrip() + f"\n=500  \\\\$a{HUGE[:9000]}" * 1400 + "\n\n"),
}


@pytest.mark.parametrize("make, huge", OVERLONG.values(), ids=OVERLONG)
def test_an_overlong_record_is_skipped_without_being_held(read, make, huge):
    middle = huge()
    data = make("1") + middle + make("3")
    data = data.encode() if isinstance(data, str) else data
    sizes = []
    tracemalloc.start()
    found = read(read_marc, data, rejects=lambda rejected: sizes.append(len(rejected)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [record.id for record in found] == ["1", "3"]
    [message] = read.messages
    assert "FAST_LD_MAX_RECORD_BYTES" in message
    assert sum(sizes) == pytest.approx(len(middle), abs=2)
    assert peak < len(middle) * 0.75


DEEP = 5000
REFUSED = {
    "gzip bomb": ("UNPACK_RATIO", lambda: gzip.compress(b"\n" * (20 << 20), 6)),
    "gzip bomb in parts": ("UNPACK_RATIO", lambda: gzip.compress(HUGE.encode(), 6) + gzip.compress(b"x")),
    "zip bomb": ("UNPACK_RATIO", lambda: zipped({"a": HUGE})),
    "xml wrapper": ("NESTING", lambda: "<collection>" + "<a>" * DEEP + xml_book("1")),
    "xml record": ("NESTING", lambda: xml_book("1", "<a>" * DEEP + "</a>" * DEEP)),
    "xml record just over": ("NESTING", lambda: xml_book("1", "<a>" * 100 + "</a>" * 100)),
    "rdf/xml": ("NESTING", lambda: rdf_xml("A", more="<skos:related><skos:Concept>" * DEEP)),
    "json": ("NESTING", lambda: "[" * DEEP),
    "json line": ("NESTING", lambda: ('{"subject": ' + "[" * DEEP + "]" * DEEP + "}\n") * 2),
    "json-ld": ("NESTING", lambda: '{"@id": "a:b", "a:p": ' * DEEP + "1" + "}" * DEEP),
    "turtle": ("NESTING", lambda: "@prefix : <a:> . :a :b " + "[ :c\n" * DEEP),
    "triple terms": ("NESTING", lambda: "<urn:a> <urn:b> <urn:c> .\n" * 9 + "<urn:a> <urn:b> <<( " * DEEP),
    "rdf/xml text": ("RECORD_BYTES", lambda: rdf_xml(HUGE)),
    "triple": ("RECORD_BYTES", lambda: f'<{SUBJECT}> <{LABEL}> "{HUGE}" .'),
    "json object": ("RECORD_BYTES", lambda: f'[{{"subject": "{HUGE}"}}]'),
    "line": ("RECORD_BYTES", lambda: HUGE),
    "label": ("HEADING_LENGTH", lambda: "id,label,facet\n1," + "a" * 2001 + ",topical"),
    "quoted label": ("HEADING_LENGTH", lambda: 'id,label,facet\n1,"' + "a, " * 60_000 + '",topical'),
    "rdf label": ("SUBDIVISIONS", lambda: rdf_xml("a--" * 31 + "a")),
}


@pytest.mark.parametrize("setting, make", REFUSED.values(), ids=REFUSED)
def test_a_refusal_names_its_setting(read, setting, make):
    with pytest.raises(InputError, match=f"FAST_LD_MAX_{setting}"):
        read(read_inputs, make())


# Gives each file to `build`, in a process that the system stops at 20 s of CPU or 512 MB of data.
UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
resource.setrlimit(resource.RLIMIT_DATA, (512 << 20, 512 << 20))
from click.testing import CliRunner
from fast_ld.cli import main

for name in sys.argv[1:]:
    result = CliRunner().invoke(main, ["build", name, "--workers", "1"], catch_exceptions=False)
    print(result.exit_code, result.stderr[result.stderr.find("Error: ") :].replace("\\n", " "))
"""


def entity_bombs():
    nested = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
    for declarations in (f'<!ENTITY e0 "ha">{nested}', f'<!ENTITY e10 "{"a" * 50_000}">'):
        doctype, text = f"<!DOCTYPE r [{declarations}]>", "&e10;" * 50_000
        yield doctype + xml_book("1", text)
        yield rdf_xml(text, doctype)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on memory that is enforced")
def test_bombs_are_refused_under_a_cap_on_memory_and_time(tmp_path):
    gigabyte = gzip.compress(b"x" * (1 << 20)) * 1024
    cases = [(f"FAST_LD_MAX_{setting}", make()) for setting, make in REFUSED.values()]
    cases += [("FAST_LD_MAX_", gigabyte), ("FAST_LD_MAX_", zipped({"a.gz": gigabyte}))]
    cases += [("entit", bomb) for bomb in entity_bombs()]
    for number, (_, data) in enumerate(cases):
        (tmp_path / str(number)).write_bytes(data.encode() if isinstance(data, str) else data)
    command = [sys.executable, "-c", UNDER_A_CAP, *map(str, range(len(cases)))]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr
    for (cause, _), line in zip(cases, finished.stdout.splitlines(), strict=True):
        assert line.startswith("1 Error: ") and cause in line


def test_a_limit_can_be_raised(read, monkeypatch):
    data = gzip.compress(b"Tea" + b" " * 900_000 + b"\n" + b" " * 900_000)
    with pytest.raises(LimitError):
        read(read_inputs, data)
    monkeypatch.setenv("FAST_LD_MAX_UNPACK_RATIO", "2000")
    assert len(read(read_inputs, data)) == 1


def test_an_overlong_subject_costs_only_its_field(read):
    assert read(read_inputs, book("1", b"a" * 2001))[0].headings == ()
    assert "field 650: the heading" in read.messages[0]


def test_an_overlong_variant_costs_only_itself(read):
    data = mrk_authority(
        "=001  fst00000007", "=150  \\\\$aTea", "=450  \\\\$aChai", "=450  \\\\$a" + "a" * 2001
    )
    assert read(read_inputs, data)[0].variants == ("Chai",)
    assert "FAST_LD_MAX_HEADING_LENGTH" in read.messages[0]


def test_archives_within_archives_come_to_an_end(read):
    data = book("1")
    for _ in range(9):
        data = gzip.compress(data)
    with pytest.raises(InputError, match="inside 4 others"):
        read(read_inputs, data)


@pytest.fixture(params=["file", "http"])
def outside(request, tmp_path):
    """The address of something that must never be read: a file, or a listener of our own on loopback."""
    secret = tmp_path / "secret"
    secret.write_text("SECRET")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield (
            secret.as_uri() if request.param == "file" else f"http://127.0.0.1:{listener.getsockname()[1]}/a"
        )
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("declaration", ['e SYSTEM "{}">', 'e PUBLIC "p" "{}">', '% p SYSTEM "{}"> %p;'])
def test_external_entities(read, outside, declaration, encoding):
    doctype = f"<!DOCTYPE r [<!ENTITY {declaration.format(outside)}]>"
    for document in (doctype + xml_book("1", "&e;"), rdf_xml("&e;", doctype)):
        with pytest.raises(InputError, match="never"):
            read(read_inputs, document.encode(encoding))


def test_entities_in_a_workbook(read, outside):
    with zipfile.ZipFile(io.BytesIO(workbook([["Tea"]]))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = f'<!DOCTYPE r [<!ENTITY e SYSTEM "{outside}">]>'.encode() + parts[sheet]
    with pytest.raises(InputError, match="declares XML entities"):
        read(read_inputs, zipped(parts))


def test_external_dtds_and_imports_are_left_alone(read, outside):
    doctype = f'<!DOCTYPE r SYSTEM "{outside}">'
    assert read(read_inputs, doctype + xml_book("1"))[0].headings[0].label == "Tea"
    [found] = read(read_inputs, rdf_xml("Tea", doctype, f'<owl:imports rdf:resource="{outside}"/>'))
    assert found.heading.label == "Tea"


def test_remote_contexts(read, outside):
    scoped = {"p": {"@id": LABEL, "@context": outside}}
    for context in (outside, [{}, outside], {"@version": 1.1, "@import": outside}, scoped):
        with pytest.raises(InputError, match=r"(?i)remote|never fetched"):
            read(read_inputs, json.dumps({"@context": context, "@id": SUBJECT, "p": "Tea"}))


def test_only_plain_entities_are_expanded(read):
    assert read(read_inputs, rdf_xml("&a;", '<!DOCTYPE r [<!ENTITY a "Tea">]>'))[0].heading.label == "Tea"
    with pytest.raises(InputError, match="nested"):
        read(read_inputs, rdf_xml("&b;", '<!DOCTYPE r [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]>'))


@pytest.mark.parametrize("run", ["--x", " fst00000001", '</subfield><subfield code="a">x'])
def test_an_endless_untidy_subject_is_refused(read, run):
    [found] = read(read_inputs, xml_book("1", "Tea" + run * 20_000 + " end").replace("650", "610"))
    assert not found.headings
    assert "FAST_LD_MAX_HEADING_LENGTH" in read.messages[0]
