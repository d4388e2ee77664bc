"""Many clients, and bad ones, on loopback. How fast is a matter for `make bench`."""
import contextlib
import socket
import struct
import threading

import pytest
from harness import Daemon, receive, wait_until

TWO_SCREENS = """
[screen busy]
commands = term
size = 240x48
at = 0,0
[screen quiet]
commands = term
size = 240x16
at = 0,48
[tcp busy]
listen = 127.0.0.1:{port}
[tcp quiet]
listen = 127.0.0.1:{port2}
"""
ARE_YOU_THERE = b"\033[5n"


def is_served(client):
    client.sendall(ARE_YOU_THERE)
    return receive(client, b"n") == b"\033[0n"


@contextlib.contextmanager
def flood(daemon):
    stop = threading.Event()

    def pour():
        with daemon.connect() as client:
            for _ in range(100000):
                if not stop.is_set():
                    client.sendall(b"a line of a log that never ends\n" * 500)
    thread = threading.Thread(target=pour)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def test_256_clients_are_served_and_the_next_is_refused():
    with Daemon(TWO_SCREENS) as daemon, contextlib.ExitStack() as stack:
        clients = [stack.enter_context(daemon.connect()) for _ in range(256)]
        assert all(map(is_served, clients))
        with daemon.connect(daemon.port2) as one_too_many:
            assert one_too_many.recv(1) == b""
        assert daemon.log().count("256 clients already") == 1
        assert all(map(is_served, clients))
        clients.pop().close()
        daemon.sync()
        with daemon.connect() as next_in_line:
            assert is_served(next_in_line)


def test_bad_neighbours_disturb_nobody():
    with Daemon(TWO_SCREENS) as daemon, flood(daemon), daemon.connect(daemon.port2) as quiet:
        with daemon.connect(daemon.port2) as dying:
            dying.sendall(b"\033]0;a title that never ends")
            daemon.sync()
            dying.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        with daemon.connect(daemon.port2) as slow:
            for n, byte in enumerate(b"\033[2;1H"):
                slow.sendall(bytes([byte]))
                daemon.sync()
                if n < 5:
                    quiet.sendall(b"%d" % n)
                    assert daemon.glass().lines()[6] == "01234"[:n + 1]
            slow.sendall(b"slow")
            assert daemon.glass().lines()[6:] == ["01234", "slow"]


def test_a_client_that_never_reads_is_closed():
    with Daemon(TWO_SCREENS) as daemon, daemon.connect() as polite, daemon.connect() as deaf:
        with pytest.raises(ConnectionError):
            for _ in range(5000):
                deaf.sendall(ARE_YOU_THERE * 1000)
        assert is_served(polite)
        assert daemon.log().count("does not read its replies") == 1


def test_all_of_a_long_stream_arrives_and_its_end_shows():
    text = b"".join(b"line %d\n" % n for n in range(100000))
    with Daemon("[fifo in]\npath = {dir}/fifo") as daemon:
        daemon.write("fifo", text)
        assert daemon.glass().lines() == [f"line {n}" for n in range(99992, 100000)]
        assert daemon.status()["inputs"][0]["bytes_in"] == len(text)


def test_log_lines_from_clients_are_limited_escaped_and_counted():
    with Daemon("[screen main]\ncommands = draw\n[fifo in]\npath = {dir}/fifo") as daemon:
        daemon.write("fifo", b"\033[2Jnonsense\xff\n" * 500)
        wait_until(lambda: daemon.status()["log_lines_suppressed"] == 490)
        assert len(daemon.log().splitlines()) == 1 + 10
        assert "\033" not in daemon.log() and "\ufffd" not in daemon.log()
