"""The preview's routes and guards, over plain HTTP."""
import json
import os
import random
import re
import resource
import socket
import time
from contextlib import ExitStack

import pytest
from harness import BUILD, PATIENCE, ROOT, Daemon, free_port, receive, wait_until
from tab import Tab, request

SCREENS = """
[screen art]
commands = draw
[screen meter]
commands = cy327
[tcp host]
listen = 127.0.0.1:{port2}
screen = art
"""
CONFIG = SCREENS + "[preview]\nlisten = 127.0.0.1:{port}\n"
MACHINE = socket.gethostname().split(".")[0]


def answer(connection):
    """All that a socket gets until it is closed."""
    data = b""
    try:
        while more := connection.recv(65536):
            data += more
    except ConnectionError:
        pass
    return data


def raw_request(daemon, data):
    with daemon.connect() as client:
        try:
            client.sendall(data)
        except ConnectionError:
            pass
        return answer(client)


def descriptors(daemon):
    return len(os.listdir(f"/proc/{daemon.process.pid}/fd"))


@pytest.fixture
def daemon():
    with Daemon(CONFIG) as daemon:
        yield daemon


@pytest.fixture
def page(daemon):
    with Tab(daemon) as page:
        yield page


@pytest.fixture
def host(daemon):
    with daemon.connect(daemon.port2) as host:
        host.sendall(b"keys on\n")
        assert heard(host) == b""
        yield host


def heard(host):
    host.sendall(b"size\n")
    return receive(host, b"size 240 64\n").removesuffix(b"size 240 64\n")


def test_the_page_runs_only_its_own_script_and_loads_nothing(daemon):
    response = request(daemon)
    policy, text = response.headers["Content-Security-Policy"], response.read().decode()
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "script-src 'self';" in policy
    assert re.findall(r'(?:src|href)="(?!data:)([^"]*)', text) == [
        "web/web_style.css", "web/web_main.js"]
    for script in (ROOT / "daemon/api/http/web_page").glob("*.js"):
        assert request(daemon, path=f"/web/{script.name}").read() == script.read_bytes()
    assert request(daemon, path="/web/../glcdd.conf").status == 404


def test_updates_carry_the_glass_and_what_was_sent(daemon, page):
    page.send(b"text 0 0 first\n")
    wait_until(lambda: page.picture().has_text("first", 0, 0))
    page.send(b"rect 24 40 24 2 fill\n")
    sent = page.picture("sent")
    assert sent.count() == sent.crop(24, 40, 24, 2).count() == 48
    with Tab(daemon) as late:
        assert late.picture() == daemon.glass()


def test_the_box_is_one_connection_until_the_screen_changes(daemon, page):
    page.send(b"si")
    page.send(b"ze\n")
    assert page.reply() == b"size 240 64\n"
    page.send(rb"\003M 19,5Ah\r? 19\r", "meter", escapes="on")
    assert page.reply() == b"?5Ah\r"
    page.send(b"\x03M 98,1\r", "meter", port="bus")
    assert "98" in page.next("ignored")


def test_a_page_hears_only_of_its_own_errors(daemon, page, host):
    page.send(b"")
    host.sendall(b"theirs\n")
    receive(host, b"\n")
    page.send(b"mine\x1b\n")
    why = page.next("ignored")
    assert "mine" in why and why.isprintable()


@pytest.mark.parametrize("path, query, code, words", [
    ("/send", dict(screen="<b>\n"), 404, 'no screen "<b>\\x0a"'),
    ("/send", dict(screen="art", page="0"), 409, "no such page"),
    ("/send", dict(screen="art", port="bus"), 400, "no bus port"),
    ("/send", dict(screen="art", escapes="maybe"), 400, "escapes=on"),
    ("/send", dict(screen="art", escapes="on"), 400, "unknown escape \\q"),
    ("/key", dict(name="none", state="down"), 404, "no key"),
    ("/key", dict(name="1"), 400, "down or up"),
    ("/events", {}, 405, "takes GET"),
    ("/../etc/passwd", {}, 404, "nothing here"),
])
def test_a_mistake_is_explained_and_does_nothing(daemon, page, path, query, code, words):
    status, text = page.post(path, b"pixel 1 1\n\\q", **query)
    assert status == code and words in text
    assert daemon.glass().count() == 0


