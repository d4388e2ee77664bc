"""Real programs on a `term` screen of 40 by 16 characters."""
import contextlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, Daemon, receive, wait_until

CONFIG = """
[panel]
controller = t6963c
size = 240x128
refresh = off
[fifo in]
path = {dir}/fifo
screen = main
[pty port]
link = {dir}/pty
screen = main
[tcp net]
listen = 127.0.0.1:{port}
screen = main
[screen main]
commands = term
"""

every_term = pytest.mark.parametrize("term", ["vt100", "ansi", "linux", "xterm"])


@pytest.fixture
def daemon():
    with Daemon(CONFIG) as running:
        yield running


@contextlib.contextmanager
def on_pty(daemon, term, *command, **options):
    port = os.open(daemon.dir / "pty", os.O_RDWR | os.O_NOCTTY)
    env = {"PATH": os.environ["PATH"], "HOME": str(daemon.dir), "TERM": term, "LANG": "C.UTF-8"}
    with subprocess.Popen(command, stdin=port, stdout=port, env=env, **options) as program:
        os.close(port)
        try:
            yield program
        finally:
            program.kill()


def shell(daemon, script, term="linux"):
    subprocess.run(["sh", "-ec", script], cwd=daemon.dir, env=dict(daemon.env, TERM=term),
                   check=True, timeout=PATIENCE)


def test_utf8_and_latin_1_look_the_same(daemon):
    daemon.write("fifo", "21.5 °C é\n")
    daemon.write("fifo", "21.5 °C é".encode("latin-1"))
    wait_until(lambda: daemon.glass().has_text("21.5 °C é", 0, 8))
    assert daemon.glass().has_text("21.5 °C é", 0, 0)


@every_term
def test_clear_and_tput_as_separate_writers(daemon, term):
    shell(daemon, "seq 20 >fifo; clear >fifo; tput cup 2 5 >fifo; tput rev >fifo; printf on >fifo;"
          "tput sgr0 >fifo; echo off >fifo", term)
    glass = daemon.glass()
    assert glass.lines() == ["", "", "     onoff"] + [""] * 13
    assert glass.inverted().has_text("on", 30, 16) and glass.has_text("off", 42, 16)
    assert daemon.status()["screens"][0]["ignored"] == 0


@every_term
def test_top(daemon, term):
    with on_pty(daemon, term, "top", "-p", str(daemon.process.pid)):
        wait_until(lambda: daemon.glass().lines()[7], "the row of the process")
        glass = daemon.glass()
    lines = glass.lines()
    assert [line[:5] for line in lines[:3]] == ["top -", "Tasks", "%Cpu("]
    assert lines[6].split()[:2] == ["PID", "USER"] and glass.inverted().find_text("PID USER")
    assert lines[8:] == [""] * 8


@every_term
def test_watch_follows_a_file(daemon, term):
    path = daemon.dir / "watched"
    with on_pty(daemon, term, "watch", "-t", "-n", "0.1", "cat", path):
        for lines in (["x" * 40, "temperature 21.5", "end"], ["y" * 40, "temperature 19.0", ""]):
            path.write_text("\n".join(lines))
            wait_until(lambda: daemon.glass().lines() == lines + [""] * 13, lines[1])


@every_term
def test_the_panel_shows_what_curses_believes(daemon, term):
    script = Path(__file__).with_name("curses_scribble.py")
    for seed in "123456":
        with on_pty(daemon, term, sys.executable, script, seed, stderr=subprocess.PIPE) as program:
            expected = program.communicate(timeout=PATIENCE)[1].decode().splitlines()
        assert daemon.glass().lines() == expected


def test_a_log_scrolls_under_the_heading_of_the_manual_page(daemon):
    shell(daemon, r"printf '\033c\033[7m Log \033[m\033[2r\033[2H' >fifo; seq 100 >fifo")
    assert daemon.glass().lines() == [" Log"] + [str(number) for number in range(86, 101)]


def test_a_report_comes_back_over_tcp(daemon):
    with daemon.connect() as client:
        client.sendall(b"ab\ncd\033[6n")
        assert receive(client, b"R") == b"\033[2;3R"


def test_the_first_font_sets_the_grid():
    with Daemon(CONFIG + "font = 8x16, DejaVuSansMono\n") as daemon, daemon.connect() as client:
        client.sendall("█\033[18t".encode())
        assert receive(client, b"t") == b"\033[8;8;30t"
        assert daemon.glass().count() == 8 * 16


def test_a_missing_font_stops_the_start(daemon):
    daemon.write_config(CONFIG + "font = NoSuchFont\n")
    result = subprocess.run([BUILD / "glcdd", "--check", "-c", daemon.config_path],
                            capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode != 0 and 'no font named "NoSuchFont"' in result.stderr


def test_utf16_is_named_in_the_log():
    with Daemon("[screen s]\ncommands = term\n[fifo]\npath = {dir}/text\nscreen = s\n") as daemon:
        daemon.write("text", "ÿþ\n")
        daemon.sync()
        assert "UTF-16" not in daemon.log()
        daemon.write("text", "hello".encode("utf-16"))
        daemon.sync()
        assert "looks like UTF-16" in daemon.log()
