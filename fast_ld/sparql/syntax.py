"""What can be told of a query without running it on any data."""

import re
from collections.abc import Mapping, Sequence
from itertools import product

import pyoxigraph

from fast_ld import settings
from fast_ld.errors import QueryError

READ_ONLY = "this is a SPARQL update, and only queries are run: SELECT, ASK, CONSTRUCT and DESCRIBE"
GRAPH_FORMS = ("CONSTRUCT", "DESCRIBE")  # the others give rows or a boolean

_GAP = r"(?:\s|\#[^\r\n]*+)*+"  # white space and comments
_PROLOGUE = re.compile(
    rf"""{_GAP}(?:
        (?: BASE{_GAP}<[^>]*+>                    # BASE <http://example.org/>
          | PREFIX{_GAP}[^:]*+:{_GAP}<[^>]*+>     # PREFIX ex: <http://example.org/>
          | VERSION{_GAP}"[^"]*+"                 # VERSION "1.2"
        ){_GAP}
    )*+""",
    re.I | re.VERBOSE,
)
_QUERY_FORM = re.compile("SELECT|ASK|CONSTRUCT|DESCRIBE", re.I)
_UPDATE_FORM = re.compile("INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH", re.I)
_SELECT_ALL = re.compile(rf"SELECT{_GAP}(?:DISTINCT|REDUCED)?{_GAP}\*", re.I)
_VARIABLE = re.compile(r"[?$](\w+)")
_DECLARED_PREFIX = re.compile(r"PREFIX\s*([\w.-]+):", re.I)
_USED_PREFIX = re.compile(r"(?<![\w?$:.-])([A-Za-z][\w-]*):")  # the skos of skos:broader
# An IRI, a string or a comment: what is in it is no name.
_QUOTED = re.compile(r"""<[^<>\s]*+>|"[^"\n]*+"|'[^'\n]*+'|#.*""")

_SERVICE = re.compile("(se)(rvic)(e)", re.I | re.ASCII)
_SPELLED_LIKE_SERVICE = re.compile("(?=se([a-z]{4})e)")  # the tenc of "sentence"
# \u0053 or \U00000053 for S. A doubled backslash is matched too, since it starts no escape.
_ESCAPED_LETTER = re.compile(r"\\\\|\\(?:u00|U000000)([4-7][0-9A-Fa-f])")

_ERROR_PLACE = re.compile(r"error at ([0-9]+):([0-9]+): (.*)", re.S)  # "error at 1:9: expected one of ..."
# Four words or more: "The SELECT contains a variable that is unbound"
_REASON_IN_WORDS = re.compile(r"[A-Z][A-Za-z]+ (?:[\w*'-]+ ){3,}[^,]*")
_EXCERPT = 40


def checked_query(text: str) -> str:
    """The query without any byte-order mark. One that is empty, too long or an update is refused."""
    text = text.removeprefix("\ufeff")
    try:
        size = len(text.encode())
    except UnicodeError:
        raise QueryError("the query is not valid Unicode") from None
    if size > settings.MAX_QUERY_BYTES.value:
        raise settings.MAX_QUERY_BYTES.exceeded("the query")
    if not text.strip():
        raise QueryError("the query is empty")
    query_form(text)  # it refuses an update
    return text


def prologue(text: str) -> str:
    """The declarations and comments that a query starts with."""
    found = _PROLOGUE.match(text)
    return found[0] if found else ""


def query_form(text: str) -> str | None:
    """SELECT, ASK, CONSTRUCT or DESCRIBE, or None where it is none of them. An update is refused."""
    start = len(prologue(text))
    if _UPDATE_FORM.match(text, start):
        raise QueryError(READ_ONLY)
    found = _QUERY_FORM.match(text, start)
    return found[0].upper() if found else None


def undeclared_prefixes(text: str) -> list[str]:
    """A good guess, for messages and conveniences."""
    start = len(prologue(text))
    declared = set(_DECLARED_PREFIX.findall(_QUOTED.sub(" ", text[:start])))
    used = _USED_PREFIX.findall(_QUOTED.sub(" ", text[start:]))
    return [prefix for prefix in dict.fromkeys(used) if prefix not in declared]


