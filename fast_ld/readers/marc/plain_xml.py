"""MARCXML that is as plain as OCLC's dumps. Reading it by pattern is much quicker than parsing it."""

import re
from functools import lru_cache
from html import unescape

from fast_ld.model.marc import DELIMITER, Field, MarcRecord

_SPACE = "[ \t\r\n]*+"
_ONE = "[0-9a-z ]"  # an indicator, or a subfield's code
# Characters that stand for themselves in XML, and the four commonest entities.
_TEXT = "(?:[^<>&\x00-\x1f\ufffe\uffff]++|&(?:amp|lt|gt|quot);)*+"
_CONTROL_FIELD = re.compile('controlfield tag="([0-9]{3})">([^<]*)')
# A data field, once its subfields' tags have become delimiters. That also takes the end off its own tag.
_DATA_FIELD = re.compile(f'datafield tag="([0-9]{{3}})" ind1="(.)" ind2="(.){_SPACE}([^<]*)')


def read_plain_record(content: bytes, prefix: bytes, where: str) -> MarcRecord | None:
    """The record with this content, whose elements have this prefix. None if it takes a parser."""
    try:
        text, name = content.decode(), prefix.decode()
    except UnicodeDecodeError:
        return None
    plain_record, subfield_end = _compile_patterns(name)
    if not (record := plain_record.fullmatch(text)):
        return None
    leader, control, data = record.groups()
    data = subfield_end.sub("", data).replace(f'<{name}subfield code="', DELIMITER).replace('">', "")
    fields = [Field(tag, value) for tag, value in _CONTROL_FIELD.findall(control)]
    fields += [Field(tag, first + second + value) for tag, first, second, value in _DATA_FIELD.findall(data)]
    if "&" in text:
        fields = [Field(tag, unescape(value)) for tag, value in fields]
    return MarcRecord(MarcRecord.whole_leader(leader), fields, where)


@lru_cache(maxsize=8)
def _compile_patterns(prefix: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """One for a leader, control fields and data fields, in that order, and one for the end of a subfield."""
    prefix = re.escape(prefix)

    def element(name: str, attributes: str, content: str) -> str:
        return f"<{prefix}{name}{attributes}>{content}</{prefix}{name}>{_SPACE}"

    leader = element("leader", "", "([0-9a-z ]{24})")
    control_field = element("controlfield", ' tag="[0-9]{3}"', _TEXT)
    subfield = element("subfield", f' code="{_ONE}"', _TEXT)
    data_field = element(
        "datafield", f' tag="[0-9]{{3}}" ind1="{_ONE}" ind2="{_ONE}"', f"{_SPACE}(?:{subfield})++"
    )
    record = f"{_SPACE}{leader}((?:{control_field})*+)((?:{data_field})++)"
    return re.compile(record), re.compile(f"</{prefix}subfield>{_SPACE}")
