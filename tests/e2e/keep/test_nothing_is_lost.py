"""The keep file and the layouts' `expire`, when files, limits and other daemons are in the way."""
import re
import resource
import signal

import pytest
from faked_clock import DaemonWithClock
from harness import BUILD, Daemon, wait_until

KEEP = "[daemon]\nkeep = yes\n"
DRAW = "[screen draw]\ncommands = draw\n"
LAYOUT = DRAW + "layout = main.draw\n"
LATER_VERSION = b"\x14glcdd keep\x7e and whatever version 63 holds"


def with_layout(daemon, text, name="main"):
    (daemon.dir / f"{name}.draw").write_text(text)
    return daemon


def restart(daemon):
    assert daemon.stop() == 0
    daemon.start()


def get(daemon, name):
    return daemon.ctl("get", name, check=False).stdout.decode().strip()


def expires_within_an_hour(daemon, name):
    daemon.ctl("set", name, "5")
    daemon.let_pass(3600)
    return get(daemon, name) == ""


def fill_the_store(daemon):
    assert daemon.send("draw", "".join(f"set v{i} 1\n" for i in range(256))) == ""


def limit(kind, size):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (size, size))}


def test_expired_values_give_way_after_a_restart_too_but_not_one_that_is_shown():
    with DaemonWithClock(KEEP + DRAW) as daemon:
        jobs = "".join(f"expire job{i} 1\nset job{i} 1\n" for i in range(256))
        assert daemon.send("draw", "label l 0 0 99 8 {job0}\n" + jobs) == ""
        daemon.let_pass(2)
        restart(daemon)
        assert daemon.send("draw", "".join(f"set v{i} 1\n" for i in range(255))) == ""
        assert "unset" in daemon.send("draw", "set one_too_many 1\n")
        assert expires_within_an_hour(daemon, "job0")


def test_a_layouts_expire_needs_no_room_in_the_store():
    with with_layout(DaemonWithClock(KEEP + LAYOUT), "") as daemon:
        fill_the_store(daemon)
        assert with_layout(daemon, "expire temp 1\n").reload(KEEP + LAYOUT)
        daemon.send("draw", "set v0\n")
        assert expires_within_an_hour(daemon, "temp")


@pytest.mark.parametrize("again", [restart, lambda daemon: daemon.reload(KEEP + LAYOUT)])
def test_a_layout_that_failed_runs_again(again):
    with with_layout(Daemon(KEEP + LAYOUT), "") as daemon:
        fill_the_store(daemon)
        with_layout(daemon, "set unit kW\n").reload(KEEP + LAYOUT)
        assert "main.draw:1: expected at most 256 values" in daemon.log()
        daemon.send("draw", "set v0\n")
        again(daemon)
        assert get(daemon, "unit") == "kW"
        daemon.ctl("set", "unit", "W")
        again(daemon)
        assert get(daemon, "unit") == "W"


@pytest.mark.parametrize("again", [restart, lambda daemon: daemon.reload(KEEP + LAYOUT)])
def test_an_expire_ends_with_its_line_unless_a_client_gave_it(again):
    lines = "expire gone 1\nexpire stays 1\nexpire changed 1\nexpire off 1\nexpire forgotten 1\n"
    with with_layout(DaemonWithClock(KEEP + LAYOUT), lines) as daemon:
        assert daemon.send("draw", "expire own 1\nexpire changed 2\nset off 1\nexpire off off\n"
                           "unset forgotten\n") == ""
        again(daemon)
        assert expires_within_an_hour(daemon, "forgotten")
        assert not expires_within_an_hour(daemon, "off")
        again(with_layout(daemon, "expire stays 1\nexpire off 1\n"))
        assert [name for name in ("gone", "stays", "changed", "own", "off")
                if not expires_within_an_hour(daemon, name)] == ["gone"]


def test_an_expire_that_two_layouts_give_falls_to_the_one_that_is_left():
    both = LAYOUT + "[screen b]\ncommands = draw\nlayout = b.draw\n"
    daemon = with_layout(with_layout(DaemonWithClock(both), "expire t 1\n"), "expire t 1d\n", "b")
    with daemon:
        assert not expires_within_an_hour(daemon, "t")
        assert daemon.reload(LAYOUT) and expires_within_an_hour(daemon, "t")
        assert daemon.reload(DRAW) and not expires_within_an_hour(daemon, "t")


