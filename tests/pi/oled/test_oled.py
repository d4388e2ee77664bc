"""glcdd on the kernel's real ssd130x driver. The picture is rebuilt from the bytes on I2C."""
import random
import re
import subprocess

import pytest

from chips import SCL, SDA, SH1106, SSD1306, Bus
from harness import BUILD, ROOT, Picture, wait_until
from machine import FILES, PATIENCE, Daemon, Machine, add_node

OLED = BUILD / "oled"
MODULES = "drm drm_kms_helper drm_shmem_helper i2c-algo-bit i2c-gpio ssd130x ssd130x-i2c"
ADDRESSES = {"sh1106": 0x3c, "ssd1306": 0x3d, "ssd1306-128x32": 0x3e}
CONFIG = """
[screen draw]
commands = draw
[fifo draw]
path = {dir}/fifo
screen = draw
[panel]
controller = framebuffer
refresh = off
"""


def add_displays(tree):
    """
    QEMU has no I2C controller, so i2c1 becomes a bus on GPIO lines. The SH1106 comes from our own
    overlay. The others are as Raspberry Pi's ssd1306 overlay makes them from the ready files.
    """
    gpio = int(subprocess.check_output(["fdtget", tree, "/soc/gpio@7e200000", "phandle"]))
    add_node(tree, "/i2c", compatible="i2c-gpio", phandle=[0x1000], sda_gpios=[gpio, SDA, 6],
             scl_gpios=[gpio, SCL, 6], **{"i2c-gpio,scl-output-only": [], "i2c-gpio,delay-us": [1]})
    add_node(tree, "/__symbols__", i2c1="/i2c")
    overlay = f"{tree}o"
    subprocess.run(["dtc", "-@", "-o", overlay, ROOT / "conf/overlays/sh1106-i2c.dts"], check=True)
    subprocess.run(["fdtoverlay", "-i", tree, "-o", tree, overlay], check=True)
    for name, more in (("ssd1306", {}), ("ssd1306-128x32", {"height": [32], "com-seq": []})):
        settings = {"width": [128], "height": [64], "page-offset": [0], "com-invdir": [], **more}
        add_node(tree, f"/i2c/oled@{ADDRESSES[name]:x}", compatible="solomon,ssd1306fb-i2c",
                 reg=[ADDRESSES[name]], **{f"solomon,{key}": settings[key] for key in settings})
    return []


@pytest.fixture(scope="module")
def machine():
    initramfs = OLED / "initramfs"
    initramfs.write_bytes((FILES / "initramfs").read_bytes() + (OLED / "modules.cpio").read_bytes())
    with Machine(add_displays, "fbcon=map:9", OLED / "kernel", initramfs) as machine:
        machine.use_system("trixie-arm64")
        machine.run(f"for name in {MODULES}; do insmod /modules/$name.ko || exit; done")
        machine.run("cd /sys/bus/i2c/drivers/ssd130x-i2c; for d in ?-00*; do echo $d >unbind; done")
        yield machine


class Display:
    """One module, just powered on, and a daemon that finds it with `device = auto`."""

    def __init__(self, machine, name):
        self.machine, self.address = machine, ADDRESSES[name]
        self.height = 32 if name.endswith("x32") else 64
        self.kind = SH1106 if name == "sh1106" else SSD1306
        self.daemon = Daemon(machine, "glcdd", CONFIG + f"size = 128x{self.height}", "member")
        self.rows = ["." * 128] * self.height

    def tell_driver(self, verb):
        self.machine.run(f"basename /sys/bus/i2c/devices/*-{self.address:04x} "
                         f">/sys/bus/i2c/drivers/ssd130x-i2c/{verb}")

    def plug_in(self):
        """The permissions are those that udev would give."""
        self.machine.lines()
        self.chip = self.kind(self.height)
        self.machine.header.watchers[:] = [Bus({self.address: self.chip}).watch]
        self.tell_driver("bind")
        files = "/dev/fb* /sys/class/backlight/*/brightness"
        self.machine.run(f"chgrp video {files} && chmod g+rw {files}")

    def draw_noise(self, top, count):
        noise = random.Random(f"{top} {count}").randbytes(16 * count)
        bits = "".join(f"{byte:08b}" for byte in noise).translate(str.maketrans("01", ".#"))
        self.rows[top:top + count] = re.findall("." * 128, bits)
        self.machine.write(f"{self.daemon.dir}/fifo", f"bitmap 0 {top} 128 {count} {noise.hex()}")

    def wait_for(self, condition, what):
        """The kernel sends a picture some time after it has taken it."""
        wait_until(lambda: self.machine.lines() and condition(), what, PATIENCE / 2)

    def wait_for_picture(self):
        self.wait_for(lambda: (glass := self.chip.glass()) and glass == Picture(self.rows),
                      "the picture")


@pytest.fixture(params=ADDRESSES)
def display(machine, request):
    display = Display(machine, request.param)
    display.plug_in()
    display.daemon.start()
    try:
        display.draw_noise(0, display.height)
        display.wait_for_picture()
        yield display
    finally:
        status = display.daemon.stop() if display.daemon.pid else 0
        print(display.daemon.log(), display.chip.glass())
        display.tell_driver("unbind")
    assert status == 0


def test_a_change_in_one_row_sends_one_or_two_pages(display):
    assert display.daemon.log().count("\n") == 1, "only the line that says ready"
    for row, pages in ((0, 1), (11, 1), (15, 2), (display.height - 1, 1)):
        display.chip.data_bytes = 0
        display.draw_noise(row, 1)
        display.wait_for_picture()
        assert display.chip.data_bytes == 128 * pages


def test_it_dims_sleeps_wakes_and_goes_dark_at_the_end(display):
    chip, daemon = display.chip, display.daemon
    assert chip.contrast == 255
    daemon.ctl("backlight 20")
    display.wait_for(lambda: chip.contrast == 51, "a fifth of the contrast")
    daemon.ctl("backlight 0")
    display.wait_for(lambda: not chip.on, "the display to go off")
    display.draw_noise(3, 20)
    daemon.ctl("sync")
    daemon.ctl("backlight 40")
    display.wait_for_picture()
    assert chip.contrast == 102
    assert daemon.stop() == 0
    display.wait_for(lambda: not chip.on, "the display to go off")


def test_the_picture_returns_to_a_display_that_was_away(display):
    display.tell_driver("unbind")
    display.draw_noise(5, 9)
    wait_until(lambda: "is not there" in display.daemon.log(), "the log", PATIENCE)
    display.plug_in()
    display.wait_for_picture()
    assert display.daemon.log().count("is not there") == 1
