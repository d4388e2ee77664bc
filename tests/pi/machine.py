"""An emulated Raspberry Pi 3: a shell on its console, the far end of ttyAMA0, its GPIO lines."""
import re
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from harness import BUILD, receive, wait_until
from header import GPCLR0, GPSET0, Header

FILES = BUILD / "pi"
PATIENCE = 120
GPIO_BASE = 0x3f200000
GPIO_WRITE = re.compile(rb"addr (0x\w+) value (0x\w+) size 4 name 'bcm2835_gpio'")
KERNEL_OPTIONS = " ".join([
    "console=ttyS1 loglevel=1",
    "pinctrl_bcm2835.persist_gpio_outputs=1",  # as Raspberry Pi's own kernels do
    "nokaslr norandmaps mitigations=off init_on_alloc=0 cryptomgr.notests",  # slow to emulate
    "iomem=relaxed",  # for set_input()
])
FRAMEBUFFER_BASE = 0x3c100000  # where QEMU shows pixels from, until the firmware is asked


def add_node(tree, path, **properties):
    """In the device tree file. An underscore in a name is a dash; a value is a text or cells."""
    subprocess.run(["fdtput", "--create", "--auto-path", tree, path], check=True)
    for name, value in properties.items():
        words = ["-ts", value] if isinstance(value, str) else ["-tu", *map(str, value)]
        subprocess.run(["fdtput", words[0], tree, path, name.replace("_", "-"), *words[1:]],
                       check=True)


def with_framebuffer(width, height, bits):
    """A `prepare` for Machine, which gives QEMU's display to the kernel's simplefb."""
    def prepare(tree):
        stride = width * bits // 8
        add_node(tree, "/chosen", **{"#address-cells": [1], "#size-cells": [1], "ranges": []})
        add_node(tree, "/chosen/framebuffer", compatible="simple-framebuffer",
                 reg=[FRAMEBUFFER_BASE, stride * height], width=[width], height=[height],
                 stride=[stride], format={16: "r5g6b5", 32: "a8b8g8r8"}[bits])
        return [word for setting in (f"xres={width}", f"yres={height}", f"bpp={bits}")
                for word in ("-global", f"bcm2835-fb.{setting}")]
    return prepare


