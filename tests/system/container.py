"""Boots a Debian tree with systemd-nspawn. The tree stays as it was, and there is no network."""
import os
import signal
import subprocess
import tempfile
from pathlib import Path

from harness import ROOT, wait_until

PATH = "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"


class Container:
    """The checkout is at /checkout inside, read-only."""

    def __init__(self, tree):
        self.tree = tree
        self.log = tempfile.TemporaryFile()
        self.nspawn = self.init = None

    def boot(self):
        # Without systemd outside, there is nobody to ask for a unit of its own.
        own_unit = [] if os.path.isdir("/run/systemd/system") else ["--keep-unit"]
        self.nspawn = subprocess.Popen(
            ["systemd-nspawn", "--boot", "--register=no", *own_unit, "--private-network",
             "--volatile=overlay", "--link-journal=no", "--console=read-only",
             f"--machine=glcdd-test-{os.getpid()}", f"--directory={self.tree}",
             f"--bind-ro={ROOT}:/checkout"],
            stdin=subprocess.DEVNULL, stdout=self.log, stderr=self.log)
        self.init = wait_until(self._find_init, "systemd to start", 60)
        wait_until(lambda: self.run("systemctl is-system-running", check=False).stdout
                   in (b"running\n", b"degraded\n"), "the boot to finish", 120)

    def _find_init(self):
        if self.nspawn.poll() is not None:
            self.log.seek(0)
            raise AssertionError(self.log.read().decode(errors="replace"))
        pid = self.nspawn.pid
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            try:
                if Path(f"/proc/{child}/comm").read_text() == "systemd\n":
                    return child
            except OSError:
                continue  # one of nspawn's short-lived helpers
        return None

    def halt(self):
        self.nspawn.terminate()
        try:
            self.nspawn.wait(60)
        except subprocess.TimeoutExpired:
            if self.init:
                os.kill(int(self.init), signal.SIGKILL)
            self.nspawn.kill()
            raise

    def command(self, script, user):
        return ["nsenter", f"--target={self.init}", "--all", "--root", "--wd", "env", "-i",
                f"PATH={PATH}", "LANG=C.UTF-8", "setpriv", f"--reuid={user}", f"--regid={user}",
                "--init-groups", "bash", "-ec", script]

    def run(self, script, user="root", check=True, timeout=60):
        """Returns the CompletedProcess of a bash script, with bytes in stdout and stderr."""
        result = subprocess.run(self.command(script, user), stdin=subprocess.DEVNULL,
                                capture_output=True, timeout=timeout)
        assert not check or result.returncode == 0, \
            (result.stdout[-3000:] + result.stderr[-3000:]).decode(errors="replace")
        return result

    def start(self, script, user="root"):
        return subprocess.Popen(self.command(script, user), stdin=subprocess.PIPE,
                                stdout=subprocess.PIPE, bufsize=0)

    def text(self, script, user="root"):
        return self.run(script, user).stdout.decode().strip()

    def append(self, path, text):
        self.run(f"cat >>{path} <<'END'\n{text}\nEND")
