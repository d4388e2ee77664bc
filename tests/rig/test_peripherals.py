"""
Keys, backlight, buzzer and pins through the real libgpiod, on a fake GPIO chip.
GLCDD_RIG names the folder of the rig that provides it, and GLCDD_BUILD the one with the programs.
"""
import contextlib
import importlib
import os
import socket
import sys
import time
from pathlib import Path

import pytest

import harness
from harness import wait_until

if not os.environ.get("GLCDD_RIG"):
    pytest.skip("GLCDD_RIG is not set", allow_module_level=True)
sys.path.insert(0, os.environ["GLCDD_RIG"])
rig = importlib.import_module("daemon")

ROWS, COLUMNS, NAMES = (10, 7, 9, 8), (27, 11, 15, 14), "123C456D789EA0BF"
KEYS = f"""
[keys]
lines = 3, 2
rows = {", ".join(map(str, ROWS))}
columns = {", ".join(map(str, COLUMNS))}
names = up, down, {", ".join(NAMES)}
"""
BACKLIGHT, BUZZER = 18, 19


class Board(rig.Daemon):
    """The daemon on the rig, with one TCP host connected to its screen."""

    def tell(self, text):
        self.host.sendall(text.encode())

    def expect(self, text):
        assert harness.receive(self.host, text[-1].encode()).decode() == text

    def listen_to_keys(self):
        self.tell("keys\nsize\n")
        harness.receive(self.host, b"\n")

    def key(self, name, closed):
        row, column = divmod(NAMES.index(name), len(COLUMNS))
        self.switch(ROWS[row], COLUMNS[column], closed)

    def press(self, name):
        self.key(name, True)
        self.expect(f"key {name} down\n")

    def release(self, name):
        self.key(name, False)
        self.expect(f"key {name} up\n")

    def driven(self, *lines):
        """A character a line: 0, 1, or z for one that is not driven."""
        driven, level = self.state.driven, self.state.level
        return "".join(str(level >> n & 1) if driven >> n & 1 else "z" for n in lines)

    def wait_for(self, levels, *lines):
        wait_until(lambda: self.driven(*lines) == levels, f"{levels} on lines {lines}")

    def end(self):
        """Unlike stop(), this leaves the lines as the daemon left them."""
        self.process.terminate()
        assert self.process.wait(harness.PATIENCE) == 0

    def sleeps(self):
        def switches():
            status = Path(f"/proc/{self.process.pid}/status").read_text()
            return [line for line in status.splitlines() if "ctxt_switches" in line]
        before = switches(), self.state.calls
        time.sleep(0.6)
        return (switches(), self.state.calls) == before


@contextlib.contextmanager
def running(commands, extra, **options):
    port = harness.free_port()
    with Board("t6963c", 240, 64) as board:
        board.run(harness.BUILD / "glcdd", commands, **options,
                  extra=f"[tcp host]\nlisten = 127.0.0.1:{port}\nscreen = main\n{extra}")
        try:
            with socket.create_connection(("127.0.0.1", port), harness.PATIENCE) as board.host:
                yield board
            board.no_faults()
            board.end()
        finally:
            print(board.log())


@pytest.fixture
def keypad():
    with running("draw", KEYS) as board:
        board.listen_to_keys()
        yield board


def test_buttons_wake_the_daemon_and_need_no_polling(keypad):
    for line, name in (3, "up"), (2, "down"):
        keypad.switch(line)
        keypad.expect(f"key {name} down\n")
        wait_until(keypad.sleeps, "the daemon to sleep")
        keypad.switch(line, closed=False)
        keypad.expect(f"key {name} up\n")


def test_every_key_of_a_matrix_and_then_sleep(keypad):
    for name in NAMES:
        keypad.press(name)
        keypad.release(name)
    wait_until(keypad.sleeps, "the daemon to sleep")
    assert keypad.driven(*ROWS, *COLUMNS) == "0000zzzz"
    keypad.end()
    assert keypad.driven(*ROWS) == "zzzz"


def test_two_keys_on_a_column_never_meet_a_high_row(keypad):
    keypad.press("2")
    keypad.press("8")
    for _ in range(200):
        # The two words are read one after the other, so look twice before believing them.
        assert "1" not in keypad.driven(*ROWS) or "1" not in keypad.driven(*ROWS)
        time.sleep(0.001)
    keypad.release("2")
    keypad.release("8")


def test_keys_return_after_gpio_calls_failed(keypad):
    keypad.press("5")
    keypad.state.fail_calls = 10**9
    keypad.expect("key 5 up\n")
    keypad.state.fail_calls = 0
    keypad.expect("key 5 down\n")
    assert keypad.log().count("keys: cannot read") == 1


@pytest.mark.parametrize("active_low, on, off", [("no", "1", "0"), ("yes", "0", "1")])
def test_backlight_and_buzzer_lines(active_low, on, off):
    extra = "".join(f"[{name}]\nline = {line}\nactive_low = {active_low}\n"
                    for name, line in (("backlight", BACKLIGHT), ("buzzer", BUZZER)))
    with running("draw", extra) as board:
        assert board.driven(BACKLIGHT, BUZZER) == on + off
        board.tell("backlight off\nbeep 1000\n")
        board.wait_for(off + on, BACKLIGHT, BUZZER)
        board.wait_for(off + off, BACKLIGHT, BUZZER)
        board.tell("backlight 30\nbeep 5000\n")
        board.wait_for(on + on, BACKLIGHT, BUZZER)
        board.end()
        assert board.driven(BACKLIGHT, BUZZER) == off + off


def test_a_kept_picture_keeps_its_light_but_no_sound():
    extra = f"[backlight]\nline = {BACKLIGHT}\n[buzzer]\nline = {BUZZER}\n"
    with running("draw", extra, on_exit="keep") as board:
        board.tell("beep 5000\n")
        board.wait_for("11", BACKLIGHT, BUZZER)
        board.end()
        assert board.driven(BACKLIGHT, BUZZER) == "10"


def test_a_flood_of_levels_hardly_reaches_the_line():
    with running("draw", f"[backlight]\nline = {BACKLIGHT}\n") as board:
        board.zero_counters()
        board.tell("backlight on\nbacklight off\n" * 20000 + "size\n")
        harness.receive(board.host, b"\n")
        board.wait_for("0", BACKLIGHT)
        assert board.state.calls < 2000


def test_cy327_pins_drive_their_lines():
    pins = (27, 7, 8, 9, 10, 11, 14, 2)
    with running("cy327", "", screen="pins = " + ", ".join(map(str, pins))) as board:
        assert board.driven(*pins) == "11111111"
        board.tell("\x03I 8,45h\r")
        board.wait_for("10100010", *pins)
        board.tell("K 2\r/K 3\r")
        board.wait_for("11000010", *pins)


def test_a_cy327_soft_key_repeats_until_it_is_acknowledged():
    with running("cy327", "[keys]\nlines = 3, 2\n") as board:
        board.tell("\x03M 2,1\rI 5\r? 4\r")
        board.expect("?FFh\r")
        board.switch(2)
        board.expect("#2\r")
        board.tell("K 1\r")
        board.expect("#2\r")
        board.switch(2, closed=False)
        board.tell("K 2\r")

        def register_4():
            board.tell("? 4\r")
            reply = harness.receive(board.host, b"\r")
            assert reply.startswith(b"?")
            return reply
        wait_until(lambda: register_4() == b"?FFh\r", "the key to be let go")
