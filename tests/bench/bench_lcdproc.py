"""An lcdproc screen beside the real LCDd, both at 40x8 over TCP. The panel keeps its real pace."""
import statistics
import sys
import time
from contextlib import ExitStack

from bench_daemon import memory_kib, missed, report
from lcdproc_rig import Client, glcdd, lcdd

REAL_PACE = "[sim]\nreal_time = yes"
SETUP = ["screen_add s", "widget_add s w string", "widget_add s b hbar", "widget_set s b 1 2 9"]
# LCDd loses a line that straddles two of its reads, so a batch stays well within one.
BATCH = 150


def sets_a_second(client, batch):
    start, count = time.perf_counter(), 0
    while time.perf_counter() < start + 1:
        client.send(*(f"widget_set s w 1 1 {count + n}" for n in range(batch)))
        assert [client.reply() for _ in range(batch)] == ["success"] * batch
        count += batch
    return count / (time.perf_counter() - start)


def median_delay_ms(client, watch):
    """`watch(text)` gets ready, and returns a function that gives the time when the text shows."""
    delays = []
    for n in range(25):
        text = "AB"[n % 2] * 8
        shown_at = watch(text)
        time.sleep(0.02 + n % 5 * 0.025)  # to meet LCDd at each point of its frame
        sent = time.perf_counter()
        client.do(f"widget_set s w 1 1 {text}")
        delays.append(1000 * (shown_at() - sent))
    return statistics.median(delays)


def watch_lcdd(server):
    def watch(text):
        start = len(server.frames)

        def shown_at():
            server.wait_for_frame(lambda rows: rows[0] == text)
            return next(when for when, rows in server.frames[start:] if rows[0] == text)
        return shown_at
    return watch


def watch_glcdd(daemon):
    def watch(text):
        def shown_at():
            daemon.sync()
            when = time.perf_counter()
            assert daemon.glass().lines()[0] == text
            return when
        return shown_at
    return watch


def beside_lcdd():
    with (lcdd() as judge, glcdd(options=REAL_PACE) as daemon,
          Client(judge.port) as theirs, Client(daemon.port) as ours):
        theirs.do(*SETUP)
        ours.do(*SETUP)
        for batch, what in (1, "each awaiting its reply"), (BATCH, f"{BATCH} at a time"):
            own, other = sets_a_second(ours, batch), sets_a_second(theirs, batch)
            report(f"widget_set a second, {what}", f"{own:.0f}", f"LCDd's {other:.0f}", own > other)
        own = median_delay_ms(ours, watch_glcdd(daemon))
        other = median_delay_ms(theirs, watch_lcdd(judge))
        report("from widget_set to its picture, median of 25", f"{own:.1f} ms",
               f"LCDd's {other:.1f} ms", own < other)

        again = ["widget_set s w 1 1 same", "widget_set s b 1 2 99"]
        ours.do(*again)
        daemon.sync()
        before = daemon.status()["panel"]["writes"]
        for _ in range(100):
            ours.do(*again)
            daemon.sync()
        writes = daemon.status()["panel"]["writes"] - before
        report("bus writes for the same widgets 100 times more", str(writes), "0", not writes)


def hostile_memory():
    """Each fills what it may, then stays in the middle of a line of the longest kind."""
    lines = ["screen_add s"] + [line for n in range(20) for line in (
        f"widget_add s {n} string", f"widget_set s {n} 1 1 {'x' * (8000 >> n // 2)}")]
    peaks = []
    with glcdd() as daemon:
        for _ in range(3):
            with ExitStack() as stack:
                for _ in range(256):
                    client = stack.enter_context(Client(daemon.port))
                    client.replies_to(*lines)
                    client.socket.sendall(b"x" * 8192)
                daemon.sync()
                peaks.append(memory_kib(daemon))
            daemon.sync()
    report("private memory with 256 greedy clients, peak of 3 rounds", f"{max(peaks)} KiB", "8 MB",
           max(peaks) * 1024 <= 8e6)


def main():
    print(__doc__)
    beside_lcdd()
    hostile_memory()
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
