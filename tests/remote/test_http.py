import pytest

from fast_ld.remote.http import FORM, Client, RemoteError


def post(url):
    return Client(timeout=20, retries=False).post(url, b"", FORM)


def test_push_logs_each_retry_without_a_secret(cli, fast_store, mock, monkeypatch):
    def answer(request):
        given = request.headers.get("Authorization")
        return (
            (503 if given else 401),
            {"Retry-After": "0"},
            f"no room for {given} at {request.path}".encode(),
        )

    mock.answer = answer
    monkeypatch.setenv("FAST_LD_ENDPOINT_TOKEN", "hush")
    result = cli("push", "--store", fast_store, "--endpoint", f"{mock.url}/query?key=quiet")
    retry = f"WARNING {mock.url}/query answered 503: no room for Bearer *** at /query; trying again in 0 s"
    assert (result.exit_code, result.stderr.count(retry)) == (1, 2)
    assert "hush" not in result.output
    assert "quiet" not in result.output


def test_a_netrc_file_is_not_read(mock, monkeypatch, tmp_path):
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login me password hush\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    with pytest.raises(RemoteError, match="answered 404"):
        post(mock.url)
    assert "Authorization" not in mock.requests[0].headers


def test_a_proxy_is_taken_from_the_environment(mock, monkeypatch):
    mock.answer = lambda request: (200, {}, b"")
    monkeypatch.setenv("http_proxy", mock.url)
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    post(f"{mock.url}/query")
    assert mock.requests[0].path == f"{mock.url}/query"  # only a proxy is sent the whole URL


@pytest.mark.parametrize(
    "challenge", ['Digest realm="r"', "Digest ?", 'Digest realm="r", nonce="n", algorithm=ROT13']
)
def test_a_digest_challenge_that_cannot_be_met_is_a_plain_error(mock, monkeypatch, challenge):
    mock.answer = lambda request: (401, {"WWW-Authenticate": challenge}, b"")
    monkeypatch.setenv("FAST_LD_ENDPOINT_USER", "loader")
    with pytest.raises(RemoteError) as refused:
        post(mock.url)
    assert refused.value.status == 401
