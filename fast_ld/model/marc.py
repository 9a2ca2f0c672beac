"""A MARC record, kept close to its binary form so that untouched fields cost nothing and never change."""

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

from fast_ld.errors import InputError
from fast_ld.model.text import clean

DELIMITER = "\x1f"

_NOT_ASCII = re.compile("[^ -~]")


def check_tag(tag: str) -> str:
    """A tag from a text format, where it could be anything."""
    if len(tag) != 3 or not (tag.isascii() and tag.isprintable()):
        raise InputError(f"a field's tag is {tag[:20]!r}, not three characters")
    return tag


def as_deleted(leader: str) -> str:
    return f"{leader[:5]}d{leader[6:]}"


class Field(NamedTuple):
    tag: str
    # A control field's text, or the indicators and then DELIMITER, code and text for each subfield.
    # Bytes that were not UTF-8 are kept as surrogate escapes.
    data: str

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> "Field":
        return cls(tag, indicators + "".join([DELIMITER + code + text for code, text in subfields]))

    @property
    def is_control(self) -> bool:
        """00X is, whatever it holds. A local tag such as FMT is unless it has subfields."""
        return self.tag < "010" or not (self.tag.isdigit() or DELIMITER in self.data)

    @property
    def indicators(self) -> str:
        return self.data[:2].partition(DELIMITER)[0].ljust(2)

    @property
    def subfields(self) -> list[tuple[str, str]]:
        """Codes and texts as they stand, not cleaned."""
        return [(part[0], part[1:]) for part in self.data.split(DELIMITER)[1:] if part]

    def values(self, code: str) -> list[str]:
        """The clean text of each subfield with this code."""
        parts = self.data.split(DELIMITER + code)[1:]
        return [clean(part.partition(DELIMITER)[0]) for part in parts]

    def first(self, code: str) -> str:
        text = self.data.partition(DELIMITER + code)[2]
        return clean(text.partition(DELIMITER)[0]) if text else ""

    def __str__(self) -> str:
        if self.is_control:
            return f"{self.tag} {clean(self.data)}"
        subfields = "".join(f"${code}{text}" for code, text in self.subfields)
        return clean(f"{self.tag} {self.indicators.replace(' ', '_')} {subfields}")


def make_fields(tags: Iterable[str], texts: Iterable[str]) -> list[Field]:
    """As `Field(tag, text)` for each, in half the time. A catalogue has millions."""
    return list(map(tuple.__new__, repeat(Field), zip(tags, texts, strict=True)))


@dataclass(slots=True)
class MarcRecord:
    leader: str  # always 24 characters
    fields: list[Field]
    where: str = ""
    raw: bytes | None = None  # the record as it was read, when the source was binary

    @staticmethod
    def whole_leader(text: str) -> str:
        """A leader from a text format, which may be missing, short or padded with line breaks."""
        if "\n" in text:
            text = text.strip()
        return _NOT_ASCII.sub(" ", text[:24]).ljust(24)

    @property
    def id(self) -> str:
        return clean(self.control("001"))

    @property
    def is_authority(self) -> bool:
        return self.leader[6] == "z"

    @property
    def is_deleted(self) -> bool:
        return self.leader[5] == "d"

    def control(self, tag: str) -> str:
        """The text of the first control field with this tag."""
        for field in self.fields:
            if field.tag == tag:
                return field.data
        return ""

    def get(self, tag: str) -> list[Field]:
        return [field for field in self.fields if field.tag == tag]

    def among(self, tags: Container[str]) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def with_fields(self, fields: Iterable[Field]) -> "MarcRecord":
        return MarcRecord(self.leader, list(fields), self.where)
