import os
import re
import socket
import subprocess
import sys
from http.client import HTTPConnection
from threading import Timer
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

from tests.stores import authority, publish
from tests.web.servers import running

fetch = build_opener(ProxyHandler({})).open


def test_serve_listens_on_loopback_and_refuses_a_large_body_at_once(make_store):
    store = make_store(authority(5, "Heart"), base_uri="http://example.org/subjects/")
    with running("serve", "--store", store, FAST_LD_MAX_BODY_BYTES="1000") as (server, address):
        assert address.endswith("/subjects/")
        assert {one.laddr.ip for one in psutil.Process(server.pid).net_connections()} == {"127.0.0.1"}
        with fetch(f"{address}fast/5") as response:
            assert response.url == f"{address}fast/5.ttl"

        with pytest.raises(HTTPError) as sent_whole:
            fetch(f"{address}convert", b"x" * 20_000_000)
        connection = HTTPConnection(urlsplit(address).netloc, timeout=20)
        connection.request("POST", "/convert", headers={"Content-Length": "1001"})
        for refusal in (sent_whole.value, connection.getresponse()):
            with refusal:
                assert (refusal.status, refusal.headers["Access-Control-Allow-Origin"]) == (413, "*")
                assert b"FAST_LD_MAX_BODY_BYTES" in refusal.read()


@pytest.mark.skipif(os.name != "posix", reason="Windows cannot ask a process to end")
def test_demo_serves_its_own_uris_and_cleans_up(tmp_path):
    with running("demo", TMPDIR=str(tmp_path)) as (server, address):
        with fetch(f"{address}fast/953535") as response:
            assert f"<{address}fast/953535> a skos:Concept" in response.read().decode()
        assert list(tmp_path.iterdir())
    assert (server.returncode, list(tmp_path.iterdir())) == (0, [])


@pytest.mark.parametrize("command", ["serve", "demo"])
def test_a_port_in_use_is_named(cli, sample_store, command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = cli(command, "--port", port, env={"FAST_LD_STORE": str(sample_store)})
    assert result.exit_code == 1
    assert f"port {port} on 127.0.0.1 is already in use" in result.stderr


def test_serve_without_a_release_says_how_to_make_one(cli, tmp_path):
    result = cli("serve", "--store", tmp_path)
    assert result.exit_code == 1
    assert "fast-ld build" in result.stderr


ENDLESS_SERVER = """
from itertools import repeat
from fast_ld.web import connections, server

def endless(environ, start_response):
    start_response("200 OK", [])
    try:
        yield from repeat(b"x" * 1_000_000)
    finally:
        print("ended", flush=True)

connections.STALL_SECONDS = 0.2
with server.listening("127.0.0.1", 0) as listener:
    print(listener.getsockname()[1], flush=True)
    server.run(endless, listener)
"""


def test_a_client_that_stops_reading_gives_up_its_thread():
    command = [sys.executable, "-c", ENDLESS_SERVER]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        deadline = Timer(60, server.kill)
        deadline.start()
        try:
            with socket.create_connection(("127.0.0.1", int(server.stdout.readline()))) as stalled:
                stalled.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
                assert server.stdout.readline() == "ended\n"
        finally:
            deadline.cancel()
            server.kill()
        assert "dropped the client at 127.0.0.1" in server.stderr.read()


def test_serve_logs_a_change_of_release_with_its_time(make_store, capfd):
    store = make_store(authority(5, "Heart"))
    with running("serve", "--store", store) as (_, address):
        publish(store, authority(5, "Hearts"))
        fetch(f"{address}health").close()
    logged = r"(?m)^[-\d]{10} [:\d]{8} INFO moved from release 1 to release 2$"
    assert len(re.findall(logged, capfd.readouterr().err)) == 1
