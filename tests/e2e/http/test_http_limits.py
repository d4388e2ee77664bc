"""Callers that leave, do not read, or write in odd ways."""
import contextlib
import json
import re
import signal
import socket

import pytest
from harness import BUILD, wait_until
from web import BEARER, HTTP, SCREENS, WebDaemon

HEAVY = b"polygon 0 0 639 0 0 255 639 255 fill\n" * 100
LARGE_PANEL = "[panel]\ncontroller = sed1330\nsize = 640x256\nrefresh = off\n"


@pytest.fixture
def daemon():
    with WebDaemon() as daemon:
        yield daemon


def send(daemon, request, rest=b"\r\n"):
    client = daemon.connect()
    client.sendall(f"{request} HTTP/1.1\r\nHost: localhost\r\n{BEARER[1]}\r\n".encode() + rest)
    return client


def post(daemon, path, body):
    return send(daemon, f"POST {path}", b"Content-Length: %d\r\n\r\n" % len(body) + body)


def answer(client):
    with client:
        return client.makefile("rb").read().split(b"\r\n\r\n", 1)


def test_head_gives_the_headers_of_get_and_no_body(daemon):
    daemon.curl("/values/v", "12345")
    for path in "/", "/values", "/values/v", "/status", "/screenshot.png", "/events":
        head, body = answer(send(daemon, f"HEAD {path}"))
        assert head.startswith(b"HTTP/1.1 200") and body == b"", path
    assert b"Content-Length: 5" in answer(send(daemon, "HEAD /values/v"))[0]
    assert answer(send(daemon, "HEAD /backlight"))[0].startswith(b"HTTP/1.1 405")


def test_a_body_may_come_in_chunks_of_one_byte(daemon):
    chunks = b"Transfer-Encoding: chunked\r\n\r\n" + b"1\r\nx\r\n" * 5000
    client = send(daemon, "PUT /values/v", chunks)
    daemon.curl("/status")
    client.sendall(b"0\r\n\r\n")
    assert answer(client)[0].startswith(b"HTTP/1.1 204")
    assert daemon.curl("/values/v").text == "x" * 5000


def test_callers_that_shut_their_sending_side_are_answered_even_after_a_wait(daemon):
    """The first lists use up a pass of the loop, so that the other requests are put off."""
    daemon.curl("/values", json.dumps({f"v{n}": "\1" * 400 for n in range(100)}))
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        clients = [client for n in range(5) for client in (
            send(daemon, "GET /values"), post(daemon, f"/values/new{n}", b"1"),
            post(daemon, "/screens/art", HEAVY), send(daemon, "GET /screenshot.png"))]
        for client in clients:
            client.shutdown(socket.SHUT_WR)
    finally:
        daemon.process.send_signal(signal.SIGCONT)
    assert [answer(client)[0][9:12] for client in clients] == [b"200", b"204", b"200", b"200"] * 5


def test_behind_a_busy_screen_callers_that_leave_free_their_places_and_waits_end(daemon):
    """The screen has far more to draw than it can in the ten seconds that a body may wait."""
    assert daemon.reload(HTTP + SCREENS + LARGE_PANEL)
    heavy = HEAVY * (200000 // len(HEAVY))
    first = post(daemon, "/screens/art", b"set first 1\n" + heavy)
    for n in range(23):
        post(daemon, "/screens/art", b"set v%d 1\n" % n + heavy).close()
    wait_until(lambda: daemon.status()["values"]["count"] == 24, "every body to start")
    for _ in range(30):
        send(daemon, "GET /screenshot.png").close()
    assert daemon.curl("/values/v", "1").code == 204
    refusal = daemon.curl("/screens/art", "beep")
    assert refusal.code == 503 and "24 earlier bodies" in refusal.text
    assert daemon.curl("/screenshot.png").body.startswith(b"\x89PNG")
    assert answer(first)[0].startswith(b"HTTP/1.1 202")


def test_unread_lists_of_a_full_store_take_little_memory(daemon):
    for n in range(16):
        assert daemon.curl(f"/values/v{n}", b"\x01" * 65536).code == 204
    with contextlib.ExitStack() as stack:
        for client in [stack.enter_context(send(daemon, "GET /values")) for _ in range(23)]:
            assert client.recv(12) == b"HTTP/1.1 200"
        assert json.loads(daemon.curl("/values").body) == {f"v{n}": "\1" * 65536 for n in range(16)}
        if BUILD.name != "sanitized":
            assert int(re.search(r"RssAnon:\s*(\d+)", daemon.proc("status"))[1]) < 8000


def test_a_client_that_prefers_ipv6_falls_back_where_only_ipv4_is_allowed():
    config = HTTP.replace("127.0.0.1", "*") + "allow = 127.0.0.1\n" + SCREENS
    with WebDaemon(config) as daemon:
        with pytest.raises(OSError):
            daemon.connect(host="::1")
        assert daemon.curl("/status").code == 200
