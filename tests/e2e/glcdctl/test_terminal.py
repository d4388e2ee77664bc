"""What glcdctl prints cannot work a terminal, and is untouched in a pipe."""
import contextlib
import os
import subprocess
import tty

import pytest
from harness import BUILD, PATIENCE, Daemon


@pytest.fixture(scope="module")
def daemon():
    with Daemon("") as running:
        yield running


def on_a_terminal(daemon, *arguments):
    near, far = os.openpty()
    tty.setraw(far)
    shown = b""
    with subprocess.Popen([BUILD / "glcdctl", *arguments], env=daemon.env,
                          stdin=subprocess.DEVNULL, stdout=far, stderr=far) as process:
        os.close(far)
        with contextlib.suppress(OSError):  # which is how a pseudo-terminal ends
            while piece := os.read(near, 65536):
                shown += piece
        process.wait(PATIENCE)
    os.close(near)
    return shown


@pytest.mark.parametrize("text, shown", [
    (b"\033]0;title\007\033[2J", rb"\x1b]0;title\x07\x1b[2J"),
    (b"\x9b2J \xc2\x9b2J \x7f\0\xe2\x82 \xe2\033c",
     rb"\x9b2J \xc2\x9b2J \x7f\x00\xe2\x82 \xe2\x1bc"),
    (b"safe\revil\b", rb"safe\x0devil\x08"),
    ("Küche\t21 €\r\n𝄞\nend".encode(),) * 2,
    ("x€".encode() * 15000,) * 2,
], ids=["sequences", "eight bits", "overwriting", "plain", "cut between writes"])
def test_a_value(daemon, text, shown):
    daemon.ctl("set", "v", input=text)
    assert on_a_terminal(daemon, "get", "v") == shown + b"\n"
    assert daemon.ctl("get", "v").stdout == text + b"\n"


def test_replies_and_errors(daemon):
    assert on_a_terminal(daemon, "send", r"\e[5n") == rb"\x1b[0n"
    assert rb"\x1b[2J.png: No such" in on_a_terminal(daemon, "wiring", "-c", "\033[2J.png")
    assert rb"'--\x1bc'" in on_a_terminal(daemon, "--\033c")
