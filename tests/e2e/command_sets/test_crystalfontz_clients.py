"""The real LCDd, lcdproc and lcd4linux on a pty, with the configurations in conf/clients."""
import os
import pwd
import re
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from harness import ROOT, Daemon, Picture, receive, wait_until
from lcdproc_rig import running

CLIENTS = ROOT / "conf/clients"
BLOCK = [".#####"] * 8
LCDPROC_SCREENS = """CPU Iface Memory Load TimeDate About SMP-CPU OldTime BigClock Uptime Battery
                     CPUGraph ProcSize Disk MiniClock""".split()
SHORTEST_FRAME = 98  # bytes that LCDd sends for a 20x4 screen

both_firmwares = pytest.mark.parametrize("firmware, rom", [("yes", "v2"), ("no", "v1")])


def edited(name, *changes):
    """A shipped file, with each (pattern, replacement) applied."""
    text = (CLIENTS / name).read_text()
    for pattern, replacement in changes:
        text, count = re.subn(pattern, replacement, text, flags=re.MULTILINE)
        assert count, f"{name} has no {pattern}"
    return text


def glcdd(commands="cfa634", rom="v2"):
    return Daemon(edited("glcdd-screen.conf", ("/run/glcdd", "{dir}"),
                         ("^commands = cfa634", f"commands = {commands}\nrom = {rom}")))


def shown(daemon):
    """The screen's own pixels, cut from the glass."""
    screen = daemon.status()["screens"][0]
    scale = screen["scale"]
    return daemon.glass().crop(screen["x"], screen["y"], screen["width"] * scale,
                               screen["height"] * scale).shrunk(scale)


def wait_for(daemon, condition):
    """The first picture that `condition` accepts."""
    seen = []

    def look():
        seen[:] = [shown(daemon)]
        return condition(seen[0])

    try:
        wait_until(look, "the picture")
    finally:
        print(*seen)
    return seen[0]


def cell(picture, column, row):
    return picture.crop(6 * column, 8 * row, 6, 8).rows


def has(picture, text, column, row):
    """Glyphs have their gap on the left, where the built-in font has it on the right."""
    return Picture([line[1:] + "." for line in picture.rows]).has_text(text, 6 * column, 8 * row)


def lines(picture):
    return Picture([line[1:] + "." for line in picture.rows]).lines()


def bytes_in(daemon):
    return daemon.status()["inputs"][0]["bytes_in"]


def ignored(daemon):
    return daemon.status()["screens"][0]["ignored"]


@contextmanager
def lcdd(daemon, firmware="yes", size="20x4"):
    drivers = next(Path("/usr/lib").glob("*/lcdproc/CFontz.so")).parent
    config = daemon.dir / "LCDd.conf"
    config.write_text(edited(
        "LCDd.conf", ("/run/glcdd", str(daemon.dir)), ("^DriverPath=.*", f"DriverPath={drivers}/"),
        ("^Port=.*", f"Port={daemon.port}"), ("^User=.*", f"User={pwd.getpwuid(os.getuid())[0]}"),
        ("^NewFirmware=.*", f"NewFirmware={firmware}"), ("^Size=.*", f"Size={size}")))
    with running("LCDd", "-f", "-s", "0", "-c", config):
        wait_for(daemon, lambda picture: "LCDproc" in lines(picture)[0])
        yield


@contextmanager
def lcdproc(daemon, screen):
    config = daemon.dir / "lcdproc.conf"
    config.write_text("".join(f"[{name}]\nActive={name == screen}\n" for name in LCDPROC_SCREENS))
    with running("lcdproc", "-f", "-c", config, "-s", "127.0.0.1", "-p", daemon.port):
        yield


@contextmanager
def widgets(daemon, *specifications):
    """An LCDd client with one screen. Each widget is its type, then its arguments."""
    commands = ["hello", "screen_add s"]
    for number, specification in enumerate(specifications):
        kind, arguments = specification.split(" ", 1)
        commands += [f"widget_add s w{number} {kind}", f"widget_set s w{number} {arguments}"]
    with daemon.connect() as client:
        client.sendall("\n".join(commands).encode("latin-1") + b"\n")
        assert receive(client, b"\n").startswith(b"connect LCDproc")
        yield client


