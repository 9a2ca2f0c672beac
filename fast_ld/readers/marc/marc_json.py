"""MARC-in-JSON: a leader, and a list of fields that each map a tag to text or to subfields."""

import re
from collections.abc import Iterator
from typing import Any

from fast_ld.errors import InputError
from fast_ld.model.marc import Field, MarcRecord, check_tag
from fast_ld.readers.sources.json_items import raw_json, read_json
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading

_MEMBER = re.compile(rb'"(?:leader|subfields)"\s*:')
_STRUCTURE = re.compile("[\x1d\x1e\x1f]")


def is_marc_json(source: Source) -> bool:
    return source.format == "json" and bool(_MEMBER.search(source.head))


def read_marc_json(source: Source, reading: Reading) -> Iterator[MarcRecord]:
    for where, value, text in read_json(source, reading):
        try:
            record = _read_record(value, where)
        except InputError as error:
            reading.skip(where, error, raw_json(text))
        else:
            yield record


def _read_record(value: Any, where: str) -> MarcRecord:
    if not isinstance(value, dict) or not (fields := _read_members(value.get("fields"), "fields")):
        raise InputError("it is not a MARC-in-JSON record with fields")
    leader = MarcRecord.whole_leader(_read_text(value.get("leader")))
    return MarcRecord(leader, [_read_field(tag, content) for tag, content in fields], where)


def _read_field(tag: str, content: Any) -> Field:
    check_tag(tag)
    if not isinstance(content, dict):
        return Field(tag, _read_text(content))
    indicators = "".join((_read_text(content.get(name)) or " ")[0] for name in ("ind1", "ind2"))
    subfields = _read_members(content.get("subfields"), f"subfields of {tag}")
    return Field.of(
        tag, indicators, [((_read_text(code) or " ")[0], _read_text(text)) for code, text in subfields]
    )


def _read_members(objects: Any, what: str) -> list[tuple[str, Any]]:
    if not isinstance(objects, list) or not all(isinstance(item, dict) for item in objects):
        raise InputError(f"the {what} are not a list of objects, as MARC-in-JSON has them")
    return [member for item in objects for member in item.items()]


def _read_text(value: Any) -> str:
    if isinstance(value, dict | list):
        raise InputError("it has a list or an object where MARC-in-JSON has text")
    return "" if value is None else _STRUCTURE.sub(" ", str(value))
