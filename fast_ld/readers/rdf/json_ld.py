"""JSON-LD, as one document or one a line. LC's context is known; any other remote context is refused."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

import orjson
from pyoxigraph import Quad, RdfFormat, parse

from fast_ld.errors import InputError
from fast_ld.readers.rdf.namespaces import PREFIXES
from fast_ld.readers.sources.json_items import find_wrapper, is_json_lines, read_json
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading

_BATCH = 200  # nodes that share one reading of their context
# http://id.loc.gov/authorities/subjects/context.json
_LC_CONTEXT = re.compile(r"https?://[\w.:-]+/authorities/\w+/context\.json")


def has_lc_context(document: Any) -> bool:
    context = document.get("@context") if isinstance(document, dict) else None
    return isinstance(context, str) and bool(_LC_CONTEXT.fullmatch(context))


def read_json_ld(source: Source, reading: Reading, base: str, lenient: bool) -> Iterator[Quad]:
    return parse_json_ld(read_json(source, reading), source, reading, base, lenient)


def parse_json_ld(
    items: Iterator[tuple[str, Any, str | bytes]], source: Source, reading: Reading, base: str, lenient: bool
) -> Iterator[Quad]:
    """The triples of some of a source's items, as `read_json` gives them."""
    wrapper = find_wrapper(source)
    separate = is_json_lines(source)  # each line has blank nodes of its own

    def parse_nodes(where: str, nodes: list[Any], texts: list[str | bytes]) -> list[Quad]:
        context = wrapper.members.get("@context") if wrapper else None
        document = {"@context": _resolve_context(context, where), "@graph": nodes}
        for node, text in zip(nodes, texts, strict=True):
            contexts = text.count("@context") if isinstance(text, str) else text.count(b"@context")
            _localise(node, contexts, where)
        data = orjson.dumps(document)
        return list(
            parse(data, RdfFormat.JSON_LD, base_iri=base, lenient=lenient, rename_blank_nodes=separate)
        )

    while batch := list(islice(items, 1 if separate else _BATCH)):
        try:
            yield from parse_nodes(
                batch[0][0], [node for _, node, _ in batch], [text for _, _, text in batch]
            )
        except (SyntaxError, orjson.JSONEncodeError):
            for where, node, text in batch:
                try:
                    yield from parse_nodes(where, [node], [text])
                except (SyntaxError, orjson.JSONEncodeError) as error:
                    reading.skip(where, f"not valid JSON-LD: {str(error)[:300]}")


def _localise(value: Any, contexts: int, where: str) -> None:
    """Put what is known in place of each context's address, until that many have been met."""
    waiting = [value]
    while waiting and contexts:
        node = waiting.pop()
        if isinstance(node, list):
            waiting += node
        elif isinstance(node, dict):
            waiting += [member for key, member in node.items() if key != "@context"]
            if "@context" in node:
                node["@context"] = _resolve_context(node["@context"], where)
                contexts -= 1


def _resolve_context(context: Any, where: str) -> Any:
    if isinstance(context, list):
        return [_resolve_context(part, where) for part in context]
    address = context.get("@import") if isinstance(context, dict) else context
    if not isinstance(address, str):
        return context
    if address is context and _LC_CONTEXT.fullmatch(address):
        return PREFIXES
    raise InputError(
        f"{where}: the JSON-LD context {address[:200]!r} is remote, and is never fetched; "
        "put the context itself in the file"
    )
