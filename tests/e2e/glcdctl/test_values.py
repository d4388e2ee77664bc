"""glcdctl set, get, unset and alert, and layouts through send."""
import contextlib
import os
import select
import subprocess

import pytest
from harness import BUILD, PATIENCE, Daemon, wait_until

DRAW = "[screen main]\ncommands = draw\n"


@pytest.fixture
def daemon():
    with Daemon(DRAW) as running:
        yield running


def test_the_largest_value_goes_in_whole_and_a_larger_one_not_at_all(daemon):
    largest = "0123456789abcdef" * 4096
    for encoding in "utf-8", "utf-16":
        daemon.ctl("unset", "v")
        daemon.ctl("set", "v", input=(largest + "\r\n").encode(encoding))
        assert daemon.ctl("get", "v").stdout.decode() == largest + "\n"
    for size in 65537, 3000000:
        result = daemon.ctl("set", "v", input=b"x" * size, check=False)
        assert result.returncode == 1 and b"at most" in result.stderr
    assert daemon.ctl("get").stdout.decode() == f"v {largest}\n"


def test_an_equals_sign_gets_advice_before_standard_input_is_read(daemon):
    with subprocess.Popen([BUILD / "glcdctl", "set", "temp=21"], env=daemon.env,
                          stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert select.select([process.stderr], [], [], PATIENCE)[0]
        assert b"`set temp 21`" in process.stderr.readline()
    assert b"part of the value" in daemon.ctl("set", "temp", "=", "21").stderr
    assert daemon.ctl("set", "temp", "21").stderr == b""


def test_expired_values_are_counted_listed_and_forgotten(daemon):
    daemon.send("main", "expire a 10ms\nexpire b 10ms\nset a 1\nset b 2\nset c 3\n")
    wait_until(lambda: daemon.ctl("get", "--expired").stdout == b"a\nb\n")
    assert daemon.ctl("get").stdout == b"c 3\n"
    assert b"values: 3 of 256, in 3 bytes; 2 expired" in daemon.ctl("status").stdout
    assert daemon.ctl("unset", "c", "9", check=False).returncode == 2
    daemon.ctl("unset", "a", "b")
    assert b"values: 1 of 256, in 1 bytes\n" in daemon.ctl("status").stdout


def test_get_says_why_a_formula_is_unknown(daemon):
    daemon.send("main", "let kw = watts / 1000\n")
    daemon.sync()
    one, listing = daemon.ctl("get", "kw", check=False), daemon.ctl("get")
    assert one.returncode == 1 and b"watts" in one.stderr
    assert listing.stdout == b"" and b"kw is unknown: " in listing.stderr
    assert b"watts" in listing.stderr


@contextlib.contextmanager
def following(daemon, name):
    """Yields functions that wait for a line of output, and for one of errors."""
    def reader(pipe):
        def next_line():
            line = b""
            while not line.endswith(b"\n"):
                assert select.select([pipe], [], [], PATIENCE)[0], line
                line += os.read(pipe.fileno(), 1) or b"(the end)\n"
            return line[:-1]
        return next_line

    with subprocess.Popen([BUILD / "glcdctl", "get", "--follow", name], env=daemon.env,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            yield reader(process.stdout), reader(process.stderr)
        finally:
            process.kill()


def test_follow_prints_each_change_on_one_line(daemon):
    with following(daemon, "v") as (line, error):
        assert b'"v"' in error()
        for text, printed in [("1", b"1"), ("a\r\nb\033", b"a\\x0d\\x0ab\033"),
                              ("x" * 65536, b"x" * 65536)]:
            daemon.ctl("set", "v", input=text.encode())
            daemon.ctl("set", "v", input=text.encode())
            assert line() == printed
        daemon.ctl("unset", "v")
        assert line() == b""


def test_follow_waits_out_a_restart():
    with Daemon(DRAW + "[daemon]\nkeep = yes\n") as daemon:
        daemon.ctl("set", "v", "kept")
        with following(daemon, "v") as (line, error):
            assert line() == b"kept"
            daemon.stop()
            assert b"not running" in error()
            daemon.start()
            daemon.ctl("set", "v", "new")
            assert line() == b"new"


def test_named_alerts(daemon):
    for arguments, count in [("--name volume 1", 1), ("-t 0 -n volume 2", 1), ("-n door off", 1),
                             ("-- off", 2), ("-t 5 off", 3), ("-n volume off", 2), ("off", 1)]:
        daemon.ctl("alert", *arguments.split())
        assert daemon.status()["alerts"] == count, arguments
    assert daemon.ctl("alert", "-n", "a b", "x", check=False).returncode == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_send_takes_a_layout_as_windows_saves_it(daemon, encoding):
    layout = "# a comment\r\n" * 999 + "text 0 0 Küche\r\ntext 0 8 5 €\r\n"
    daemon.ctl("send", "--strict", input=layout.encode(encoding))
    assert daemon.glass().has_text("Küche ", 0, 0) and daemon.glass().has_text("5 € ", 0, 8)
