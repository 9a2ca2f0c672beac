"""/convert: from LCSH strings to FAST headings, each with its rule, and the check's verdict."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import Blueprint, Response, request

from fast_ld import settings
from fast_ld.checking.checker import Checker
from fast_ld.checking.stored_lc import StoredLcHeadings
from fast_ld.checking.verdict import Verdict
from fast_ld.enriching.subjects import may_be_written
from fast_ld.errors import InputError
from fast_ld.exporting.fast_fields import fast_field
from fast_ld.faceting.converter import Converter
from fast_ld.model.faceted import Faceted
from fast_ld.model.text import clean
from fast_ld.readers.headings import parse_heading
from fast_ld.web.context import current_release
from fast_ld.web.responses import page
from fast_ld.writers.dublin_core import dublin_core

blueprint = Blueprint("converting", __name__)

_EXAMPLE = """\
Heart--Diseases--Michigan--Ann Arbor--Periodicals
651 _0 $a France $x History $y 20th century.
World War, 1939-1945--France--Maps"""


class ConvertedLine(NamedTuple):
    text: str
    headings: Sequence[Faceted] = ()
    verdict: Verdict | None = None
    fault: str = ""  # why it could not be read


@blueprint.route("/convert", methods=["GET", "POST"])
def convert() -> Response:
    release = current_release()
    text, classic = request.values.get("headings", ""), bool(request.values.get("classic"))
    converter, checker = Converter(release, classic=classic), Checker(StoredLcHeadings(release))
    lines = [_converted(given, converter, checker) for given in _given(text)]
    written = (faceted for line in lines for faceted in line.headings if may_be_written(faceted))
    fields = (fast_field(release, one) for one in written)
    return page(
        "convert.html",
        text=text,
        classic=classic,
        example=_EXAMPLE,
        lines=lines,
        marc="\n".join(sorted(set(map(str, fields)))),
        dublin_core="".join(dublin_core((line.text, line.headings) for line in lines if line.headings)),
    )


def _given(text: str) -> list[str]:
    most = settings.MAX_PAGE_ITEMS.value
    lines = []
    for line in filter(None, map(clean, text.replace("\r", "\n").split("\n"))):
        lines.append(line)
        if len(lines) > most:
            raise settings.MAX_PAGE_ITEMS.exceeded("the list of headings")
    return lines


def _converted(text: str, converter: Converter, checker: Checker) -> ConvertedLine:
    try:
        heading = parse_heading(text)
        return ConvertedLine(text, converter.convert(heading), checker.check(heading))
    except InputError as error:
        return ConvertedLine(text, fault=str(error))
