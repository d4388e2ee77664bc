"""The CY327's keys, ports and network, through the real daemon."""
import os
import select

from harness import PATIENCE, Daemon, receive, wait_until

TWO_PORTS = """
[screen meter]
commands = cy327
[tcp serial]
listen = 127.0.0.1:{port}
[tcp bus]
listen = 127.0.0.1:{port2}
port = bus
"""

NETWORK = """
[panel]
controller = t6963c
size = 240x128
refresh = off
[screen upper]
commands = cy327
size = 240x64
at = 0,0
address = 3
[screen lower]
commands = cy327
size = 240x64
at = 0,64
address = 171
[tcp line]
listen = 127.0.0.1:{port}
framing = cy233
[pty wire]
link = {dir}/wire
framing = cy233
"""


def exchange(host, commands=b""):
    """Sends commands, and returns all that arrives before the answer to a query after them."""
    host.sendall(commands + b"\x03M 19,5Ah\r? 19\r")
    return receive(host, b"?5Ah\r")[:-len(b"?5Ah\r")]


def pins(daemon):
    return daemon.status()["screens"][0]["pins"]


def test_a_key_repeats_after_a_wrong_acknowledgement_and_stops_after_the_right_one():
    with Daemon(TWO_PORTS) as daemon, daemon.connect() as host:
        assert exchange(host, b"\x03M 2,1\rI 5\r") == b""
        daemon.ctl("key", "2")
        assert receive(host, b"\r") == b"#2\r"
        assert pins(daemon) == 0x7d
        assert exchange(host, b"K 5\r") == b"#2\r"
        assert exchange(host, b"? 4\r") == b"?7Dh\r"
        assert exchange(host, b"K 2\r? 4\r") == b"?FFh\r"
        wait_until(lambda: pins(daemon) == 0xff, "the key to come up")
        assert exchange(host) == b""


def test_a_keypad_is_the_4x4_matrix():
    keypad = "[keys]\nrows = 2, 3, 4, 14\ncolumns = 15, 17, 18, 27\nnames = "
    with Daemon(TWO_PORTS + keypad + ", ".join("abcdefghijklmnop")) as daemon, \
            daemon.connect() as host:
        assert exchange(host, b"\x03M 2,10h\rI 5\r") == b""
        daemon.ctl("key", "l")
        assert receive(host, b"\r") == b"#B\r"
        assert exchange(host, b"K 0\r") == b""


def test_messages_are_switched_between_the_ports():
    with Daemon(TWO_PORTS) as daemon, daemon.connect() as serial, daemon.connect() as second, \
            daemon.connect(daemon.port2) as bus:
        for host in serial, second, bus:
            assert exchange(host) == b""
        assert exchange(serial, b"S 41h\r@\x03\r\x00\xff\rI 10,33\r") == b"!"
        assert exchange(bus, b"S 42h\rM 3,3\r\x04from the bus\r") == b"A\r\x00\xff"
        assert exchange(serial, b"\x04from serial") == b"Bfrom the bus"
        assert exchange(second) == b"!Bfrom the bus"
        assert exchange(bus) == b"from serial"
        glass = daemon.glass()
        assert glass.has_text("from the bus", 0, 0) and glass.has_text("from serial", 0, 8)


def test_addressed_screens_share_one_line():
    with Daemon(NETWORK) as daemon, daemon.connect() as line:
        line.sendall(b"W03three\rW04nobody\rWAB\x03M 1,0\rWAB\x04the other\rW03\x03M 1,0\r"
                     b"WAB\x03M 2,1,8\rWABI 5\rW03? 2\rWAB? 2\r")
        assert receive(line, b"RAB?01h\r") == b"R03?02h\rRAB?01h\r"
        assert daemon.glass().lines() == ["three"] + 7 * [""] + ["the other"] + 7 * [""]

        daemon.ctl("key", "4")
        assert receive(line, b"\r") == b"RAB#4\r"
        line.sendall(b"WAB? 4\rWABK 4\rWAB? 4\r")
        assert receive(line, b"FFh\r") == b"RAB?77h\rRAB?FFh\r"


def test_a_serial_port_carries_the_network():
    with Daemon(NETWORK) as daemon:
        with open(os.open(daemon.dir / "wire", os.O_RDWR | os.O_NOCTTY), "r+b", 0) as wire:
            wire.write(b"W03\x03? 1\r")
            answer = b""
            while not answer.endswith(b"\r"):
                assert select.select([wire], [], [], PATIENCE)[0]
                answer += wire.read(1)
        assert answer == b"R03?3Fh\r"


def test_a_sliding_row_comes_to_rest_by_itself():
    with Daemon(TWO_PORTS) as daemon, daemon.connect() as host:
        exchange(host, b"\x03M 1,0\rV 0C1h\rZ\r\x04Times Square")
        wait_until(lambda: daemon.glass().has_text("s Square", 6, 8), "the slide")
