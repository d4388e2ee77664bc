"""30 formulas and a layout that shows them, on a simulated 256x128 T6963C at its real pace."""
import json
import os
import statistics
import struct
import sys
import time

from bench_daemon import PANEL, median_ms_to_the_bus, memory_kib, missed, report
from harness import BUILD, Daemon

CONFIG = PANEL + "[screen main]\ncommands = draw\n[fifo main]\npath = {dir}/fifo\n"
KINDS = ["m.s{n}.power / 1000", 'si(m.s{n}.power, "W")', 'm.s{n}.state == "ON" and "on" or "off"',
         'steps(m.s{n}.power, "low", 2000, "high")', 'os.date("%H:%M", epoch(m.s{n}.time))']
LABELS = "".join(f"label l{n} {n % 4 * 64} {n // 4 * 16} 60 8 {{f{n}}}\n" for n in range(30))
ROUNDS = 3


def formulas(sources):
    return "".join(f"let f{n} = {source}\n" for n, source in enumerate(sources))


def message(first, others):
    sensors = {f"s{n}": {"power": (others if n else first) + 0.5, "state": "ON",
                         "time": "2024-03-01T12:00:00Z"} for n in range(30)}
    return f"set m {json.dumps(sensors, separators=(',', ':')):<2048}\n".encode()


def flood_rates(daemon, fifo, lines, repeats):
    """Lines a second, by the clock and by the daemon's processor time."""
    data, count = b"".join(lines), len(lines) * repeats
    start, used = time.perf_counter(), daemon.processor_seconds()
    for _ in range(repeats):
        fifo.write(data)
    daemon.sync()
    return count / (time.perf_counter() - start), count / (daemon.processor_seconds() - used)


def unread_share(daemon, fifo):
    """By turns, and on one core, with a daemon that has no formula: each core's speed drifts."""
    lines = [b"set v%d %d\n" % (n % 16, n % 997) for n in range(100000)]
    with Daemon(CONFIG) as plain, open(plain.dir / "fifo", "wb", 0) as plain_fifo:
        plain_fifo.write(LABELS.encode())
        cores = os.sched_getaffinity(0)
        for each in daemon, plain:
            os.sched_setaffinity(each.process.pid, {max(cores)})
        shares = [flood_rates(daemon, fifo, lines, 5)[1]
                  / flood_rates(plain, plain_fifo, lines, 5)[1] for _ in range(9)]
        os.sched_setaffinity(daemon.process.pid, cores)
        return statistics.median(shares)


def everyday():
    with Daemon(CONFIG) as daemon, open(daemon.dir / "fifo", "wb", 0) as fifo:
        fifo.write(LABELS.encode())
        fifo.write(formulas(KINDS[n % len(KINDS)].format(n=n) for n in range(30)).encode())
        fifo.write(message(0, 1000))
        share = unread_share(daemon, fifo)
        report("sets that no formula reads, against no formulas", f"{share:.0%} as fast", "90%",
               share >= 0.9)

        median = median_ms_to_the_bus(daemon, fifo, [message(1000 * (1 + n % 9), 1000)
                                                     for n in range(200)])
        report("2 KiB of JSON, from write() until it is on the bus", f"median {median:.2f} ms",
               "2 ms", median <= 2)

        messages = [message(1000 + 7 * n, 1000 + 7 * n) for n in range(500)]
        for what, least in (("such messages through a FIFO", 10000),
                            ("the same, with `same`, which has each one parsed", 0)):
            rate, by_processor = flood_rates(daemon, fifo, messages, 40)
            report(what, f"{rate:,.0f} a second", f"{least:,}" if least else "", rate >= least)
            report("  by the daemon's processor time", f"{by_processor:,.0f} a second", "", True)
            assert daemon.ctl("get", "f0").stdout == b"4.4935\n"
            fifo.write(b"let f29 = m.s29.power > 2000 and m.s29.power or same\n")
        assert daemon.status()["screens"][0]["ignored"] == 0, daemon.log()
        kib = memory_kib(daemon)
        report("private memory after that", f"{kib} KiB", "2 MB", kib * 1024 <= 2e6)
        time.sleep(0.2)
        asleep = daemon.sleeps_through_two_seconds()
        report("wake-ups in two idle seconds", "none" if asleep else "some", "none", asleep)


