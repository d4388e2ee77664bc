"""A client keeps its parser, style and keys for as long as its screen's command set stays."""
import pytest
from harness import Daemon, receive

DRAW = "[screen main]\ncommands = draw\n"
TCP = "[tcp in]\nlisten = 127.0.0.1:{port}\n"
NETWORK = TCP + """framing = cy233
[screen upper]
commands = cy327
size = 240x32
at = 0,0
address = 3
"""

changes = pytest.mark.parametrize("changed", [
    pytest.param(DRAW + "marquee_speed = 77\n" + TCP, id="option"),
    pytest.param(DRAW + "size = 200x48\nat = 0,0\n" + TCP, id="size"),
    pytest.param(DRAW + "font = DejaVuSans 12\n" + TCP, id="font"),
    pytest.param(DRAW.replace("main", "other") + TCP.replace(" in", " renamed"), id="names"),
])


def say(client, lines):
    """Returns once the daemon has run `lines`."""
    client.sendall(lines + b"size\n")
    assert receive(client, b"\n").startswith(b"size ")


@changes
def test_keys_still_arrive(changed):
    with Daemon(DRAW + TCP) as daemon, daemon.connect() as client, daemon.connect() as other:
        say(client, b"keys on\n")
        say(other, b"")
        for config in changed, DRAW + TCP:
            assert daemon.reload(config)
            daemon.ctl("key", "5")
            assert receive(client, b"up\n") == b"key 5 down\nkey 5 up\n"
            say(other, b"")


@changes
def test_a_half_sent_line_and_the_style_go_on(changed):
    with Daemon(DRAW + TCP) as daemon, daemon.connect() as client:
        say(client, b"font builtin 16\npen white\nalign right\n")
        client.sendall(b"text 192 0 please ")
        daemon.sync()
        assert daemon.reload(changed)
        say(client, b"beep 5000\n")
        assert daemon.glass().inverted().shrunk(2).has_text("please beep 5000", 0, 0)
        assert daemon.status()["beeps"] == 0


@changes
def test_an_open_frame_stays_hidden_and_shows_at_its_end(changed):
    with Daemon(DRAW + TCP) as daemon, daemon.connect() as client:
        say(client, b"font builtin\nbegin\ntext 0 0 before\nchart load 0 40 20 8\n")
        assert daemon.reload(changed)
        say(client, b"text 0 8 after\nsample load 1\n")
        assert daemon.glass().count() == 0
        say(client, b"end\n")
        assert daemon.glass().lines()[:2] == ["before", "after"]


def test_a_font_that_is_gone_gives_way_to_the_first():
    with Daemon(DRAW + "font = builtin, DejaVuSans\n" + TCP) as daemon, daemon.connect() as client:
        say(client, b"font DejaVuSans 8\nbegin\nmarquee news 0 32 60 goes round and round\n")
        assert daemon.reload(DRAW + "font = builtin\n" + TCP)
        say(client, b"text 0 0 plain\nend\n")
        assert daemon.glass().lines()[0] == "plain"


@pytest.mark.parametrize("old, new, first, second", [
    ("term", "term\nsize = 120x32\nat = 0,0\nscale = 1", b"\033[2;", b"3Hx"),
    ("term", "term\nsize = 120x32\nat = 0,0\nscale = 1", "é".encode()[:1], "é".encode()[1:]),
    ("cfa634\nsplash = no", "cfa634\nsplash = no\nrom = v1", b"\x11\x02", b"\x01x\x04"),
    ("cy327", "cy327\nsize = 240x32", b"\x03M 1,", b"0\r\x04x"),
    ("gdisp31", "gdisp31\nscale = 1", b"V\2\x10\x10\x40", b"\x41\xaa\x55"),
], ids=["escape", "utf-8", "cfa634", "cy327", "gdisp31"])
def test_every_command_set_finishes_a_half_sent_command(old, new, first, second):
    screen = TCP + "[screen main]\ncommands = "
    with Daemon(screen + new) as daemon, daemon.connect() as client:
        client.sendall(first + second)
        uncut = daemon.glass()
    with Daemon(screen + old) as daemon, daemon.connect() as client:
        client.sendall(first)
        daemon.sync()
        assert daemon.reload(screen + new)
        client.sendall(second)
        assert daemon.glass() == uncut and uncut.count()


def test_a_cy233_message_goes_on_while_screens_come_change_and_go():
    lower = "[screen lower]\ncommands = cy327\nsize = 240x32\nat = 0,32\naddress = 4\n"
    with Daemon(NETWORK) as daemon, daemon.connect() as line:
        line.sendall(b"W03one ")
        daemon.sync()
        assert daemon.reload(NETWORK + lower)
        line.sendall(b"message\rW04\x03M 19,")
        assert daemon.glass().lines()[0].startswith("one message")
        assert daemon.reload(NETWORK + lower.replace("240x32", "120x32"))
        line.sendall(b"5Ah\rW04? 19\rW04? ")
        assert receive(line, b"\r") == b"R04?5Ah\r"
        assert daemon.reload(NETWORK)
        line.sendall(b"19\rW04? 19\rW03\x03? 1\r")
        assert receive(line, b"\r") == b"R03?3Fh\r"
