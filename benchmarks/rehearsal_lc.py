"""Generates LC's MADS/RDF dump for the rehearsal: JSON-LD, one record a line. The records are not LC's."""

import gzip
from pathlib import Path
from typing import Any

import orjson
from rehearsal_sources import Sources, Subdivisions

SUBJECTS = "http://id.loc.gov/authorities/subjects"

Node = dict[str, Any]

_PROPERTIES = {"broader": "madsrdf:hasBroaderAuthority", "related": "madsrdf:hasReciprocalAuthority"}
_CHANGE = {
    "@type": "ri:RecordInfo",
    "ri:languageOfCataloging": {"@id": "http://id.loc.gov/vocabulary/iso639-2/eng"},
    "ri:recordChangeDate": {"@type": "xsd:dateTime", "@value": "2007-10-12T07:53:10"},
    "ri:recordContentSource": {"@id": "http://id.loc.gov/vocabulary/organizations/dlc"},
    "ri:recordStatus": "revised",
}
_SOURCE = {
    "@type": "madsrdf:Source",
    "madsrdf:citationNote": {"@language": "en", "@value": "(a made-up note, about as long as one of LC's)"},
    "madsrdf:citationSource": "Work cat.: A made-up title of a book that was being catalogued, 2006",
    "madsrdf:citationStatus": "found",
}


def write_lc_dump(path: Path, sources: Sources, subdivisions: Subdivisions) -> int:
    """Returns the number of lines."""
    with gzip.open(path, "wb", compresslevel=1) as stream:
        for label, number in sources.lc_numbers.items():
            stream.write(_as_line(number, _make_heading(number, label, sources)))
        for label, number in subdivisions.items():
            stream.write(_as_line(number, _make_record(number, label, "180  $x", "Subdivisions")))
    return len(sources.lc_numbers) + len(subdivisions)


def _make_heading(number: str, label: str, sources: Sources) -> list[Node]:
    record, *_ = nodes = _make_record(number, label, "150  $a", "LCSHAuthorizedHeadings")
    relations = sources.relations.get(label) or ([] if "--" in label else [("variant", f"{label} (Variant)")])
    for kind, target in relations:
        if kind == "variant":
            elements = {"@list": [_add_node(nodes, _make_element(target))]}
            variant = {"madsrdf:elementList": elements, "madsrdf:variantLabel": _in_english(target)}
            variant["@type"] = ["madsrdf:Topic", "madsrdf:Variant"]
            record.setdefault("madsrdf:hasVariant", []).append(_add_node(nodes, variant))
        elif other := sources.lc_numbers.get(target):
            record.setdefault(_PROPERTIES[kind], []).append({"@id": f"{SUBJECTS}/{other}"})
    return nodes


def _make_record(number: str, label: str, marc_key: str, collection: str) -> list[Node]:
    parts = label.split("--")
    record: Node = {
        "@id": f"{SUBJECTS}/{number}",
        "@type": ["madsrdf:Authority", "madsrdf:ComplexSubject" if parts[1:] else "madsrdf:Topic"],
        "bflc:marcKey": marc_key + "$x".join(parts),
        "identifiers:lccn": number,
        "madsrdf:authoritativeLabel": _in_english(label),
        "madsrdf:isMemberOfMADSCollection": [
            {"@id": f"{SUBJECTS}/collection_{name}"} for name in (collection, "LCSH_General")
        ],
        "madsrdf:isMemberOfMADSScheme": {"@id": SUBJECTS},
        "owl:sameAs": [
            {"@id": f"http://id.loc.gov/authorities/{number}#concept"},
            {"@id": f"info:lc/authorities/{number}"},
        ],
    }
    nodes = [record]
    record["madsrdf:adminMetadata"] = [_add_node(nodes, _CHANGE) for _ in range(2)]
    record["madsrdf:hasSource"] = [_add_node(nodes, _SOURCE) for _ in range(2)]
    members = [_add_node(nodes, _make_element(part)) for part in parts]
    record["madsrdf:componentList" if parts[1:] else "madsrdf:elementList"] = {"@list": members}
    return nodes


def _make_element(text: str) -> Node:
    return {"@type": "madsrdf:TopicElement", "madsrdf:elementValue": _in_english(text)}


def _add_node(nodes: list[Node], node: Node) -> Node:
    """Returns a reference to it."""
    reference = {"@id": f"_:n{nodes[0]['identifiers:lccn']:0>32}b{len(nodes)}"}
    nodes.append(reference | node)
    return reference


def _in_english(text: str) -> Node:
    return {"@language": "en", "@value": text}


def _as_line(number: str, nodes: list[Node]) -> bytes:
    line = {"@context": f"{SUBJECTS}/context.json", "@graph": nodes, "@id": f"/authorities/subjects/{number}"}
    return orjson.dumps(line, option=orjson.OPT_APPEND_NEWLINE)
