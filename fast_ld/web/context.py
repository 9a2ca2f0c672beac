"""What every route needs to know of the request: its release, and where the site is mounted."""

from functools import lru_cache
from urllib.parse import quote, urlencode

from flask import request

from fast_ld import settings
from fast_ld.errors import InputError, StoreError
from fast_ld.model.ids import slug
from fast_ld.store.current import Follower
from fast_ld.store.release import Release

RELEASE = "fast_ld.release"  # the key in the WSGI environment
FOLLOWER = "fast_ld.follower"


def current_release() -> Release:
    """The release of this request. It stays the same to the end, whatever is published meanwhile."""
    release: Release | StoreError = request.environ[RELEASE]
    if isinstance(release, StoreError):
        raise release
    return release


def follower() -> Follower:
    found: Follower = request.environ[FOLLOWER]
    return found


def move_to_newer_release() -> bool:
    """Start the request over on a release that was published since it began. Returns whether there is one."""
    old = current_release()
    request.environ[RELEASE] = follower().release()
    return current_release().folder != old.folder


def site_root() -> str:
    """The path that the site is mounted under, without a final slash: empty at the root of a host."""
    return _quoted_root(request.environ.get("SCRIPT_NAME", ""))


def site_path(path: str, /, **query: object) -> str:
    """A link within the site, such as site_path("search", q="heart"). Empty parameters are left out."""
    parameters = {name: value for name, value in query.items() if value}
    return f"{site_root()}/{path}?{urlencode(parameters)}" if parameters else f"{site_root()}/{path}"


def site_url(path: str = "") -> str:
    """The absolute address of a path, as this client reaches it."""
    return f"{request.scheme}://{request.host}{site_root()}/{path}"


def concept_path(concept_id: str, extension: str = "") -> str:
    return f"{site_root()}/fast/{slug(concept_id)}{extension and '.'}{extension}"


def number_argument(name: str, default: int) -> int:
    text = request.args.get(name, "").strip()
    if not text:
        return default
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text) > 0):
        raise InputError(f"{name} is {text[:40]!r}; give a whole number above 0, of at most nine digits")
    return int(text)


def page_size(default: int, name: str = "limit") -> int:
    """How many items the client asks for, which may not be over the limit."""
    most = settings.MAX_PAGE_ITEMS.value
    size = number_argument(name, min(default, most))
    if size > most:
        raise settings.MAX_PAGE_ITEMS.exceeded(f"a page of {size:,} items")
    return size


@lru_cache(maxsize=32)
def _quoted_root(script_name: str) -> str:
    # One leading slash only: with two, every link would name another host.
    inner = script_name.strip("/")
    return "/" + quote(inner.encode("latin-1", "replace")) if inner else ""
