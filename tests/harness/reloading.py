"""What the tests of reloads share."""
import contextlib
import os
import socket
import stat
import subprocess
from pathlib import Path

from harness import ROOT, Daemon, wait_until

EEPROM = (ROOT / "tests/fixtures/cfa634-v1.eeprom").read_bytes()


class StallingDaemon(Daemon):
    """A daemon with stall.c preloaded."""

    def start(self):
        library = self.dir / "stall.so"
        subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", library,
                        Path(__file__).with_name("stall.c")], check=True)
        (self.dir / "stall").mkdir(exist_ok=True)
        return super().start(env=dict(self.env, LD_PRELOAD=str(library),
                                      GLCDD_STALL=str(self.dir / "stall"),
                                      ASAN_OPTIONS="verify_asan_link_order=0"))

    @contextlib.contextmanager
    def stalling(self, call):
        """Yields a function that waits until the daemon, or its child, has come to `call`."""
        gate, reached = self.dir / "stall" / call, self.dir / "stall" / f"{call}.reached"
        reached.unlink(missing_ok=True)
        gate.touch()
        try:
            yield lambda: wait_until(reached.exists, call)
        finally:
            gate.unlink()


def open_to_write(path):
    return open(os.open(path, os.O_WRONLY | os.O_NOCTTY), "wb", 0)


def busy(port):
    return socket.create_server(("127.0.0.1", port))


def files(daemon):
    """All that the daemon has put in its folder. A file that was made again differs."""
    def describe(path):
        status = path.lstat()
        contents = (os.readlink(path) if stat.S_ISLNK(status.st_mode)
                    else path.read_bytes() if stat.S_ISREG(status.st_mode) else None)
        changed = status.st_ctime_ns if contents is not None else None
        return status.st_ino, stat.filemode(path.stat().st_mode), status.st_gid, contents, changed
    return {str(path.relative_to(daemon.dir)): describe(path) for path in daemon.dir.rglob("*")
            if path.name not in ("log", "glcdd.conf")}


def descriptors(daemon):
    """The numbers of the daemon's open descriptors."""
    return {int(name) for name in os.listdir(f"/proc/{daemon.process.pid}/fd")}