def filled(item):
    """A list of that item, which is as near to 64 KiB as it can be."""
    return "[" + ",".join([item] * (65530 // (len(item) + 1))) + "]"


def endless(setup, step):
    return f"m and (function() {setup} while true do {step} end end)()"


DEPARTURES = filled(json.dumps({"line": "M41", "to": "Market Square", "note": "n" * 230,
                                "when": "2024-03-01T12:00:00+01:00"}))
NULS = "('\\0'):rep(200):rep(300)"
# A formula, the value that it reads, and how many copies of it there are.
COSTLY = {
    "200 departures": ("#each(m, function(d) return {d.line, d.to, epoch(d.when) // 60 .. ' min'} "
                       "end)", DEPARTURES, 30),
    "sorting them": ("table.sort(m, function(a, b) return a.when < b.when end) or #m",
                     DEPARTURES, 30),
    "32,000 numbers": ("#m", filled("7"), 30),
    "5,900 objects": ("#m", filled('{"a":1234}'), 30),
    "escapes": ("#m", filled('"\\u00fc"'), 30),
    "results of 32 KiB": ("m:sub(1, 32000)", "ü" * 32000, 29),
    "an endless loop": (endless("", ""), "1", 30),
    "an endless loop, 255 times": (endless("", ""), "1", 255),
    "garbage": (endless("local t", "t = {t}"), "1", 30),
    "doubling a string": (endless("local s = 'x'", "s = s .. s"), "1", 30),
    "a pattern that backtracks": ("m and ('a'):rep(40):find(('a*'):rep(20) .. 'b')", "1", 30),
    "upper() of 64 KiB": (endless("", "m:upper()"), "x" * 65000, 30),
    "writing fractions": (endless("local s", "s = math.random() .. ''"), "1", 30),
    "dates": (endless("", "os.date('%c', os.time{year = 2024, month = 3, day = 1})"), "1", 30),
    "comparing long strings": (endless(f"local a, b = {NULS}, {NULS}", "local c = a < b"), "1", 30),
    "colliding keys": (endless("local t, i = {}, 0", "i = i + 1 t[i * 4095 << 12] = 1"), "1", 30),
    "keys that collide sooner": (endless("local t, i = {}, 0", "i = i + 1 t[i * 2047 << 12] = 1"),
                                 "1", 30),
}


def names(count):
    return "+".join(f"a{n:02}" for n in range(count))


LONGEST = names(64) + "+z" * 876


def frame(sources):
    return f"begin\n{formulas(sources)}end\n"


# Layouts that are costly to take in. Each frame holds as much as it may.
LAYOUTS = {
    "a formula of 940 names": formulas([LONGEST]),
    "a frame of four such": frame([LONGEST] * 4),
    "a frame of 230 formulas": frame(["m+1"] * 230),
    "a frame with a chain of 220": frame(["m"] + [f"f{n}" for n in range(219)]),
    "that frame in place of another chain": (
        frame(["1"] + [f"-f{n}" for n in range(219)])
        + frame(["m"] + [f"f{n}" for n in range(219)])),
    "a frame that reads 100 long ones": (
        "".join(f"let g{n} = g{n + 1}+{names(63)}\n" for n in range(100)) + frame(["g0"] * 150)),
}


def longest_hold_ms(layout, text):
    daemon = Daemon(CONFIG)
    record = daemon.dir / "record"
    record.write_bytes(bytes(8))
    daemon.env.update(LD_PRELOAD=str(BUILD / "tests/bench/loop_timer.so"), LOOP_TIMER=str(record))
    with daemon, record.open("r+b", 0) as file:
        daemon.sync()
        file.write(bytes(8))
        daemon.write("fifo", LABELS + layout)
        for blanks in ("", " ", ""):
            daemon.write("fifo", f"set m {text}{blanks}\n")
            daemon.sync()
        assert daemon.status()["screens"][0]["ignored"] == 0, daemon.log()
        return struct.unpack("q", record.read_bytes())[0] / 1e6


def costly():
    """The best of three counts: the machine's other work can only add to it."""
    cases = {what: (formulas([source] * count), text)
             for what, (source, text, count) in COSTLY.items()}
    cases.update({what: (layout, "1") for what, layout in LAYOUTS.items()})
    for what, case in cases.items():
        best = float("inf")
        for _ in range(ROUNDS):
            if best >= 4:
                best = min(best, longest_hold_ms(*case))
        report(f"longest hold of the loop: {what}", f"{best:.1f} ms", "5 ms", best < 5)


def main():
    print(__doc__)
    everyday()
    costly()
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
