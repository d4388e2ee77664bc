"""A client of LCDproc's protocol, and the two servers that it can talk to: glcdd and LCDd."""
import glob
import os
import pwd
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

from harness import PATIENCE, ROOT, Daemon, Picture, free_port, wait_until

UNPROMPTED = ("listen ", "ignore ", "key ", "menuevent ")
SIX_KEYS = "up, down, left, right, enter, escape"


def configuration(size="240x64", options="", keys=SIX_KEYS):
    return (f"[panel]\ncontroller = t6963c\nsize = {size}\nrefresh = off\n[keys]\nnames = {keys}\n"
            f"[screen lcdproc]\ncommands = lcdproc\n{options}\n"
            "[tcp lcdproc]\nlisten = 127.0.0.1:{port}\n")


def glcdd(*arguments, **named):
    return Daemon(configuration(*arguments, **named))


def ready(size="240x64", options=""):
    """The configuration that ships, with more options for its screen."""
    text = (ROOT / "conf/clients/lcdproc.conf").read_text().replace("13666", "{port}")
    return (f"[panel]\ncontroller = t6963c\nsize = {size}\nrefresh = off\n"
            + text.replace("commands = lcdproc\n", f"commands = lcdproc\n{options}\n"))


def compact(daemon, columns=20, rows=4):
    """The glass of a screen with a `grid`, brought back to cells of 6x8 pixels."""
    glass = daemon.glass()
    scale, pitch = glass.width // columns // 6, glass.height // rows
    top = (pitch - 8 * scale) // 2
    return Picture([row for y, row in enumerate(glass.rows)
                    if top <= y % pitch < top + 8 * scale]).shrunk(scale)


def press(daemon, names):
    for name in names.split():
        assert daemon.request(f"key {name}") == b"ok\n"


@contextmanager
def running(program, *arguments, **options):
    path = shutil.which(program, path=os.environ["PATH"] + ":/usr/sbin")
    assert path, f"{program} is missing: tools/build/install-deps test installs it"
    process = subprocess.Popen([path, *map(str, arguments)], stdin=subprocess.DEVNULL, **options)
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(PATIENCE)
        finally:
            process.kill()


class Client:
    """`events` collects the lines that answer no command."""

    def __init__(self, port, hello=True):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.file, self.events = self.socket.makefile("rb"), []
        self.greeting = self.ask("hello") if hello else None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.file.close()
        self.socket.close()

    def send(self, *lines):
        self.socket.sendall(b"".join(
            (line if isinstance(line, bytes) else line.encode()) + b"\n" for line in lines))

    def line(self):
        line = self.file.readline()
        assert line.endswith(b"\n"), f"closed after {line!r}"
        return line[:-1].decode()

    def reply(self):
        while (line := self.line()).startswith(UNPROMPTED):
            self.events.append(line)
        return line

    def ask(self, line):
        self.send(line)
        return self.reply()

    def replies_to(self, *lines):
        """All the replies to each line, which is followed by a noop to mark their end."""
        self.send(*(each for line in lines for each in (line, "noop")))
        return [list(iter(self.reply, "noop complete")) for _ in lines]

    def do(self, *lines):
        for line, replies in zip(lines, self.replies_to(*lines)):
            assert set(replies) == {"success"}, (line, replies)

    def take_events(self):
        assert self.ask("noop") == "noop complete"
        events, self.events = self.events, []
        return events

    def wait_for(self, event):
        while event not in self.events:
            self.events.append(self.line())


class Lcdd:
    """LCDd with its text driver. `frames` holds (when, rows) for each frame that it prints."""

    def __init__(self, port):
        self.port, self.frames, self.printed = port, [], threading.Condition()

    def read_frames(self, output):
        rows = None
        for line in output:
            if line.startswith(b"+-") and rows:
                with self.printed:
                    self.frames.append((time.perf_counter(), rows))
                    self.printed.notify_all()
                rows = None
            elif line.startswith(b"+-"):
                rows = []
            elif rows is not None:
                rows.append(line[1:-2].decode("latin-1").rstrip())

    def wait_for_frame(self, condition):
        """The first frame from now on whose rows meet the condition, or None."""
        with self.printed:
            start = len(self.frames)
            return self.printed.wait_for(lambda: next(
                (frame for frame in self.frames[start:] if condition(frame[1])), None), PATIENCE)

    def lines(self):
        return self.frames[-1][1] if self.frames else None


@contextmanager
def lcdd(size="40x8"):
    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", server.port)) == 0

    drivers = glob.glob("/usr/lib/*/lcdproc/text.so")
    assert drivers, "LCDd is missing: tools/build/install-deps test installs it"
    server = Lcdd(free_port())
    with tempfile.NamedTemporaryFile("w") as config:
        config.write(f"[server]\nDriverPath={Path(drivers[0]).parent}/\nDriver=text\n"
                     f"Bind=127.0.0.1\nPort={server.port}\nUser={pwd.getpwuid(os.getuid())[0]}\n"
                     "Foreground=yes\nServerScreen=no\nHeartbeat=off\nReportLevel=0\n"
                     f"[text]\nSize={size}\n")
        config.flush()
        program = shutil.which("LCDd", path=os.environ["PATH"] + ":/usr/sbin")
        with running("stdbuf", "-o0", program, "-c", config.name, stdout=subprocess.PIPE,
                     stderr=subprocess.DEVNULL) as process:
            reader = threading.Thread(target=server.read_frames, args=(process.stdout,))
            reader.start()
            wait_until(is_listening, "LCDd")
            yield server
        reader.join()
        process.stdout.close()
