"""Streams the objects of a JSON file: one a line, in an array, one after another, or under "@graph"."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import orjson

from fast_ld.errors import InputError
from fast_ld.readers.sources.damaged_utf8 import as_bytes
from fast_ld.readers.sources.lines import read_lines
from fast_ld.readers.sources.opening import Source
from fast_ld.readers.sources.reading import Reading
from fast_ld.readers.sources.streams import chunks_of
from fast_ld.settings import MAX_NESTING, MAX_RECORD_BYTES

# Skips to the next bracket that is not in a string. A string never runs past its line.
_BRACKET = re.compile(rb'(?:[^"\[\]{}]++|"(?:[^"\\\n]++|\\.)*+["\n])*+([\[\]{}])')
_DEPTH_CHANGE = {b"[": 1, b"{": 1, b"]": -1, b"}": -1}
# {"@context": {…}, "@graph": [
_WRAPPER = re.compile(rb'\s*\{(.{0,60000}?)"(@graph|records|collection)"\s*:\s*\[', re.DOTALL)
_STRINGS = re.compile(rb'\s*\[\s*"')
_OBJECT_LINE = re.compile(rb"^\{.*\}[ \t\r]*$", re.MULTILINE)


class Wrapper(NamedTuple):
    """One object that holds the whole list of items."""

    members: dict[str, Any]  # those before the list
    items_start: int


def is_json_lines(source: Source) -> bool:
    """Whether whole objects stand on lines of their own, and nothing is wrapped around them."""
    first, _, rest = source.head.strip().partition(b"\n")
    if not rest or first.startswith(b"[") or first.rstrip().endswith((b"[", b"{", b",")):
        return False
    return bool(_OBJECT_LINE.match(first)) or (
        bool(_OBJECT_LINE.match(rest.lstrip())) and not _WRAPPER.match(first)
    )


def find_wrapper(source: Source) -> Wrapper | None:
    wrapper = None if is_json_lines(source) else _WRAPPER.match(source.head)
    if not wrapper:
        return None
    try:
        _check_nesting(wrapper[1], MAX_NESTING.value)
        members = orjson.loads(b'{%b"": 0}' % wrapper[1])
    except (orjson.JSONDecodeError, InputError):
        return None
    if wrapper[2] == b"@graph" and "@context" not in members:
        return None  # the context may yet follow
    return Wrapper(members, wrapper.end())


def read_json(source: Source, reading: Reading) -> Iterator[tuple[str, Any, str | bytes]]:
    """Each item's place, value and text."""
    limit = MAX_NESTING.value
    texts: Iterator[tuple[int, str | bytes]]
    if is_json_lines(source):
        texts, place = (
            enumerate(read_lines(source, reading), source.lines_before + 1),
            f"{source.name}, line ",
        )
    elif _STRINGS.match(source.head):
        texts, place = enumerate(_read_strings(source), 1), f"{source.name}, item "
    else:
        texts, place = enumerate(_cut_objects(source, reading), 1), f"{source.name}, record "
    for number, text in texts:
        try:
            if len(text) > 2 * limit:
                _check_nesting(raw_json(text), limit)
            value = orjson.loads(text)
        except orjson.JSONDecodeError as error:
            if text.strip():
                reading.skip(f"{place}{number}", f"it is not JSON: {error.msg}", raw_json(text))
        except InputError as error:
            reading.skip(f"{place}{number}", error, raw_json(text))
        else:
            yield f"{place}{number}", value, text


def raw_json(text: str | bytes) -> bytes:
    return as_bytes(text) if isinstance(text, str) else text + b"\n"


def _check_nesting(text: bytes, limit: int) -> None:
    if text.count(b"{") + text.count(b"[") <= limit:
        return
    depth = position = 0
    while bracket := _BRACKET.match(text, position):
        depth += _DEPTH_CHANGE[bracket[1]]
        position = bracket.end()
        if depth > limit:
            raise MAX_NESTING.exceeded("the JSON's nesting")


def _read_strings(source: Source) -> Iterator[bytes]:
    """The items of an array that starts with a string. Such a list is small, and is read whole."""
    limit = MAX_RECORD_BYTES.value
    text = source.stream.read(limit + 1)
    if len(text) > limit:
        raise MAX_RECORD_BYTES.exceeded(f"{source.name}: an array of strings")
    try:
        _check_nesting(text, MAX_NESTING.value)
        return iter([orjson.dumps(item) for item in orjson.loads(text)])
    except (ValueError, TypeError, InputError) as error:
        raise InputError(f"{source.name} is not JSON that can be read: {error}") from error


def _cut_objects(source: Source, reading: Reading) -> Iterator[bytes]:
    """The text of each outermost object, leaving out a wrapper."""
    limit = MAX_RECORD_BYTES.value
    open_brackets = 0
    if wrapper := find_wrapper(source):
        source.stream.read(wrapper.items_start)
        open_brackets = 2  # the wrapper's and its list's
    for text in _scan_objects(source, reading, open_brackets):
        if len(text) > limit:
            reading.skip(source.name, MAX_RECORD_BYTES.exceeded("a record"), text)
        else:
            yield text


def _scan_objects(source: Source, reading: Reading, outer: int) -> Iterator[bytes]:
    """`outer` counts the brackets that are open around the objects, and `inner` those within one."""
    size_limit, nesting_limit = MAX_RECORD_BYTES.value, MAX_NESTING.value
    inner = position = start = 0
    buffer = b""
    for chunk in chunks_of(source.stream):
        buffer += chunk
        while bracket := _BRACKET.match(buffer, position):
            position = bracket.end()
            if inner:
                inner += _DEPTH_CHANGE[bracket[1]]
                if not inner:
                    yield buffer[start:position]
            elif bracket[1] == b"{":
                inner, start = 1, position - 1
            else:
                outer += _DEPTH_CHANGE[bracket[1]]
            if outer + inner > nesting_limit:
                raise MAX_NESTING.exceeded(f"{source.name}: the JSON's nesting")
        done = start if inner else position
        buffer, position, start = buffer[done:], position - done, 0
        if len(buffer) > 2 * size_limit:
            raise MAX_RECORD_BYTES.exceeded(f"{source.name}: a JSON object")
    if max(inner, outer) > 0:
        reading.skip(source.name, "the JSON is cut off, or its brackets do not pair", buffer, "file cut off")
