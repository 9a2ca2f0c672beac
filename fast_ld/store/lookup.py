"""Finding concepts by id, URI, label or area code."""

from urllib.parse import unquote

from fast_ld.areas.codes import current_codes
from fast_ld.model.best_heading import best_headings
from fast_ld.model.concept import Concept
from fast_ld.model.ids import from_number
from fast_ld.model.text import clean, match_key
from fast_ld.model.uris import LC_AREAS, lc_uri
from fast_ld.model.vocabulary import Entry
from fast_ld.store.release import Release

_DOCUMENTS = ("html", "ttl", "jsonld", "rdf", "nt", "marcxml")


def concepts_named(release: Release, text: str) -> list[Concept]:
    return [concept for found in look_up(release, text) if (concept := release.concept(found))]


def look_up(release: Release, text: str) -> list[str]:
    """The ids of the concepts that an id, a URI or a label names."""
    text = clean(text)
    labelled = by_label(release, text) if text else []
    # A bare number such as 1984 may be a heading as well as an id. The id comes first.
    return list(dict.fromkeys([*by_identifier(release, text), *(entry.id for entry in labelled)]))


def by_identifier(release: Release, text: str) -> list[str]:
    """By any spelling of an id, by our URI or OCLC's, or by an LC URI or number."""
    text = unquote(clean(text)).strip("<>")
    stem, _, extension = text.rpartition(".")
    if concept_id := release.uris.concept_id(stem if extension in _DOCUMENTS else text):
        return [concept_id] if release.entry(concept_id) else []
    plain = text.replace("https://", "http://", 1)
    if plain.startswith(LC_AREAS):
        return by_area_code(release, plain.removeprefix(LC_AREAS).removesuffix(".html"))
    uri = lc_uri(text) or text
    if exact := release.linked_to(uri):
        return [entry.id for entry in exact]
    rows = release.db.execute(
        "SELECT n FROM match WHERE uri = :uri AND kind = 'close'"
        " UNION SELECT n FROM claim WHERE uri = :uri AND kind IN ('close', 'split')"
        " UNION SELECT n FROM conversion JOIN lc ON lc.id = lc WHERE uri = :uri AND role = 'split'",
        {"uri": uri},
    )
    return [from_number(n) for (n,) in rows]


def by_area_code(release: Release, code: str) -> list[str]:
    """The area itself, or the successors of an obsolete code."""
    query = "SELECT n FROM place WHERE area = ? AND area != '' ORDER BY n"
    return [
        from_number(n) for current in current_codes(code) for (n,) in release.db.execute(query, (current,))
    ]


def by_label(release: Release, text: str) -> list[Entry]:
    """The headings that fit the text best, the most used first."""
    text = clean(text)
    return best_headings(release.entries(match_key(text)), text)
