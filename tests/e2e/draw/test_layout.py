"""`layout =`, and values through glcdctl."""
import subprocess

import pytest
from harness import BUILD, Daemon

CONFIG = "[screen log]\ncommands = term\n[screen main]\ncommands = draw\nlayout = main.draw\n"
LAYOUT = "# The porch\ntext 0 0 Porch\nlabel now 0 8 120 8 {temp:.1} C"


def with_layout(layout=LAYOUT, config=CONFIG):
    daemon = Daemon(config)
    (daemon.dir / "main.draw").write_bytes(layout.encode() if isinstance(layout, str) else layout)
    return daemon


def test_a_layout_shows_at_the_start_and_follows_its_values():
    with with_layout() as daemon:
        assert daemon.glass().lines()[:2] == ["Porch", "-- C"]
        daemon.ctl("set", "temp", "21.46")
        assert daemon.glass().lines()[:2] == ["Porch", "21.5 C"]


def test_a_value_raises_no_screen():
    with with_layout() as daemon:
        daemon.send("log", "\033[?25lnews")
        daemon.send("main", "set temp 3\n")
        daemon.ctl("set", "temp", "4")
        assert daemon.glass().lines()[:2] == ["news", ""]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_any_encoding_gives_the_same_picture(encoding, line_end):
    text = "# Küche\ntext 0 0 “Küche” 21°\ntext 0 8 it’s warm\n"
    with with_layout(text.replace("\n", line_end).encode(encoding)) as daemon:
        from_file = daemon.glass()
        daemon.send("main", "clear\n" + text)
        assert daemon.glass() == from_file and from_file.find_text("Küche")


def test_a_reload_runs_it_again_only_if_it_has_changed():
    with with_layout() as daemon:
        daemon.send("main", "set temp 7\ntext 0 16 extra\n")
        (daemon.dir / "main.draw").touch()
        assert daemon.reload(CONFIG)
        assert daemon.glass().lines()[:3] == ["Porch", "7.0 C", "extra"]
        (daemon.dir / "main.draw").write_text("label now 0 0 120 8 {temp} outside\n")
        assert daemon.reload(CONFIG)
        assert daemon.glass().lines()[:3] == ["7 outside", "", ""]


@pytest.mark.parametrize("mistake, complaint", [
    ("lable a 0 0 9 9 x", "main.draw:6: "), ("page main", "main.draw:6: "),
    ("font nonesuch", "main.draw:6: "), ("\0", "not a text file"),
    ("begin\ntext 0 0 x", "main.draw:6: this begin has no end"),
])
def test_a_mistake_has_its_line_and_a_refused_layout_does_nothing(mistake, complaint):
    with with_layout() as daemon:
        before = daemon.glass(), daemon.status()
        (daemon.dir / "main.draw").write_text(
            f"set temp 1\nbeep\nbacklight 0\nalert 0 Hello\n\n{mistake}\n")
        assert not daemon.reload(CONFIG) and complaint in daemon.log()
        after = daemon.glass(), daemon.status()
        assert before[0] == after[0] and daemon.ctl("get").stdout == b""
        assert all(before[1][key] == after[1][key] for key in ("beeps", "backlight", "alerts"))
        check = subprocess.run([BUILD / "glcdd", "--check", "-c", daemon.config_path],
                               capture_output=True, text=True)
        assert check.returncode == 1 and complaint in check.stderr


@pytest.mark.parametrize("lines, complaint", [
    ("commands = draw\nlayout = none.draw", "glcdd.conf:3: cannot read"),
    ("commands = draw\nlayout = /tmp", "name a text file"),
    ("commands = term\nlayout = main.draw", 'has no key "layout"'),
])
def test_a_layout_that_cannot_be_had(lines, complaint):
    with with_layout() as daemon:
        assert not daemon.reload("[screen main]\n" + lines) and complaint in daemon.log()


def test_any_text_is_a_value():
    with Daemon("") as daemon:
        daemon.ctl("set", "a.b", "-5", "{x}", "\\n")
        daemon.ctl("set", "story", input=b"one\nclear\x1b\n\n")
        daemon.ctl("set", "old", input=b"caf\xe9\r\n")
        assert daemon.ctl("get", "A.B").stdout == b"-5 {x} \\n\n"
        assert daemon.ctl("get", "story").stdout == b"one\nclear\x1b\n\n"
        assert daemon.ctl("get").stdout.decode().lower() == (
            "a.b -5 {x} \\n\nold café\nstory one\\x0aclear\\x1b\\x0a\n")


def test_a_bad_value_changes_nothing():
    with Daemon("") as daemon:
        daemon.ctl("set", "a", "x" * 65536)
        for arguments, text in [(["a"], b"y" * 65537), (["a"], b"y" * 10**6), (["a b", "c"], b""),
                                (["n" * 200, "c"], b""), ([], b"")]:
            assert daemon.ctl("set", *arguments, input=text, check=False).returncode != 0
        assert daemon.ctl("get").stdout == b"a " + b"x" * 65536 + b"\n"
        unknown = daemon.ctl("get", "b", check=False)
        assert (unknown.returncode, unknown.stdout) == (1, b"")
