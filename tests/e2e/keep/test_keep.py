"""`keep`: what is there again after a restart, and what happens to its file."""
import os
import random
import signal
import subprocess
import time

import pytest
from faked_clock import DaemonWithClock
from harness import BUILD, ROOT, Daemon, wait_until

KEEP = "[daemon]\nkeep = yes\n"
SCREENS = """
[screen lcd]
commands = cfa634
splash = no
[screen text]
commands = term
[screen draw]
commands = draw
"""
CONFIG = KEEP + SCREENS
LAYOUT = KEEP + "[screen draw]\ncommands = draw\nlayout = main.draw\n"

WRITTEN = 1797723561
FIXTURE_CONFIG = KEEP + """
[panel]
controller = t6963c
size = 120x64
[screen term]
commands = term
[screen draw]
commands = draw
[pages]
screens = term, draw
"""
FIXTURE_INPUT = {
    "term": "\033[?25l\033[3g\033[9G\033H\rmain \033[1;4mbold\033[m\0337\033[2;6r\033[?1049h"
            "\033[7mother\033[m \033[30;47mlit\033[m q\u0303 \u4e2d",
    "draw": "rect 0 60 120 4 fill\nexpire n 2h\nset n 7.5\nset town Zürich\n"
            "align right middle\nlabel l 0 0 120 10 {town} {n}\ndefaults\n"
            "gauge g 0 12 60 6 {n} 0 10\nplot p 0 20 40 38 {n} over 7h 0 10 fill\n"
            "chart c 44 20 30 38 0 10\nsample c 1\nsample c 5\nqr q 80 20 36 {town}\n",
}
LONG_NAME = "n" * 64
VERSION_2_CONFIG = FIXTURE_CONFIG + "[screen draw]\nlayout = main.draw\n[keys]\nnames = right\n"
VERSION_2_LAYOUT = "expire dead 1min\nlet twice = n * 2\nknob target 5 30 0.5 20\n"
VERSION_2_INPUT = (f"set dead 3\nset {LONG_NAME} {'x' * 3000}\non go page term\n"
                   "let held = radio > 0 and radio or same\nset radio 4\nset radio 0\n"
                   "let hot = n > 8\nwhen hot\nlabel h 62 11 18 8 hot\n")


def restart(daemon):
    assert daemon.stop() == 0
    daemon.start()


def complaints(daemon):
    return [line for line in daemon.log().splitlines() if "ready:" not in line]


def test_screens_values_and_their_order_come_back():
    with Daemon(CONFIG) as daemon:
        daemon.send("draw", "chart c 0 20 50 20\nsample c 1\nlabel l 0 0 99 8 {v}\nset v kept\n")
        drawing = daemon.glass()
        daemon.send("text", "\033[?25lone\ntwo")
        restart(daemon)
        daemon.send("text", " more")
        assert daemon.glass().lines()[:2] == ["one", "two more"]
        assert daemon.send("draw", "sample c 1\n") == ""
        assert daemon.glass().crop(0, 0, 240, 8) == drawing.crop(0, 0, 240, 8)
        drawing = daemon.glass()
        restart(daemon)
        assert daemon.glass() == drawing and not complaints(daemon)


def test_the_page_comes_back():
    with Daemon(CONFIG + "[pages]\nscreens = lcd, text, draw\n") as daemon:
        daemon.send("text", "\033[?25lhere")
        daemon.ctl("page", "text")
        restart(daemon)
        assert (daemon.status()["page"], daemon.glass().lines()[0]) == ("text", "here")


@pytest.mark.parametrize("config", [SCREENS, CONFIG + "keep = no\n"], ids=["daemon", "screen"])
def test_without_it_a_screen_starts_blank(config):
    with Daemon(config) as daemon:
        daemon.send("draw", "text 0 0 gone\n")
        restart(daemon)
        daemon.send("draw", "pixel 0 63\n")
        assert daemon.glass().count() == 1
        assert (daemon.dir / "state/keep").exists() == config.startswith(KEEP)


@pytest.mark.parametrize("change, stays", [("marquee_speed = 5", True), ("font = 6x13", True),
                                           ("size = 200x64\nat = 0,0", False)])
def test_a_reload_or_a_restart_with_other_fonts_or_options_keeps_the_picture(change, stays):
    with Daemon(CONFIG) as daemon:
        daemon.send("draw", "text 0 0 stays\n")
        assert daemon.reload(CONFIG + change)
        assert bool(daemon.glass().find_text("stays")) == stays
        daemon.send("draw", "font builtin\ntext 0 0 again\n")
        daemon.write_config(CONFIG)
        restart(daemon)
        assert bool(daemon.glass().find_text("again")) == stays


