"""[pages], alerts and the light that sleeps, and which of them gets a key."""
import socket

import pytest
from faked_clock import DaemonWithClock
from harness import PATIENCE, Daemon, receive, wait_until

SCREENS = """
[screen one]
commands = draw
[screen two]
commands = term
[screen three]
commands = draw
[screen other]
commands = term
[tcp one]
listen = 127.0.0.1:{port}
[tcp three]
listen = 127.0.0.1:{port2}
[keys]
names = left, right, ok
"""
PAGES = SCREENS + "[pages]\nscreens = one, two, three\nnext = right\nprevious = LEFT\n"


def label_all(daemon):
    daemon.send("one", "text 0 0 first\n")
    daemon.send("two", "\033[?25lsecond")
    daemon.send("three", "text 0 0 third\n")


def shows(daemon):
    return daemon.glass().lines()[0]


def page(daemon):
    name = daemon.ctl("page").stdout.decode().strip()
    assert name == daemon.status()["page"]
    return name


def press(daemon, key):
    for motion in ("down", "up"):
        assert daemon.request(f"key {key} {motion}") == b"ok\n"


class KeyListener:
    def __init__(self, daemon, port):
        self.socket = daemon.connect(port)
        self.socket.sendall(b"keys on\n")
        self.heard()

    def heard(self):
        """The lines so far: all that come before the answer to a mistake."""
        self.socket.sendall(b"mistake\n")
        lines = []
        while not (line := receive(self.socket, b"\n")).startswith(b"error"):
            lines.append(line.decode().strip())
        return lines


def test_one_page_shows_and_input_never_turns_it():
    with Daemon(PAGES) as daemon:
        label_all(daemon)
        assert (page(daemon), shows(daemon)) == ("one", "first")
        assert [s["shown"] for s in daemon.status()["screens"]] == [True, False, False, True]


def test_every_way_to_turn_the_page():
    with Daemon(PAGES) as daemon:
        label_all(daemon)
        for turn, expected in [(lambda: daemon.ctl("page", "TWO"), "second"),
                               (lambda: daemon.ctl("page", "next"), "third"),
                               (lambda: press(daemon, "right"), "first"),
                               (lambda: press(daemon, "left"), "third"),
                               (lambda: daemon.send("one", "page previous\n"), "second"),
                               (lambda: daemon.send("three", "page one\n"), "first")]:
            turn()
            assert shows(daemon) == expected


def test_time_turns_it_and_a_turn_starts_the_time_afresh():
    with DaemonWithClock(PAGES + "every = 1 min\n") as daemon:
        daemon.let_pass(61)
        assert page(daemon) == "two"
        daemon.let_pass(40)
        daemon.ctl("page", "two")
        daemon.let_pass(40)
        assert page(daemon) == "two"
        daemon.let_pass(21)
        assert page(daemon) == "three"


def test_another_screen_covers_the_pages_until_somebody_asks_for_one():
    with DaemonWithClock(PAGES + "every = 1 min\n") as daemon:
        label_all(daemon)
        daemon.send("other", "\033[?25lnews")
        daemon.send("three", "pixel 99 50\n")
        daemon.let_pass(61)
        assert (page(daemon), shows(daemon)) == ("two", "news")
        press(daemon, "right")
        assert shows(daemon) == "third"


def test_keys_go_to_the_page_that_shows_and_a_release_follows_its_press():
    with Daemon(PAGES) as daemon:
        one, three = KeyListener(daemon, daemon.port), KeyListener(daemon, daemon.port2)
        daemon.request("key ok down")
        press(daemon, "left")
        daemon.request("key ok up")
        assert (one.heard(), three.heard()) == (["key ok down", "key ok up"], [])
        press(daemon, "ok")
        assert (one.heard(), three.heard()) == ([], ["key ok down", "key ok up"])


def test_a_reload_stays_on_the_page_while_it_is_one():
    with Daemon(PAGES) as daemon:
        label_all(daemon)
        daemon.ctl("page", "two")
        assert daemon.reload(SCREENS + "[pages]\nscreens = three, two\n")
        assert (page(daemon), shows(daemon)) == ("two", "second")
        assert daemon.reload(SCREENS + "[pages]\nscreens = three, one\n")
        assert (page(daemon), shows(daemon)) == ("three", "third")
        assert daemon.reload(SCREENS)
        assert all(screen["shown"] for screen in daemon.status()["screens"])
        assert b"[pages]" in daemon.ctl("page", check=False).stderr


def test_an_unknown_page_is_refused():
    with Daemon(PAGES) as daemon:
        result = daemon.ctl("page", "thre", check=False)
        assert result.returncode == 1 and b'"three"' in result.stderr
        assert "no page" in daemon.send("one", "page other\n")
        assert page(daemon) == "one"


@pytest.mark.parametrize("lines, complaint", [
    ("[pages]\nevery = 5", "needs a line such as: screens ="),
    ("[pages]\nscreens = one, tow", 'did you mean "two"'),
    ("[pages]\nscreens = one, two, ONE", "listed twice"),
    ("[pages]\nscreens = one\nnext = rigth", 'did you mean "right"'),
    ("[pages]\nscreens = one\nnext = ok\nprevious = ok", "choose another"),
    ("[screen t]\ncommands = term\ntimeout = 3\n[pages]\nscreens = t", "remove the timeout"),
    ("[screen next]\ncommands = term\n[pages]\nscreens = next", "rename"),
    ("[screen t]\ncommands = term\nwhen = temp > 3", "needs a formula"),
    ("[keys]\nhalf_step = yes", "needs encoder"),
    ("[backlight]\ntimeout = 5\nidle_level = 101", "0 to 100"),
])
def test_mistakes_in_the_configuration(lines, complaint):
    with Daemon(SCREENS) as daemon:
        assert not daemon.reload(SCREENS + lines) and complaint in daemon.log()


