"""Runs the real glcdd on a simulated panel. GLCDD_BUILD names the folder with the programs."""
import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("GLCDD_BUILD", "build")
PATIENCE = 20
# Else libfaketime shifts the dates of files too, and fontconfig rewrites the machine's caches.
os.environ["NO_FAKE_STAT"] = "1"


def wait_until(condition, what="the condition", patience=PATIENCE, pause=0.02):
    """Returns the first true result of `condition`."""
    end = time.monotonic() + patience
    while not (result := condition()):
        assert time.monotonic() < end, f"gave up waiting for {what}"
        time.sleep(pause)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def receive(connection, ending):
    """Reads from a socket up to and including `ending`."""
    data = b""
    while not data.endswith(ending):
        byte = connection.recv(1)
        assert byte, f"closed after {data!r}"
        data += byte
    return data


def _read_font():
    glyphs, codes = {}, []
    for sheet in ROOT.glob("proto/text/font_*.glyphs"):
        for line in sheet.read_text().splitlines():
            words = line.split(";")[0].split()
            if words[:1] == ["="]:
                codes = [chr(int(word, 16)) for word in words[1:]]
            elif words and words[0] != "size":
                for code, row in zip(codes, words):
                    glyphs.setdefault(code, []).append(row)
    return glyphs


FONT = _read_font()


def text_rows(text):
    """`text` in the built-in font's 6x8 cells, as rows of . and #."""
    return ["".join(FONT[char][y].ljust(6, ".") for char in text) for y in range(8)]


class Picture:
    """`rows` are strings of . and #, from the top."""

    def __init__(self, rows):
        self.rows, self.width, self.height = list(rows), len(rows[0]), len(rows)

    @classmethod
    def from_pbm(cls, data):
        _, size, bits = data.split(b"\n", 2)
        width, height = map(int, size.split())
        stride = (width + 7) // 8
        rows = (int.from_bytes(bits[y * stride:(y + 1) * stride], "big") for y in range(height))
        marks = str.maketrans("01", ".#")
        return cls([f"{row:0{stride * 8}b}"[:width].translate(marks) for row in rows])

    def __eq__(self, other):
        return self.rows == other.rows

    def __repr__(self):
        return "\n" + "\n".join(self.rows)

    def dark(self, x, y):
        return self.rows[y][x] == "#"

    def count(self):
        return sum(row.count("#") for row in self.rows)

    def crop(self, x, y, width, height):
        return Picture([row[x:x + width] for row in self.rows[y:y + height]])

    def shrunk(self, scale):
        return Picture([row[::scale] for row in self.rows[::scale]])

    def inverted(self):
        return Picture([row.translate(str.maketrans(".#", "#.")) for row in self.rows])

    def has_text(self, text, x, y):
        """Whether the built-in font's `text` has its top left at x,y."""
        return self.crop(x, y, 6 * len(text), 8).rows == text_rows(text)

    def find_text(self, text):
        """Where the built-in font's `text` is, as (x, y), or None."""
        wanted = text_rows(text)
        for y in range(self.height - 7):
            x = -1
            while (x := self.rows[y + 3].find(wanted[3], x + 1)) >= 0:
                if self.has_text(text, x, y):
                    return x, y
        return None

    def lines(self):
        """The text in 6x8 cells from the top left, plain or inverse; U+FFFD if not ASCII."""
        known = {("#####.",) * 8: " "}  # term's inverse blank before a plain letter
        for char in map(chr, range(126, 31, -1)):
            cell = Picture(text_rows(char))
            known[tuple(cell.rows)] = known[tuple(cell.inverted().rows)] = char
        return ["".join(known.get(tuple(self.crop(x, y, 6, 8).rows), "\ufffd")
                        for x in range(0, self.width - 5, 6)).rstrip()
                for y in range(0, self.height - 7, 8)]


