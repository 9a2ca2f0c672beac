"""Sends the log to standard error. The library only writes to it, and never says where it goes."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def of_library() -> Iterator[None]:
    """Ours alone: the messages of an HTTP library may quote a URL that holds a key."""
    with _shown(logging.getLogger("fast_ld")):
        yield


@contextmanager
def of_server() -> Iterator[None]:
    """Ours, and the warnings of every library beneath."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns whenever a request has to wait
    with _shown(logging.getLogger()):
        yield


@contextmanager
def _shown(logger: logging.Logger) -> Iterator[None]:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%d %H:%M:%S"))
    ours = logging.getLogger("fast_ld")
    level = ours.level
    ours.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        ours.setLevel(level)
