"""Publish FAST subject headings as linked data.

The names in `__all__`, and the WSGI factory `fast_ld.web.create_app`, are public. All else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fast_ld.api import Store, build, open_store
    from fast_ld.errors import FastLdError
    from fast_ld.model.concept import Concept
    from fast_ld.model.facet import Facet
    from fast_ld.publishing.report import BuildReport
    from fast_ld.sparql.results import QueryResult

__all__ = ["BuildReport", "Concept", "Facet", "FastLdError", "QueryResult", "Store", "build", "open_store"]

# Imported on first use, so that the command line starts at once.
_HOMES = {
    "BuildReport": "publishing.report:BuildReport",
    "Concept": "model.concept:Concept",
    "Facet": "model.facet:Facet",
    "FastLdError": "errors:FastLdError",
    "QueryResult": "sparql.results:QueryResult",
    "Store": "api:Store",
    "build": "api:build",
    "open_store": "api:open_store",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, attribute = _HOMES[name].split(":")
    return getattr(import_module(f"{__name__}.{module}"), attribute)


def __dir__() -> list[str]:
    return __all__
