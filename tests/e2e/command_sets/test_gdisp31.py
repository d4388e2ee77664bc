"""A gdisp31 screen in the real daemon, on the card's own kind of panel."""
import random
import re
import subprocess

import pytest

from harness import ROOT, Daemon, Picture

CONFIG = """
[panel]
controller = sed1330
size = 256x128
refresh = off
[screen card]
commands = gdisp31
[fifo in]
path = {dir}/fifo
screen = card
[pty port]
link = {dir}/pty
screen = card
[tcp net]
listen = 127.0.0.1:{port}
screen = card
"""
WHOLE_PAGE = b"V\x02\x00\x1f\x00\x7f"


@pytest.fixture
def card():
    with Daemon(CONFIG) as daemon:
        yield daemon


@pytest.mark.parametrize("path", ["fifo", "pty"])
def test_every_byte_value_of_a_video_block_reaches_the_glass(card, path):
    noise = random.Random(31)
    rows = [noise.randbytes(32) for _ in range(128)]
    assert len(set(b"".join(rows))) == 256
    assert card.glass().count() == 0
    card.write(path, WHOLE_PAGE + b"".join(reversed(rows)))
    assert card.glass() == Picture.from_pbm(b"P4\n256 128\n" + b"".join(rows))


def test_a_host_stuck_in_a_block_holds_up_no_other(card):
    with card.connect() as stuck:
        stuck.sendall(WHOLE_PAGE + b"\xff")
        card.write("fifo", b"t\x05hello")
        glass = card.glass()
    assert glass.has_text("hello", 1, 0)
    assert glass.crop(0, 127, 9, 1).rows == ["########."]


def test_padding_recovers_a_fifo_from_an_earlier_writer(card):
    card.write("fifo", b"T\x01X" + WHOLE_PAGE)
    card.sync()
    card.write("fifo", b"\x80" * 4096 + b"It\x02ok")
    glass = card.glass()
    assert glass.has_text("ok", 1, 0)
    assert glass.count() == glass.crop(1, 0, 12, 8).count()


def test_the_examples_of_the_manual_page(card):
    examples = (ROOT / "man/glcdd-gdisp31.7.scd").read_text().split("# EXAMPLES")[1]
    pictures = []
    for script in re.findall(r"```\n(.*?)```", examples, re.DOTALL):
        subprocess.run(["sh", "-ec", script.replace("\\\\", "\\")], env=card.env, check=True)
        pictures.append(card.glass())
    harbour, circle = pictures
    assert harbour.has_text("Harbour", 7, 8)
    assert harbour.rows[0] == harbour.rows[127] == "#" * 256
    assert harbour.crop(121, 55, 16, 16).count() > 0
    assert [x for x in range(256) if circle.dark(x, 63)] == [88, 168]


def test_a_repeated_alarm_sounds_once(card):
    card.write("fifo", b"AAAO\x01\x00\x00")
    assert card.glass().count() == 1
    assert card.status()["beeps"] == 1
