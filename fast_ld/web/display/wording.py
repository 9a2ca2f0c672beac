"""Values as the pages write them."""

from markupsafe import Markup, escape

from fast_ld.model.text import SEPARATOR, levels

FORMAT_NAMES = {
    "ttl": "Turtle",
    "jsonld": "JSON-LD",
    "rdf": "RDF/XML",
    "nt": "N-Triples",
    "mrc": "MARC 21",
    "marcxml": "MARCXML",
    "csv": "CSV",
}
_DIVIDER = Markup('<span class="dash">--</span><wbr>')


def heading(label: str) -> Markup:
    """A label whose dashes are set apart. It is still the very label when copied."""
    return _DIVIDER.join(levels(label)) if SEPARATOR in label else escape(label)


def subfields(field: str) -> Markup:
    """A MARC field whose lines break before a subfield, not inside an id."""
    return Markup("<wbr>$").join(field.split("$"))


def beyond(label: str, broader_label: str) -> str:
    """What a label adds to a broader one: Ann Arbor, under Michigan."""
    return label.removeprefix(broader_label + SEPARATOR) or label


def sentence(message: str) -> str:
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?", "!")) else ".")


def number(count: int) -> str:
    return f"{count:,}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def years(start: int | None, end: int | None) -> str:
    if start is None:
        return "" if end is None else f"Until {_year(end)}"
    if end is None:
        return f"From {_year(start)}"
    return _year(start) if start == end else f"{_year(start)} to {_year(end)}"


def position(coordinates: tuple[float, float]) -> str:
    north, east = coordinates
    return f"{abs(north):.3f}° {'S' if north < 0 else 'N'}, {abs(east):.3f}° {'W' if east < 0 else 'E'}"


def _year(year: int) -> str:
    digits = f"{abs(year):,}" if abs(year) > 9999 else str(abs(year))
    return f"{digits} B.C." if year < 0 else digits
