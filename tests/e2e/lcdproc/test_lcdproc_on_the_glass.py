"""A client's priority, light and menu, among the daemon's pages and alerts."""
import time

from harness import Daemon, wait_until
from lcdproc_rig import Client, compact, press, ready

SONG = ["screen_add s", "widget_add s w string", "widget_set s w 1 1 Song"]


def paged(options=""):
    return Daemon(ready() + "[screen text]\ncommands = term\n"
                  "[backlight]\nlevel = 80\ntimeout = 10 min\n"
                  f"[pages]\nscreens = text, lcdproc\n{options}\n")


def light(daemon):
    daemon.sync()
    return daemon.status()["backlight"]


def test_a_clients_light_counts_only_on_the_glass():
    with paged() as daemon, Client(daemon.port) as client:
        client.do(*SONG, "screen_set s backlight off")
        assert light(daemon) == 80
        daemon.ctl("page", "next")
        assert light(daemon) == 0
        daemon.ctl("page", "next")
        assert light(daemon) == 80


def test_an_alert_screen_on_a_hidden_page_is_seen_and_lit():
    with paged() as daemon, Client(daemon.port) as client:
        daemon.send("text", "terminal")
        daemon.ctl("backlight", "off")
        client.do(*SONG, "screen_set s priority alert backlight off")
        assert compact(daemon).lines()[0] == "Song" and light(daemon) == 80
        client.do("screen_del s")
        assert daemon.glass().lines()[0] == "terminal" and light(daemon) == 0


def test_an_empty_page_is_passed_over():
    with paged() as daemon:
        daemon.send("text", "terminal")
        daemon.ctl("page", "next")
        assert daemon.glass().lines()[0] == "terminal"


def test_an_open_menu_holds_its_page_and_gets_the_paging_keys():
    with (paged("every = 1\nnext = right") as daemon, Client(daemon.port) as client):
        daemon.send("text", "terminal")
        client.do("client_set -name c", 'menu_add_item "" v slider', "menu_goto v")
        daemon.ctl("page", "lcdproc")
        time.sleep(1.2)
        press(daemon, "right")
        assert "menuevent plus v 26" in client.take_events()
        client.do("menu_goto _quit_")
        wait_until(lambda: daemon.glass().lines()[0] == "terminal")
