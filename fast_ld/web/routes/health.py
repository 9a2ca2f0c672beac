"""/health: the release being served."""

from flask import Blueprint, Response

from fast_ld.web.context import current_release
from fast_ld.web.responses import json_response

blueprint = Blueprint("health", __name__)


@blueprint.get("/health")
def health() -> Response:
    release = current_release()
    response = json_response(
        {
            "status": "ok",
            "release": release.number,
            "published": release.meta("published"),
            "concepts": sum(release.counts.values()),
            "retired": release.meta("retired", 0),
            "base_uri": release.uris.base,
        }
    )
    response.headers["Cache-Control"] = "no-store"
    return response