def test_a_changed_layout_wins_over_the_picture_and_keeps_values_and_histories():
    plot = "plot p 0 20 100 40 {temp} over 100min 0 10 fill\n"
    daemon = DaemonWithClock(LAYOUT)
    (daemon.dir / "main.draw").write_text("label l 0 0 99 8 {temp}\nbacklight 30\n" + plot)
    with daemon:
        daemon.send("draw", "set temp 9\ntext 0 8 extra\n")
        daemon.let_pass(3000)
        history = daemon.glass().crop(0, 20, 100, 40)
        restart(daemon)
        assert daemon.glass().lines()[:2] == ["9", "extra"] and daemon.status()["backlight"] == 30
        (daemon.dir / "main.draw").write_text("label l 0 0 99 8 {temp} now\n" + plot)
        restart(daemon)
        assert daemon.glass().lines()[:2] == ["9 now", ""]
        assert daemon.glass().crop(0, 20, 100, 40) == history and history.count() > 500


def test_a_layout_with_a_timeout_shows_at_every_start_but_not_at_a_reload():
    config = LAYOUT + "timeout = 1 min\n"
    daemon = DaemonWithClock(config)
    (daemon.dir / "main.draw").write_text("text 0 0 Welcome\n")
    with daemon:
        for seconds in (0, 61):
            daemon.let_pass(seconds)
            restart(daemon)
            assert daemon.glass().lines()[0] == "Welcome"
        daemon.let_pass(61)
        assert daemon.reload(config + "marquee_speed = 5\n") and daemon.glass().count() == 0


def test_a_reload_that_turns_it_on_saves_what_already_shows():
    with DaemonWithClock(SCREENS) as daemon:
        daemon.send("text", "\033[?25learlier")
        assert daemon.reload(CONFIG)
        daemon.let_pass(601)
        wait_until((daemon.dir / "state/keep").exists)
        daemon.stop(signal.SIGKILL)
        assert daemon.start().glass().lines()[0] == "earlier"


@pytest.mark.parametrize("away, known", [(1800, [b"fresh", b"lasting"]), (4000, [b"lasting"]),
                                         (-4000, [b"lasting"])])
def test_a_value_ages_while_the_daemon_is_away(away, known):
    with DaemonWithClock(CONFIG, only_wall=True) as daemon:
        daemon.send("draw", "expire fresh 1h\nset fresh 1\nset lasting 1\n")
        assert daemon.stop() == 0
        daemon.skip(away)
        daemon.start()
        assert daemon.ctl("get").stdout.split()[::2] == known


def test_it_is_written_ten_minutes_after_a_change_and_only_then():
    with DaemonWithClock(CONFIG + "[pages]\nscreens = text, draw\nevery = 1 min\n") as daemon:
        def after(seconds):
            daemon.let_pass(seconds)
            wait_until(lambda: not daemon.has_children())
            return file.read_bytes() if file.exists() else None

        file = daemon.dir / "state/keep"
        first = after(601)
        assert after(601) == after(601) == first
        daemon.ctl("set", "a", "unsaved")
        daemon.sync()  # the daemon notes the change just after its answer
        assert after(500) == first
        assert b"unsaved" in after(101)
        daemon.stop(signal.SIGKILL)
        daemon.start()
        assert daemon.ctl("get", "a").stdout == b"unsaved\n"


def test_100_kills_during_a_save_leave_the_old_file_or_the_new_one():
    """Kills are aimed at the save: each comes a random moment after the folder first changes."""
    rng, outcomes = random.Random(16), set()
    daemon = Daemon(KEEP + "[screen draw]\ncommands = draw\nfont = builtin\n")
    state = daemon.dir / "state"
    if BUILD.name == "sanitized":  # which is slow to start
        daemon.program = BUILD.parent / "glcdd"

    def look():
        return os.stat(state).st_mtime_ns, [entry.stat().st_mtime_ns for entry in os.scandir(state)]

    with daemon:
        daemon.send("draw", "".join(f"set v{i} {'x' * 2000}\n" for i in range(250)) + "set n 0\n")
        restart(daemon)
        old = b"ok\n0"
        for round in range(1, 101):
            assert daemon.request(f"open draw\nset n {round}", shut=True) == b"ok\n"
            before = look()
            daemon.process.terminate()
            try:
                while look() == before and daemon.process.poll() is None:
                    continue
            except FileNotFoundError:
                pass
            time.sleep(rng.random() ** 3 / 200)
            daemon.stop(signal.SIGKILL)
            daemon.start()
            found = daemon.request("get n")
            assert found in (old, b"ok\n%d" % round) and not complaints(daemon)
            outcomes.add(found == old)
            old = found
    assert True in outcomes, "no kill came before a save had ended"


@pytest.mark.parametrize("spoil", [lambda data: b"", lambda data: data[:-1],
                                   lambda data: data + b"x",
                                   lambda data: data.replace(b"kept", b"kelp"),
                                   lambda data: data.replace(b"keep\x04", b"keep\x06")],
                         ids=["empty", "short", "long", "flipped", "later version"])
