"""Documents with their ETags, and the redirects that lead to them."""

from collections.abc import Sequence
from hashlib import blake2b
from urllib.parse import quote

import orjson
from flask import Response, render_template, request
from werkzeug.exceptions import NotAcceptable

from fast_ld.web.negotiation import MEDIA_TYPES, negotiate

# The first is for clients that have no preference. Browsers always ask for HTML by name.
RDF_AND_HTML = ("ttl", "jsonld", "rdf", "nt", "html")


def document(body: bytes, media_type: str) -> Response:
    """An answer that a client may keep. Its ETag depends on the content alone, so it outlasts releases."""
    tag = blake2b(body, digest_size=12).hexdigest()
    headers = [("ETag", f'"{tag}"'), ("Cache-Control", "no-cache")]
    conditional = "HTTP_IF_NONE_MATCH" in request.environ and request.method != "POST"
    if conditional and request.if_none_match.contains_weak(tag):
        return Response(status=304, headers=headers)
    if media_type.startswith("text/"):
        media_type += "; charset=utf-8"
    return Response(body, headers=headers, content_type=media_type)


def page(template: str, /, **values: object) -> Response:
    return document(render_template(template, **values).encode(), "text/html")


def json_response(value: object, status: int = 200) -> Response:
    return Response(orjson.dumps(value), status, content_type="application/json")


def redirect_to(location: str, status: int) -> Response:
    """`location` comes from `site_path` or `concept_path`, never from the client."""
    return Response(f"{location}\n", status, [("Location", location)], mimetype="text/plain")


def see_other(path: str, extensions: Sequence[str] = RDF_AND_HTML) -> Response:
    """303 from a thing to the document about it that the client likes best."""
    offered = [MEDIA_TYPES[extension] for extension in extensions]
    chosen = negotiate(offered)
    if chosen is None:
        raise NotAcceptable(f"this is not offered in a type that you accept; ask for {', '.join(offered)}")
    extension = extensions[offered.index(chosen)]
    location = f"{path}.{extension}"
    if extension == "html" and request.query_string:
        location += "?" + quote(request.query_string, safe="%&=+")
    response = redirect_to(location, 303)
    response.headers["Vary"] = "Accept"
    return response
