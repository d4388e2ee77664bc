"""draw screens and `glcdctl text`, through the real daemon."""
import contextlib
import re
import subprocess
from pathlib import Path

import pytest
from harness import Daemon, receive, wait_until

CONFIG = """
[screen draw]
commands = draw
[fifo]
path = {dir}/draw
screen = draw
[tcp]
listen = 127.0.0.1:{port}
screen = draw
"""


@pytest.fixture
def daemon():
    with Daemon(CONFIG) as started:
        yield started


def shell(daemon, script):
    subprocess.run(["sh", "-ec", script], cwd=daemon.dir, check=True)


def test_separate_writers_make_one_frame(daemon):
    shell(daemon, "echo begin >draw; echo 'text 0 0 21.5 °C' >draw")
    assert daemon.glass().count() == 0
    shell(daemon, "printf end >draw")
    assert daemon.glass().has_text("21.5 °C", 0, 0)


def test_a_script_that_dies_in_a_frame_does_not_freeze_the_fifo(daemon):
    shell(daemon, "echo begin >draw; echo 'text 0 0 later' >draw")
    wait_until(lambda: daemon.glass().has_text("later", 0, 0))
    assert "expected end within 3 seconds" in daemon.log()


def test_errors_reach_the_sender_or_the_log(daemon):
    with daemon.connect() as host:
        host.sendall(b"clear\r\npixel 1 top\r\n")
        assert receive(host, b"\n").startswith(b"error: line 2: expected a number for Y")
    daemon.write("draw", "\n\nrect 1 2\n")
    wait_until(lambda: "line 3: expected a number from 0 up for W" in daemon.log())


def test_a_stalled_or_dead_frame_holds_up_nobody(daemon):
    with daemon.connect() as stalled:
        stalled.sendall(b"begin\nclear\ntext 0 8 never\nsize\n")
        assert receive(stalled, b"\n") == b"size 240 64\n"
        daemon.write("draw", "text 0 0 meanwhile\n")
        assert daemon.glass().lines()[:2] == ["meanwhile", ""]
    assert daemon.glass().lines()[:2] == ["meanwhile", ""]


def test_a_font_from_the_configuration_in_any_size():
    with Daemon(CONFIG.replace("= draw\n", "= draw\nfont = builtin, DejaVuSans\n", 1)) as daemon:
        for size in (21, 50):
            daemon.write("draw", f"clear\nfont dejavusans {size}\ntext 0 0 H\n")
            rows = [y for y, row in enumerate(daemon.glass().rows) if "#" in row]
            assert 0.55 * size < len(rows) < 0.7 * size and rows[-1] < size


def test_a_crowd_in_long_lines_and_frames_stays_within_the_memory_limit(daemon):
    with contextlib.ExitStack() as crowd:
        for _ in range(256):
            host = crowd.enter_context(daemon.connect())
            host.sendall(b"begin\n" + b"sample a 1\n" * 200 + b"text 0 0 " + b"x" * 100_000)
        daemon.write("draw", "text 0 0 still here\n")
        assert daemon.glass().has_text("still here", 0, 0)
        process = Path(f"/proc/{daemon.process.pid}")
        if "libasan" not in (process / "maps").read_text():
            assert int(re.search(r"RssAnon:\s*(\d+)", (process / "status").read_text())[1]) < 8192


@pytest.mark.parametrize("commands, indent", [
    ("term", 0), ("draw", 0), ("cy327", 0), ("gdisp31", 0), ("cfa632", 1), ("cfa634", 1),
    ("cfa634\nrom = v1", 1), ("cfa634\nrom = utf8", 1)])
def test_glcdctl_text_on_each_command_set(commands, indent):
    config = ("[panel]\ncontroller = t6963c\nsize = 256x128\n"
              "[screen first]\ncommands = draw\nsize = 8x8\nscale = 1\nat = 248,120\n"
              f"[screen s]\ncommands = {commands}\nscale = 1\nat = 0,0\n")
    with Daemon(config) as daemon:
        daemon.ctl("text", "-s", "s", "-5 °C", "-s", "$[ä]")
        assert daemon.glass().has_text("-5 °C -s $[ä]", indent, 0)
        daemon.ctl("text", "--screen=s", input=b"\x1b[2J\nend\n")
        glass = daemon.glass()
        assert glass.has_text("^[[2J     ", indent, 0) and glass.has_text("end", indent, 8)
        daemon.ctl("text", "-s", "s", "e\u0301\u200b\u2764\ufe0f!\r")
        assert daemon.glass().has_text("é♥!  ", indent, 0)
        daemon.ctl("text", "-s", "s", "█")
        assert daemon.glass().crop(0, 0, 6, 8).count() == 48


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_glcdctl_text_reads_files_from_windows(daemon, encoding):
    daemon.ctl("text", input="\ufeffKüche\r\n5 €\r\n".encode(encoding))
    glass = daemon.glass()
    assert glass.has_text("Küche  ", 0, 0) and glass.has_text("5 €  ", 0, 8)
    assert b"UTF-16" in daemon.ctl("text", input=b"\xff\xfea", check=False).stderr


def test_accents_join_and_invisible_characters_take_no_room(daemon):
    daemon.write("draw", "text 0 0 e\u0301\u200b\u2764\ufe0f!\n".encode() +
                 b"text 0 8 \xe9\xe9\xe2\x82!\xe2\x82\n")
    glass = daemon.glass()
    assert glass.has_text("é♥! ", 0, 0) and glass.has_text("ééâ‚!â‚ ", 0, 8)


def test_large_outline_text_is_as_wide_as_its_font_says():
    """DejaVu Sans has 2384 units a line, 2048 an em and 1303 a digit: 34 pixels at this size."""
    with Daemon(CONFIG.replace("= draw", "= draw\nfont = DejaVuSans 64", 1)) as daemon:
        daemon.write("draw", "pen white\nalign right\ntext 200 0 123\n")
        assert daemon.glass().rows[0] == "." * (200 - 3 * 34) + "#" * 3 * 34 + "." * 40


def test_glcdctl_text_options_and_complaints(daemon):
    daemon.ctl("text", "--", "--help")
    assert daemon.glass().lines()[0] == "--help"
    assert b"too long for screen draw" in daemon.ctl("text", input=b"y\n" * 9).stderr
    assert daemon.glass().lines() == ["y"] * 8
    assert daemon.ctl("text", "--scren", "draw", check=False).returncode == 2
    assert daemon.ctl("text", "-s", "nowhere", "hi", check=False).returncode == 1
