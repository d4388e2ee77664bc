"""Reloads that pass paths and ports around, or meet a system that is slow or short of something."""
import itertools
import os
import resource
import signal

import pytest
from harness import Daemon, wait_until
from reloading import EEPROM, StallingDaemon, busy, descriptors, files, open_to_write

FIFO = "[fifo in]\npath = {dir}/in\n"
PTY = "[pty in]\nlink = {dir}/in\n"
TCP = "[tcp net]\nlisten = 127.0.0.1:{port}\n"
PREVIEW = "[preview]\nlisten = 127.0.0.1:{port}\n"
LCD = "[screen lcd]\ncommands = cfa634\nsplash = no\n"
SAVE, RESTORE = r"\009\005", r"\009\006"

SWAPS = [pytest.param(PTY, FIFO, id="pty-fifo"), pytest.param(FIFO, PTY, id="fifo-pty")]


@pytest.mark.parametrize("old, new", SWAPS)
def test_a_path_passes_between_a_fifo_and_a_pty_and_back(old, new):
    with Daemon(old) as daemon:
        for word, config in ("one ", new), ("two ", old), ("three", new):
            assert daemon.reload(config)
            path = daemon.dir / "in"
            assert (path.is_fifo(), path.is_symlink()) == (config == FIFO, config == PTY)
            daemon.write("in", word)
            daemon.sync()
        assert daemon.glass().lines()[0] == "one two three"
        assert daemon.status()["inputs"][0]["problem"] == ""


def test_a_pty_replaces_a_fifo_that_was_left_behind_unless_somebody_reads_it():
    with Daemon(FIFO) as daemon:
        assert daemon.reload("")
        daemon.sync()
        with open(os.open(daemon.dir / "in", os.O_RDONLY | os.O_NONBLOCK)):
            assert not daemon.reload(PTY)
        assert daemon.reload(PTY) and daemon.reload(FIFO)
        assert daemon.stop() == 0
        daemon.write_config(PTY)
        daemon.start().write("in", "a pty")
        assert daemon.glass().lines()[0] == "a pty" and (daemon.dir / "in").is_symlink()


def test_a_fifo_and_a_pty_exchange_their_paths():
    config = "[fifo a]\npath = {dir}/%s\n[pty b]\nlink = {dir}/%s\n"
    with Daemon(config % ("x", "y")) as daemon:
        assert daemon.reload(config % ("y", "x"))
        daemon.write("x", "pty")
        daemon.write("y", "to fifo")
        daemon.sync()
        assert {each["kind"]: each["bytes_in"] for each in daemon.status()["inputs"]} == \
            {"pty": 3, "fifo": 7}


@pytest.mark.parametrize("old, new", SWAPS)
@pytest.mark.parametrize("blocked", [TCP, PREVIEW], ids=["tcp", "preview"])
def test_a_busy_port_leaves_a_path_as_it_was(old, new, blocked):
    with Daemon(old) as daemon:
        with open_to_write(daemon.dir / "in") as writer, busy(daemon.port):
            before = files(daemon)
            for config in new + blocked, blocked + new:
                assert not daemon.reload(config)
                assert files(daemon) == before
            writer.write(b"still here")
            assert daemon.glass().lines()[0] == "still here"
        assert daemon.stop() == 0
        daemon.write_config(old)
        daemon.start().write("in", "again")
        assert daemon.glass().lines()[0] == "again"


@pytest.mark.parametrize("old, new", [
    (TCP, TCP.replace("net", "renamed")),
    (TCP, TCP.replace("net", "renamed").replace("127.0.0.1:", "")),
    (PREVIEW, TCP),
], ids=["renamed", "wider", "from the preview"])
def test_a_port_passes_on_while_the_saving_child_starts(old, new):
    with StallingDaemon(LCD + old) as daemon, daemon.stalling("fork") as reached:
        daemon.ctl("send", SAVE)
        reached()
        assert daemon.reload(LCD + new)
        with daemon.connect() as client:
            client.sendall(b"hello")
            wait_until(lambda: daemon.status()["inputs"][0]["bytes_in"] == 5)


