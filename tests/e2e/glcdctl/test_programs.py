"""The programs' flags, glcdctl's subcommands, and the control socket under them."""
import io
import json
import os
import signal
import socket
import subprocess
from pathlib import Path

import pytest
from harness import BUILD, Daemon, Picture, receive, wait_until
from PIL import Image


def run(*command):
    return subprocess.run([BUILD / command[0], *command[1:]], capture_output=True, text=True)


@pytest.mark.parametrize("program", ["glcdd", "glcdctl", "glcdd-mqtt"])
def test_help_version_and_misuse(program):
    assert run(program, "--help").stdout.startswith(f"usage: {program} ")
    assert run(program, "--version").stdout.startswith(f"{program} 1.")
    assert run(program, "--nonsense").returncode == run(program, "nonsense").returncode == 2


def test_check_touches_nothing(tmp_path):
    path = tmp_path / "glcdd.conf"
    good = ("[daemon]\ncontrol = control\n[panel]\ncontroller = t6963c\nsize = 240x64\n"
            "[gpio]\ndata = 5,6,12,13,16,19,20,21\ncd = 22\nwr = 23\n[fifo in]\npath = fifo\n")
    path.write_text(good)
    assert run("glcdd", "--check", "-c", path).returncode == 0
    assert list(tmp_path.iterdir()) == [path]
    path.write_text(good.replace("wr = 23", "wr = 13"))
    result = run("glcdd", "--check", "-c", path)
    assert result.returncode == 1 and f"{path}:9: wr = 13: GPIO13 is already used" in result.stderr
    assert "No such file" in run("glcdd", "-c", tmp_path / "none").stderr


def test_glcdctl_without_a_daemon(tmp_path):
    result = run("glcdctl", "-S", tmp_path / "none", "status")
    assert result.returncode == 1 and "start glcdd" in result.stderr
    assert 'did you mean "screenshot"' in run("glcdctl", "screnshot").stderr


