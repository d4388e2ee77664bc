"""Layouts, pages, alerts and `keep`, where one meets another."""
from faked_clock import DaemonWithClock
from harness import Daemon, wait_until

KEEP = "[daemon]\nkeep = yes\n"


def screen(name):
    return f"[screen {name}]\ncommands = draw\nlayout = {name}.draw\n"


def with_layouts(daemon, **layouts):
    for name, text in layouts.items():
        (daemon.dir / f"{name}.draw").write_text(text)
    return daemon


def test_a_changed_layout_wins_over_the_kept_picture_at_a_reload():
    config = KEEP + screen("a")
    with with_layouts(Daemon(config), a="label l 0 0 99 8 {v}\n") as daemon:
        daemon.send("a", "set v 7\ntext 0 8 extra\n")
        assert with_layouts(daemon, a="label l 0 0 99 8 {v} now\n").reload(config)
        assert daemon.glass().lines()[:2] == ["7 now", ""]


def test_a_layout_that_draws_nothing_still_counts_as_input():
    with with_layouts(Daemon(screen("a") + "timeout = 1h\n"), a="set v 1\n") as daemon:
        assert daemon.status()["screens"][0]["shown"]


def test_a_kept_screen_does_not_repeat_what_its_layout_sets_and_turns():
    config = KEEP + screen("a") + screen("b") + "[pages]\nscreens = a, b\n"
    with with_layouts(Daemon(config), a="label l 0 0 99 8 a {v}\n",
                      b="set v none\npage b\nlabel l 0 0 99 8 b {v}\n") as daemon:
        assert daemon.glass().lines()[0] == "b none"
        daemon.send("b", "set v 5\npage a\n")
        assert daemon.glass().lines()[0] == "a 5"
        assert daemon.stop() == 0
        assert daemon.start().glass().lines()[0] == "a 5"


def test_input_that_changes_nothing_writes_no_keep_file():
    with DaemonWithClock(KEEP + "[screen a]\ncommands = draw\n") as daemon:
        def file_after(line):
            daemon.send("a", line)
            daemon.let_pass(601)
            wait_until(lambda: not daemon.has_children())
            return (daemon.dir / "state/keep").read_bytes()

        first = file_after("text 0 0 same\n")
        assert file_after("text 0 0 same\n") == first != file_after("text 0 0 other\n")


def test_an_alert_takes_missing_characters_from_the_fonts_of_the_screens():
    def alerts_differ(font):
        with Daemon(f"[screen a]\ncommands = term\nfont = {font}\n") as daemon:
            daemon.ctl("alert", "-t", 0, "日")
            daemon.ctl("alert", "-t", 0, "本")
            first = daemon.glass()
            daemon.ctl("alert", "off")
            return daemon.glass() != first

    assert alerts_differ("12x13ja") and not alerts_differ("builtin")
