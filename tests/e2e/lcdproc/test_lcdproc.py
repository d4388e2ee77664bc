"""An lcdproc screen in the daemon: its ready file, other screens, reloads, sleep and memory."""
import time
from contextlib import ExitStack

import pytest

from harness import ROOT, Daemon, wait_until
from lcdproc_rig import Client, compact, configuration, glcdd, press, ready

HELLO = ["screen_add s", "widget_add s w string", "widget_set s w 1 1 Hello"]
TERM = "[screen text]\ncommands = term\n[fifo text]\npath = {dir}/text\n"


@pytest.mark.parametrize("size", ["240x64", "240x128", "120x64"])
def test_the_ready_file(size):
    assert "\nlisten = 127.0.0.1:13666\n" in (ROOT / "conf/clients/lcdproc.conf").read_text()
    with Daemon(TERM + ready(size)) as daemon, Client(daemon.port) as client:
        client.do(*HELLO, "widget_add s e string", "widget_set s e 18 4 End")
        assert compact(daemon).lines() == ["Hello", "", "", " " * 17 + "End"]
        assert {"columns": 20, "rows": 4}.items() <= daemon.status()["screens"][-1].items()
        press(daemon, "escape")
        glass = daemon.glass()
        assert glass.shrunk(glass.width // 120).find_text("Menu")


@pytest.mark.parametrize("option, complaint", [
    ("grid = 41x4", "at most 40x8 characters fit"), ("grid = 20x9", "at most 40x8"),
    ("grid = 20", "grid"), ("grid = 0x4", "grid"), ("charset = klingon", "iconv -l")])
def test_a_grid_or_charset_that_cannot_be_is_refused(option, complaint):
    with glcdd() as daemon:
        assert not daemon.reload(configuration(options=option))
        assert complaint in daemon.log()


@pytest.mark.parametrize("font, fits", [("DejaVuSansMono 8", True), ("6x13", False)])
def test_a_grid_sizes_an_outline_font_and_passes_over_a_bitmap_font_too_large(font, fits):
    with (glcdd(options=f"grid = 20x{2 if fits else 8}\nfont = {font}") as daemon,
          Client(daemon.port) as client):
        client.do(*HELLO, "widget_set s w 1 1 H")
        glass = daemon.glass()
        assert glass.crop(0, 0, 12, 32).count() == glass.count()
        if fits:
            assert sum("#" in row for row in glass.rows) >= 13
        else:
            assert glass.has_text("H", 3, 0)


def test_it_covers_the_others_only_while_a_client_has_a_screen():
    with Daemon(configuration() + TERM) as daemon:
        daemon.write("text", "terminal")
        daemon.sync()
        press(daemon, "escape")
        with Client(daemon.port) as client:
            client.do("client_set -name x")
            assert daemon.glass().lines()[0] == "terminal"
            client.do(*HELLO)
            assert daemon.glass().lines()[0] == "Hello"
            client.do("screen_set s -priority hidden")
            assert daemon.glass().lines()[0] == "terminal"
            press(daemon, "escape")
            assert daemon.glass().find_text("Menu")
            press(daemon, "escape")
            client.do("screen_set s -priority info")
            assert daemon.glass().lines()[0] == "Hello"
            daemon.write("text", "\r")
            assert daemon.glass().lines()[0] == "terminal"
            press(daemon, "escape")
            assert daemon.glass().find_text("Menu")
        wait_until(lambda: daemon.glass().lines()[0] == "terminal")


def test_it_can_be_a_page():
    with (Daemon(configuration() + TERM + "[pages]\nscreens = text, lcdproc\n") as daemon,
          Client(daemon.port) as client):
        daemon.write("text", "terminal")
        client.do(*HELLO)
        daemon.ctl("page", "lcdproc")
        assert daemon.glass().lines()[0] == "Hello"
        daemon.ctl("page", "next")
        client.do("widget_set s w 1 1 Again")
        assert daemon.glass().lines()[0] == "terminal"


def test_a_client_keeps_all_it_has_when_a_reload_replaces_the_screen():
    with glcdd() as daemon, Client(daemon.port) as client, Client(daemon.port) as other:
        client.do(*HELLO, "client_set -name Mine", 'menu_add_item "" a action Go',
                  'menu_set_main ""', "client_add_key -exclusively Up")
        other.do("screen_add low", "screen_set low -priority background")
        assert daemon.reload(configuration(options="protocol = 0.4"))
        assert daemon.glass().lines()[0] == "Hello"
        assert client.take_events()[-1] == "listen s"
        press(daemon, "up escape enter")
        assert {"key Up", "menuevent select a"} <= set(client.take_events())
        assert " protocol 0.4 " in client.ask("hello")


@pytest.mark.parametrize("option, cell", [("grid = 20x4", "6 cellhgt 8"),
                                          ("font = builtin 16", "12 cellhgt 16")])
def test_a_reload_that_changes_the_grid_ends_the_connection(option, cell):
    with glcdd() as daemon, Client(daemon.port) as client:
        client.do(*HELLO)
        assert daemon.reload(configuration(options=option))
        assert b"huh" not in client.file.read()
        assert daemon.glass().count() == 0
        with Client(daemon.port) as again:
            assert again.greeting.endswith(f" wid 20 hgt 4 cellwid {cell}")


def test_a_client_that_only_waits_for_replies_is_slowed():
    with glcdd() as daemon, Client(daemon.port) as client:
        client.do(*HELLO)
        count, end = 0, time.monotonic() + 0.5
        while time.monotonic() < end:
            assert client.ask(HELLO[-1]) == "success"
            count += 1
        # A stall of a busy machine starts the free lines afresh, at most ten times.
        assert count < 3000
        client.do("widget_set s w 1 1 Again")
        assert daemon.glass().lines()[0] == "Again"


def test_the_same_widgets_again_cause_no_bus_traffic_and_it_sleeps():
    widgets = {"title": "T", "string": "1 2 text", "hbar": "1 3 33", "vbar": "40 8 33",
               "icon": "9 2 play", "scroller": "1 4 20 4 m 1 short", "num": "30 7",
               "pbar": "1 5 20 500"}
    again = [f"widget_set s {kind} {values}" for kind, values in widgets.items()]
    with glcdd() as daemon, Client(daemon.port) as client:
        client.do("screen_add s", *(f"widget_add s {kind} {kind}" for kind in widgets), *again)
        daemon.sync()
        before = daemon.status()["panel"]
        for _ in range(5):
            client.do(*again)
            daemon.sync()
        assert before["updates"] and daemon.status()["panel"] == before
        wait_until(daemon.sleeps_through_two_seconds)


def test_the_writers_of_a_fifo_are_one_client_that_stays():
    with Daemon(configuration() + "[fifo lcdproc]\npath = {dir}/fifo\n") as daemon:
        for line in ["hello", *HELLO, "widget_set s none 1 1 x"]:
            daemon.write("fifo", line + "\n")
            daemon.sync()
        assert daemon.glass().lines()[0] == "Hello"
        assert 'huh? screen "s" has no widget "none"' in daemon.log()
        daemon.write("fifo", "\n".join(["bye", "hello", *HELLO]).replace("Hello", "Again"))
        wait_until(lambda: daemon.glass().lines()[0] == "Again")


def test_bye_waits_for_the_replies_and_drops_what_follows():
    with glcdd() as daemon, Client(daemon.port) as client:
        client.send(*["noop"] * 3000, "bye", "hello", *HELLO, *["noop"] * 3000)
        assert client.file.read() == b"noop complete\n" * 3000
        assert daemon.glass().count() == 0


def test_glcdctl_text_says_why_not():
    with glcdd() as daemon:
        result = daemon.ctl("text", "words", check=False)
        assert result.returncode == 1 and b"glcdctl alert" in result.stderr


def test_greedy_clients_leave_room_for_a_modest_one():
    greedy = ["screen_add s"] + [line for n in range(18) for line in (
        f"widget_add s {n} string", f"widget_set s {n} 1 8 {'x' * 8000}")]
    with glcdd() as daemon, ExitStack() as clients:
        causes = set()
        for _ in range(8):
            replies = clients.enter_context(Client(daemon.port)).replies_to(*greedy)
            causes.update(reply for (reply,) in replies)
        assert causes == {"success", "huh? a client can hold at most 512 KiB",
                          "huh? all clients together can hold at most 1024 KiB"}
        clients.enter_context(Client(daemon.port)).do(*HELLO, "screen_set s -priority alert")
        assert daemon.glass().lines()[0] == "Hello"