def test_the_saving_child_holds_no_port_and_no_path():
    with StallingDaemon(LCD + TCP + PTY) as daemon, daemon.stalling("fsync"), \
            daemon.stalling("fork") as reached:
        daemon.ctl("send", SAVE)
        reached()
        assert daemon.reload(LCD)
        busy(daemon.port).close()
        assert daemon.reload(LCD + TCP + FIFO)
        assert [each["problem"] for each in daemon.status()["inputs"]] == ["", ""]


@pytest.mark.parametrize("steps", [[LCD + "rom = v1\n", LCD], ["", LCD]],
                         ids=["replaced", "removed"])
def test_a_reload_does_not_wait_for_a_slow_save_and_loses_none(steps):
    with StallingDaemon(LCD) as daemon:
        with daemon.stalling("fsync") as reached:
            daemon.ctl("send", r"\004first" + SAVE)
            reached()
            daemon.ctl("send", " and second" + SAVE)
            saved = daemon.glass()
            for config in steps:
                assert daemon.reload(config)
            assert daemon.glass() != saved
            daemon.ctl("send", RESTORE)
            assert daemon.glass() == saved
        assert daemon.stop() == 0
        daemon.start().ctl("send", RESTORE)
        assert daemon.glass() == saved


def test_a_reload_with_few_descriptors_is_refused_whole_or_completed_later():
    wanted = LCD + TCP + FIFO + PTY.replace("/in", "/pty")
    with Daemon("") as daemon:
        eeprom = daemon.dir / "state/lcd.eeprom"
        eeprom.parent.mkdir()
        eeprom.write_bytes(EEPROM)
        pid, outcomes = daemon.process.pid, []
        limits = resource.prlimit(pid, resource.RLIMIT_NOFILE)
        at_start = descriptors(daemon)
        free = (number for number in itertools.count() if number not in at_start)
        for limit in itertools.islice(free, 9):
            wait_until(lambda: descriptors(daemon) == at_start)
            before = files(daemon)
            resource.prlimit(pid, resource.RLIMIT_NOFILE, (limit, limits[1]))
            outcomes.append(daemon.reload(wanted))
            resource.prlimit(pid, resource.RLIMIT_NOFILE, limits)
            if outcomes[-1]:
                wait_until(lambda: not any(each["problem"] for each in daemon.status()["inputs"]))
                daemon.write("in", "1")
                daemon.write("pty", "2")
                with daemon.connect() as client:
                    client.sendall(b"3")
                wait_until(lambda: all(each["bytes_in"] for each in daemon.status()["inputs"]))
                assert daemon.reload("")
            else:
                assert "Too many open files" in daemon.log().splitlines()[-1]
                assert files(daemon) == before
            assert list(eeprom.parent.iterdir()) == [eeprom] and eeprom.read_bytes() == EEPROM
        assert not outcomes[0] and outcomes[-1]


@pytest.mark.parametrize("section", [FIFO, PTY], ids=["fifo", "pty"])
def test_a_path_that_is_taken_during_the_reload_is_reported_and_retried(section):
    with StallingDaemon(TCP) as daemon, daemon.connect() as client:
        path = daemon.dir / "new/in"
        with daemon.stalling("mkdir") as reached:
            daemon.write_config(TCP + section.replace("/in", "/new/in"))
            daemon.process.send_signal(signal.SIGHUP)
            reached()
            path.write_text("somebody's")
        wait_until(lambda: "reloaded" in daemon.log())
        assert "not reloaded" not in daemon.log()
        assert "is a plain file" in daemon.status()["inputs"][1]["problem"]
        client.sendall(b"running ")
        assert daemon.glass().lines()[0] == "running"
        assert path.read_text() == "somebody's"

        path.unlink()
        wait_until(lambda: daemon.status()["inputs"][1]["problem"] == "")
        daemon.write("new/in", "back")
        assert daemon.glass().lines()[0] == "running back"
        assert (daemon.log().count("is a plain file"), daemon.log().count("is open")) == (1, 1)
