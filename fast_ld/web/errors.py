"""Errors as answers: a page for a browser, JSON for a client that asks for it, else plain text."""

import logging
import sqlite3

from flask import Flask, Response, current_app, render_template, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound, RequestEntityTooLarge
from werkzeug.http import HTTP_STATUS_CODES

from fast_ld import settings
from fast_ld.errors import AFTER_DAMAGE, FastLdError, StoreError
from fast_ld.model.text import clean
from fast_ld.store.damage import is_damage
from fast_ld.web.context import follower
from fast_ld.web.negotiation import negotiate
from fast_ld.web.responses import json_response

logger = logging.getLogger(__name__)

_LONGEST_MESSAGE = 1000


def install(app: Flask) -> None:
    app.before_request(_refuse_large_body)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(FastLdError, _plain_error)
    app.register_error_handler(StoreError, _store_error)
    app.register_error_handler(sqlite3.DatabaseError, _store_error)


def error_response(message: str, status: int) -> Response:
    form = negotiate(("text/plain", "application/json", "text/html"))
    if form == "text/html":
        shown = clean(message)[:_LONGEST_MESSAGE]
        html = render_template("error.html", status=status, title=HTTP_STATUS_CODES[status], message=shown)
        response = Response(html, status, mimetype="text/html")
    elif form == "application/json":
        response = json_response({"status": status, "error": clean(message)}, status)
    else:
        response = Response(f"{message}\n".encode(errors="replace"), status, mimetype="text/plain")
    response.headers["Vary"] = "Accept"
    return response


def body_too_large() -> str:
    return str(settings.MAX_BODY_BYTES.exceeded("the request's body"))


def _refuse_large_body() -> None:
    """Flask would refuse it only when a route reads it."""
    if not request.environ.get("CONTENT_LENGTH"):
        return
    if (request.content_length or 0) > current_app.config["MAX_CONTENT_LENGTH"]:
        raise RequestEntityTooLarge


def describe(error: HTTPException) -> str:
    """A route's own message, or else ours in place of Werkzeug's stock text."""
    if isinstance(error, MethodNotAllowed):
        return f"this address takes {', '.join(sorted(error.valid_methods or ['GET']))}"
    has_own_message = "description" in vars(error)
    if isinstance(error, RequestEntityTooLarge) and not has_own_message:
        return body_too_large()
    if isinstance(error, NotFound) and not has_own_message:
        return "there is nothing at this address"
    return error.description or error.name


def _http_error(error: HTTPException) -> Response:
    response = error_response(describe(error), error.code or 500)
    response.headers.extend([header for header in error.get_headers() if header[0] != "Content-Type"])
    return response


def _plain_error(error: FastLdError) -> Response:
    return error_response(str(error), 400)


def _store_error(error: Exception) -> Response:
    """The cause names folders of the server, so it goes to the log and not to the client."""
    if is_damage(error):
        follower().checkup.doubt()
        logger.error("the store cannot be read: %s; %s", error, AFTER_DAMAGE)
    else:
        logger.error("the store cannot be read: %s", error)
    return error_response("the vocabulary cannot be read just now; the server's log says why", 503)