def test_echoed_lines_start_at_the_left():
    with glcdd() as daemon:
        daemon.write("tty", "\fone\ntwo\n")
        wait_for(daemon, lambda picture: has(picture, "one", 0, 0) and has(picture, "two", 0, 1))


@both_firmwares
def test_lcdd_text_and_title(firmware, rom):
    text = "$@[\\]^_{|}~ äöüÄÖÜß"
    quoted = text.replace("\\", "\\\\")
    with glcdd(rom=rom) as daemon, lcdd(daemon, firmware), widgets(
            daemon, "title Title", f'string 1 2 "{quoted}"', "string 17 4 last"):
        picture = wait_for(daemon, lambda picture: has(picture, "last", 16, 3))
        assert has(picture, " Title ", 2, 0)
        assert [cell(picture, column, 0) for column in (0, 1, *range(9, 20))] == [BLOCK] * 13
        assert has(picture, text, 0, 1)
        status = daemon.status()
        assert (status["backlight"], status["contrast"], ignored(daemon)) == (100, 50, 0)


@both_firmwares
def test_lcdd_bars(firmware, rom):
    with glcdd(rom=rom) as daemon, lcdd(daemon, firmware):
        with widgets(daemon, "hbar 1 1 15", "hbar 1 2 100", "string 1 4 across"):
            picture = wait_for(daemon, lambda picture: has(picture, "across", 0, 3))
            assert picture.rows[:16] == [("#" * length).ljust(120, ".")
                                         for length in [15] * 7 + [0] + [100] * 7 + [0]]
        with widgets(daemon, "vbar 1 4 3", "vbar 2 4 21", "string 9 4 up"):
            picture = wait_for(daemon, lambda picture: has(picture, "up", 8, 3))
            assert picture.crop(0, 0, 6, 32).rows == ["......"] * 29 + [".#####"] * 3
            assert picture.crop(6, 0, 6, 32).rows == ["......"] * 11 + [".#####"] * 21


def test_lcdd_icons():
    icons = ["ARROW_UP", "ARROW_RIGHT", "ARROW_DOWN", "ARROW_LEFT", "SELECTOR_AT_LEFT",
             "SELECTOR_AT_RIGHT", "BLOCK_FILLED", "HEART_FILLED", "CHECKBOX_OFF", "CHECKBOX_ON"]
    placed = [f"icon {column} 1 {icon}" for column, icon in enumerate(icons, 1)]
    with glcdd() as daemon, lcdd(daemon), widgets(daemon, *placed, "string 1 2 icons"):
        picture = wait_for(daemon, lambda picture: has(picture, "icons", 0, 1))
        assert has(picture, "↑→↓←▶◀", 0, 0)
        assert cell(picture, 6, 0) == BLOCK
        custom = {tuple(cell(picture, column, 0)) for column in (7, 8, 9, 10)}
        assert len(custom) == 4, "three different pictures, and a blank"


@both_firmwares
def test_lcdproc_time_screen(firmware, rom):
    with glcdd(rom=rom) as daemon, lcdd(daemon, firmware), lcdproc(daemon, "TimeDate"):
        picture = wait_for(daemon, lambda picture: re.search(
            r"Up +\d+ day.*\n.*\n.*\d\d:\d\d:\d\d +\d+% idle", "\n".join(lines(picture))))
        assert cell(picture, 0, 0) == cell(picture, 19, 0) == BLOCK
        assert ignored(daemon) == 0