def column_order(text: str, variables: Sequence[str]) -> list[int]:
    """Oxigraph sorts the variables of SELECT *, where people expect them in the order of the query."""
    start = len(prologue(text))
    if not _SELECT_ALL.match(text, start):
        return list(range(len(variables)))
    mentioned = dict.fromkeys(_VARIABLE.findall(_QUOTED.sub(" ", text[start:])))
    places = {name: place for place, name in enumerate(mentioned)}
    return sorted(range(len(variables)), key=lambda column: places.get(variables[column], len(places)))


def refuse_service(text: str, base: str | None, prefixes: Mapping[str, str]) -> None:
    """Return only if the query has no SERVICE clause. A malformed one may raise SyntaxError.

    Oxigraph's parser needs no space around a keyword (`1SERVICE:x{}` is a clause), so no other tokeniser can
    be trusted to agree with it. So it is given the query with the word misspelled throughout. That does no
    harm to a string, an IRI, a name or a comment, but a keyword no longer parses.
    """
    text = _ESCAPED_LETTER.sub(_unescape, text)
    if not _SERVICE.search(text):
        return
    misspelled = _misspelled(text)
    try:
        pyoxigraph.Store().query(misspelled, base_iri=base, prefixes=dict(prefixes))
    except SyntaxError:
        if _first_error(text, base, prefixes) == _first_error(misspelled, base, prefixes):
            raise
        raise QueryError("SERVICE is refused: queries run on this vocabulary alone") from None


def explain(error: SyntaxError, text: str, prefixes: Mapping[str, str]) -> str:
    """Oxigraph's list of what it expected is long and often misleads, so show the place instead."""
    found = _ERROR_PLACE.match(str(error))
    if not found:
        return f"the query is malformed: {error}"
    number, column = int(found[1]), int(found[2])
    line = text.split("\n")[number - 1]
    excerpt = " ".join(line[max(column - _EXCERPT, 0) : column + _EXCERPT].split())
    message = f"the query is malformed at or before line {number}, column {column}"
    if excerpt:
        message += f", in {excerpt!r}"
    if unknown := [prefix for prefix in undeclared_prefixes(text) if prefix not in prefixes]:
        return f"{message}: the prefix {unknown[0]}: is not declared"
    # Faults beyond grammar, such as a variable that is not grouped, are told in words among the tokens.
    if reason := _REASON_IN_WORDS.search(found[3]):
        return f"{message}: {reason[0]}"
    return message


def _unescape(escape: re.Match[str]) -> str:
    """The standard lets even a keyword's letters be written as escapes."""
    character = chr(int(escape[1], 16)) if escape[1] else ""
    return character if character.isalpha() else escape[0]


def _misspelled(text: str) -> str:
    """The new spelling occurs nowhere else and keeps the case, so names that differ still differ."""
    taken = set(_SPELLED_LIKE_SERVICE.findall(text.lower()))
    spellings = map("".join, product("qxzjkwyvghmpbcdf", repeat=4))
    letters = next((spelling for spelling in spellings if spelling not in taken), None)
    if letters is None:
        raise QueryError("the query cannot be checked for SERVICE, so it is refused")

    def misspell(word: re.Match[str]) -> str:
        cased = (new.upper() if old.isupper() else new for old, new in zip(word[2], letters, strict=True))
        return word[1] + "".join(cased) + word[3]

    return _SERVICE.sub(misspell, text)


def _first_error(text: str, base: str | None, prefixes: Mapping[str, str]) -> str:
    """How far the text parses. No query can end as it is made to end here, so nothing is run."""
    try:
        pyoxigraph.Store().query(text + "\n!", base_iri=base, prefixes=dict(prefixes))
    except SyntaxError as error:
        return str(error).partition(": ")[0]
    raise AssertionError("a query cannot end with an exclamation mark")
