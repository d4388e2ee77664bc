"""Who gets in through [http], with the real curl."""
import base64
import socket
import subprocess

import pytest
from harness import BUILD, PATIENCE, receive, wait_until
from web import BEARER, HTTP, SCREENS, TOKEN, WebDaemon

# The path, the body, curl's options, and the answer to the right token.
ROUTES = [("/", None, (), 200), ("/values/v", "1", ("-XPUT",), 204), ("/values/v", "2", (), 204),
          ("/values", '{"w": 3}', (), 204), ("/values", None, (), 200),
          ("/values/v", None, (), 200),
          ("/screens/art", "pixel 1 1", (), 200), ("/alert", "Hello", (), 204),
          ("/alert", None, ("-XDELETE",), 204), ("/page/log", "", (), 204),
          ("/backlight", "off", (), 204), ("/screenshot.png", None, (), 200),
          ("/status", None, (), 200), ("/send?screen=art", "beep", (), 409),
          ("/key?name=1&state=down", "", (), 409), ("/nowhere", None, (), 404)]
RIGHT = [BEARER, ("-H", f"authorization: bearer  {TOKEN}"), ("-u", f"anybody:{TOKEN}"),
         ("-u", f":{TOKEN}")]
WRONG = [(), ("-H", "Authorization: Bearer guess"), ("-u", "anybody:guess")]


@pytest.fixture
def daemon():
    with WebDaemon() as daemon:
        yield daemon


def assert_untouched(daemon):
    status = daemon.status()
    assert (status["page"], status["alerts"], status["backlight"]) == ("art", 0, 100)
    assert daemon.glass().count() == 0 and daemon.curl("/values").text == "{}\n"


def open_events(daemon):
    client = daemon.connect()
    client.sendall(f"GET /events HTTP/1.1\r\nHost: a\r\n{BEARER[1]}\r\n\r\n".encode())
    receive(client, b"event: update")
    return client


@pytest.mark.parametrize("login", RIGHT, ids=["bearer", "small letters", "basic", "no user"])
def test_every_route_takes_the_right_token(daemon, login):
    for path, body, options, code in ROUTES:
        assert daemon.curl(path, body, *options, login=login).code == code, path


@pytest.mark.parametrize("login", WRONG, ids=["none", "bearer", "basic"])
def test_every_route_refuses_a_wrong_token_or_none(daemon, login):
    for path, body, options, _ in ROUTES + [("/events", None, (), 200)]:
        answer = daemon.curl(path, body, *options, login=login)
        assert answer.code == 401 and "WWW-Authenticate: Basic " in answer.headers, path
        assert len(answer.text.splitlines()) == 1
    assert_untouched(daemon)
    assert ("whose token is wrong" in daemon.log()) == bool(login)


def test_nearly_the_token_is_no_token_and_none_is_ever_shown(daemon):
    with socket.socket(socket.AF_UNIX) as trace:
        trace.settimeout(PATIENCE)
        trace.connect(str(daemon.control))
        trace.sendall(b"trace\n")
        receive(trace, b"ok\n")
        shown = ""
        for header in (f"Bearer {TOKEN[:-1]}", f"Bearer {TOKEN}x", f"Bearer {TOKEN.upper()}",
                       "Bearer", "Bearer " + "x" * 3000, TOKEN, f"Digest {TOKEN}", f"Basic {TOKEN}",
                       "Basic", "Basic Og==", "Basic " + base64.b64encode(TOKEN.encode()).decode()):
            answer = daemon.curl("/status", login=("-H", f"Authorization: {header}"))
            assert answer.code == 401, header
            shown += answer.text
        assert daemon.curl("/screens/art", "text 0 0 end").code == 200
        shown += receive(trace, b"end").decode() + daemon.log() + daemon.curl("/status").text
    assert "sesame" not in shown.lower() and "art < http" in shown


def test_a_stranger_is_refused_before_the_body_is_read(daemon):
    with daemon.connect() as client:
        client.sendall(b"POST /screens/art HTTP/1.1\r\nHost: a\r\nContent-Length: 9999\r\n\r\n")
        assert client.recv(12) == b"HTTP/1.1 401"


def test_the_token_allows_any_host_name_but_no_other_site(daemon):
    proxied = ("-H", "Host: panel.example.com")
    for header in ("Origin: https://other.example.com", "Origin: null", "Sec-Fetch-Site: same-site",
                   "Origin: https://panel.example.com:8443", "Sec-Fetch-Site: cross-site"):
        for path, body, options, _ in ROUTES[1:]:
            assert daemon.curl(path, body, *options, *proxied, "-H", header).code == 403, path
    assert_untouched(daemon)
    assert daemon.curl("/", None, *proxied, login=()).code == 401
    assert daemon.curl("/values/v", "1", *proxied, "-H", "Origin: https://panel.example.com",
                       "-H", "Sec-Fetch-Site: same-origin").code == 204


@pytest.mark.parametrize("name", ["http", "preview"])
def test_loopback_needs_no_token_and_then_the_host_name_counts(name):
    with WebDaemon(f"[{name}]\nlisten = 127.0.0.1:{{port}}\n" + SCREENS) as daemon:
        for path, body, options, code in ROUTES:
            assert daemon.curl(path, body, *options, login=()).code == code, path
            assert daemon.curl(path, body, *options, "-H", "Host: example.com").code == 403, path


def test_a_reload_changes_the_token_and_closes_those_who_had_the_old_one(daemon):
    with open_events(daemon) as stream:
        daemon.token_path.write_text("")
        assert not daemon.reload(HTTP + SCREENS)
        assert daemon.curl("/status").code == 200
        daemon.token_path.write_text("new")
        assert daemon.reload(HTTP + SCREENS)
        wait_until(lambda: not stream.recv(65536), "the stream to end")
    assert daemon.curl("/status").code == 401
    assert daemon.curl("/status", login=("-u", ":new")).code == 200


def test_a_token_that_everyone_may_read_gets_a_warning(daemon):
    assert "warning" not in daemon.log()
    daemon.token_path.chmod(0o644)
    assert daemon.reload(HTTP + SCREENS)
    assert f"everyone may read the secret in {daemon.token_path}" in daemon.log()


@pytest.mark.parametrize("section, token, words", [
    ("[http]\nlisten = *:8327\nallow = any", "x", "glcdd.conf:2: listen = *:8327: other machines"),
    ("[http]\nlisten = 8327, 192.0.2.1:8327\nallow = any", "x", "needs a token"),
    ("[http]\nlisten = *:8327\ntoken_file = token", "x", "say who may connect"),
    ("[http]\nlisten = *:8327\nallow = any\ntoken_fil = token", "x", 'mean "token_file"'),
    (HTTP + "[preview]\nlisten = 1", "x", "keep only one"),
    (HTTP + "[tcp]\nlisten = {port}", "x", "[http] has it already"),
    (HTTP.replace("= token", "= missing"), "x", "No such file"),
    (HTTP, "\n", "is empty"), (HTTP, "x \n", "is good"),
    ("[preview]\nlisten = *:8327\nallow = any", "x", "is good"),
    ("[http]\nlisten = *:8327\nallow = any\ntoken_file = token", "x", "is good"),
])
def test_check(section, token, words):
    daemon = WebDaemon(section)
    daemon.token_path.write_text(token)
    result = subprocess.run([BUILD / "glcdd", "--check", "-c", daemon.config_path], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    daemon.remove()
    assert words in result.stdout and (result.returncode == 0) == (words == "is good")
