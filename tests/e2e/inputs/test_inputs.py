"""Text reaches the glass over each kind of input, and each survives what happens to it."""
import contextlib
import fcntl
import os
import signal
import socket
import stat
import struct
import subprocess
import sys
import termios
import time

import pytest
from harness import Daemon, receive, wait_until

FIFO = "[fifo in]\npath = {dir}/fifo\n"
TCP = "[tcp in]\nlisten = 127.0.0.1:{port}\n"
PTY = "[pty in]\nlink = {dir}/pty\n"
TTY = "[tty in]\ndevice = {dir}/serial0\nbaud = 19200\nflow = rtscts\n"
WHERE_IS_THE_CURSOR = b"\033[6n"
# Without its capabilities, root is refused what any other user is.
UNPRIVILEGED = ["setpriv", "--bounding-set=-all"] if os.geteuid() == 0 else []


def has_ipv6():
    try:
        with socket.socket(socket.AF_INET6) as probe:
            probe.bind(("::1", 0))
        return True
    except OSError:
        return False


def read_until(fd, ending):
    data = b""
    os.set_blocking(fd, False)

    def arrived():
        nonlocal data
        try:
            data += os.read(fd, 100)
        except BlockingIOError:
            pass
        return data.endswith(ending)
    wait_until(arrived, ending)
    return data


class Cable:
    """A serial device that can be plugged in: a pseudo-terminal behind a link."""

    def __init__(self, link, mode=0o600):
        self.link = link
        self.host, device = os.openpty()
        os.fchmod(device, mode)
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(os.ttyname(device))
        os.close(device)

    def unplug(self):
        self.link.unlink()
        os.close(self.host)


def test_echo_into_the_fifo():
    with Daemon(FIFO) as daemon:
        subprocess.run(["sh", "-c", 'echo "21.5 °C" > fifo'], cwd=daemon.dir, check=True)
        assert daemon.glass().has_text("21.5 °C", 0, 0)


def test_fifo_writers_come_and_go_and_nothing_is_lost():
    with Daemon(FIFO) as daemon:
        script = "for i in 1 2 3 4; do (for k in $(seq 50); do printf x >fifo; done) & done; wait"
        subprocess.run(["sh", "-c", script], cwd=daemon.dir, check=True)
        assert "".join(daemon.glass().lines()) == "x" * 200


def test_fifo_mode():
    with Daemon(FIFO + "[fifo open]\npath = {dir}/new/folder/fifo\nmode = 0622") as daemon:
        assert stat.S_IMODE((daemon.dir / "fifo").stat().st_mode) == 0o620
        assert stat.S_IMODE((daemon.dir / "new/folder/fifo").stat().st_mode) == 0o622


def test_fifo_writers_can_take_turns_with_flock():
    with Daemon(FIFO) as daemon, open(daemon.dir / "fifo", "wb") as writer:
        fcntl.flock(writer, fcntl.LOCK_EX | fcntl.LOCK_NB)
        daemon.stop()
        daemon.start().write("fifo", "locked")
        assert daemon.glass().lines()[0] == "locked"


@pytest.mark.skipif(os.geteuid() != 0, reason="needs a second group")
def test_a_fifo_that_stays_loses_a_group_that_is_no_longer_configured():
    with Daemon(FIFO + "group = 4711\n") as daemon:
        assert (daemon.dir / "fifo").stat().st_gid == 4711
        daemon.stop()
        daemon.write_config(FIFO)
        assert (daemon.start().dir / "fifo").stat().st_gid == os.getegid()


def test_a_folder_that_cannot_be_made_is_blamed_on_its_permissions():
    daemon = Daemon("")
    (daemon.dir / "run").mkdir(0o555)
    text = daemon.config_path.read_text()
    daemon.config_path.write_text(text.replace("/control", "/run/glcdd/control"))
    daemon.launch(*UNPRIVILEGED)
    assert daemon.process.wait(20) == 1
    assert "[daemon] control: cannot create" in daemon.log()
    assert "Permission denied" in daemon.log()
    daemon.remove()


@pytest.mark.parametrize("config, name", [(FIFO, "fifo"), (PTY, "pty"), ("", "control")])
def test_a_plain_file_in_the_way_is_named_and_kept(config, name):
    daemon = Daemon(config)
    (daemon.dir / name).write_text("precious")
    assert daemon.run_to_the_end() == 1
    assert f"{daemon.dir / name} is a plain file" in daemon.log()
    assert (daemon.dir / name).read_text() == "precious"
    daemon.remove()


