import pytest

from fast_ld.sparql import client as remote_client
from fast_ld.store.release import Release
from fast_ld.web import create_app
from tests.sparql.servers import mock_server, oxigraph_server


@pytest.fixture(autouse=True)
def _no_credentials_or_proxies(monkeypatch):
    for name in (remote_client.USER, remote_client.PASSWORD, remote_client.TOKEN):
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
