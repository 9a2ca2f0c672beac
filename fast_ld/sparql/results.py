"""The answer to a query: as a document, and as plain Python."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import orjson

Kind = Literal["select", "ask", "graph"]


class Formats(NamedTuple):
    """The format wanted for either kind of answer, since the kind is known only once the query is parsed."""

    results: str = "json"  # of SELECT and ASK: json, xml, csv or tsv
    graph: str = "nt"  # of CONSTRUCT and DESCRIBE: ttl, nt, rdf, jsonld, or csv


class Answer(NamedTuple):
    kind: Kind
    body: bytes
    cut_off: str = ""  # a sentence that says so, if it was


@dataclass(frozen=True)
class QueryResult:
    """What a query found: `rows` for SELECT, `boolean` for ASK, `ntriples` for CONSTRUCT and DESCRIBE."""

    kind: Kind
    variables: list[str] = field(default_factory=list)
    rows: list[dict[str, str]] = field(default_factory=list)  # a variable that is unbound is absent
    boolean: bool = False
    ntriples: str = ""
    truncated: bool = False

    @classmethod
    def of(cls, answer: Answer) -> "QueryResult":
        """From an answer in the default `Formats`."""
        truncated = bool(answer.cut_off)
        if answer.kind == "graph":
            ntriples = answer.body.decode().removesuffix(f"# {answer.cut_off}\n")
            return cls("graph", ntriples=ntriples, truncated=truncated)
        document = orjson.loads(answer.body)
        if answer.kind == "ask":
            return cls("ask", boolean=document["boolean"])
        rows = [
            {name: term_text(term) for name, term in binding.items()}
            for binding in document["results"]["bindings"]
        ]
        return cls("select", document["head"]["vars"], rows, truncated=truncated)


def term_text(term: Mapping[str, Any]) -> str:
    """A term of SPARQL's JSON results, as its CSV results write it."""
    if term["type"] == "triple":
        return " ".join(term_text(term["value"][part]) for part in ("subject", "predicate", "object"))
    return f"_:{term['value']}" if term["type"] == "bnode" else str(term["value"])
