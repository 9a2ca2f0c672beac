from itertools import count

import pytest
from click.testing import CliRunner

from fast_ld.cli import main
from fast_ld.model.concept import Authority, Usage
from fast_ld.model.facet import Facet
from fast_ld.model.ids import local_id
from fast_ld.problems import Problems
from fast_ld.publishing.build import build_release
from fast_ld.publishing.options import BuildOptions
from fast_ld.remote import credentials
from fast_ld.remote import http as remote_client
from fast_ld.resources import VOCAB
from fast_ld.store.release import Release
from fast_ld.web import create_app
from tests.servers import mock_server, oxigraph_server
from tests.stores import authority, lc_heading, link, place, publish


@pytest.fixture(autouse=True)
def _no_store_from_the_environment(monkeypatch):
    monkeypatch.delenv("FAST_LD_STORE", raising=False)


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory):
    """The demo sample, built once. Tests must not change it."""
    store = tmp_path_factory.mktemp("sample")
    sample = VOCAB / "sample"
    options = BuildOptions(lcsh=sorted(sample.glob("*.csv")), gazetteer=[sample / "gazetteer"])
    build_release([sample / "fast"], store, options, Problems(strict=True))
    return store


@pytest.fixture
def make_store(tmp_path):
    """Publishes Authority objects in a new store, and gives its folder."""
    numbers = count(1)

    def make(*authorities, **options):
        store = tmp_path / f"store-{next(numbers)}"
        publish(store, *authorities, **options)
        return store

    return make


@pytest.fixture
def cli():
    """Runs fast-ld. An exception that would be a traceback fails the test."""
    return lambda *arguments, **options: CliRunner().invoke(
        main, [str(argument) for argument in arguments], catch_exceptions=False, **options
    )


@pytest.fixture(scope="session")
def fast_store(tmp_path_factory):
    """A little FAST, with numbers that are easy to read."""
    store = tmp_path_factory.mktemp("fast")
    publish(
        store,
        authority(1, "Heart"),
        authority(2, "Heart--Diseases", variants=("Cardiac diseases",), usage=(Usage("worldcat", 900),)),
        authority(3, "Water--Pollution"),
        authority(4, "Aged", retired=True, relations=(link("replaced-by", 5),)),
        authority(5, "Older people"),
        authority(6, "Periodicals", "form"),
        authority(7, "History", "form"),
        authority(8, "World War (1939-1945)", "event"),
        authority(9, "Twain, Mark, 1835-1910", "personal"),
        authority(10, "Smith, John", "personal"),
        authority(11, "Smith, John", "personal"),
        authority(12, "1900-1999", "chronological"),
        place(1208387, "Michigan"),
        place(13, "Michigan--Ann Arbor"),
        Authority(local_id(Facet.TOPICAL, "Yarn bombing"), Facet.TOPICAL, "Yarn bombing"),
        lc=[lc_heading("sh85059654", "Heart--Diseases")],
        base_uri="https://example.org/subjects/",
        workers=1,
    )
    return store


@pytest.fixture(autouse=True)
def _no_credentials_or_proxies(monkeypatch):
    for name in (credentials.USER, credentials.PASSWORD, credentials.TOKEN):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(remote_client, "_PAUSES", (0, 0))


@pytest.fixture(scope="session")
def release(sample_store):
    with Release.current(sample_store) as release:
        yield release


@pytest.fixture(scope="session")
def site(sample_store):
    return create_app(sample_store).test_client()


@pytest.fixture
def mock():
    with mock_server(lambda request: (404, {}, b"")) as server:
        yield server


@pytest.fixture(scope="session")
def oxigraph(tmp_path_factory):
    with oxigraph_server(tmp_path_factory.mktemp("oxigraph")) as url:
        yield url