@both_firmwares
def test_lcdproc_big_clock(firmware, rom):
    """Its six digits must be the time, as LCDd draws digits that a client names."""
    def digit_at(picture, column):
        return tuple(picture.crop(6 * column, 0, 18, 32).rows)

    def tells_the_time(picture):
        text = "".join(digits.get(digit_at(picture, column), "?")
                       for column in (0, 3, 7, 10, 14, 17))
        return any(text == time.strftime("%H%M%S", time.localtime(time.time() - ago))
                   for ago in range(5))

    digits = {}
    with glcdd(rom=rom) as daemon, lcdd(daemon, firmware):
        for group in ("01234", "56789"):
            placed = [f"num {1 + 3 * i} {digit}" for i, digit in enumerate(group)]
            with widgets(daemon, *placed, f"string 16 1 {group}"):
                picture = wait_for(daemon, lambda picture: has(picture, group, 15, 0))
                digits.update({digit_at(picture, 3 * i): digit for i, digit in enumerate(group)})
        assert len(digits) == 10
        with lcdproc(daemon, "BigClock"):
            wait_for(daemon, tells_the_time)


@both_firmwares
@pytest.mark.parametrize("content", [("title Title", "hbar 1 2 50"), ("num 1 8", "num 5 2")])
def test_identical_frames_cause_no_bus_traffic(firmware, rom, content):
    with glcdd(rom=rom) as daemon, lcdd(daemon, firmware), widgets(
            daemon, *content, "string 16 4 still") as client:
        wait_for(daemon, lambda picture: has(picture, "still", 15, 3))
        before, start = daemon.status()["panel"], bytes_in(daemon)
        wait_until(lambda: bytes_in(daemon) > start + 12 * SHORTEST_FRAME, "more frames")
        daemon.sync()
        after = daemon.status()["panel"]
        assert (after["writes"], after["gpio_calls"]) == (before["writes"], before["gpio_calls"])

        client.sendall(b"widget_set s w2 16 4 moved\n")
        wait_for(daemon, lambda picture: has(picture, "moved", 15, 3))
        assert daemon.status()["panel"]["writes"] > before["writes"]


def test_lcdd_on_a_632():
    with glcdd("cfa632") as daemon, lcdd(daemon, size="16x2"), widgets(
            daemon, "string 1 1 first", "string 13 2 last"):
        wait_for(daemon, lambda picture: lines(picture) == ["first", "last".rjust(16)])
        assert ignored(daemon) == 0


@contextmanager
def lcd4linux(daemon, *changes):
    config = daemon.dir / "lcd4linux.conf"
    config.touch(0o600)
    config.write_text(edited("lcd4linux.conf", ("/run/glcdd", str(daemon.dir)), *changes))
    with running("lcd4linux", "-F", "-q", "-f", config):
        yield


def test_lcd4linux_as_shipped():
    layout = r".{15}\d\d:\d\d\nCPU +\d+%.*\nRAM +\d+%.*\nUp +\d+ days \d\d:\d\d"
    with glcdd() as daemon, lcd4linux(daemon):
        picture = wait_for(daemon, lambda picture: re.fullmatch(layout, "\n".join(lines(picture))))
        assert has(picture, os.uname().nodename[:4], 0, 0)
        assert cell(picture, 13, 0) == ["......", "..###.", ".#.#.#", ".#.###",
                                        ".#...#", "..###.", "......", "......"]
        assert ignored(daemon) == 0


def test_lcd4linux_bars_and_punctuation():
    with glcdd() as daemon, lcd4linux(
            daemon, (r"uname\('nodename'\)", "'$@[]{|}'"), (r"proc_stat::cpu\(.*", "50"),
            (r"100 - 100 \* meminfo.*", "100"), ("Backlight 100", "Backlight 40")):
        picture = wait_for(daemon, lambda picture: lines(picture)[3].startswith("Up"))
        assert has(picture, "$@[]{|}", 0, 0)
        assert has(picture, "CPU  50%", 0, 1)
        wait_for(daemon, lambda picture: picture.crop(54, 8, 66, 16).rows ==
                 ["#" * 33 + "." * 33] * 8 + ["#" * 66] * 8)
        assert daemon.status()["backlight"] == 40
