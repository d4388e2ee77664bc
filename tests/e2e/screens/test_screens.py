"""Screens placed, scaled, stacked and turned, as the glass shows them."""
import pytest
from harness import Daemon, Picture, text_rows, wait_until

PANEL = "[panel]\ncontroller = hd61830\nsize = 160x80\nrefresh = off\n"


def screen(name, **keys):
    return f"[screen {name}]\ncommands = term\n" + "".join(f"{k} = {v}\n" for k, v in keys.items())


def test_a_small_screen_is_scaled_to_fit_and_centred():
    with Daemon(PANEL + screen("main", size="48x16")) as daemon:
        daemon.ctl("send", "Hi")
        assert daemon.glass().crop(8, 16, 144, 48).shrunk(3).lines() == ["Hi", ""]


def test_side_by_side_and_cropped():
    left = screen("left", size="60x8", at="-6,0", scale=1)
    right = screen("right", size="60x8", at="130,8", scale=1)
    with Daemon(PANEL + left + right) as daemon:
        daemon.ctl("send", "-s", "left", "abc")
        daemon.ctl("send", "-s", "right", "0123456789")
        glass = daemon.glass()
        assert glass.has_text("bc", 0, 0) and glass.has_text("01234", 130, 8)
        assert glass.count() == Picture(text_rows("bc01234")).count()


def test_priority_then_the_last_written():
    with Daemon(screen("a") + screen("b") + screen("low", priority=-1)) as daemon:
        for name, on_top in ("a", "a"), ("b", "b"), ("low", "b"), ("a", "aa"):
            daemon.ctl("send", "-s", name, name)
            assert daemon.glass().lines()[0] == on_top


def test_a_timeout_uncovers_what_is_below():
    with Daemon(screen("main") + screen("alert", priority=1, timeout="2")) as daemon:
        daemon.ctl("send", "below")
        assert daemon.glass().lines()[0] == "below"
        daemon.ctl("send", "-s", "alert", "alert")
        assert daemon.glass().lines()[0] == "alert"
        wait_until(lambda: daemon.glass().lines()[0] == "below")


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_rotation_is_clockwise(degrees):
    with Daemon(PANEL + f"rotate = {degrees}\n") as daemon:
        daemon.ctl("send", r"Top\nleft")
        rows = daemon.glass().rows
        for _ in range(degrees // 90):
            rows = ["".join(column) for column in zip(*rows)][::-1]
        assert Picture(rows).lines()[:3] == ["Top", "left", ""]


def test_inversion_covers_the_whole_glass():
    corner = screen("main", size="60x8", at="0,0", scale=1)
    with Daemon(PANEL + "invert = yes\n" + corner) as daemon:
        daemon.ctl("send", "dark")
        glass = daemon.glass().inverted()
        assert glass.has_text("dark", 0, 0)
        assert glass.count() == Picture(text_rows("dark")).count()


def test_sync_waits_for_a_slow_panel():
    with Daemon(PANEL + "slowdown = 2000\n[sim]\nreal_time = yes\n") as daemon:
        daemon.ctl("send", "x" * 26 * 10)
        assert daemon.glass().lines() == ["x" * 26] * 10