def test_a_damaged_file_is_set_aside_with_one_log_line(spoil):
    with Daemon(CONFIG) as daemon:
        daemon.ctl("set", "v", "kept")
        assert daemon.stop() == 0
        file = daemon.dir / "state/keep"
        damaged = spoil(file.read_bytes())
        file.write_bytes(damaged)
        daemon.start()
        assert daemon.ctl("get").stdout == b"" and len(complaints(daemon)) == 1
        assert (daemon.dir / "state/keep.damaged").read_bytes() == damaged


def test_a_folder_that_cannot_be_written_gives_one_log_line():
    with DaemonWithClock(CONFIG) as daemon:
        (daemon.dir / "state").rmdir()
        (daemon.dir / "state").write_text("a file in the folder's place")
        for number in range(3):
            daemon.ctl("set", "v", number)
            daemon.sync()
            daemon.let_pass(601)
            wait_until(lambda: not daemon.has_children() and complaints(daemon))
        assert len(complaints(daemon)) == 1 and "cannot save" in complaints(daemon)[0]
        (daemon.dir / "state").unlink()
        daemon.let_pass(601)
        wait_until(lambda: "saved again" in daemon.log())


def test_a_second_daemon_that_cannot_start_leaves_the_file_alone():
    with Daemon(CONFIG) as daemon:
        assert subprocess.run([daemon.program, "-c", daemon.config_path], timeout=20,
                              capture_output=True).returncode == 1
        assert not (daemon.dir / "state/keep").exists()


@pytest.mark.parametrize("config, complaint", [
    (KEEP + "[screen a]\ncommands = cfa634\nkeep = yes", "always starts afresh"),
    ("[screen a]\ncommands = term\nkeep = yes", "keep = yes in [daemon]")])
def test_keep_where_it_cannot_work_is_refused(config, complaint):
    with Daemon(SCREENS) as daemon:
        assert not daemon.reload(config) and complaint in daemon.log()


def test_the_file_of_version_1_opens_whole():
    """
    Never make the fixture again. It was saved at WRITTEN from FIXTURE_CONFIG, on the page `draw`,
    an hour after FIXTURE_INPUT was sent. The same input must give the same pictures today.
    """
    with DaemonWithClock(FIXTURE_CONFIG) as today:
        for screen, text in FIXTURE_INPUT.items():
            today.send(screen, text)
        today.let_pass(3600)
        expected = pictures_and_their_sequels(today)
    kept = DaemonWithClock(FIXTURE_CONFIG, only_wall=True)
    (kept.dir / "state").mkdir()
    (kept.dir / "state/keep").write_bytes((ROOT / "tests/fixtures/v1.keep").read_bytes())
    kept.skip(round(WRITTEN + 5 - time.time()))
    with kept:
        assert kept.status()["page"] == "draw" and not complaints(kept)
        assert kept.ctl("get", "town").stdout.decode() == "Zürich\n"
        assert kept.glass().find_text("Zürich 7.5")
        assert pictures_and_their_sequels(kept) == expected


def test_the_file_of_version_2_opens_whole():
    """
    Never make the fixture again. It was saved at WRITTEN from VERSION_2_CONFIG and its layout,
    on the page `draw`, an hour after FIXTURE_INPUT and VERSION_2_INPUT were sent.
    """
    daemon = DaemonWithClock(VERSION_2_CONFIG, only_wall=True)
    (daemon.dir / "main.draw").write_text(VERSION_2_LAYOUT)
    (daemon.dir / "state").mkdir()
    (daemon.dir / "state/keep").write_bytes((ROOT / "tests/fixtures/v2.keep").read_bytes())
    daemon.skip(round(WRITTEN + 5 - time.time()))

    def get(name):
        return daemon.ctl("get", name, check=False).stdout.decode().strip()

    with daemon:
        assert daemon.status()["page"] == "draw" and not complaints(daemon)
        assert [get(name) for name in ("twice", "held", "target", "dead", LONG_NAME)] == [
            "15", "4", "20", "", "x" * 3000]
        assert daemon.glass().find_text("Zürich 7.5") and not daemon.glass().find_text("hot")
        daemon.ctl("key", "right")
        daemon.ctl("set", "n", "9")
        assert (get("target"), get("twice")) == ("20.5", "18") and daemon.glass().find_text("hot")
        daemon.ctl("set", "go", "1")
        wait_until(lambda: daemon.status()["page"] == "term")
        assert daemon.glass().lines()[0].startswith("other")
        (daemon.dir / "main.draw").write_text("")
        restart(daemon)
        assert get("dead") == "3", "the layout's expire has outlived its line"


def pictures_and_their_sequels(daemon):
    pictures = []
    for screen, sequel in [("term", "\033[?1049l\0338+\tx\n\n\n"),
                           ("draw", "sample c 9\nset n 2\n")]:
        daemon.ctl("page", screen)
        pictures.append(daemon.glass())
        assert daemon.send(screen, sequel) == ""
        pictures.append(daemon.glass())
    return pictures
