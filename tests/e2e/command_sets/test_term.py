"""Real programs on a `term` screen of 40 by 16 characters."""
import contextlib
import fcntl
import os
import subprocess
import sys
import termios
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


def take_terminal():
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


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


def is_inverse(glass, text):
    """Whether `text` shows as inverse; None if it is not there."""
    if glass.inverted().find_text(text):
        return True
    return False if glass.find_text(text) else None


@pytest.mark.parametrize("term, colours", [
    ("linux", ""), ("xterm-256color", ""), ("ansi", ""),
    ("linux", "listbox=lightgray,blue actsellistbox=lightgray,red"),
    ("linux", "listbox=black,cyan actsellistbox=black,green"),
])
def test_whiptails_selection_shows_and_follows_a_key(term, colours):
    def marked():
        glass = daemon.glass()
        tones = {name: is_inverse(glass, name) for name in ("apple", "pear", "plum")}
        return [name for name, tone in tones.items()
                if None not in tones.values() and list(tones.values()).count(tone) == 1]

    command = "whiptail --menu Pick 14 30 3 1 apple 2 pear 3 plum".split()
    with Daemon(CONFIG + "[keys]\nlines = 4\nnames = down\n") as daemon, on_pty(
            daemon, term, "env", f"NEWT_COLORS={colours}", *command, preexec_fn=take_terminal):
        for name in ("apple", "pear", "plum"):
            wait_until(lambda: marked() == [name], name)
            daemon.ctl("key", "down")


def expect_both_panes(daemon):
    """The right pane goes on once the left one is on the glass."""
    def column(start):
        return [line[start:start + 19].strip() for line in daemon.glass().lines()[:14]]

    left = [f"left{number}" for number in range(17, 31)]
    wait_until(lambda: column(0) == left, "the left pane")
    (daemon.dir / "right").touch()
    wait_until(lambda: column(21)[:4] == ["right1", "right2", "right3", ""], "the right pane")
    assert column(0) == left


LEFT_PANE = "seq -f left%g 30; exec cat"
RIGHT_PANE = ("until test -e right; do sleep 0.05; done; seq 9; sleep 0.1; tput clear;"
              "seq -f right%g 3; exec cat")


@every_term
def test_tmux_keeps_its_split_panes(daemon, term):
    tmux = ["tmux", "-S", daemon.dir / "tmux", "-f", os.devnull]
    try:
        with on_pty(daemon, term, *tmux, "new", LEFT_PANE, ";", "split", "-h", RIGHT_PANE,
                    cwd=daemon.dir, preexec_fn=take_terminal):
            expect_both_panes(daemon)
    finally:
        subprocess.run([*tmux, "kill-server"])


def test_a_script_writes_plain_lines_after_whiptail(daemon):
    script = "whiptail --infobox wait 7 20; echo one; echo two; exec sleep 60"
    with on_pty(daemon, "linux", "sh", "-c", script, preexec_fn=take_terminal):
        wait_until(lambda: "two" in "".join(daemon.glass().lines()))
        assert daemon.glass().lines()[-2:] == ["one", "two"]


def test_the_qr_code_of_the_manual_page_scans(daemon):
    shell(daemon, "clear >fifo; qrencode -m 2 -t UTF8i https://example.org >fifo")
    daemon.ctl("screenshot", "-z", 4, daemon.dir / "qr.png")
    assert subprocess.run(["zbarimg", "-q", "--nodbus", "--raw", daemon.dir / "qr.png"],
                          capture_output=True).stdout == b"https://example.org\n"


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


def cells_of(glass, width, height, count):
    return [glass.crop(width * index, 0, width, height) for index in range(count)]


def strokes(row):
    return len(row.replace(".", " ").split())


def is_symmetrical(cell):
    columns = [column for column in zip(*cell.rows) if "#" in column]
    return columns == columns[::-1]


@pytest.mark.parametrize("font, width, height", [("6x13", 6, 13), ("6x10", 6, 10), ("8x13", 8, 13)])
def test_bold_keeps_the_shape_of_a_letter(font, width, height):
    letters = "MWVHМ"
    with Daemon(CONFIG + f"font = {font}\n") as daemon:
        daemon.write("fifo", f"{letters}\033[1m{letters}")
        cells = cells_of(daemon.glass(), width, height, 2 * len(letters))
    for letter, thin, bold in zip(letters, cells, cells[len(letters):]):
        assert (max(map(strokes, bold.rows)) > 2) == (max(map(strokes, thin.rows)) > 2), letter
        assert is_symmetrical(bold), letter  # A lopsided M reads as an N.
    assert cells[len(letters)].count() > cells[0].count()


def test_fallback_glyphs_are_whole_in_a_larger_cell():
    with Daemon(CONFIG + "font = 8x16\n") as daemon:
        daemon.write("fifo", "€Привет")
        cells = cells_of(daemon.glass(), 8, 16, 7)
    for letter, cell in zip("€Привет", cells):
        assert cell.find_text(letter), letter


def test_glcdctl_text_breaks_between_words_in_any_font():
    with Daemon(CONFIG + "font = builtin 16\n") as daemon:
        daemon.ctl("text", "The pump in the cellar has stopped")
        assert daemon.glass().shrunk(2).lines()[:2] == ["The pump in the", "cellar has stopped"]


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
