"""A 128x64 dashboard with one changing number, beside luma.oled with Pillow. Neither has a bus."""
import statistics
import subprocess
import sys
import time
from pathlib import Path

from bench_daemon import missed, report
from fake_framebuffer import FramebufferDaemon

CONFIG = """
[panel]
controller = framebuffer
size = 128x64
[screen main]
commands = draw
[fifo main]
path = {dir}/fifo
"""
LAYOUT = """text 0 0 Living room
line 0 11 127 11
label humidity 0 54 78 8 Humidity {humidity}%
gauge wet 80 56 48 7 {humidity}
font DejaVuSans-Bold 28
label now 0 14 128 34 {temp:.1}°
set humidity 48
"""
ROUNDS, UPDATES, PAUSE = 7, 50, 0.02


def processor_ns(pid):
    """Of all threads, in the kernel too."""
    return sum(int(path.read_text().split()[0])
               for path in Path(f"/proc/{pid}/task").glob("*/schedstat"))


def private_kib(pid):
    return int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Anonymous:")[1].split()[0])


def microseconds_an_update(pid, pipe, form):
    """Each update finds the program asleep, as it would in use."""
    before = processor_ns(pid)
    for count in range(UPDATES):
        pipe.write(form % (20 + count / 10))
        time.sleep(PAUSE)
    return (processor_ns(pid) - before) / UPDATES / 1000


def compare(what, ours, theirs, unit, most):
    report(what, f"{ours:,.0f} / {theirs:,.0f} {unit} = {ours / theirs:.2f}", f"{most}",
           ours <= most * theirs)


def frame_that_blocks():
    """ssd1307fb, whose write takes 92 ms on I2C at 100 kHz."""
    daemon = FramebufferDaemon(CONFIG)
    device = daemon.plug_in(name="Solomon SSD1307", bits=1)
    with daemon, device.being("slow"), open(daemon.dir / "fifo", "wb", 0) as fifo:
        fifo.write(LAYOUT.encode())
        daemon.sync()
        delays = []
        for count in range(200):
            fifo.write(b"set temp %d\n" % count)
            time.sleep(0.005)
            start = time.perf_counter()
            daemon.request("status")
            delays.append(1000 * (time.perf_counter() - start))
    slow = statistics.quantiles(delays, n=100)[-1]
    report("an answer, while each write blocks for 92 ms", f"99% within {slow:.2f} ms", "5 ms",
           slow <= 5)


def main():
    print(__doc__)
    daemon = FramebufferDaemon(CONFIG)
    device = daemon.plug_in(name="ssd130xdrmfb", watched=False)
    command = [sys.executable, Path(__file__).with_name("luma_dashboard.py")]
    with daemon, open(daemon.dir / "fifo", "wb", 0) as fifo, subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as luma:
        assert luma.stdout.readline() == b"ready\n"
        fifo.write(LAYOUT.encode())
        daemon.sync()
        ours, theirs = zip(*((microseconds_an_update(daemon.process.pid, fifo, b"set temp %.1f\n"),
                              microseconds_an_update(luma.pid, luma.stdin, b"%.1f\n"))
                             for _ in range(ROUNDS)))
        status = daemon.status()
        assert luma.poll() is None and daemon.glass() == device.picture()
        assert status["screens"][0]["ignored"] == 0, daemon.log()
        assert status["panel"]["updates"] >= 0.98 * ROUNDS * UPDATES
        compare("processor time for an update, ours / luma.oled's", statistics.median(ours),
                statistics.median(theirs), "us", 0.2)
        compare("private memory", private_kib(daemon.process.pid), private_kib(luma.pid),
                "KiB", 0.1)
    frame_that_blocks()
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