def test_a_key_is_down_until_the_last_page_that_holds_it_lets_go_or_closes(daemon, page, host):
    with Tab(daemon) as other:
        page.key("1", "down")
        other.key("1", "down")
        page.key("1", "up")
        assert heard(host) == b"key 1 down\n"
    assert receive(host, b"\n") == b"key 1 up\n"


def test_host_must_be_an_address_or_a_name_of_this_machine(daemon):
    for name in ("localhost:9000", "LOCALHOST", "127.0.0.1:1", "192.0.2.7:8327", "[::1]:8327",
                 MACHINE, f"{MACHINE}.local:8327", f"{MACHINE.upper()}.local."):
        assert request(daemon, headers={"Host": name}).status == 200, name
    for name in ("example.com", f"{MACHINE}.example.com", f"{MACHINE}x.local", "localhost.test",
                 "127.0.0.1.example.com", "localhost:80@example.com", "[example.com]", "[::1", ""):
        for path in ("/", "/events"):
            assert request(daemon, path=path, headers={"Host": name}).status == 403, name
    assert b" 403 " in raw_request(daemon, b"GET / HTTP/1.0\r\n\r\n")


def test_other_sites_may_link_to_the_page_and_do_nothing_else(daemon, page, host):
    own = f"http://127.0.0.1:{daemon.port}"
    for headers in ({"Origin": "http://example.com"}, {"Origin": "null"}, {"Origin": own + "0"},
                    {"Origin": "http://127.0.0.1"}, {"Sec-Fetch-Site": "cross-site"},
                    {"Sec-Fetch-Site": "same-site"}):
        assert page.post("/send", b"pixel 1 1\n", headers, screen="art")[0] == 403
        assert page.post("/key", b"", headers, name="1", state="down")[0] == 403
        assert request(daemon, path="/events", headers=headers).status == 403
    assert daemon.glass().count() == 0 and heard(host) == b""
    assert request(daemon, headers={"Sec-Fetch-Site": "cross-site"}).status == 200
    assert page.post("/send", b"", {"Origin": own}, screen="art")[0] == 204


