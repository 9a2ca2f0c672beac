"""The site and its APIs: a Flask application, with one blueprint a protocol."""

import os

from flask import Flask

from fast_ld import settings
from fast_ld.resources import SITE
from fast_ld.store.current import Follower
from fast_ld.store.layout import store_folder
from fast_ld.web import errors
from fast_ld.web.display import templating
from fast_ld.web.gateway import Gateway
from fast_ld.web.routes import (
    areas,
    assignfast,
    browse,
    changes,
    concepts,
    convert,
    downloads,
    health,
    near,
    reconcile,
    redirects,
    schemes,
    search,
    sparql,
)

__all__ = ["create_app"]

_ROUTES = (
    concepts,
    schemes,
    redirects,
    health,
    browse,
    search,
    areas,
    near,
    convert,
    changes,
    downloads,
    assignfast,
    reconcile,
    sparql,
)


def create_app(store: str | os.PathLike[str] | None = None) -> Flask:
    """The WSGI application for a store: by default $FAST_LD_STORE, then ./published."""
    follower = Follower(store_folder(store))
    follower.release()  # a missing store is an error now, not at the first request

    app = Flask(__name__, template_folder=SITE / "templates", static_folder=SITE / "static")
    app.config["MAX_CONTENT_LENGTH"] = app.config["MAX_FORM_MEMORY_SIZE"] = settings.MAX_BODY_BYTES.value
    app.url_map.merge_slashes = False  # a label or an id in a path may be a URI
    app.wsgi_app = Gateway(app.wsgi_app, follower)  # type: ignore[method-assign]
    errors.install(app)
    templating.install(app)
    for routes in _ROUTES:
        app.register_blueprint(routes.blueprint)
    return app