def test_nc():
    with Daemon(TCP) as daemon:
        subprocess.run(["nc", "-N", "127.0.0.1", str(daemon.port)], input="21.5 °C\n".encode(),
                       check=True, timeout=20)
        assert daemon.glass().has_text("21.5 °C", 0, 0)


@pytest.mark.skipif(not has_ipv6(), reason="no IPv6 loopback")
def test_a_port_alone_is_both_loopbacks():
    with Daemon("[tcp in]\nlisten = {port}") as daemon:
        for host, text in ("127.0.0.1", b"four\n"), ("::1", b"six\n"):
            with daemon.connect(host=host) as client:
                client.sendall(text)
            daemon.sync()
        assert daemon.glass().lines()[:2] == ["four", "six"]


def test_allow_turns_others_away():
    with Daemon(TCP + "allow = 127.0.0.2/31") as daemon:
        with daemon.connect() as stranger:
            assert stranger.recv(1) == b""
        with socket.create_connection(("127.0.0.1", daemon.port), 20, ("127.0.0.3", 0)) as friend:
            friend.sendall(b"friend")
            assert daemon.glass().lines()[0] == "friend"
            [tcp] = daemon.status()["inputs"]
        assert tcp["refused"] == 1 and tcp["clients"][0]["address"].startswith("127.0.0.3:")
        assert "refused 127.0.0.1:" in daemon.log()


def test_half_a_command_swallows_nobody_elses_bytes_and_replies_go_to_the_asker():
    with Daemon(TCP) as daemon, daemon.connect() as first, daemon.connect() as second:
        first.sendall(b"\033[6")
        daemon.sync()
        second.sendall(b"none")
        assert daemon.glass().lines()[0] == "none"
        first.sendall(b"n")
        assert receive(first, b"R") == b"\033[1;5R"
        second.shutdown(socket.SHUT_WR)
        assert second.recv(1) == b""


def test_a_client_that_leaves_without_its_replies_loses_no_input():
    with Daemon(TCP) as daemon:
        with daemon.connect() as client:
            client.sendall(WHERE_IS_THE_CURSOR + b"\r" * 20000 + b"the end")
        assert daemon.glass().lines()[0] == "the end"


def test_a_port_in_use_is_named():
    daemon = Daemon(TCP)
    with socket.create_server(("127.0.0.1", daemon.port)):
        assert daemon.run_to_the_end() == 1
    assert f"cannot listen on 127.0.0.1:{daemon.port}: Address already in use" in daemon.log()
    daemon.remove()


def test_the_pty_opens_again_and_again():
    with Daemon(PTY) as daemon:
        for n in range(5):
            daemon.write("pty", f"{n} °C\n")
        glass = daemon.glass()
        assert all(glass.has_text(f"{n} °C", 0, 8 * n) for n in range(5))
    assert not os.path.lexists(daemon.dir / "pty")


def test_the_pty_has_the_screens_size_and_no_stale_replies():
    with Daemon(PTY) as daemon:
        fd = os.open(daemon.dir / "pty", os.O_RDWR | os.O_NOCTTY)
        assert struct.unpack("4H", fcntl.ioctl(fd, termios.TIOCGWINSZ, bytes(8)))[:2] == (8, 40)
        os.write(fd, WHERE_IS_THE_CURSOR)
        daemon.sync()
        os.close(fd)
        daemon.sync()
        fd = os.open(daemon.dir / "pty", os.O_RDWR | os.O_NOCTTY)
        os.write(fd, b"ab" + WHERE_IS_THE_CURSOR)
        assert read_until(fd, b"R") == b"\033[1;3R"
        os.close(fd)


PROBE = """
import fcntl, os, termios, time
for n in range(2000):
    end = time.monotonic() + 20
    while True:
        try:
            with open(os.open("pty", os.O_RDWR | os.O_NOCTTY), "wb", 0) as port:
                fcntl.ioctl(port, termios.TIOCEXCL)
                if n % 100 == 0:
                    port.write(b"x")
            break
        except OSError:
            assert time.monotonic() < end
"""


def test_a_pty_that_a_program_left_exclusive_opens_again():
    daemon = Daemon(PTY).start(*UNPRIVILEGED)
    with contextlib.ExitStack() as stack:
        stack.push(daemon)
        subprocess.run([*UNPRIVILEGED, sys.executable, "-c", PROBE], cwd=daemon.dir, check=True)
        assert daemon.glass().lines()[0] == "x" * 20


def test_a_pty_with_a_network_rests_once_its_program_has_left():
    with Daemon("[screen]\ncommands = cy327\naddress = 1\n" + PTY + "framing = cy233") as daemon:
        daemon.write("pty", "W01\x03M 1,0\r")
        daemon.sync()
        wait_until(daemon.sleeps_through_two_seconds)