def test_screenshots_agree_with_the_glass():
    with Daemon("") as daemon:
        daemon.ctl("send", "shot")
        daemon.ctl("screenshot", daemon.dir / "a.pbm")
        glass = Picture.from_pbm((daemon.dir / "a.pbm").read_bytes())
        assert glass.has_text("shot", 0, 0)
        png = Image.open(io.BytesIO(daemon.ctl("screenshot", "-z", 2, "-").stdout)).convert("L")
        assert png.size == (480, 128)
        assert all((png.getpixel((x, y)) == 0) == glass.dark(x // 2, y // 2)
                   for x in range(480) for y in range(128))
        assert b"png or pbm" in daemon.ctl("screenshot", daemon.dir / "a.gif", check=False).stderr
        assert daemon.ctl("screenshot", daemon.dir / "no/a.png", check=False).returncode == 1


def test_send_decodes_escapes_or_passes_standard_input_and_prints_replies():
    with Daemon("") as daemon:
        assert daemon.ctl("send", "\\065\\x42\n\\tC", r"D\e[6n").stdout == b"\033[1;12R"
        daemon.ctl("send", input=b"\r\n\\065")
        assert daemon.glass().lines()[:2] == ["AB      C D", "\\065"]
        assert daemon.ctl("send", r"\999", check=False).returncode == 1
        assert b"no screen" in daemon.ctl("send", "-s", "other", "x", check=False).stderr
        assert b"no bus port" in daemon.ctl("send", "--bus", "x", check=False).stderr
        assert daemon.ctl("send", input=b"\033[5n" * 100000).stdout == b"\033[0n" * 100000


def test_status():
    with Daemon("[tcp net]\nlisten = 127.0.0.1:{port}") as daemon, daemon.connect() as client:
        client.sendall(b"12345")
        daemon.ctl("sync")
        status = json.loads(daemon.ctl("status", "--json").stdout)
        address = "127.0.0.1:%d" % client.getsockname()[1]
        assert status["inputs"][0]["clients"] == [{"address": address, "bytes_in": 5}]
        assert status["panel"]["writes"] >= 240 * 64 / 8
        assert f"client {address}, 5 bytes" in daemon.ctl("status").stdout.decode()


def test_backlight():
    with Daemon("") as daemon:
        for word, level in ("40%", 40), ("off", 0), ("on", 40), ("50 %", 50):
            assert daemon.ctl("backlight", word).stdout == b""
            assert daemon.status()["backlight"] == level
        assert daemon.ctl("backlight", "101", check=False).returncode == 1
        assert daemon.ctl("backlight", check=False).returncode == 2


def test_a_time_may_have_a_unit():
    with Daemon("") as daemon:
        assert b"0 to 86400 seconds" in daemon.ctl("alert", "-t", "25h", "x", check=False).stderr
        daemon.ctl("alert", "-t", "24 h", "x")
        daemon.ctl("sync", "-t", "1.5min")
        assert daemon.status()["alerts"] == 1


def test_trace_shows_commands_reasons_and_keys():
    with Daemon("[screen lcd]\ncommands = cfa634\nsplash = no") as daemon:
        with subprocess.Popen([BUILD / "glcdctl", "trace"], env=daemon.env, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as trace:
            trace.stderr.readline()
            daemon.ctl("send", r"\017\001\002\017\099\000")
            daemon.ctl("key", "3")
            lines = [trace.stdout.readline() for _ in range(4)]
            trace.terminate()
        assert lines[0].startswith("lcd < glcdctl: ") and "ignored" not in lines[0]
        assert lines[1].startswith("lcd < glcdctl: ignored: ") and "99" in lines[1]
        assert lines[2:] == ["lcd < keys: key 3 down\n", "lcd < keys: key 3 up\n"]
        assert b"no key" in daemon.ctl("key", "9", check=False).stderr


def test_watch_follows_the_panel_in_a_terminal():
    with Daemon("[panel]\ncontroller = t6963c\nsize = 64x16\n") as daemon:
        def tmux(*words):
            return subprocess.run(["tmux", "-u", "-S", daemon.dir / "tmux", *words], check=True,
                                  env=daemon.env, capture_output=True, text=True).stdout

        def shown():
            rows = [line[1:65] for line in tmux("capture-pane", "-p").splitlines()[1:9]]
            return ["".join("#" if char in half else "." for char in row)
                    for row in rows for half in ("▀█", "▄█")]
        tmux("-f", os.devnull, "new", "-d", "-x", "80", "-y", "24", f"{BUILD}/glcdctl watch")
        try:
            for text in ("live", r"\nview"):
                daemon.ctl("send", text)
                wait_until(lambda: shown() == daemon.glass().rows)
            tmux("resize-window", "-x", "40", "-y", "10")
            wait_until(lambda: "\u2800" in tmux("capture-pane", "-p"), "Braille")
            tmux("resize-window", "-x", "80", "-y", "24")  # while it rests after that picture
            wait_until(lambda: shown() == daemon.glass().rows)
        finally:
            tmux("kill-server")


def test_a_request_survives_being_suspended():
    def suspend(process):
        process.send_signal(signal.SIGSTOP)
        wait_until(lambda: "stopped" in Path(f"/proc/{process.pid}/status").read_text())

    with Daemon("") as daemon:
        suspend(daemon.process)
        with subprocess.Popen([BUILD / "glcdctl", "sync"], env=daemon.env) as sync:
            wait_until(lambda: "sleeping" in Path(f"/proc/{sync.pid}/status").read_text())
            suspend(sync)
            sync.send_signal(signal.SIGCONT)
            daemon.process.send_signal(signal.SIGCONT)
        assert sync.returncode == 0


@pytest.mark.parametrize("line, answer", [
    ("", b'error unknown request ""\n'),
    ("\033reboot", b'error unknown request "\\x1breboot"\n'),
    ("sync now", b"error sync takes no arguments\n"),
    ("key 1 sideways", b'error a key goes down or up, not "sideways"\n'),
    ("x" * 511, b'error unknown request "' + b"x" * 511 + b'"\n'),
])
def test_bad_requests(line, answer):
    with Daemon("") as daemon:
        assert daemon.request(line) == answer


def test_bytes_may_follow_an_open_request_at_once():
    with Daemon("") as daemon, socket.socket(socket.AF_UNIX) as control:
        control.connect(str(daemon.control))
        control.sendall(b"open main\n" + b"\r" * 1000 + b"eager\033[6n")
        assert receive(control, b"R") == b"ok\n\033[1;6R"


def test_status_tells_of_a_forgotten_test_pattern():
    with Daemon("") as daemon:
        assert b"not shown" not in daemon.ctl("status").stdout
        daemon.ctl("pattern")
        assert b"not shown while `glcdctl pattern`" in daemon.ctl("status").stdout


def test_a_request_without_its_newline_is_told_so():
    with Daemon("") as daemon, socket.socket(socket.AF_UNIX) as control:
        control.connect(str(daemon.control))
        control.sendall(b"sync")
        control.shutdown(socket.SHUT_WR)
        assert receive(control, b"\n") == b"error a request ends with a newline\n"