class Daemon:
    """
    `config` is INI text, in which {dir} is a scratch folder and {port}, {port2} are free ports.
    [daemon] is added, and so is a simulated 240x64 T6963C unless the text has a [panel].
    """

    def __init__(self, config):
        self.dir = Path(tempfile.mkdtemp(prefix="glcdd"))
        self.control, self.config_path = self.dir / "control", self.dir / "glcdd.conf"
        self.port = self.port2 = free_port()
        while self.port2 == self.port:
            self.port2 = free_port()
        self.env = dict(os.environ, GLCDD_CONTROL=str(self.control),
                        PATH=f"{BUILD}:{os.environ['PATH']}")
        self.program, self.process = BUILD / "glcdd", None
        self.write_config(config)

    def __enter__(self):
        return self.start()

    def __exit__(self, failure, *_):
        try:
            status = self.stop() if self.process else 0
            assert failure or status == 0, f"exit status {status}:\n{self.log()}"
        finally:
            if failure:
                print(self.log())
            self.remove()

    def remove(self):
        shutil.rmtree(self.dir)

    def write_config(self, config):
        if "[panel]" not in config:
            config += "\n[panel]\ncontroller = t6963c\nsize = 240x64\nrefresh = off\n"
        config += "\n[daemon]\ncontrol = {dir}/control\nstate_dir = {dir}/state\n"
        for name in ("dir", "port", "port2"):
            config = config.replace("{%s}" % name, str(getattr(self, name)))
        self.config_path.write_text(config)

    def launch(self, *wrapper, **options):
        with open(self.dir / "log", "ab") as log:
            self.process = subprocess.Popen(
                [*wrapper, self.program, "-c", self.config_path], stdin=subprocess.DEVNULL,
                stdout=log, stderr=log, **{"env": self.env, **options})

    def start(self, *wrapper, **options):
        before = self.log().count("ready:")
        self.launch(*wrapper, **options)
        wait_until(lambda: self.log().count("ready:") > before or self.process.poll() is not None)
        assert self.process.poll() is None, self.log()
        return self

    def run_to_the_end(self):
        """The exit status of a daemon that should not start."""
        self.launch()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()

    def stop(self, how=signal.SIGTERM):
        process, self.process = self.process, None
        process.send_signal(how)
        try:
            return process.wait(PATIENCE)
        finally:
            process.kill()

    def reload(self, config):
        """Returns whether the daemon took the new configuration."""
        before = len(self.log())
        self.write_config(config)
        self.process.send_signal(signal.SIGHUP)
        wait_until(lambda: "reloaded" in self.log()[before:], "the reload")
        return "not reloaded" not in self.log()[before:]

    def log(self):
        path = self.dir / "log"
        return path.read_text(errors="replace") if path.exists() else ""

    def proc(self, name):
        return Path(f"/proc/{self.process.pid}/{name}").read_text()

    def processor_seconds(self):
        fields = self.proc("stat").rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def sleeps_through_two_seconds(self):
        def activity():
            return [line for line in self.proc("status").splitlines()
                    if "ctxt_switches" in line or line.startswith("State")]
        time.sleep(0.1)  # it may still be closing the last request
        before = activity()
        time.sleep(2)
        return activity() == before and "sleeping" in before[0]

    def ctl(self, *arguments, input=b"", check=True):
        """Runs glcdctl. Returns the CompletedProcess, with bytes in stdout and stderr."""
        result = subprocess.run([BUILD / "glcdctl", *map(str, arguments)], input=input,
                                env=self.env, capture_output=True, timeout=3 * PATIENCE)
        assert not check or result.returncode == 0, result.stderr
        return result

    def request(self, line, shut=False):
        """The whole answer to one request on the control socket."""
        with socket.socket(socket.AF_UNIX) as control:
            control.settimeout(PATIENCE)
            control.connect(str(self.control))
            control.sendall(line.encode() + b"\n")
            if shut:
                control.shutdown(socket.SHUT_WR)
            return control.makefile("rb").read()

    def sync(self):
        assert self.request("sync") == b"ok\n"

    def status(self):
        return json.loads(self.request("status").split(b"\n", 1)[1])

    def glass(self):
        """The Picture on the panel, once all that was sent is there."""
        self.sync()
        return Picture.from_pbm(self.request("screenshot").split(b"\n", 1)[1])

    def send(self, screen, data):
        """Sends text on a connection of its own, and returns the replies."""
        return self.ctl("send", "-s", screen, input=data.encode()).stdout.decode()

    def write(self, name, data):
        """Opens a FIFO or a pty's link in the scratch folder, writes, and closes it."""
        with open(os.open(self.dir / name, os.O_WRONLY | os.O_NOCTTY), "wb") as file:
            file.write(data.encode() if isinstance(data, str) else data)

    def connect(self, port=None, host="127.0.0.1"):
        return socket.create_connection((host, port or self.port), timeout=PATIENCE)
