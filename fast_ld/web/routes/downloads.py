"""/downloads: the dumps, written as they are asked for."""

import logging
import os
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from threading import BoundedSemaphore

from flask import Blueprint, Response, current_app, request
from flask.blueprints import BlueprintSetupState
from werkzeug.exceptions import NotFound, ServiceUnavailable

from fast_ld import settings
from fast_ld.errors import StoreError
from fast_ld.model.facet import Facet
from fast_ld.parallel.family import kill_family
from fast_ld.parallel.interpreter import interpreter
from fast_ld.web.context import current_release, move_to_newer_release
from fast_ld.web.responses import page

logger = logging.getLogger(__name__)
blueprint = Blueprint("downloads", __name__)

# The formats of `export`, by the endings of their files.
_FORMATS = {
    "nt": "nt",
    "ttl": "ttl",
    "jsonld": "jsonld",
    "rdf": "rdf",
    "mrc": "marc",
    "marcxml": "marcxml",
    "csv": "csv",
}
_PARTS = {"fast": [], **{f"fast-{facet}": [facet.value] for facet in Facet}}
_CHUNK = 1 << 18
_GZIP = 16 + zlib.MAX_WBITS


@blueprint.record_once
def _make_slots(state: BlueprintSetupState) -> None:
    state.app.extensions[__name__] = BoundedSemaphore(settings.MAX_DOWNLOADS.value)


@blueprint.get("/downloads")
@blueprint.get("/downloads/")
def downloads() -> Response:
    return page("downloads.html", endings=_FORMATS)


@blueprint.get("/downloads/<part>.<ending>.gz")
def dump(part: str, ending: str) -> Response:
    if part not in _PARTS or ending not in _FORMATS:
        raise NotFound("there is no such dump; the downloads page lists them")
    try:
        return _dump(part, ending)
    except StoreError:
        if not move_to_newer_release():  # otherwise ours was pruned before the export could open it
            raise
        return _dump(part, ending)


def _dump(part: str, ending: str) -> Response:
    release = current_release()
    response = Response(iter(()), content_type="application/gzip")
    response.headers["Content-Disposition"] = f'attachment; filename="{part}.{ending}.gz"'
    response.headers["Cache-Control"] = "no-cache"
    tag = f"{release.number}-{release.meta('published')}"
    response.set_etag(tag, weak=True)
    if request.if_none_match.contains_weak(tag):
        response.status_code = 304
    elif request.method != "HEAD":
        with ExitStack() as stack:
            _take_slot(stack)
            export = _start_export(stack, release.folder, [_FORMATS[ending], *_PARTS[part]])
            response.response = _compressed(export, _read(export), f"{part}.{ending}.gz")
            response.call_on_close(stack.pop_all().close)
    return response


def _take_slot(stack: ExitStack) -> None:
    slots: BoundedSemaphore = current_app.extensions[__name__]
    if not slots.acquire(blocking=False):
        message = f"the server is at {settings.MAX_DOWNLOADS.describe()}; try again in a few minutes"
        raise ServiceUnavailable(message, retry_after=60)
    stack.callback(slots.release)


def _start_export(stack: ExitStack, folder: Path, options: list[str]) -> subprocess.Popen[bytes]:
    """In a process of its own: in a thread it would hold Python's lock, and every page would crawl."""
    command = [interpreter(), "-P", "-m", "fast_ld.exporting.dump", str(folder), *options]
    export = stack.enter_context(subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE))
    stack.callback(kill_family, export)
    if os.name == "posix":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, export.pid, 10)
    return export


def _read(export: subprocess.Popen[bytes]) -> bytes:
    assert export.stdout
    chunk = export.stdout.read(_CHUNK)
    if len(chunk) < _CHUNK and export.wait():
        # Under way, this breaks the connection and leaves the gzip open, so a part never looks whole.
        raise StoreError(f"the export for a download failed with status {export.returncode}")
    return chunk


def _compressed(export: subprocess.Popen[bytes], chunk: bytes, name: str) -> Iterator[bytes]:
    compressor = zlib.compressobj(level=4, wbits=_GZIP)
    try:
        while chunk:
            if packed := compressor.compress(chunk):
                yield packed
            chunk = _read(export)
    except GeneratorExit:  # how a WSGI server says that the client has gone
        logger.warning("the download of %s was dropped before its end", name)
        raise
    yield compressor.flush()
