"""The CY327's waveform inputs and their handshake, through the real libgpiod."""
import harness
from test_peripherals import running

SIGNALS, SCAN, READY = (27, 7, 8, 9, 10, 11), 14, 2
KEYS = f"""
[keys]
lines = {", ".join(map(str, SIGNALS))}, {SCAN}
names = 1, 2, 3, 4, 5, 6, scan
"""
SAMPLES = (0x15, 0x2a, 0x07, 0x38)


def traces(board):
    """The last samples in viewport 76h, read from the line that a high level draws."""
    glass = board.glass()
    return tuple(sum(glass[(9 + 8 * pin) * 240 + x] << pin for pin in range(6))
                 for x in range(213, 234, 6))


def test_each_strobe_hands_over_one_sample():
    with running("cy327", KEYS, screen="pins = " + "none, " * 7 + str(READY)) as board:
        board.tell("\x03V 76h\r? 5\r")
        board.expect("?76h\r")
        for sample in SAMPLES:
            for pin, line in enumerate(SIGNALS):
                board.switch(line, closed=not sample >> pin & 1)
            board.switch(SCAN)
            board.wait_for("0", READY)
            board.switch(SCAN, closed=False)
            board.wait_for("1", READY)
        harness.wait_until(lambda: traces(board) == SAMPLES, "the waveforms")
