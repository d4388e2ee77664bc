"""Each fault gives one clear log line, and recovery where that is possible."""
import resource
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from harness import BUILD, Daemon, wait_until

FIFO = "[fifo in]\npath = {dir}/in/fifo\n"


def test_no_descriptors_left():
    with Daemon(FIFO + "[tcp in]\nlisten = 127.0.0.1:{port}") as daemon:
        pid = daemon.process.pid
        limits = resource.prlimit(pid, resource.RLIMIT_NOFILE)
        resource.prlimit(pid, resource.RLIMIT_NOFILE, (3, limits[1]))
        with daemon.connect() as client:
            client.sendall(b"patient")
            wait_until(lambda: "cannot accept clients (Too many open files)" in daemon.log())
            before = daemon.processor_seconds()
            time.sleep(1)
            assert daemon.processor_seconds() - before < 0.2, "a busy loop"
            resource.prlimit(pid, resource.RLIMIT_NOFILE, limits)
            wait_until(lambda: daemon.glass().lines()[0] == "patient")
        assert daemon.log().count("cannot accept") == 1


@pytest.mark.parametrize("remove", ["rm in/fifo", "mv in/fifo in/other", "mv in gone; rm -r gone"])
def test_a_deleted_fifo_is_made_again_and_its_writers_go_on(remove):
    with Daemon(FIFO) as daemon, open(daemon.dir / "in/fifo", "wb", 0) as old_writer:
        subprocess.run(["sh", "-c", remove], cwd=daemon.dir, check=True)
        wait_until(lambda: "was deleted, and is made again" in daemon.log())
        daemon.write("in/fifo", "new ")
        daemon.sync()
        old_writer.write(b"old")
        assert daemon.glass().lines()[0] == "new old"
        assert len(daemon.log().splitlines()) == 2


def test_a_file_put_in_the_fifos_place_is_reported_once():
    with Daemon(FIFO) as daemon:
        (daemon.dir / "plain").write_text("oops")
        (daemon.dir / "plain").rename(daemon.dir / "in/fifo")
        wait_until(lambda: "is a plain file" in daemon.status()["inputs"][0]["problem"])
        time.sleep(1.5)
        (daemon.dir / "in/fifo").unlink()
        wait_until(lambda: "is open" in daemon.log())
        daemon.write("in/fifo", "back")
        assert daemon.glass().lines()[0] == "back"
        assert daemon.log().count("is a plain file") == 1


@pytest.mark.parametrize("shared", ["control", "in/fifo", "pty"])
def test_a_second_daemon_stops_and_leaves_the_first_alone(shared):
    config = FIFO + "[pty in]\nlink = {dir}/pty\n"
    with Daemon(config) as first:
        second = Daemon(config)
        text = second.config_path.read_text()
        second.config_path.write_text(text.replace(f"{second.dir}/{shared}",
                                                   f"{first.dir}/{shared}"))
        assert second.run_to_the_end() == 1
        [line] = second.log().splitlines()
        assert "another glcdd" in line and str(first.dir / shared) in line
        second.remove()
        first.write("in/fifo", "one ")
        first.sync()
        first.write("pty", "two")
        assert first.glass().lines()[0] == "one two"


SAVING = "[screen lcd]\ncommands = cfa634\nsplash = no\n"
SAVE = r"\009\005"


def test_a_state_folder_that_cannot_be_written():
    with Daemon(SAVING) as daemon:
        (daemon.dir / "state").touch()
        daemon.ctl("send", r"\004kept" + SAVE)
        wait_until(lambda: "cannot save" in daemon.log())
        daemon.ctl("send", " too" + SAVE)
        time.sleep(1)
        (daemon.dir / "state").unlink()
        wait_until(lambda: "is saved again" in daemon.log())
        saved = daemon.glass()
        daemon.stop(9)
        assert daemon.start().glass() != saved
        daemon.ctl("send", r"\009\006")
        assert daemon.glass() == saved
        assert daemon.log().count("cannot save") == 1


def can_mount():
    return not subprocess.run(["unshare", "-rm", "mount", "-t", "tmpfs", "none", "/mnt"],
                              capture_output=True).returncode


@pytest.mark.skipif(not can_mount(), reason="needs a mount namespace")
@pytest.mark.parametrize("spoil, why", [
    ("cat /dev/zero >state/filler 2>/dev/null", "No space left on device"),
    ("mount -o remount,ro,bind state", "Read-only file system"),
])
def test_a_full_or_read_only_state_folder_keeps_the_old_file(spoil, why):
    with Daemon(SAVING) as daemon:
        daemon.ctl("send", "old" + SAVE)
        daemon.stop()
        shutil.copy(daemon.dir / "state/lcd.eeprom", daemon.dir / "old")
        daemon.start("unshare", "-rm", "sh", "-c", "mount -t tmpfs -o size=16k none state && "
                     f'cp old state/lcd.eeprom; {spoil}; exec "$@"', "sh", cwd=daemon.dir)
        daemon.ctl("send", "new" + SAVE)
        wait_until(lambda: why in daemon.log())
        state = f"/proc/{daemon.process.pid}/root{daemon.dir}/state"
        with open(state + "/lcd.eeprom", "rb") as saved:
            assert saved.read() == (daemon.dir / "old").read_bytes()
        assert daemon.log().count("cannot save") == 1


def test_a_step_of_the_system_clock_moves_the_clock_and_no_timer(tmp_path):
    """libfaketime steps the daemon's wall clock, and leaves its monotonic one alone."""
    [library] = Path("/usr/lib").glob("*/faketime/libfaketime.so.1")
    clock = tmp_path / "clock"
    clock.write_text("@2030-06-01 12:00:00")
    daemon = Daemon("[screen main]\ncommands = draw\n"
                    "[screen alert]\ncommands = term\nsize = 60x8\nat = 0,56\ntimeout = 2\n")
    if BUILD.name == "sanitized":  # which cannot share the process with libfaketime
        daemon.program = BUILD.parent / "glcdd"
    daemon.env.update(LD_PRELOAD=str(library), FAKETIME_TIMESTAMP_FILE=str(clock),
                      FAKETIME_NO_CACHE="1", FAKETIME_DONT_FAKE_MONOTONIC="1")
    with daemon:
        del daemon.env["LD_PRELOAD"]
        daemon.ctl("send", r"time year 0 0 %Y\n")
        assert daemon.glass().find_text("2030")
        daemon.ctl("send", "-s", "alert", "alert")
        (tmp_path / "next").write_text("@2001-01-01 12:00:00")
        (tmp_path / "next").rename(clock)
        wait_until(lambda: daemon.glass().find_text("2001"))
        wait_until(lambda: not daemon.glass().find_text("alert"))
        assert len(daemon.log().splitlines()) == 1
