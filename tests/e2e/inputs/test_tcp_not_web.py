"""Any web page can make a browser send a request to a [tcp] input. None of it may run."""
import ssl
import subprocess

import pytest
from harness import PATIENCE, Daemon, receive

TCP = "[tcp in]\nlisten = 127.0.0.1:{port}\n"
DRAW = "[screen main]\ncommands = draw\n" + TCP
BODY = b"\nbeep\nrect 0 0 9 9 fill\n"


def assert_turned_away(daemon):
    assert daemon.glass().count() == 0
    status = daemon.status()
    assert (status["beeps"], status["inputs"][0]["refused"]) == (0, 1)
    assert daemon.log().count("speaks HTTP or TLS") == 1


@pytest.mark.parametrize("path, options", [
    ("/", []), ("/", ["-XPUT"]), ("/", ["-XOPTIONS", "--request-target", "*"]), ("/", ["-0"]),
    ("/?" + "a" * 9000, []), ("/", ["-XM-SEARCH"]), ("/", ["-Xpost"]),
    ("/", ["--request-target", "http://localhost/"]),
    ("/", ["-XCONNECT", "--request-target", "localhost:80"]),
    ("/", ["-HUpgrade: websocket", "-XGET"]),
], ids=lambda value: str(value)[:30])
def test_curl_is_told_why_and_nothing_runs(path, options):
    with Daemon(DRAW) as daemon:
        answer = subprocess.run(
            ["curl", "-sS", "--noproxy", "*", "-w", "%{http_code}", "--data-binary", "@-", *options,
             f"http://127.0.0.1:{daemon.port}{path}"],
            input=BODY * 20000, capture_output=True, timeout=PATIENCE)
        assert b"not HTTP" in answer.stdout and answer.stdout.endswith(b"400"), answer.stderr
        assert_turned_away(daemon)
        assert daemon.status()["inputs"][0]["bytes_in"] == 0


def test_http_2_and_tls_do_not_show_on_a_terminal():
    with Daemon(TCP) as daemon, daemon.connect() as client:
        client.sendall(b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n")
        assert b"not HTTP" in client.makefile("rb").read()
        assert daemon.status()["inputs"][0]["bytes_in"] == 0
        with pytest.raises(ssl.SSLError):
            ssl.create_default_context().wrap_socket(daemon.connect(), server_hostname="localhost")
        assert [(each["bytes_in"], each["refused"]) for each in daemon.status()["inputs"]] == \
            [(0, 2)]


def test_a_request_that_trickles_in_is_stopped_before_its_body():
    with Daemon(DRAW) as daemon, daemon.connect() as client:
        for byte in b"POST /x HTTP/1.1\r\n":
            client.sendall(bytes([byte]))
            daemon.sync()
        client.sendall(b"\r\n" + BODY)
        assert b"not HTTP" in client.makefile("rb").read()
        assert_turned_away(daemon)


@pytest.mark.parametrize("text", ["GET /index.html HTTP/1.1\n", "POST office", "CPU /2 HOT\r\n",
                                  "up\nGET / HTTP/1.1\r\n"])
def test_text_that_starts_like_a_request_shows_byte_by_byte(text):
    with Daemon(TCP) as daemon, daemon.connect() as client:
        for count, char in enumerate(text, 1):
            client.sendall(char.encode())
            daemon.sync()
            assert daemon.status()["inputs"][0]["bytes_in"] == count
        assert daemon.glass().lines()[0] == text.splitlines()[0]
        client.sendall(b"\033[5n")
        assert receive(client, b"n") == b"\033[0n"


@pytest.mark.parametrize("text", [b"BITMAP " + b"0" * 2000, b"LOG " + b"h" * 2000 + b"\n",
                                  b"cat /" + b"a" * 2000 + b"\n", b"\x16\x03\x01" + b"\x01" * 20],
                         ids=lambda text: repr(text[:6]))
def test_long_words_and_binary_commands_are_not_taken_for_the_web(text):
    with Daemon(TCP) as daemon, daemon.connect() as client:
        client.sendall(text)
        daemon.sync()
        assert daemon.status()["inputs"][0]["bytes_in"] == len(text)
