"""Stand-ins for the kernel's framebuffers, and a daemon that sees them. See fake_framebuffer.c."""
import contextlib
import functools
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

from harness import Daemon, Picture

MONO01, MONO10, TRUECOLOR, PSEUDOCOLOR = range(4)
# The offset and length of red, green, blue and alpha.
CHANNELS = {1: (0, 1, 0, 1, 0, 1, 0, 0), 8: (0, 8, 0, 8, 0, 8, 0, 0),
            16: (11, 5, 5, 6, 0, 5, 0, 0), 24: (16, 8, 8, 8, 0, 8, 0, 0),
            32: (16, 8, 8, 8, 0, 8, 0, 0)}


@functools.cache
def _built():
    folder = tempfile.TemporaryDirectory()
    subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", f"{folder.name}/fake.so",
                    Path(__file__).with_suffix(".c")], check=True)
    return folder


class Framebuffer:
    """Its memory starts as A5h. A row has `padding` bytes more than its pixels take."""

    def __init__(self, root, number=1, name="fb_ili9341", size=(128, 64), bits=32, padding=0,
                 visual=None, channels=None, console=-1, max_brightness=None, watched=True):
        self.path, self.folder = root / f"dev/fb{number}", root / f"sys/class/graphics/fb{number}"
        (self.width, self.height), self.bits = size, bits
        self.stride = (self.width * bits + 7) // 8 + padding
        self.light = self.folder / "device/backlight/display"
        if visual is None:
            visual = MONO10 if bits == 1 else TRUECOLOR
        channels = channels or CHANNELS[bits]
        fixed = struct.pack("16sL4I3HIL2I3H0L", name.encode(), 0, self.stride * self.height, 0, 0,
                            visual, 0, 0, 0, self.stride, *[0] * 6)
        variable = struct.pack("20I80x", *size, *size, 0, 0, bits, 0, *(
            number for pair in zip(channels[::2], channels[1::2]) for number in (*pair, 0)))
        self.path.parent.mkdir(exist_ok=True)
        self.beside("info").write_bytes(fixed + variable + struct.pack("i", console))
        if watched:
            self.beside("calls").write_text("")
        self.folder.mkdir(parents=True)
        if max_brightness is not None:
            self.light.mkdir(parents=True)
            (self.light / "max_brightness").write_text(f"{max_brightness}\n")
            (self.light / "brightness").write_text("untouched\n")
        self.beside("new").write_bytes(b"\xa5" * self.stride * self.height)
        self.beside("new").rename(self.path)
        self.beside("new").write_text(f"{name}\n")
        self.beside("new").rename(self.folder / "name")

    def beside(self, suffix):
        return self.path.with_suffix(f".{suffix}")

    @contextlib.contextmanager
    def being(self, state):
        """stalled, slow or locked."""
        self.beside(state).touch()
        try:
            yield
        finally:
            self.beside(state).unlink()

    def unplug(self):
        shutil.rmtree(self.folder)
        self.path.unlink()

    def take_calls(self):
        """Since the last time: "unblank", "blank", or a write's first row and number of rows."""
        calls = [line.split() for line in self.beside("calls").read_text().splitlines()]
        self.beside("calls").write_text("")
        return [(int(first) / self.stride, int(second) / self.stride) if call == "write"
                else "blank" if int(first) else "unblank" for call, first, second in calls]

    def brightness(self):
        return (self.light / "brightness").read_text().strip()

    def picture(self, ink=None, paper=0):
        """A pixel that is neither is a ?. `ink` is by default all bits of the colours."""
        marks = {paper: ".", (1 << min(self.bits, 24)) - 1 if ink is None else ink: "#"}
        memory, mask = self.path.read_bytes(), (1 << self.bits) - 1
        assert len(memory) == self.stride * self.height
        rows = (int.from_bytes(memory[start:start + self.stride], "little")
                for start in range(0, len(memory), self.stride))
        return Picture(["".join(marks.get(row >> x * self.bits & mask, "?")
                                for x in range(self.width)) for row in rows])


class FramebufferDaemon(Daemon):
    def __init__(self, config):
        super().__init__(config)
        self.preloaded = dict(self.env, LD_PRELOAD=f"{_built().name}/fake.so",
                              GLCDD_FRAMEBUFFERS=str(self.dir),
                              ASAN_OPTIONS="verify_asan_link_order=0")

    def launch(self, *wrapper, **options):
        super().launch(*wrapper, **{"env": self.preloaded, **options})

    def plug_in(self, **description):
        return Framebuffer(self.dir, **description)
