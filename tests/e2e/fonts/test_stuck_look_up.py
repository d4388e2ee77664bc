"""A font's family is looked up by a child. Here fontconfig's file is a FIFO, so that it hangs."""
import os
import signal
import socket
from pathlib import Path

import pytest
from harness import PATIENCE, Daemon, wait_until

PLAIN = "[screen s]\ncommands = term\n"


@pytest.fixture
def daemon(tmp_path):
    os.mkfifo(tmp_path / "fonts.conf")
    daemon = Daemon(PLAIN)
    daemon.env["FONTCONFIG_FILE"] = str(tmp_path / "fonts.conf")
    return daemon


def stuck_child(daemon):
    def waiting():
        children = daemon.proc(f"task/{daemon.process.pid}/children").split()
        return children and "libfontconfig" in Path(f"/proc/{children[0]}/maps").read_text() \
            and int(children[0])

    daemon.write_config(PLAIN + "font = DejaVu Sans Mono\n")
    daemon.process.send_signal(signal.SIGHUP)
    return wait_until(waiting, "the child")


def test_ending_the_child_only_refuses_the_reload(daemon):
    with daemon:
        os.kill(stuck_child(daemon), signal.SIGTERM)
        wait_until(lambda: "not reloaded" in daemon.log())
        assert "fontconfig gave no answer" in daemon.log() and daemon.status()["screens"]


def test_the_child_holds_nothing_of_a_killed_daemon(daemon):
    with daemon:
        child = stuck_child(daemon)
        held = [os.readlink(path) for path in Path(f"/proc/{child}/fd").iterdir()
                if int(path.name) > 2]
        assert not [name for name in held if name.startswith(("socket", "anon", str(daemon.dir)))]
        daemon.stop(signal.SIGKILL)
        daemon.write_config(PLAIN)
        assert daemon.start().status()["screens"]


def test_the_watchdog_is_fed_before_a_look_up(daemon, tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(str(tmp_path / "notify"))
        systemd.settimeout(PATIENCE)
        daemon.env.update(NOTIFY_SOCKET=str(tmp_path / "notify"), WATCHDOG_USEC="600000000")
        with daemon:
            child = stuck_child(daemon)
            try:
                while systemd.recv(4096) != b"WATCHDOG=1":
                    pass
            finally:
                os.kill(child, signal.SIGTERM)


def test_a_start_does_without_the_newer_icon_font(daemon):
    daemon.write_config("[screen s]\ncommands = draw\n")
    with daemon:
        assert "newer icon font" in daemon.log() and daemon.send("s", "icon i 0 0 24 home\n") == ""
