"""/health: the release being served, and whether it is sound."""

from flask import Blueprint, Response

from fast_ld.errors import StoreError
from fast_ld.web.context import current_release, follower, move_to_newer_release
from fast_ld.web.responses import json_response

blueprint = Blueprint("health", __name__)

_STALE = {"status": "stale", "warning": "a newer release cannot be opened; the server's log says why"}


@blueprint.get("/health")
def health() -> Response:
    _check_release()
    release = current_release()
    response = json_response(
        {
            **(_STALE if follower().is_behind else {"status": "ok"}),
            "release": release.number,
            "published": release.meta("published"),
            "concepts": sum(release.counts.values()),
            "retired": release.meta("retired", 0),
            "base_uri": release.uris.base,
        }
    )
    response.headers["Cache-Control"] = "no-store"
    return response


def _check_release() -> None:
    while True:
        try:
            return follower().checkup.check(current_release())
        except StoreError:
            if not move_to_newer_release():  # otherwise ours has only been pruned
                raise
