"""A daemon whose clocks a test can move, through libfaketime."""
from pathlib import Path

from harness import BUILD, Daemon


class DaemonWithClock(Daemon):
    """With `only_wall`, the monotonic clock is left alone."""

    def __init__(self, config, only_wall=False):
        super().__init__(config)
        self.only_wall, self.offset = only_wall, 0
        self.skip(0)
        if BUILD.name == "sanitized":  # which cannot share the process with libfaketime
            self.program = BUILD.parent / "glcdd"

    def start(self):
        [library] = Path("/usr/lib").glob("*/faketime/libfaketime.so.1")
        return super().start(env=dict(
            self.env, LD_PRELOAD=str(library), FAKETIME_TIMESTAMP_FILE=str(self.dir / "clock"),
            FAKETIME_NO_CACHE="1", FAKETIME_DONT_FAKE_MONOTONIC=str(int(self.only_wall))))

    def skip(self, seconds):
        """Timers that fall due fire once something wakes the daemon."""
        self.offset += seconds
        (self.dir / "next").write_text(f"{self.offset:+}")
        (self.dir / "next").rename(self.dir / "clock")

    def let_pass(self, seconds):
        self.skip(seconds)
        self.sync()
        self.sync()

    def has_children(self):
        return bool(self.proc(f"task/{self.process.pid}/children"))
