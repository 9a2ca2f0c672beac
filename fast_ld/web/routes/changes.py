"""/changes: what each release did to each heading, as pages and as an Atom feed."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import Blueprint, Response, render_template, request

from fast_ld.changes.summary import Shown, describe_effect, shown_changes
from fast_ld.model.history import Logged, PastRelease, Revision
from fast_ld.store.history import latest_revisions, past_releases, revisions_of
from fast_ld.store.release import Release
from fast_ld.web.context import current_release, site_path, site_url
from fast_ld.web.display.paging import Pager
from fast_ld.web.negotiation import negotiate
from fast_ld.web.responses import document, page

blueprint = Blueprint("changes", __name__)

ATOM = "application/atom+xml"

_REVISIONS_A_PAGE = 50
_CHANGES_SHOWN = 20  # a heading that is retired may lose thousands of matches


class Item(NamedTuple):
    release: PastRelease
    revision: Revision
    changes: list[Shown]
    more: int


@blueprint.get("/changes")
def changes() -> Response:
    wants_feed = negotiate(("text/html", ATOM)) == ATOM or request.args.get("format") == "atom"
    response = feed() if wants_feed else _page()
    response.headers["Vary"] = "Accept"
    return response


@blueprint.get("/changes.atom")
def feed() -> Response:
    """A paged feed, as RFC 5005 has it."""
    release = current_release()
    pager, items, total = _asked(release)
    last = pager.last(total)
    numbers = {
        "self": pager.number,
        "first": 1,
        "previous": pager.number - 1,
        "next": pager.number + 1,
        "last": last,
    }
    links = {name: _feed_address(number) for name, number in numbers.items() if 1 <= number <= last}
    return document(render_template("changes.xml", items=items, links=links).encode(), ATOM)


def history_of(release: Release, concept_id: str) -> list[Item]:
    return _items(release, revisions_of(release, concept_id))


def _page() -> Response:
    release = current_release()
    pager, items, total = _asked(release)
    return page("changes.html", items=items, pager=pager, total=total, describe_effect=describe_effect)


def _asked(release: Release) -> tuple[Pager, list[Item], int]:
    pager = Pager.asked(_REVISIONS_A_PAGE)
    logged, total = latest_revisions(release, pager.part)
    pager.check(total)
    return pager, _items(release, logged), total


def _items(release: Release, logged: Sequence[Logged]) -> list[Item]:
    releases = past_releases(release) if logged else {}
    return [
        Item(releases[number], revision, *shown_changes(revision, release, _CHANGES_SHOWN))
        for number, revision in logged
    ]


def _feed_address(number: int) -> str:
    path = site_path("changes.atom", page=number if number > 1 else None, limit=request.args.get("limit"))
    return site_url() + path.removeprefix(site_path(""))
