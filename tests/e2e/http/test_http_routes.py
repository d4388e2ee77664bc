"""What each route of [http] does, with the real curl."""
import contextlib
import io
import json
import signal

import pytest
from harness import Picture, wait_until
from PIL import Image
from reloading import descriptors
from web import BEARER, HTTP, SCREENS, TOKEN, WebDaemon

LARGEST = 256 * 1024
CHUNKED = ("-H", "Transfer-Encoding: chunked")


@pytest.fixture
def daemon():
    with WebDaemon() as daemon:
        yield daemon


def values(daemon):
    answer = daemon.curl("/values")
    assert "application/json" in answer.headers
    return json.loads(answer.body)


def raw_post(daemon, path, body):
    """A socket on which the request has been sent."""
    client = daemon.connect()
    client.sendall(f"POST {path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {TOKEN}\r\n"
                   f"Content-Length: {len(body)}\r\n\r\n".encode() + body)
    return client


def test_a_value_reaches_the_glass_and_can_be_read_back(daemon):
    assert daemon.curl("/screens/art", "label t 0 0 120 8 {temp:.1} C").code == 200
    assert daemon.curl("/values/temp", "21.46\n", "-XPUT").code == 204
    assert daemon.glass().lines()[0] == "21.5 C"
    assert daemon.curl("/values/TEMP")[:2] == (200, b"21.46")
    assert values(daemon) == {"temp": "21.46"}


def test_a_body_is_taken_as_it_is_but_for_one_line_end(daemon):
    for body, value in [("a=1&b=%20+c", "a=1&b=%20+c"), ("two\n\n", "two\n"), ("dos\r\n", "dos"),
                        ("", ""), ("x" * 2048 + "\n", "x" * 2048), ("a\0b", "a\0b")]:
        for options in (), CHUNKED, ("-H", "Content-Type: multipart/form-data; boundary=a"):
            assert daemon.curl("/values/v", body, *options).code == 204
            assert daemon.curl("/values/v").text == value


def test_remote_text_stays_text(daemon):
    hostile = "{other}\nbeep\n<script>\033[2J"
    daemon.curl("/screens/art", "set other secret\nlabel t 0 0 240 32 {v}\n")
    daemon.curl("/values/v", hostile)
    assert daemon.glass().lines()[:2] == ["{other}", "beep"]
    answer = daemon.curl("/values/v")
    assert answer.text == values(daemon)["v"] == hostile
    assert "text/plain" in answer.headers and "nosniff" in answer.headers
    assert daemon.curl("/alert", "\nbeep\nbacklight off\n").code == 204
    assert (daemon.status()["beeps"], daemon.status()["backlight"]) == (0, 100)
    daemon.curl("/values/latin", b"caf\xe9")
    assert values(daemon)["latin"] == "café"


def test_several_values_keep_the_text_that_they_were_written_with(daemon):
    body = ('\ufeff { "a": 21.50, "b" :-0.1e+3,\r\n"id": 12345678901234567890, "on": true, '
            r'"off": false, "s.x": "\u00b0\ud83d\ude00\n\\u0000\"", "a": 2.0 }' + "\n")
    assert daemon.curl("/values", body).code == daemon.curl("/values", "{}").code == 204
    assert values(daemon) == {"a": "2.0", "b": "-0.1e+3", "id": "12345678901234567890",
                              "on": "true", "off": "false", "s.x": '°😀\n\\u0000"'}


def members(count):
    return ", ".join(f'"v{n}": {n}' for n in range(count))


BAD_JSON = [("", "ends too early"), ("temp=21", "an object"), ("[1]", "an object"),
            ('{"a": 1', "ends too early"), ('{"a": 1,}', "at byte 9"), ("{'a': 1}", "quotes"),
            ('{"a": 1} {}', "nothing after"), ('{"a": 01}', "comma"), ('{"a": 1.}', "number"),
            ('{"a": NaNa}', "comma"), ('{"a": ' + "[" * 200000, "nested"),
            (r'{"a": "x\u0000y"}', "u0000"), (r'{"a\uZZZZ": 1}', "escapes"),
            (r'{"a": "\ud800"}', "escapes"), ('{"a": "x\0y"}', "u0000"),
            (r'{"a": 1, "no\nname": 1}', "NAME"), ('{"a": 1, "b": "%s"}' % ("x" * 65537), "65536"),
            ("{%s}" % members(257), "256"), ("{%s}" % members(256), "256")]
