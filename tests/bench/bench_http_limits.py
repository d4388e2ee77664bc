"""The costliest requests that we know: their memory, and how long they hold the loop."""
import contextlib
import json
import socket
import struct
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from bench_daemon import memory_kib, missed, report
from harness import BUILD, Daemon

CONFIG = """
[panel]
controller = t6963c
size = 240x128
refresh = off
[screen art]
commands = draw
[http]
listen = 127.0.0.1:{port}
"""
PLACES, ROUNDS = 24, 3
LARGEST_VALUE = 65536


def send(daemon: Daemon, request: str, body: bytes = b"") -> socket.socket:
    client: socket.socket = daemon.connect()
    client.sendall(b"%s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s"
                   % (request.encode(), len(body), body))
    return client


def ask(daemon: Daemon, request: str, body: bytes = b"") -> None:
    with send(daemon, request, body) as client:
        assert client.makefile("rb").read().startswith(b"HTTP/1.1 20"), request


def fill_with_control_bytes(daemon: Daemon) -> None:
    for n in range(16):
        ask(daemon, f"PUT /values/v{n}", b"\x01" * LARGEST_VALUE)


def unread_answers() -> None:
    with Daemon(CONFIG) as daemon, contextlib.ExitStack() as stack:
        fill_with_control_bytes(daemon)
        clients = [stack.enter_context(send(daemon, "GET /values")) for _ in range(PLACES)]
        assert all(client.recv(12) == b"HTTP/1.1 200" for client in clients)
        peak = 0
        for _ in range(50):
            daemon.sync()
            peak = max(peak, memory_kib(daemon))
        report(f"peak private memory, {PLACES} unread lists of 6 MiB", f"{peak} KiB", "8 MB",
               peak * 1024 <= 8e6)


def listing_ms(count: int) -> float:
    """The daemon's processor time for one list."""
    with Daemon(CONFIG) as daemon:
        for n in range(count):
            ask(daemon, f"PUT /values/v{n}", b"21.5 " * 800)
        before = int(daemon.proc("schedstat").split()[0])
        for _ in range(50):
            ask(daemon, "GET /values")
        return (int(daemon.proc("schedstat").split()[0]) - before) / 50e6


def listing() -> None:
    few, many = listing_ms(25), listing_ms(250)
    report("listing 25 and 250 values of 4 KB", f"{few:.2f} and {many:.2f} ms",
           "about ten times", many < 13 * few)


def longest_hold_ms(load: Callable[[Daemon], None]) -> float:
    daemon = Daemon(CONFIG)
    with tempfile.NamedTemporaryFile(buffering=0) as record:
        record.write(bytes(8))
        daemon.env.update(LD_PRELOAD=str(BUILD / "tests/bench/loop_timer.so"),
                          LOOP_TIMER=record.name)
        with daemon:
            daemon.sync()
            record.seek(0)
            record.write(bytes(8))
            load(daemon)
            daemon.sync()
            record.seek(0)
            return float(struct.unpack("q", record.read())[0] / 1e6)


def read_lists(daemon: Daemon) -> None:
    fill_with_control_bytes(daemon)
    with ThreadPoolExecutor(PLACES) as pool:
        list(pool.map(lambda _: ask(daemon, "GET /values"), range(PLACES)))


def post_dense_json(daemon: Daemon) -> None:
    members = {f"v{n}": [0] * (LARGEST_VALUE // 2 - 20) for n in range(4)}
    ask(daemon, "POST /values", json.dumps(members, separators=(",", ":")).encode())


def preview_full_screen(daemon: Daemon) -> None:
    for left in range(3):
        layout = "".join(f"label l{n} {left + n % 8 * 30} {n // 8 * 8} 30 8 {{v{n}}}\n"
                         for n in range(128))
        ask(daemon, "POST /screens/art/preview", layout.encode())


LOADS: dict[str, Callable[[Daemon], None]] = {
    f"{PLACES} readers of those lists": read_lists,
    "256 KiB of JSON in one POST": post_dense_json,
    "previews of 128 labels": preview_full_screen,
    "a search that finds every icon": lambda daemon: ask(daemon, "GET /screens/art/icons"),
}


def loop() -> None:
    for what, load in LOADS.items():
        best = min(longest_hold_ms(load) for _ in range(ROUNDS))
        report(f"longest hold of the loop: {what}", f"{best:.1f} ms", "5 ms", best < 5)


if __name__ == "__main__":
    print(__doc__)
    unread_answers()
    listing()
    loop()
    sys.exit(bool(missed))