def test_allow(daemon):
    assert daemon.reload(CONFIG + "allow = 127.0.0.2")
    assert request(daemon, source="127.0.0.2").status == 200
    assert raw_request(daemon, b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n") == b""
    assert "which `allow` does not cover" in daemon.log()


def test_sizes_are_bounded(daemon, page):
    head = f"POST /send?page={page.id}&screen=art HTTP/1.1\r\nHost: localhost\r\n".encode()
    body = b"Content-Length: 10\r\n\r\npixel 1 1\n"
    started = time.monotonic()
    assert b" 413 " in raw_request(daemon, head + b"Content-Length: 16385\r\n\r\n")
    for rest in (b"Cookie: " + b"x" * 9000 + b"\r\n" + body, b"a:\r\n" * 200 + body,
                 b"Transfer-Encoding: chunked\r\n\r\n" + b"0" * 50000):
        assert raw_request(daemon, head + rest)[:12] in (b"", b"HTTP/1.1 400")
    assert time.monotonic() - started < 10, "that was the deadline, not the limit"
    assert daemon.glass().count() == 0
    page.send(b"pixel 1 1\n".rjust(16384, b"\n"))
    assert daemon.glass().count() == 1


def test_connections_and_pages_are_counted(daemon):
    idle = descriptors(daemon)
    with ExitStack() as stack:
        pages = [stack.enter_context(Tab(daemon)) for _ in range(8)]
        for page in pages:
            page.send(b"")
        assert request(daemon, path="/events").read() == b"8 pages are open already\n"
        for _ in range(16):
            stack.enter_context(daemon.connect())
        assert raw_request(daemon, b"") == b""
        assert "24 connections already" in daemon.log()
    wait_until(lambda: descriptors(daemon) == idle, "all to be closed")
    with Tab(daemon) as page:
        assert page.picture().count() == 0


def test_the_slow_are_cut_off_hold_up_nobody_and_cost_little_memory():
    noise = random.Random(7)
    panel = "[panel]\ncontroller = sed1330\nsize = 640x256\nrefresh = off"
    with Daemon(CONFIG + panel) as daemon, Tab(daemon) as reader, ExitStack() as stack:
        deaf = [stack.enter_context(Tab(daemon)) for _ in range(7)]
        senders = [stack.enter_context(daemon.connect()) for _ in range(12)]
        for sender in senders:
            sender.sendall(b"POST /send HTTP/1.1\r\n" + b"a:\r\n" * 100 +
                           b"Content-Length: 16384\r\n\r\n" + b"x" * 16000)

        def draw_noise():
            daemon.ctl("send", "-s", "art",
                       input=f"bitmap 0 0 640 8 {noise.randbytes(640).hex()}\n".encode())
            glass = daemon.glass()
            wait_until(lambda: reader.picture() == glass)
            for page in deaf:
                page.post("/send", b"wrong\n" * 2000, screen="art")
            try:
                senders[0].sendall(b"x")
            except ConnectionError:
                pass
            return "does not keep up" in daemon.log()

        wait_until(draw_noise, "a page to be closed", 3 * PATIENCE)
        assert [answer(sender) for sender in senders] == [b""] * 12
        wait_until(lambda: all(page.post("/send", screen="art")[0] == 409 for page in deaf))
        reader.send(b"size\n")
        assert reader.reply() == b"size 640 256\n"
        if BUILD.name != "sanitized":
            assert int(re.search(r"RssAnon:\s*(\d+)", daemon.proc("status"))[1]) < 3072


def test_replies_that_a_page_cannot_take_are_left_out_and_it_is_told(daemon, page):
    for _ in range(6):
        page.send(b"wrong\n" * 2500)
        daemon.sync()
    assert "left out" in page.next("lost")


def test_an_idle_page_neither_wakes_the_daemon_nor_is_closed():
    with Daemon(CONFIG.replace("cy327", "draw")) as daemon, Tab(daemon) as page:  # none blinks
        page.picture()
        wait_until(daemon.sleeps_through_two_seconds)
        assert all(daemon.sleeps_through_two_seconds() for _ in range(5))
        page.send(b"size\n")
        assert page.reply() == b"size 240 64\n"


def test_no_descriptors_left(daemon):
    pid = daemon.process.pid
    limits = resource.prlimit(pid, resource.RLIMIT_NOFILE)
    resource.prlimit(pid, resource.RLIMIT_NOFILE, (3, limits[1]))
    with daemon.connect() as client:
        client.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
        wait_until(lambda: "preview: cannot accept clients" in daemon.log())
        before = daemon.processor_seconds()
        time.sleep(1)
        assert daemon.processor_seconds() - before < 0.2, "a busy loop"
        resource.prlimit(pid, resource.RLIMIT_NOFILE, limits)
        assert answer(client).startswith(b"HTTP/1.1 200")
    assert len(daemon.log().splitlines()) == 2


def test_a_reload_keeps_pages_even_when_their_screen_and_keys_go(daemon, page, host):
    page.key("8", "down")
    page.send(b"\x03", "meter")
    assert daemon.reload(CONFIG.replace("meter", "gauge") + "[keys]\nnames = up, down")
    assert heard(host) == b"key 8 down\nkey 8 up\n"
    wait_until(lambda: json.loads(page.next("update"))["status"]["keys"] == ["up", "down"])
    page.send(b"size\n")
    assert page.reply() == b"size 240 64\n"


def test_a_reload_rolls_back_moves_stops_and_starts_it(daemon, page, host):
    page.key("1", "down")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert not daemon.reload(CONFIG.replace("{port}", str(taken.getsockname()[1])))
    assert heard(host) == b"key 1 down\n"
    assert request(daemon).status == 200
    old, daemon.port = daemon.port, free_port()
    assert daemon.reload(CONFIG)
    assert request(daemon).status == 200
    assert daemon.reload(SCREENS)
    for port in (old, daemon.port):
        with pytest.raises(ConnectionRefusedError):
            daemon.connect(port)
    assert daemon.reload(CONFIG)
    assert request(daemon).status == 200


def test_it_stops_cleanly_in_the_midst_of_things(daemon, page):
    page.key("1", "down")
    page.send(b"begin\n")
    with daemon.connect() as half:
        half.sendall(b"GET / HT")
        daemon.sync()
        assert daemon.stop() == 0