def test_a_link_left_by_a_killed_daemon_is_replaced():
    with Daemon(PTY + FIFO) as daemon:
        daemon.stop(9)
        daemon.start().write("pty", "back")
        assert daemon.glass().lines()[0] == "back"


@pytest.mark.parametrize("device", ["serial0", "serial/by-id/usb-0"])
def test_a_tty_is_awaited_set_up_and_reopened(device):
    with Daemon(TTY.replace("serial0", device)) as daemon:
        for plugging in (1, 2):
            wait_until(lambda: daemon.log().count("is missing") == plugging)
            cable = Cable(daemon.dir / device)
            wait_until(lambda: daemon.log().count("is open") == plugging)
            settings = termios.tcgetattr(cable.host)
            assert settings[4] == termios.B19200 and settings[2] & termios.CRTSCTS
            os.write(cable.host, b"\fplug %d" % plugging + WHERE_IS_THE_CURSOR)
            assert read_until(cable.host, b"R") == b"\033[1;7R"
            assert daemon.glass().lines()[0] == f"plug {plugging}"
            cable.unplug()
        wait_until(lambda: daemon.status()["inputs"][0]["problem"])
        assert len(daemon.log().splitlines()) == 6


def test_a_tty_that_never_reads_has_its_replies_dropped_and_stays_open():
    daemon = Daemon(TTY)
    cable = Cable(daemon.dir / "serial0")
    with daemon:
        with open(cable.host, "wb", closefd=False) as host:
            host.write(WHERE_IS_THE_CURSOR * 40000 + b"still here")
        assert daemon.glass().lines()[0] == "still here"
        assert daemon.status()["inputs"][0]["reply_bytes_dropped"] > 0
    os.close(cable.host)


def test_a_tty_that_another_program_has_locked_is_left_alone_until_it_is_free():
    daemon = Daemon(TTY)
    cable = Cable(daemon.dir / "serial0")
    other = os.open(cable.link, os.O_RDWR | os.O_NOCTTY)
    fcntl.flock(other, fcntl.LOCK_EX)
    settings = termios.tcgetattr(other)
    with daemon:
        assert "another program has" in daemon.log()
        assert termios.tcgetattr(other) == settings
        os.close(other)
        wait_until(lambda: "is open" in daemon.log())
    os.close(cable.host)


@pytest.mark.parametrize("udev_comes", [True, False])
def test_a_new_tty_gets_a_moment_for_its_permissions(udev_comes):
    daemon = Daemon(TTY).start(*UNPRIVILEGED)
    with contextlib.ExitStack() as stack:
        stack.push(daemon)
        start = time.monotonic()
        cable = Cable(daemon.dir / "serial0", mode=0)
        stack.callback(cable.unplug)
        daemon.sync()
        if not udev_comes:
            wait_until(lambda: "dialout" in daemon.log())
        cable.link.chmod(0o600)
        in_time = udev_comes and time.monotonic() - start < 0.9
        wait_until(lambda: "is open" in daemon.log())
        assert not (in_time and "dialout" in daemon.log())


def test_a_file_is_no_serial_port():
    daemon = Daemon(TTY)
    (daemon.dir / "serial0").touch()
    with daemon:
        assert "is not a serial port" in daemon.log()


@pytest.mark.parametrize("kind", ["fifo", "tcp"])
def test_all_that_came_just_before_the_stop_is_taken_in(kind):
    much_work_then_a_save = b"\x1f" * 50000 + b"\x09\x05"
    with Daemon("[screen]\ncommands = cfa634\n" + FIFO + TCP) as daemon:
        daemon.process.send_signal(signal.SIGSTOP)
        wait_until(lambda: "stopped" in daemon.proc("status"))
        daemon.process.send_signal(signal.SIGTERM)
        if kind == "fifo":
            daemon.write("fifo", much_work_then_a_save)
        else:
            with daemon.connect() as client:
                client.sendall(much_work_then_a_save)
        assert daemon.stop(signal.SIGCONT) == 0
        assert (daemon.dir / "state/main.eeprom").exists()


def test_an_idle_daemon_never_wakes():
    with Daemon(FIFO + TCP + PTY + TTY.replace("serial0", "state/none")) as daemon:
        with daemon.connect() as client:
            daemon.write("fifo", "a")
            daemon.write("pty", "b")
            client.sendall(b"c")
            assert sorted(daemon.glass().lines()[0]) == ["a", "b", "c"]
            wait_until(daemon.sleeps_through_two_seconds)
