"""What minting asks of the releases that it consults."""

from fast_ld.model.concept import Authority, Match
from fast_ld.model.ids import to_number
from fast_ld.model.uris import LC_AUTHORITIES
from fast_ld.store.release import Release


def has_headings(release: Release) -> bool:
    return release.db.execute("SELECT 1 FROM heading LIMIT 1").fetchone() is not None


def has_lc_heading(release: Release, key: str) -> bool:
    """Whether one of LC's headings has this match key."""
    return release.db.execute("SELECT 1 FROM lc WHERE key = ?", (key,)).fetchone() is not None


def read_linked_matches(release: Release, authority: Authority) -> tuple[Match, ...]:
    """The record's matches, without those that linking dropped and with those that it found in LC."""
    matches = {match.uri: match for match in authority.matches}
    rows = release.db.execute("SELECT kind, uri, label FROM match WHERE n = ?", (to_number(authority.id),))
    for kind, uri, label in rows:
        if kind == "dropped":
            matches.pop(uri, None)
        elif uri.startswith(LC_AUTHORITIES):
            matches[uri] = Match(kind, uri, label)
    return tuple(matches.values())