def test_an_alert_covers_everything_and_leaves_it_up_to_date():
    with DaemonWithClock(SCREENS + "[screen top]\ncommands = draw\npriority = 1000000\n") as daemon:
        daemon.send("top", "text 0 0 before\n")
        daemon.ctl("alert", "Door", "open")
        box = daemon.glass()
        daemon.send("top", "text 0 0 after!\n")
        daemon.let_pass(5)
        assert daemon.glass() == box and box.count() > 1000
        daemon.let_pass(6)
        assert shows(daemon) == "after!"


def test_a_long_alert_is_wrapped_between_words_and_a_short_one_is_larger():
    words = "The boiler has stopped. Please call somebody about it before the pipes freeze."
    with Daemon(SCREENS) as daemon:
        daemon.send("one", f"alert 0 {words} {words}\n")
        glass = daemon.glass()
        assert all(glass.find_text(word) for word in words.split())
        daemon.send("one", "alert off\nalert 0 Hi\n")
        inside = daemon.glass().crop(8, 4, 224, 56)
        assert sum("#" in row for row in inside.rows) > 30


def test_alerts_wait_their_turn_and_a_key_that_dismisses_one_goes_no_further():
    with DaemonWithClock(PAGES) as daemon:
        one = KeyListener(daemon, daemon.port)
        pictures = []
        for number in range(9):
            daemon.ctl("alert", "-t", 0, number)
        daemon.let_pass(100000)
        for number in range(9):
            assert daemon.status()["alerts"] == 9 - number
            pictures.append(repr(daemon.glass()))
            press(daemon, "right" if number % 2 else "ok")
        assert len(set(pictures)) == 9 and daemon.glass().count() == 0
        assert (one.heard(), page(daemon)) == ([], "one")


@pytest.mark.parametrize("arguments",
                         [[], [" "], ["x" * 2049], ["-t", "-1", "x"], ["-t", "a", "x"]])
def test_a_bad_alert_shows_nothing(arguments):
    with Daemon(SCREENS) as daemon:
        assert daemon.ctl("alert", *arguments, check=False).returncode != 0
        assert daemon.status()["alerts"] == 0


def test_an_alert_outlasts_a_reload_to_another_size():
    with Daemon(SCREENS) as daemon:
        daemon.ctl("alert", "-t", 0, "-5 °C")
        assert daemon.reload(SCREENS + "[panel]\ncontroller = t6963c\nsize = 128x128\n")
        assert daemon.glass().dark(64, 126)
        daemon.ctl("alert", "off")
        assert daemon.glass().count() == 0


def light(daemon):
    return daemon.status()["backlight"]


@pytest.mark.parametrize("idle_level, heard", [(0, []), (10, ["key ok down", "key ok up"])])
def test_the_light_sleeps_and_only_a_key_that_wakes_a_dark_panel_is_lost(idle_level, heard):
    config = SCREENS + f"[backlight]\nlevel = 80\ntimeout = 1 min\nidle_level = {idle_level}\n"
    with DaemonWithClock(config) as daemon:
        one = KeyListener(daemon, daemon.port)
        daemon.let_pass(40)
        press(daemon, "ok")
        daemon.let_pass(40)
        assert light(daemon) == 80 and len(one.heard()) == 2
        daemon.let_pass(21)
        daemon.send("one", "backlight 60\ntext 0 0 input\n")
        assert light(daemon) == idle_level
        press(daemon, "ok")
        assert (light(daemon), one.heard()) == (60, heard)


def test_an_alert_keeps_the_light_awake():
    with DaemonWithClock(SCREENS + "[backlight]\ntimeout = 1 min\n") as daemon:
        daemon.let_pass(61)
        assert light(daemon) == 0
        daemon.ctl("alert", "-t", 200, "Door")
        for seconds, level in [(150, 100), (51, 100), (40, 100), (21, 0)]:
            daemon.let_pass(seconds)
            assert light(daemon) == level


def test_the_backlight_request_and_the_stream_of_events():
    with Daemon(PAGES) as daemon, socket.socket(socket.AF_UNIX) as events:
        events.settimeout(PATIENCE)
        events.connect(str(daemon.control))
        events.sendall(b"events\n")
        assert receive(events, b"100\n") == b"ok\npage one\nbacklight 100\n"
        for level in ("40%", "off", "ON", "101", "dim"):
            daemon.request(f"backlight {level}")
        press(daemon, "right")
        assert receive(events, b"two\n") == (b"backlight 40\nbacklight 0\nbacklight 40\n"
                                             b"key right\npage two\n")
        assert daemon.reload(PAGES) and receive(events, b"\n") == b"reloaded\n"


def test_real_time_passes_too():
    with Daemon(PAGES + "every = 0.1\n[backlight]\ntimeout = 0.1\n") as daemon:
        wait_until(lambda: daemon.status()["page"] == "three" and light(daemon) == 0)
