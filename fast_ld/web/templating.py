"""What the templates in `site/` may use."""

from functools import cache
from zlib import crc32

from flask import Flask
from markupsafe import Markup, escape

from fast_ld.model.facet import Facet
from fast_ld.model.text import levels
from fast_ld.resources import SITE
from fast_ld.web.context import concept_path, current_release, site_path, site_url
from fast_ld.writers import dataset

_A_YEAR = 365 * 24 * 60 * 60
_DIVIDER = Markup('<span class="dash">--</span><wbr>')


def install(app: Flask) -> None:
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = _A_YEAR  # the address of a static file changes with it
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(heading=heading, number="{:,}".format, sentence=sentence)
    app.jinja_env.globals.update(
        path=site_path,
        url=site_url,
        concept_path=concept_path,
        static=static_path,
        release=current_release,
        facets=tuple(Facet),
        credit=dataset.CREDIT,
        licence=dataset.LICENCE,
    )


def heading(label: str) -> Markup:
    """A label whose dashes are set apart. It is still the very label when copied."""
    return _DIVIDER.join(levels(label)) if "--" in label else escape(label)


def sentence(message: str) -> str:
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?", "!")) else ".")


def static_path(name: str) -> str:
    return f"{site_path('static/' + name)}?v={_version(name)}"


@cache
def _version(name: str) -> str:
    return f"{crc32((SITE / 'static' / name).read_bytes()):08x}"