BAD_REQUESTS = [("/values", body, 400, words) for body, words in BAD_JSON] + [
    ("/values/9lives", "1", 400, "NAME"), ("/values/kept%00x", "1", 400, "%00"),
    ("/values/a%0Ab", "1", 400, "NAME"), ("/values/kept%20x", "1", 400, "NAME"),
    ("/values/kept", "x" * 65537, 400, "65536"), ("/values/unset", None, 404, "unset"),
    ("/values/kept%00", None, 400, "%00"), ("/values/", "1", 404, "nothing here"),
    ("/screens/none", "beep", 404, 'no screen "none"'), ("/screens/art%00", "beep", 400, "%00"),
    ("/screens/art?port=bus", "beep", 400, "no bus port"), ("/screens/art", None, 405, "POST"),
    ("/page/none", "", 404, "none"), ("/page/log", None, 405, "takes POST"),
    ("/alert", "", 400, "words"), ("/alert", "x" * 9000, 400, "alert"),
    ("/alert?seconds=soon", "hi", 400, "seconds"), ("/alert?seconds=-1", "hi", 400, "seconds"),
    ("/alert?seconds=", "hi", 400, "seconds"), ("/alert?seconds=1%00", "hi", 400, "%00"),
    ("/backlight", "101", 400, "100"), ("/backlight", "", 400, "off"),
    ("/backlight", "off\0", 400, "off"), ("/status", "", 405, "takes GET")]


def test_bad_input_gets_one_line_and_changes_nothing(daemon):
    daemon.curl("/values/kept", "old")
    for path, body, code, words in BAD_REQUESTS:
        answer = daemon.curl(path, body)
        assert answer.code == code and words.lower() in answer.text.lower(), (path, answer)
        assert answer.text.endswith("\n") and answer.text[:-1].isprintable()
    status = daemon.status()
    assert [status[name] for name in ("page", "alerts", "backlight", "beeps")] == ["art", 0, 100, 0]
    assert values(daemon) == {"kept": "old"}


def test_a_wrong_method_is_told_the_right_ones(daemon):
    assert "Allow: GET, HEAD, PUT, POST, DELETE\r\n" in daemon.curl(
        "/values/x", None, "-XPATCH").headers


@pytest.mark.parametrize("options", [(), CHUNKED, ("-H", "Expect: 100-continue")], ids=str)
def test_a_body_may_have_256_kib(daemon, options):
    for size in LARGEST + 1, 20 * LARGEST:
        answer = daemon.curl("/screens/art", b"beep\n".ljust(size, b"\n"), *options)
        assert answer.code == 413 and "256 KiB" in answer.text
    assert daemon.status()["beeps"] == 0
    body = b"pixel 0 0\n" * 26000 + b"size".rjust(LARGEST - 260000)
    assert daemon.curl("/screens/art", body, *options)[:2] == (200, b"size 240 64\n")


def test_a_client_that_sends_it_all_before_reading_sees_the_refusal(daemon):
    with raw_post(daemon, "/screens/art", bytes(20 * LARGEST)) as client:
        assert client.makefile("rb").readline().startswith(b"HTTP/1.1 413")


def test_each_body_has_a_connection_of_its_own(daemon):
    assert daemon.curl("/screens/art", "font 16\npen white\n")[:2] == (200, b"")
    assert daemon.curl("/screens/log", "\033[").code in (200, 400)
    assert daemon.curl("/screens/art", "text 0 0 plain").code == 200
    assert daemon.glass().lines()[0] == "plain"
    assert daemon.curl("/screens/log", "ab\033[6n").body == b"\033[1;3R"
    assert daemon.curl("/screens/meter", b"\x03M 19,5Ah\r? 19\r").body == b"?5Ah\r"


def test_skipped_commands_are_listed_and_the_others_run(daemon):
    answer = daemon.curl("/screens/art", "size\nwrong\ntext 0 0 right\npixel 1\nbegin\n")
    first, second, third = answer.text.splitlines()
    assert answer.code == 400 and "line 2" in first and "line 4" in second and "frame" in third
    assert daemon.glass().lines()[0] == "right"
    assert daemon.curl("/screens/meter", b"\x03M 98,1\r").code == 400
    lines = daemon.curl("/screens/art", "x\n" * 5000).text.splitlines()
    assert len(lines) == 101 and lines[-1] == "and 4900 more"


def test_replies_past_64_kib_are_counted(daemon):
    answer = daemon.curl("/screens/art", "size\n" * 50000)
    dropped = int(answer.headers.split("Reply-Bytes-Dropped: ")[1].split()[0])
    assert len(answer.body) <= 65536 and len(answer.body) + dropped == 50000 * len("size 240 64\n")


