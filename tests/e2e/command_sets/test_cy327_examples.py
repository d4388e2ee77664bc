"""The CY327 examples run with no command skipped, and their text lands in its window."""
import subprocess

import pytest
from harness import ROOT, Daemon, receive, wait_until

CONFIG = """
[screen meter]
commands = cy327
slide_step = 0
[fifo bus]
path = {dir}/fifo
port = bus
[tcp serial]
listen = 127.0.0.1:{port}
"""

# For each scene: text by row and column, then the x,y of some dark and some light pixels.
SCENES = {
    "welcome": ({(4, 3): "Windows, plots, bars and waveforms"}, [(0, 0)], [(5, 7)]),
    "commands": ({(1, 1): "B draws a box", (2, 1): "C moves the cursor",
                  (1, 21): "K answers a key", (6, 21): "W makes any window"}, [(120, 30)], []),
    "windows": ({(3, 1): "windows,", (5, 1): "its own"}, [(89, 13), (185, 32)], [(89, 12)]),
    "giant": ({(6, 3): "giant pixels...", (6, 22): "...read from afar"}, [(24, 16)], [(23, 16)]),
    "layouts": ({(1, 21): "V 54h", (7, 1): "V 1", (7, 34): "V 6"}, [(120, 48)], []),
    "boxes": ({}, [(4, 59), (28, 35), (227, 3)], [(48, 15), (184, 47)]),
    "nested": ({}, [(12, 43), (28, 43), (188, 43)], [(20, 43), (68, 20)]),
    "bars": ({(5, 3): "H 6,12,24,38,47,30,18"}, [(231, 35)], [(232, 35)]),
    "boxed_bars": ({}, [(8, 50), (130, 30)], [(110, 22)]),
    "sines": ({(2, 2): "Points count from a corner"}, [(184, 1), (187, 31)], [(186, 31)]),
    "boxed_sines": ({}, [(0, 0), (25, 16), (173, 31)], [(26, 2)]),
    "waves_right": ({(3, 2): "I 12, draw logic"}, [(233, 9), (233, 38)], [(233, 14)]),
    "waves_left": ({(3, 22): "current window,"}, [(113, 9), (113, 38)], [(113, 14)]),
    "scrolling": ({(1, 1): "Scrolled line 4", (6, 1): "Scrolled line 9",
                   (3, 21): ", cursor and all. "}, [], []),
    "goodbye": ({(4, 4): "Every command is in glcdd-cy327(7)"}, [(0, 0)], []),
}


@pytest.fixture
def daemon():
    with Daemon(CONFIG) as running:
        yield running


def run(daemon, command, check=True):
    return subprocess.run(command, shell=True, cwd=ROOT / "tools/examples", check=check, timeout=60,
                          env=dict(daemon.env, PAUSE="0"), capture_output=True, text=True)


def play(daemon, command):
    run(daemon, command)
    glass = daemon.glass()
    assert daemon.status()["screens"][0]["ignored"] == 0
    return glass


def test_the_logic_analyser_goes_on_following_the_pins(daemon):
    glass = play(daemon, "./cy327-logic | glcdctl send")
    assert glass.has_text("Clock /2", 6, 16) and glass.has_text("Enable/", 6, 48)
    # 28 samples fit, so the window starts at count 4.
    assert [glass.dark(69 + 6 * i, 9) for i in range(28)] == [False, True] * 14

    daemon.ctl("key", "3")
    wait_until(lambda: daemon.glass().dark(225, 30) and daemon.glass().dark(231, 25), "a pulse")


def test_the_transducer_draws_four_windows_and_uses_the_pins_and_the_other_port(daemon):
    with daemon.connect() as host:
        host.sendall(b"\x03? 0\r")
        receive(host, b"\r")
        glass = play(daemon, f"./cy327-transducer >{daemon.dir}/fifo")
        assert receive(host, b"\r") == b"4.2 mm/s\r"
    assert glass.has_text("Bearing", 6, 8) and glass.has_text("at 50 Hz", 6, 48)
    assert glass.crop(82, 7, 1, 50).count() == 46
    assert glass.dark(171, 49)
    assert [glass.crop(185 + x, 7, 1, 50).count() for x in range(50)] == [1] * 50
    assert daemon.status()["screens"][0]["pins"] == 0xfe


@pytest.mark.parametrize("scene", SCENES)
def test_a_scene(daemon, scene):
    texts, dark, light = SCENES[scene]
    glass = play(daemon, f"./cy327-demo {scene} | glcdctl send")
    for (row, column), text in texts.items():
        assert glass.has_text(text, 6 * column, 8 * row), glass
    assert [glass.dark(*at) for at in dark + light] == [True] * len(dark) + [False] * len(light)


def test_the_whole_tour(daemon):
    assert run(daemon, "./cy327-demo --list").stdout.split() == list(SCENES)
    assert play(daemon, f"./cy327-demo >{daemon.dir}/fifo").find_text("That is the tour.")


def test_an_unknown_scene_is_refused(daemon):
    result = run(daemon, "./cy327-demo nothing", check=False)
    assert (result.returncode, result.stdout) == (2, "")
    assert "--list" in result.stderr
