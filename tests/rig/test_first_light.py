"""
The ready files, and glcdctl pattern, pin and ramtest through the real libgpiod on a fake GPIO chip.
GLCDD_RIG names the folder of the rig that provides it, and GLCDD_BUILD the one with the programs.
"""
import contextlib
import importlib
import os
import re
import subprocess
import sys

import pytest

import harness
from harness import Picture, wait_until

if not os.environ.get("GLCDD_RIG"):
    pytest.skip("GLCDD_RIG is not set", allow_module_level=True)
sys.path.insert(0, os.environ["GLCDD_RIG"])
rig = importlib.import_module("daemon")

READABLE = ("sel", "wr", "rd", "ce", "reset", "dir")


class Board(rig.Daemon):
    def command(self, *arguments):
        return [harness.BUILD / "glcdctl", "-S", self.dir / "control", *arguments]

    def ctl(self, *arguments):
        return subprocess.run(self.command(*arguments), capture_output=True, text=True,
                              timeout=harness.PATIENCE)

    def picture(self):
        wait_until(lambda: self.ctl("sync").returncode == 0, "the panel to catch up")
        dots = self.glass().translate(bytes.maketrans(b"\0\1", b".#")).decode()
        return Picture(re.findall("." * self.width, dots))


@contextlib.contextmanager
def running(controller, **options):
    with Board(controller, 240, 64, **options) as board:
        board.run(harness.BUILD / "glcdd", "term", ram=2048)
        board.send(b"kept")
        assert board.picture().lines()[0] == "kept"
        yield board
        assert board.picture().lines() == ["kept"] + [""] * 7
        assert board.stop() == 0, board.log()


PARALLEL_FILES = [path for path in sorted(harness.ROOT.glob("conf/*-*.conf"))
                  if "controller = framebuffer" not in path.read_text()]


@pytest.mark.parametrize("path", PARALLEL_FILES, ids=lambda p: p.stem)
def test_each_ready_file_lights_a_panel_on_the_documented_lines(path):
    controller, width, height = re.split("[-x]", path.stem)
    strobe = 17 if controller == "hd61830" else 5
    reset = -1 if controller == "sed1330" else 6
    with harness.Daemon(path.read_text().split("[gpio]")[0].replace("= gpio", "= sim")) as model:
        model.ctl("pattern")
        pattern = model.glass()
    with Board(controller, int(width), int(height), wired=("sel", "wr", "reset")) as board:
        board.state.line_of[:] = [*range(20, 28), 16, strobe, -1, -1, reset, -1]
        text = re.sub(r"\[tcp .*\n.*\n.*", "", path.read_text()) + (
            "[daemon]\ncontrol = /run/glcdd/control\nstate_dir = /run/glcdd\n")
        (board.dir / "conf").write_text(text.replace("/run/glcdd", str(board.dir)))
        board.start(harness.BUILD / "glcdd", "-c", board.dir / "conf")
        wait_until(lambda: board.ctl("pattern").returncode == 0, "the daemon")
        assert board.picture() == pattern
        board.no_faults()


@pytest.mark.parametrize("controller, wired", [
    ("t6963c", ("sel", "wr")), ("t6963c", READABLE), ("hd61830", READABLE),
    ("sed1330", ("sel", "wr", "ce", "reset"))])
def test_each_line_has_the_level_that_the_meter_is_told(controller, wired):
    row = re.compile(r"GPIO(\d+), header pin \d+ +(high|low)")

    def told(text):
        return {int(line): level == "high" for line, level in row.findall(text)}

    with running(controller, wired=wired) as board:
        def measured():
            return {line: bool(board.state.level >> line & 1) for line in rest
                    if board.state.driven >> line & 1}

        with subprocess.Popen(board.command("pin"), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              text=True, bufsize=1) as meter:
            rest = told("".join(meter.stdout.readline() for _ in range(12 + len(wired))))
            assert len(rest) == 8 + len(wired) and measured() == rest
            for _ in range(8 + len(set(wired) - {"rd", "reset"})):
                meter.stdin.write("\n")
                step = meter.stdout.readline()
                expected = {**rest, **told(step)}
                assert expected != rest
                if "DIR" in step:  # the data lines are left to the shifter
                    expected = dict(list(expected.items())[8:])
                assert measured() == expected
            meter.kill()
        board.picture()
        board.no_faults()


@pytest.mark.parametrize("controller", ["t6963c", "hd61830"])
@pytest.mark.parametrize("ram", [4096, 32768])
def test_the_ram_is_measured(controller, ram):
    with running(controller, wired=READABLE, ram=ram) as board:
        assert f"has {ram} bytes" in board.ctl("ramtest").stdout
        # The end of the RAM can be found only by writing past it.
        assert set(board.faults()) == {f"write to {ram:04X}h, beyond the display RAM"}


def test_a_dead_panel_fails_the_ram_test_and_can_still_be_metered():
    with running("t6963c", wired=READABLE) as board:
        board.state.never_ready = 1
        assert "does not answer" in board.ctl("ramtest").stderr
        assert board.ctl("pin", "-t", "1", "d0").returncode == 0
        board.state.never_ready = 0


@pytest.mark.parametrize("controller", ["t6963c", "hd61830", "sed1330"])
def test_the_pattern_finds_a_smaller_ram_without_reading(controller):
    with Board(controller, 240, 64, ram=4096) as board:
        pictures = []
        for ram in 4096, 32768:
            board.run(harness.BUILD / "glcdd", "term", ram=ram).ctl("pattern")
            pictures.append(board.picture())
            assert bool(board.faults()) == (ram > 4096) and board.stop() == 0
        assert pictures[0] == pictures[1] and not board.state.reads


def test_the_status_has_the_times_of_a_call_and_a_frame():
    with running("t6963c", call_ns=30_000) as board:
        call, frame = map(float, re.search(r"a GPIO call takes (\S+) us, and a full frame (\S+) ms",
                                           board.ctl("status").stdout).groups())
        assert 30 <= call < 300 and frame >= 1920 * (2 * 30 + 8) / 1000