SLOW_BODY = b"circle 99 9 99 fill\n" * 13000 + b"beep\n"


def test_a_body_runs_to_its_end_when_its_sender_has_left(daemon):
    idle = len(descriptors(daemon))
    raw_post(daemon, "/screens/art", SLOW_BODY).close()
    wait_until(lambda: daemon.status()["beeps"] == 1)
    wait_until(lambda: len(descriptors(daemon)) == idle)


@pytest.mark.parametrize("config", [HTTP, SCREENS, None], ids=["screen", "server", "daemon"])
def test_what_a_request_waits_for_may_go(daemon, config):
    daemon.curl("/screens/art", "")
    with contextlib.ExitStack() as stack:
        body = b"backlight 7\n" + SLOW_BODY
        clients = [stack.enter_context(raw_post(daemon, "/screens/art", body)) for _ in range(8)]
        wait_until(lambda: daemon.status()["backlight"] == 7)
        assert daemon.reload(config) if config else daemon.stop() == 0
        for client in clients:
            with contextlib.suppress(ConnectionError):
                code = client.makefile("rb").readline()[9:12]
                assert code in ((b"200", b"404", b"503") if config == HTTP else (b"200", b""))


def test_a_burst_of_requests_is_served_to_the_last(daemon):
    with contextlib.ExitStack() as stack:
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            clients = [stack.enter_context(raw_post(daemon, f"/values/v{n}", b"1"))
                       for n in range(100)]
        finally:
            daemon.process.send_signal(signal.SIGCONT)
        assert {client.recv(12) for client in clients} == {b"HTTP/1.1 204"}
    assert len(values(daemon)) == 100


def test_costly_requests_that_come_at_once_are_all_answered(daemon):
    """All but the first are put off to a later pass of the loop."""
    for half in range(2):
        daemon.curl("/values", json.dumps({f"v{half}.{n}": "x" * 2000 for n in range(120)}))
    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(daemon.connect()) for _ in range(20)]
        daemon.curl("/status")
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            wait_until(lambda: "stopped" in daemon.proc("status"))
            for client in clients:
                client.sendall(f"GET /values HTTP/1.0\r\n{BEARER[1]}\r\n\r\n".encode())
        finally:
            daemon.process.send_signal(signal.SIGCONT)
        assert {len(json.loads(client.makefile("rb").read().split(b"\r\n\r\n")[1]))
                for client in clients} == {240}


def test_alerts_pages_and_the_backlight(daemon):
    for name, shown in ("next", "log"), ("METER", "meter"), ("previous", "log"), ("art", "art"):
        assert daemon.curl(f"/page/{name}", "").code == 204
        assert daemon.status()["page"] == shown
    for body, level in ("off", 0), ("ON", 100), ("30\n", 30), ("55%", 55):
        assert daemon.curl("/backlight", body).code == 204
        assert daemon.status()["backlight"] == level
    assert daemon.curl("/alert?seconds=0", "Lunch\n").code == 204
    shown = daemon.glass()
    assert daemon.curl("/alert", None, "-XDELETE").code == 204
    assert shown.count() > 0 == daemon.glass().count()
    daemon.ctl("alert", "Lunch")
    assert daemon.glass() == shown
    daemon.ctl("alert", "off")
    assert daemon.curl("/alert?seconds=1", "Brief").code == 204
    wait_until(lambda: daemon.status()["alerts"] == 0, "the alert to end", 8)


def test_the_screenshot_has_all_that_was_sent_and_the_status_is_that_of_glcdctl():
    panel = "[panel]\ncontroller = t6963c\nsize = 240x64\nrefresh = off\n[sim]\nreal_time = yes\n"
    with WebDaemon(HTTP + "[screen art]\ncommands = draw\n" + panel) as daemon:
        daemon.curl("/screens/art", "rect 1 0 239 64 fill\ntext 8 8 last")
        answer = daemon.curl("/screenshot.png")
        image, pbm = Image.open(io.BytesIO(answer.body)), io.BytesIO()
        image.convert("1").save(pbm, "PPM")
        assert (image.format, "image/png" in answer.headers) == ("PNG", True)
        assert Picture.from_pbm(pbm.getvalue()) == daemon.glass()
        assert daemon.glass().has_text("last", 8, 8)
        assert json.loads(daemon.curl("/status").body) == daemon.status()