class Machine:
    """`prepare` may change the device tree file, and returns more arguments for QEMU."""

    def __init__(self, prepare, kernel_options="", kernel=FILES / "kernel",
                 initramfs=FILES / "initramfs"):
        self._scratch = tempfile.TemporaryDirectory(dir=FILES)
        self.dir = Path(self._scratch.name)
        tree = shutil.copy(FILES / "pi3.dtb", self.dir)
        (self.serial, self._console, self._monitor), far_ends = zip(
            *(socket.socketpair() for _ in range(3)))
        for connection in (self.serial, self._console, self._monitor):
            connection.settimeout(PATIENCE)
        self._output = self._console.makefile("rb")
        self.header = Header()
        self._trace = open(self.dir / "trace", "w+b")
        ends = [end.fileno() for end in far_ends]
        self._qemu = subprocess.Popen([
            "qemu-system-aarch64", "-M", "raspi3b", "-nic", "none", "-display", "none",
            # With a thread each, the cores that wait for the kernel can slow its boot tenfold.
            "-accel", "tcg,thread=single",
            "-kernel", kernel, "-dtb", tree, "-initrd", initramfs,
            "-append", f"{KERNEL_OPTIONS} {kernel_options}", *prepare(tree),
            "-chardev", f"socket,id=uart,fd={ends[0]}", "-serial", "chardev:uart",
            "-chardev", f"socket,id=console,fd={ends[1]}", "-serial", "chardev:console",
            "-chardev", f"socket,id=monitor,fd={ends[2]}", "-monitor", "chardev:monitor",
            "-trace", "memory_region_ops_write", "-D", self.dir / "trace",
        ], stdin=subprocess.DEVNULL, pass_fds=ends)
        for end in far_ends:
            end.close()

    def __enter__(self):
        try:
            receive(self._monitor, b"(qemu) ")
            self.await_result()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self._qemu.kill()
        self._qemu.wait()
        for file in (self.serial, self._output, self._console, self._monitor, self._trace):
            file.close()
        self._scratch.cleanup()

    def use_system(self, name):
        self.run(f"ln -sfn /systems/{name}/lib /lib && ln -sfn /systems/{name}/bin /usr/bin")

    def screendump(self):
        """What QEMU's own model of the display shows."""
        self._monitor.sendall(f"screendump {self.dir}/screen.ppm\n".encode())
        receive(self._monitor, b"(qemu) ")
        with Image.open(self.dir / "screen.ppm") as image:
            return image.convert("RGB")

    def await_result(self):
        """The exit status and output of the boot, or of the command that is running."""
        output = ""
        while not (end := re.search(r"@status (\d+)\r?\n", output)):
            line = self._output.readline().decode(errors="replace")
            assert line and "Kernel panic" not in line, f"the Pi has stopped:\n{output}{line}"
            output += line
        return int(end[1]), output[:end.start()]

    def attempt(self, command):
        """Runs a shell command as root. Returns its exit status and output."""
        self._console.sendall(f'{{ {command}\n}} </dev/null 2>&1; echo "@status $?"\n'.encode())
        return self.await_result()

    def run(self, command):
        status, output = self.attempt(command)
        assert status == 0, f"{command}: {output}"
        return output

    def write(self, path, text):
        self.run(f"cat >{path} <<'END'\n{text}\nEND")

    def set_input(self, number, level):
        """QEMU reads a line's output latch as its level, even on an input. It makes no edge."""
        self.run(f"devmem {GPIO_BASE + (GPSET0 if level else GPCLR0)} 32 {1 << number}")

    def lines(self):
        """The GPIO lines as they are now. The header's watchers see each step on the way."""
        while (entry := self._trace.readline()).endswith(b"\n"):
            if write := GPIO_WRITE.search(entry):
                self.header.write(int(write[1], 16) - GPIO_BASE, int(write[2], 16))
        self._trace.seek(-len(entry), 1)
        return self.header.lines


class Daemon:
    """glcdd on the Pi, as `user`, with its files in /run/NAME."""

    def __init__(self, machine, name, config, user):
        self.machine, self.dir, self.user = machine, f"/run/{name}", user
        machine.run(f"rm -rf {self.dir} && mkdir -m 777 {self.dir} && : >{self.dir}/log")
        config += "\n[daemon]\ncontrol = {dir}/control\nstate_dir = {dir}/state"
        machine.write(f"{self.dir}/glcdd.conf", config.replace("{dir}", self.dir))
        self.pid = None

    def _command(self, environment=""):
        return f"su {self.user} -c '{environment} exec /usr/bin/glcdd -c {self.dir}/glcdd.conf'"

    def start(self, environment=""):
        starts = self.log().count("ready:")
        self.pid = int(self.machine.run(
            f"{self._command(environment)} >>{self.dir}/log 2>&1 & echo $!"))
        # Each look takes the emulated processor away from the daemon.
        wait_until(lambda: self.log().count("ready:") > starts or not self._running(), "glcdd",
                   PATIENCE, pause=0.5)
        assert self._running(), self.log()
        return self

    def _running(self):
        return self.machine.attempt(f"kill -0 {self.pid}")[0] == 0

    def refusal(self):
        """What a daemon that must not start says."""
        status, output = self.machine.attempt(f"timeout {PATIENCE // 2} {self._command()}")
        assert status == 1, output
        return output

    def stop(self):
        """Sends SIGTERM, and returns the exit status."""
        pid, self.pid = self.pid, None
        return self.machine.attempt(f"kill {pid}; wait {pid}")[0]

    def log(self):
        return self.machine.run(f"cat {self.dir}/log")

    def ctl(self, arguments):
        return self.machine.run(f"glcdctl -S {self.dir}/control {arguments}")

    def send(self, text):
        """Writes `text` and a line feed to the FIFO {dir}/fifo, and waits for the glass."""
        self.machine.write(f"{self.dir}/fifo", text)
        self.ctl(f"sync --timeout {PATIENCE // 2}")
