"""Every environment variable that a released version read is still read. Add; never take away."""

from base64 import b64encode

import pytest

import fast_ld
from fast_ld import settings
from tests.servers import mock_server

NUMBERS = {
    "FAST_LD_CLUSTER_WAIT": 30,
    "FAST_LD_KEEP_RELEASES": 3,
    "FAST_LD_MAX_BODY_BYTES": 10_485_760,
    "FAST_LD_MAX_DOWNLOADS": 2,
    "FAST_LD_MAX_HEADING_LENGTH": 2000,
    "FAST_LD_MAX_NESTING": 100,
    "FAST_LD_MAX_PAGE_ITEMS": 500,
    "FAST_LD_MAX_QUERIES": 2,
    "FAST_LD_MAX_QUERY_BYTES": 65_536,
    "FAST_LD_MAX_QUERY_MEGABYTES": 1024,
    "FAST_LD_MAX_QUERY_ROWS": 100_000,
    "FAST_LD_MAX_QUERY_SECONDS": 10,
    "FAST_LD_MAX_RECONCILE_BATCH": 500,
    "FAST_LD_MAX_RECORD_BYTES": 1_048_576,
    "FAST_LD_MAX_SUBDIVISIONS": 30,
    "FAST_LD_MAX_UNPACK_RATIO": 200,
    "FAST_LD_PROXIES": 0,
}


def setting(variable):
    (found,) = [value for value in vars(settings).values() if getattr(value, "variable", "") == variable]
    return found


@pytest.mark.parametrize(("variable", "default"), NUMBERS.items())
def test_number_keeps_its_default_and_can_be_set(monkeypatch, variable, default):
    monkeypatch.delenv(variable, raising=False)
    assert setting(variable).value == default
    monkeypatch.setenv(variable, "7")
    assert setting(variable).value == 7


def test_idroot_keeps_its_choices(monkeypatch):
    assert setting("FAST_LD_IDROOT").value == "list"
    monkeypatch.setenv("FAST_LD_IDROOT", "string")
    assert setting("FAST_LD_IDROOT").value == "string"


def test_store_is_still_named_by_the_environment(monkeypatch, cli, sample_store):
    monkeypatch.setenv("FAST_LD_STORE", str(sample_store))
    assert "Michigan" in cli("resolve", "fst01208387").stdout
    with fast_ld.open_store() as store:
        assert store.release == 1


@pytest.mark.parametrize(
    ("variables", "authorization"),
    [
        ({"FAST_LD_ENDPOINT_TOKEN": "hush"}, "Bearer hush"),
        (
            {"FAST_LD_ENDPOINT_USER": "loader", "FAST_LD_ENDPOINT_PASSWORD": "hush"},
            f"Basic {b64encode(b'loader:hush').decode()}",
        ),
    ],
)
def test_credentials_still_reach_an_endpoint(monkeypatch, cli, variables, authorization):
    scheme = authorization.split()[0]

    def answer(request):
        if request.headers.get("Authorization") != authorization:
            return 401, {"WWW-Authenticate": f'{scheme} realm="test"'}, b""
        return 200, {"Content-Type": "application/sparql-results+json"}, b'{"head": {}, "boolean": true}'

    monkeypatch.setenv("no_proxy", "*")
    for variable, value in variables.items():
        monkeypatch.setenv(variable, value)
    with mock_server(answer) as server:
        assert cli("query", "ASK {}", "--endpoint", server.url).exit_code == 0
