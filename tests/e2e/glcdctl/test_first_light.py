"""glcdctl pattern, pin and ramtest on the simulated panel."""
import contextlib
import re
import socket
import subprocess
import time

import pytest

from harness import BUILD, PATIENCE, Daemon, wait_until

PINS = {"t6963c": "cd = 16\nwr = 5\nrd = 4\n", "hd61830": "rs = 16\ne = 17\nrw = 19\n"}


def config(controller="t6963c", size="240x64", panel="", sim=""):
    return (f"[panel]\ncontroller = {controller}\nsize = {size}\nbus = sim\nrefresh = off\n"
            f"{panel}\n[gpio]\ndata = 20, 21, 22, 23, 24, 25, 26, 27\nreset = 6\npanel_3v3 = yes\n"
            f"{PINS[controller]}[sim]\n{sim}\n[fifo in]\npath = {{dir}}/in\n")


@pytest.fixture
def daemon():
    with Daemon(config()) as running:
        running.write("in", "before")
        running.sync()
        yield running


def is_pattern(glass, dots=8):
    """A whole border, and under its top a wedge for each byte."""
    edges = (glass.rows[0], glass.rows[-1], *(row[0] + row[-1] for row in glass.rows))
    return set("".join(edges)) == {"#"} and all(
        glass.dark(x, y) == (y <= dots - x % dots)
        for x in range(1, glass.width - 1) for y in range(1, 10))


def is_suspended(daemon):
    return b"suspended" in daemon.request("sync")


