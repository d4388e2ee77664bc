"""The real kernel's framebuffer, judged by QEMU's own picture of it."""
import contextlib
import random

from PIL import Image

from harness import text_rows
from machine import Daemon, Machine, with_framebuffer

CONFIG = """
[screen draw]
commands = draw
[fifo draw]
path = {dir}/fifo
screen = draw
[panel]
controller = framebuffer
"""
SMALL = CONFIG + "size = 128x64\n"
NOISE = random.Random(1).randbytes(128 * 64 // 8)


@contextlib.contextmanager
def running(machine, config, user="member"):
    daemon = Daemon(machine, "glcdd", config, user).start()
    try:
        yield daemon
    finally:
        status = daemon.stop()
        print(daemon.log())
    assert status == 0


def check_noise_and_a_change(machine, daemon, ink, paper, scale=1, corner=(0, 0)):
    def check():
        screen = machine.screendump()
        expected = Image.new("RGB", screen.size, paper)
        expected.paste(ink, corner, picture.resize((128 * scale, 64 * scale)))
        assert screen.tobytes() == expected.tobytes()

    picture = Image.frombytes("1", (128, 64), NOISE)
    daemon.send(f"bitmap 0 0 128 64 {NOISE.hex()}")
    check()
    daemon.send("clear\ntext 5 56 Changed")
    picture.paste(0, (0, 0, 128, 64))
    for y, row in enumerate(text_rows("Changed")):
        for x, pixel in enumerate(row):
            picture.putpixel((5 + x, 56 + y), pixel == "#")
    check()


def test_32_bits_with_red_in_the_lowest_byte(pi):
    with running(pi, SMALL + "device = simple\ncolors = ff8010, 102040") as daemon:
        check_noise_and_a_change(pi, daemon, (0xff, 0x80, 0x10), (0x10, 0x20, 0x40))
        assert "/dev/fb0 (simple)" in daemon.ctl("status") and "console" not in daemon.log()
    assert pi.screendump().getbbox() is None


def test_16_bits_scaled_and_centred_once_the_console_is_gone():
    """QEMU fills a channel's low bits with zeroes."""
    config = SMALL + "device = /dev/fb0\ncolors = f88010, 102040"
    with Machine(with_framebuffer(320, 240, 16)) as machine:
        machine.use_system("trixie-arm64")
        with running(machine, config) as daemon:
            daemon.send("clear")
            assert "fbcon=map:9" in daemon.log()
        machine.run("echo 0 >/sys/class/vtconsole/vtcon1/bind")
        with running(machine, config) as daemon:
            check_noise_and_a_change(machine, daemon, (0xf8, 0x80, 0x10), (0x10, 0x20, 0x40),
                                     scale=2, corner=(32, 56))
            assert "console" not in daemon.log()


def test_what_the_kernel_refuses_is_explained(pi):
    with running(pi, SMALL + "device = /dev/fb0", "stranger") as daemon:
        assert "no permission to open /dev/fb0" in daemon.log() and "-aG video" in daemon.log()
    said = Daemon(pi, "glcdd", CONFIG + "size = 240x64\ndevice = fb0", "member").refusal()
    assert "/dev/fb0 (simple) has 128x64 pixels" in said