def test_a_steady_value_is_saved_every_ten_minutes():
    with DaemonWithClock(KEEP + DRAW) as daemon:
        daemon.send("draw", "expire temp 30min\nset temp 21\n")
        files = set()
        for _ in range(12):
            daemon.ctl("set", "temp", "21")
            daemon.let_pass(301)
            wait_until(lambda: not daemon.has_children())
            files |= {file.read_bytes() for file in daemon.dir.glob("state/keep")}
        daemon.stop(signal.SIGKILL)
        assert get(daemon.start(), "temp") == "21" and len(files) == 6


@pytest.mark.skipif(BUILD.name == "sanitized", reason="the sanitizer needs terabytes of addresses")
def test_a_small_file_is_read_with_little_memory():
    with Daemon(KEEP + DRAW) as daemon:
        daemon.ctl("set", "v", "kept")
        assert daemon.stop() == 0
        assert get(daemon.start(**limit(resource.RLIMIT_DATA, 48 << 20)), "v") == "kept"


def test_a_file_size_limit_gives_log_lines():
    daemon = Daemon(KEEP + DRAW)
    try:
        daemon.start(**limit(resource.RLIMIT_FSIZE, 100_000))
        daemon.ctl("alert", "Smoke 中")
        for name in "ab":
            daemon.ctl("set", name, "x" * 60_000)
        assert daemon.glass().count() and daemon.stop() == 0
        assert re.search("font .*: File too large(?s:.*)keep: File too large", daemon.log())
    finally:
        if daemon.process:
            daemon.stop()
        daemon.remove()


def test_a_file_that_cannot_be_read_stays_until_a_save_sets_it_aside():
    daemon = Daemon(KEEP + DRAW)
    file = daemon.dir / "state/keep"
    file.parent.mkdir()
    file.symlink_to("keep")  # which not even root can read
    with daemon:
        assert "cannot be read" in daemon.log() and file.is_symlink()
        restart(daemon)
        assert (daemon.dir / "state/keep.damaged").is_symlink() and file.is_file()
        assert daemon.log().count("it is kept as") == 1


def test_a_file_that_cannot_be_set_aside_is_not_written_over():
    daemon = Daemon(KEEP + DRAW)
    for ending in ["", *(f".{number}" for number in range(2, 101))]:
        (daemon.dir / f"state/keep.damaged{ending}").mkdir(parents=True)
    (daemon.dir / "state/keep").write_bytes(LATER_VERSION)
    with daemon:
        assert daemon.stop() == 0 and "cannot be moved aside" in daemon.log()
        assert (daemon.dir / "state/keep").read_bytes() == LATER_VERSION


def test_a_reload_that_turns_keep_on_sets_a_later_version_aside():
    with Daemon(DRAW) as daemon:
        (daemon.dir / "state").mkdir()
        (daemon.dir / "state/keep").write_bytes(LATER_VERSION)
        assert daemon.reload(KEEP + DRAW) and "is a later one" in daemon.log()
        restart(daemon)
        assert daemon.reload(DRAW) and daemon.reload(KEEP + DRAW)
        assert [file.read_bytes() for file in daemon.dir.glob("state/keep.*")] == [LATER_VERSION]


def test_a_second_daemon_is_kept_out_of_the_state_folder():
    with Daemon(KEEP + DRAW) as first, Daemon(DRAW) as second:
        first.ctl("set", "v", "first")
        (second.dir / "state").symlink_to(first.dir / "state")
        assert not second.reload(KEEP + DRAW) and "another glcdd keeps" in second.log()
        assert second.stop() == 0 and second.run_to_the_end() == 1
        restart(first)
        assert get(first, "v") == "first" and first.reload(DRAW)
        assert get(second.start(), "v") == "first"


def test_a_daemon_does_not_save_into_a_folder_that_another_has_taken_since():
    with Daemon(KEEP + DRAW) as first, Daemon(KEEP + DRAW) as second:
        (second.dir / "state").rmdir()
        (second.dir / "state").symlink_to(first.dir / "state")
        assert second.stop() == 0 and "another glcdd keeps" in second.log()
        assert not (first.dir / "state/keep").exists()