@contextlib.contextmanager
def holding(daemon, *arguments):
    with subprocess.Popen([BUILD / "glcdctl", "pin", *arguments], env=daemon.env, text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as meter:
        try:
            assert any("ends it" in line for line in meter.stdout), meter.stderr.read()
            yield meter
        finally:
            meter.kill()


def test_the_pattern_covers_the_screens_which_lose_nothing(daemon):
    assert b"pattern off" in daemon.ctl("pattern").stdout
    daemon.write("in", " and during")
    assert is_pattern(daemon.glass())
    wait_until(daemon.sleeps_through_two_seconds, "the daemon to sleep")
    daemon.ctl("pattern", "off")
    assert daemon.glass().lines() == ["before and during"] + [""] * 7


def test_the_pattern_follows_a_reload_and_is_never_turned(daemon):
    daemon.ctl("pattern", "on")
    assert daemon.reload(config(panel="rotate = 180\ninvert = yes"))
    assert is_pattern(daemon.glass())
    assert daemon.reload(config(size="128x128", panel="dots_per_byte = 6"))
    assert daemon.glass().height == 128 and is_pattern(daemon.glass(), 6)


@pytest.mark.parametrize("controller, sim", [
    ("t6963c", "dots_per_byte = 6"), ("t6963c", "size = 128x64"), ("t6963c", "dual_scan = yes"),
    ("t6963c", "clock = 500 kHz"), ("hd61830", "data = 0, 1, 2, 3, 4, 5, 7, 6")])
def test_a_mistake_spoils_the_pattern(controller, sim):
    with Daemon(config(controller, sim=sim)) as daemon:
        daemon.ctl("pattern")
        assert not is_pattern(daemon.glass())
        assert daemon.reload(config(controller))
        assert is_pattern(daemon.glass())


def test_swapped_lines_that_spare_the_commands_only_swap_the_patterns_columns():
    with Daemon(config("hd61830")) as daemon:
        daemon.ctl("pattern")
        good = daemon.glass()
    with Daemon(config("hd61830", sim="data = 0, 1, 2, 3, 4, 5, 7, 6")) as daemon:
        daemon.sync()
        daemon.ctl("pattern")
        assert daemon.glass().rows == [re.sub("(.{6})(.)(.)", r"\1\3\2", row) for row in good.rows]


def test_enter_steps_through_every_pin_that_is_safe_to_hold(daemon):
    rest, steps = daemon.ctl("pin", input=b"\n" * 20).stdout.decode().split("Next")
    rows = r"(?m)^  (\S+) +GPIO(\d+), header pin (\d+) +(\w+)$"
    assert "simulated" in rest and re.findall(rows, rest)[7:] == [
        ("D7", "27", "13", "low"), ("C/D", "16", "36", "low"), ("/WR", "5", "29", "high"),
        ("/RD", "4", "7", "high"), ("/RESET", "6", "31", "high")]
    assert [(name, level) for name, _, _, level in re.findall(rows, steps)] == [
        *((f"D{n}", "high") for n in range(8)), ("C/D", "high"), ("/WR", "low")]
    wait_until(lambda: not is_suspended(daemon))
    assert daemon.glass().lines()[0] == "before"


@pytest.mark.parametrize("typed", [b"\n\nq\n\n\n", b"\n\n"])
def test_q_or_the_end_of_input_stops_the_walk(daemon, typed):
    steps = daemon.ctl("pin", input=typed).stdout.split(b"Next")[1]
    assert re.findall(rb"\bD\d", steps) == [b"D0", b"D1"]


def test_a_timer_needs_no_input(daemon):
    with holding(daemon, "-t", "1") as meter:
        meter.stdin.close()
        assert [meter.stdout.readline().split()[0] for _ in range(2)] == ["D0", "D1"]
    assert b"/WR" in daemon.ctl("pin", "-t", 1, "/wr").stdout


def test_nothing_hangs_while_a_pin_is_held_and_a_killed_glcdctl_lets_go(daemon):
    with holding(daemon, "D3"):
        daemon.write("in", " and during")
        for command in "sync", "ramtest":
            assert b"suspended" in daemon.ctl(command, check=False).stderr
        assert daemon.ctl("screenshot", "-").stdout.startswith(b"\x89PNG")
        daemon.ctl("send", "!")
        daemon.ctl("pattern", "on")
        daemon.ctl("pattern", "off")
        assert daemon.reload(config() + "[screen extra]\ncommands = draw\npriority = -1\n"
                             "[screen main]\ncommands = term\n[fifo in]\nscreen = main\n")
        assert is_suspended(daemon)
        wait_until(daemon.sleeps_through_two_seconds, "the daemon to sleep")
    wait_until(lambda: not is_suspended(daemon))
    assert daemon.glass().lines()[0] == "before and during!"


def test_a_sync_that_was_already_waiting_is_answered():
    with Daemon(config(size="640x128")) as daemon, contextlib.ExitStack() as stack:
        clients = [stack.enter_context(socket.socket(socket.AF_UNIX)) for _ in range(4)]
        for client, line in zip(clients, (b"pattern on\n", b"sync\n", b"ramtest\n", b"pin\n")):
            client.settimeout(PATIENCE)
            client.connect(str(daemon.control))
            client.sendall(line)
        for client in clients:
            assert re.match(rb"ok|error .*suspended", client.recv(256))


@pytest.mark.parametrize("action, words", [
    (lambda daemon: daemon.reload(config(size="128x64")), "settings have changed"),
    (lambda daemon: daemon.ctl("pin", "d1"), "taken over"),
], ids=["reload", "another-meter"])
def test_a_meter_is_told_when_it_loses_the_pins(daemon, action, words):
    with holding(daemon, "d0") as meter:
        assert action(daemon)
        assert meter.wait(PATIENCE) == 1 and words in meter.stderr.read()
    wait_until(lambda: not is_suspended(daemon))


def test_the_daemon_stops_cleanly_under_a_meter(daemon):
    with holding(daemon, "wr") as meter:
        assert daemon.stop() == 0
        assert meter.wait(PATIENCE) == 1 and "stopped" in meter.stderr.read()


@pytest.mark.parametrize("arguments, status, words", [
    ("pin rd", 1, b"would drive the data lines"), ("pin reset", 1, b"DC"),
    ("pin ce", 1, b'no pin called "ce"'), ("pin d0 d1", 2, b"usage"), ("pin -t 0", 2, b"--time"),
    ("pattern maybe", 2, b"usage"), ("ramtest now", 2, b"usage"), ("wiring here", 2, b"usage")])
def test_bad_requests_leave_the_panel_running(daemon, arguments, status, words):
    result = daemon.ctl(*arguments.split(), check=False)
    assert result.returncode == status and words in result.stderr
    assert daemon.glass().lines()[0] == "before"


def test_the_socket_refuses_what_glcdctl_would_not_send(daemon):
    assert daemon.request("pattern maybe").startswith(b"error the pattern goes on or off")
    assert daemon.request("pin d8").startswith(b"error no such pin")


@pytest.mark.parametrize("controller", PINS)
def test_the_ram_is_measured_and_the_picture_comes_back(controller):
    with Daemon(config(controller, sim="ram = 8 KB")) as daemon:
        daemon.write("in", "kept")
        for _ in range(2):
            report = daemon.ctl("ramtest").stdout
            assert b"has 8192 bytes" in report and b"ram = 8192" in report
        assert daemon.glass().lines()[0] == "kept"


@pytest.mark.parametrize("controller", PINS)
@pytest.mark.parametrize("panel, sim, words", [
    ("", "stuck_low = 1", b"D1 is stuck low"), ("", "stuck_high = D7", b"D7 is stuck high"),
    ("ram = 8192", "ram = 4096", b"counts on 8192")])
def test_the_ram_test_names_the_fault(controller, panel, sim, words):
    end = time.monotonic() + PATIENCE
    with Daemon(config(controller, panel=panel, sim=sim)) as daemon:
        while b"try again" in (result := daemon.ctl("ramtest", check=False)).stderr:
            assert time.monotonic() < end  # a panel with a stuck line is reset now and then
        assert result.returncode == 1 and words in result.stderr


@pytest.mark.parametrize("line, told", [("bus = sim", b", working\n  simulated"),
                                        ("device = {dir}/fb", b", NOT WORKING\n  waiting")])
def test_a_framebuffer_has_no_wires_to_check(line, told):
    with Daemon(f"[panel]\ncontroller = framebuffer\nsize = 128x64\n{line}\n") as daemon:
        for command in "pin", "ramtest":
            result = daemon.ctl(command, check=False)
            assert result.returncode == 1 and b"not apply to a framebuffer" in result.stderr
        assert b"not apply" in daemon.ctl("wiring", "-c", daemon.config_path).stdout
        status = daemon.ctl("status").stdout
        assert b"panel: framebuffer 128x64" + told in status and b"GPIO" not in status


def test_with_no_wiring_pins_have_no_place_and_the_ram_cannot_be_read():
    with Daemon("") as daemon:
        assert re.search(rb"D0 +not wired +high", daemon.ctl("pin", "d0").stdout)
        assert b"needs rd" in daemon.ctl("ramtest", check=False).stderr


def test_the_pattern_shows_the_ram_that_its_message_names_or_the_smaller_real_one():
    def label(panel, sim):
        with Daemon(config(panel=panel, sim=sim)) as daemon:
            daemon.write("in", "kept")
            message = daemon.ctl("pattern").stdout.decode()
            rows = [row[2:14] for row in daemon.glass().rows[11:16]]
            daemon.ctl("pattern", "off")
            assert daemon.glass().lines() == ["kept"] + [""] * 7
        return re.search(r"(\d+K) at the left", message)[1], rows

    named, four = label("ram = 4 KB", "")
    assert named == "4K"
    assert label("ram = 64 KB", "ram = 4 KB") == ("64K", four)
    assert label("ram = 8 KB", "")[1] != four


@pytest.mark.parametrize("size, has_circle", [("120x32", True), ("120x16", False)])
def test_the_message_promises_a_circle_only_where_there_is_one(size, has_circle):
    with Daemon(config("hd61830", size)) as daemon:
        assert (b"circle" in daemon.ctl("pattern").stdout) == has_circle
        assert daemon.glass().dark(43, 10) == has_circle and is_pattern(daemon.glass(), 6)


@pytest.mark.parametrize("size, doubted", [("120x32", False), ("122x32", True)])
def test_a_width_that_an_hd61830_cannot_scan_is_warned_of(size, doubted, tmp_path):
    (tmp_path / "conf").write_text(config("hd61830", size).replace("{dir}", str(tmp_path)))
    check = subprocess.run([BUILD / "glcdd", "--check", "-c", tmp_path / "conf"],
                           capture_output=True, text=True, check=True)
    with Daemon(config("hd61830", size)) as daemon:
        for said in check.stderr, daemon.log():
            assert ("scans 128 pixels" in said) == doubted
