"""`glcdctl send --strict`, on every command set."""
import socket
import subprocess

import pytest
from harness import BUILD, PATIENCE, Daemon, receive


def daemon_of(commands):
    return Daemon(f"[screen s]\ncommands = {commands}\n")


@pytest.mark.parametrize("commands, good, bad, unfinished, reason", [
    ("term", r"a\e[2J", r"\e[5y", r"\e[1", "5"),
    ("draw", r"clear\n", r"blink\n", "line 0 0", "blink"),
    ("cfa634", r"\012a", r"\017\099\000", r"\017\001", "column 99"),
    ("cfa632", r"\012a", r"\017\000\003", r"\017", "row 3"),
    ("cy327", r"a\003\004", r"\001", r"\003B 1", "01h"),
    ("gdisp31", "W", r"P\099\000", r"L\001", "row=99"),
])
def test_only_a_skipped_command_fails(commands, good, bad, unfinished, reason):
    with daemon_of(commands) as daemon:
        assert daemon.ctl("send", "--strict", good).stderr == b""
        result = daemon.ctl("send", "--strict", good + bad + good, check=False)
        assert result.returncode == 1 and result.stderr.count(b"\n") == 1
        assert reason.encode() in result.stderr
        assert daemon.ctl("send", "--strict", unfinished, check=False).returncode == 1
        assert daemon.ctl("send", good + bad).stderr == b""


def test_another_connections_mistake_does_not_count():
    with daemon_of("draw") as daemon, socket.socket(socket.AF_UNIX) as strict:
        strict.connect(str(daemon.control))
        strict.sendall(b"open-strict s\nclear\n")
        receive(strict, b"ok\n")
        daemon.ctl("send", r"blink\n")
        strict.shutdown(socket.SHUT_WR)
        assert strict.recv(100) == b""


def test_a_reply_that_holds_the_mark_passes_unchanged():
    with daemon_of("cy327") as daemon, subprocess.Popen(
            [BUILD / "glcdctl", "send", "--strict"], env=daemon.env, bufsize=0,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as strict:
        strict.stdin.write(b"\x01")
        assert b"01h" in strict.stderr.readline()
        daemon.ctl("send", "--bus", r"\003S 255\rS 255\rS 10\rS 65\r")
        assert strict.communicate(timeout=PATIENCE) == (b"\xff\xff\nA", b"")
        assert strict.returncode == 1


def test_a_flood_of_mistakes_loses_no_input():
    with daemon_of("term") as daemon:
        result = daemon.ctl("send", "--strict", input=b"\x1b[5y" * 50000 + b"end", check=False)
        assert result.returncode == 1 and len(result.stderr.splitlines()) == 101
        assert daemon.glass().has_text("end", 0, 0)
