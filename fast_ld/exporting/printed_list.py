"""The printed list, as plain text or as a page to print. It is filed on disk, so it may be of any length."""

import sqlite3
import textwrap
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from html import escape
from typing import BinaryIO

from fast_ld.exporting.list_entries import KEY, MARKS, ListEntry, ListLine
from fast_ld.writers.dataset import CREDIT

_WIDTH = 80
_CANCEL = "CANCEL"
_STYLE = """
@page { margin: 18mm 16mm; @bottom-center { content: counter(page); font: 9pt serif; } }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; font: 10pt/1.3 Charter, Georgia, serif; }
h1 { margin: 0; font-size: 18pt; font-weight: 400; }
header { margin-bottom: 1.2em; border-bottom: 1px solid; }
header p, footer { margin: .5em 0; font-size: 8.5pt; }
main { columns: 17em; column-gap: 2.5em; overflow-wrap: anywhere; }
section { margin-bottom: .55em; }
h2 { margin: 0; padding-left: 1em; text-indent: -1em; font-size: 1em; break-after: avoid; }
.variant h2 { font-weight: 400; }
section p { margin: 0; padding-left: 4.2em; text-indent: -3.2em; break-inside: avoid; }
section i { display: inline-block; width: 3.2em; text-indent: 0; font-style: normal; }
small { font-size: 7.5pt; font-weight: 400; color: #555; }
strong { font: 700 7.5pt sans-serif; letter-spacing: .06em; }
@media print { body { max-width: none; margin: 0; padding: 0; } }
"""


def write_list(entries: Iterable[ListEntry], stream: BinaryIO, title: str) -> None:
    stream.write(f"{title}\n\n{_wrapped(KEY, '', '')}\n".encode())
    stream.writelines(_filed(entries, _as_text))
    stream.write(f"\n{_wrapped(CREDIT, '', '')}".encode())


def write_html(entries: Iterable[ListEntry], stream: BinaryIO, title: str) -> None:
    stream.write(
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n"
        f"<header><h1>{escape(title)}</h1><p>{KEY}</p></header>\n<main>\n".encode()
    )
    stream.writelines(_filed(entries, _as_html))
    stream.write(f"</main>\n<footer>{escape(CREDIT)}</footer>\n</body>\n</html>\n".encode())


def _filed(entries: Iterable[ListEntry], render: Callable[[ListEntry], str]) -> Iterator[bytes]:
    with closing(sqlite3.connect("")) as db:  # a temporary file
        db.execute("CREATE TABLE entry (key, printed)")
        rows = ((entry.key, render(entry).encode()) for entry in entries)
        db.executemany("INSERT INTO entry VALUES (?, ?)", rows)
        for (printed,) in db.execute("SELECT printed FROM entry ORDER BY key, printed"):
            yield printed


def _as_text(entry: ListEntry) -> str:
    text = _wrapped(_marked(entry.text, entry.cancelled), "", "  ")
    if entry.about:
        text += f"    [{entry.about}]\n"
    for mark, line in _with_first_marks(entry.lines):
        text += _wrapped(_marked(line.text, line.cancelled), f"    {mark:5}", " " * 11)
    return text


def _marked(text: str, cancelled: bool) -> str:
    return f"{text}  {_CANCEL}" if cancelled else text


def _wrapped(text: str, opening: str, indent: str) -> str:
    if len(opening) + len(text) <= _WIDTH:
        return f"{opening}{text}\n"
    lines = textwrap.wrap(
        text, _WIDTH, initial_indent=opening, subsequent_indent=indent, break_on_hyphens=False
    )
    return "\n".join(lines) + "\n"


def _as_html(entry: ListEntry) -> str:
    cancel = {False: "", True: f" <strong>{_CANCEL}</strong>"}
    opening = "<section>" if entry.about else '<section class="variant">'
    about = f" <small>{entry.about}</small>" if entry.about else ""
    lines = (
        f"<p><i>{mark} </i>{escape(line.text)}{cancel[line.cancelled]}</p>\n"
        for mark, line in _with_first_marks(entry.lines)
    )
    heading = f"<h2>{escape(entry.text)}{cancel[entry.cancelled]}{about}</h2>"
    return f"{opening}{heading}\n{''.join(lines)}</section>\n"


def _with_first_marks(lines: list[ListLine]) -> Iterator[tuple[str, ListLine]]:
    """As in LC's lists, only the first of a run of lines has its mark. A cancel always has."""
    before = None
    for line in lines:
        repeated = before and before.element == line.element and not (line.cancelled or before.cancelled)
        yield "" if repeated else MARKS[line.element], line
        before = line
