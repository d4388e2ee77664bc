"""`controller = framebuffer`, on stand-ins for the kernel's devices."""
import random
import subprocess
import time

import pytest

from fake_framebuffer import MONO01, PSEUDOCOLOR, FramebufferDaemon
from harness import BUILD, Picture, receive, wait_until

CONFIG = """
[screen draw]
commands = draw
[tcp draw]
listen = 127.0.0.1:{port}
[panel]
controller = framebuffer
"""
PANEL = CONFIG + "size = 128x64\nrefresh = off\n"
OLD_OLED = dict(name="Solomon SSD1307", bits=1, max_brightness=255)
OLED = dict(name="ssd130xdrmfb", max_brightness=255)
NOISE = random.Random(1).randbytes(128 * 64 // 8)
DRAW_NOISE = f"bitmap 0 0 128 64 {NOISE.hex()}\n"
NOISY = Picture.from_pbm(b"P4\n128 64\n" + NOISE)


def with_device(config=PANEL, **description):
    daemon = FramebufferDaemon(config)
    return daemon, daemon.plug_in(**description)


def draw(daemon, commands):
    assert daemon.send("draw", commands) == ""
    daemon.sync()


def refusal(daemon):
    try:
        assert daemon.run_to_the_end() == 1
        return daemon.log()
    finally:
        daemon.remove()


@pytest.mark.parametrize("colors, description, ink, paper", [
    ("white, black", OLD_OLED, 1, 0),
    ("navy, yellow", dict(OLD_OLED, padding=3), 0, 1),
    ("white, black", dict(bits=1, visual=MONO01), 0, 1),
    ("red, black", OLED, 0xffffff, 0),
    ("FF8010, blue", dict(bits=16, padding=6), 0b11111_100000_00010, 0b11111),
    ("ff8010, 000001", dict(bits=24), 0xff8010, 1),
    ("ff8010", dict(channels=(0, 8, 8, 8, 16, 8, 24, 8), padding=64), 0xff1080ff, 0xff000000),
], ids=["1", "1-padded", "1-inverse", "ssd130x", "16", "24", "32-bgr-alpha"])
def test_each_format_gets_the_exact_picture(colors, description, ink, paper):
    daemon, device = with_device(PANEL + f"colors = {colors}\n", **description)
    with daemon:
        draw(daemon, DRAW_NOISE)
        assert device.picture(ink, paper) == daemon.glass() == NOISY
        assert len(daemon.log().splitlines()) == 1


@pytest.mark.parametrize("bits", [1, 24])
def test_a_larger_device_gets_the_picture_scaled_and_centred(bits):
    daemon, device = with_device(size=(403, 201), bits=bits)
    with daemon:
        draw(daemon, DRAW_NOISE)
        draw(daemon, "rect 0 63 128 1 fill\n")
        rows = ["." * 9 + "".join(3 * pixel for pixel in row) + "." * 10
                for row in [*NOISY.rows[:63], "#" * 128] for _ in range(3)]
        assert device.picture() == Picture(["." * 403] * 4 + rows + ["." * 403] * 5)


def test_rotate_and_invert():
    daemon, device = with_device(PANEL + "rotate = 180\ninvert = yes\n")
    with daemon:
        draw(daemon, DRAW_NOISE)
        assert device.picture() == Picture([row[::-1] for row in NOISY.inverted().rows[::-1]])


@pytest.mark.parametrize("description, writes", [
    (OLED, [(10, 3), (40, 2), (62, 2)]), (OLD_OLED, [(10, 54)])], ids=["runs", "one-write"])
def test_it_unblanks_first_and_then_writes_changed_rows_but_never_one(description, writes):
    daemon, device = with_device(**description)
    with daemon:
        daemon.sync()
        assert device.take_calls() == ["unblank", (0, 64)]
        lines = "begin\nrect 5 10 9 3 fill\nrect 5 40 9 1 fill\nrect 5 63 9 1 fill\nend\n"
        draw(daemon, lines)
        assert device.take_calls() == writes and device.picture() == daemon.glass()
        draw(daemon, lines)
        assert device.take_calls() == [] and daemon.sleeps_through_two_seconds()


def test_a_blocked_write_holds_up_nobody_and_overtaken_pictures_are_never_sent():
    daemon, device = with_device(**OLD_OLED)
    with daemon, daemon.connect() as client:
        daemon.sync()
        device.take_calls()
        with device.being("stalled"):
            client.sendall(b"rect 0 0 8 2 fill\n")
            wait_until(device.beside("calls").read_text, "the write")
            waiting = subprocess.Popen([BUILD / "glcdctl", "sync"], env=daemon.env)
            for row in range(10, 40, 5):
                client.sendall(b"begin\nclear\nrect 0 0 8 2 fill\nrect 0 %d 8 2 fill\nend\nsize\n"
                               % row)
                assert receive(client, b"\n") == b"size 128 64\n"
                time.sleep(0.025)  # its flush is due within 20 ms, and so comes before this answer
                assert daemon.status()["panel"]["working"]
            assert waiting.poll() is None
        assert waiting.wait(20) == 0
        assert daemon.glass() == device.picture() and device.take_calls() == [(0, 2), (35, 2)]


def test_a_device_is_waited_for_under_any_number_and_logged_once():
    with FramebufferDaemon(PANEL) as daemon:
        daemon.plug_in(number=0, name="vc4drmfb")
        daemon.send("draw", DRAW_NOISE)
        assert daemon.ctl("sync", check=False).returncode == 1
        assert b"NOT WORKING" in daemon.ctl("status").stdout
        for times, number in enumerate((2, 1), 1):
            device = daemon.plug_in(number=number, **OLED)
            wait_until(lambda: daemon.status()["panel"]["working"], "the device")
            assert device.take_calls()[0] == "unblank" and device.picture() == daemon.glass()
            assert device.picture().crop(0, 8, 128, 56) == NOISY.crop(0, 8, 128, 56)
            assert f"on /dev/fb{number} (ssd130xdrmfb)".encode() in daemon.ctl("status").stdout
            assert daemon.log().count("dtoverlay") == daemon.log().count("works again") == times
            device.unplug()
            daemon.send("draw", f"text 0 0 gone {times}\n")
            wait_until(lambda: not daemon.status()["panel"]["working"], "the fault")


def test_each_new_reason_is_logged_with_its_remedy():
    with FramebufferDaemon(PANEL + "device = /dev/fb1\n") as daemon:
        small = daemon.plug_in(size=(128, 32))
        wait_until(lambda: "set size = 128x32" in daemon.log())
        with small.being("locked"):
            wait_until(lambda: "usermod -aG video" in daemon.log())
            small.unplug()
            device = daemon.plug_in()
        wait_until(lambda: "works again" in daemon.log())
        assert device.picture().count() == 0 and daemon.log().count("128x32 pixels") == 1


@pytest.mark.parametrize("description, words", [
    (dict(size=(96, 64)), "/dev/fb1 (fb_ili9341) has 96x64 pixels, too few for 128x64"),
    (dict(bits=8, visual=PSEUDOCOLOR), "unknown format, of 8 bits a pixel"),
    (dict(bits=16, padding=-2), "unknown format"),
])
def test_a_device_that_does_not_fit_stops_the_start(description, words):
    assert words in refusal(with_device(**description)[0])


def test_several_are_listed_and_a_name_chooses():
    daemon, _ = with_device()
    daemon.plug_in(number=0, name="BCM2708 FB")
    daemon.plug_in(number=3, **OLD_OLED)
    assert "framebuffers: /dev/fb1 (fb_ili9341), /dev/fb3 (Solomon SSD1307);" in refusal(daemon)
    daemon, other = with_device(PANEL + "device = Solomon SSD1307\n")
    chosen = daemon.plug_in(number=3, console=3, **OLD_OLED)
    with daemon:
        draw(daemon, DRAW_NOISE)
        assert chosen.picture() == NOISY and other.take_calls() == []
        assert daemon.log().count("fbcon=map:9") == 1


@pytest.mark.parametrize("line, words", [
    ("device = /dev/null", "/dev/null is not a framebuffer"),
    ("device = dev/fb1", "a path must be whole"),
    ("colors = purpel", 'not "purpel"'),
    ("colors = 12345, black", 'not "12345"'),
    ("colors = white, #000080", "with no #"),
    ("colors = black", "must differ"),
    ("bus = gpio", "kernel"),
    ("ram = 8 KB", "ram"),
    ("[gpio]\ndata = 20, 21, 22, 23, 24, 25, 26, 27", "data"),
])
def test_bad_settings_are_refused(line, words):
    assert words in refusal(FramebufferDaemon(PANEL + line))


def test_the_name_of_an_oled_leads_to_the_framebuffer():
    daemon = FramebufferDaemon(PANEL.replace("framebuffer", "ssd1306"))
    assert "use controller = framebuffer" in refusal(daemon)


def test_the_light_dims_the_display_and_level_0_blanks_it():
    daemon, device = with_device(PANEL + "invert = yes\n[backlight]\nlevel = 20%\n", **OLED)
    with daemon:
        daemon.sync()
        assert device.brightness() == "51" and device.take_calls() == ["unblank", (0, 64)]
        draw(daemon, "backlight 1\n")
        assert device.brightness() == "3" and device.take_calls() == []
        draw(daemon, "backlight 0\n")
        draw(daemon, DRAW_NOISE)
        assert device.take_calls() == [(0, 64), "blank"] and not any(device.path.read_bytes())
        draw(daemon, "backlight 100\n")
        assert device.take_calls() == ["unblank", (0, 64)] and device.brightness() == "255"
        assert device.picture() == NOISY.inverted()


def test_an_idle_display_sleeps_and_an_alert_wakes_it():
    daemon, device = with_device(PANEL + "[backlight]\ntimeout = 0.2\n", bits=16, max_brightness=0)
    with daemon:
        wait_until(lambda: "blank" in device.take_calls(), "the display to sleep")
        daemon.ctl("alert", "Smoke")
        daemon.sync()
        assert device.picture() == daemon.glass() and device.picture().count() > 0
        assert device.brightness() == "untouched"


def test_a_brightness_that_cannot_be_set_is_logged_once_it_matters():
    daemon, device = with_device(**OLED)
    (device.light / "brightness").unlink()
    with daemon:
        daemon.sync()
        assert "cannot dim" not in daemon.log()
        draw(daemon, "backlight 50\n")
        draw(daemon, "backlight 40\n" + DRAW_NOISE)
        assert daemon.log().count("cannot dim") == 1 and device.picture() == NOISY


def test_refresh_paints_over_what_another_program_wrote():
    daemon, device = with_device(CONFIG + "size = 128x64\nrefresh = 0.2\n")
    with daemon:
        draw(daemon, DRAW_NOISE)
        with open(device.path, "r+b") as memory:
            memory.write(b"\x55" * 5000)
        wait_until(lambda: device.picture() == NOISY, "the refresh")


@pytest.mark.parametrize("on_exit", ["keep", "blank"])
def test_on_exit_waits_for_a_slow_device(on_exit):
    daemon, device = with_device(PANEL + f"on_exit = {on_exit}\n", **OLD_OLED)
    with daemon, device.being("slow"):
        daemon.send("draw", "rect 0 0 9 9\n")
        daemon.send("draw", "clear\n" + DRAW_NOISE)
        assert daemon.stop() == 0
        assert device.picture().count() == (NOISY.count() if on_exit == "keep" else 0)
        assert (device.take_calls()[-1] == "blank") == (on_exit == "blank")


def test_reloads_change_the_panel_or_are_refused_whole():
    light = "[backlight]\nlevel = 40%\n"
    daemon, device = with_device(PANEL + light, max_brightness=10)
    with daemon:
        draw(daemon, DRAW_NOISE)
        assert not daemon.reload(CONFIG + "size = 240x64\n" + light)
        assert daemon.glass() == device.picture() == NOISY
        assert daemon.reload(PANEL + "colors = green, navy\n" + light)
        assert daemon.glass() == device.picture(0x00ff00, 0x000080) == NOISY
        assert device.brightness() == "4"
        assert daemon.reload(PANEL.replace("framebuffer", "t6963c"))
        assert daemon.glass() == NOISY and device.take_calls()[-1] == "blank"
        assert daemon.reload(PANEL)
        assert daemon.glass() == device.picture() == NOISY
        assert "Threads:\t2\n" in daemon.proc("status")


def test_the_pattern_works_and_the_tools_for_wires_do_not_apply():
    daemon, device = with_device()
    with daemon:
        draw(daemon, DRAW_NOISE)
        assert b"RAM" not in daemon.ctl("pattern").stdout
        assert daemon.glass() == device.picture()
        assert device.picture().rows[0] == device.picture().rows[-1] == "#" * 128
        daemon.ctl("pattern", "off")
        assert daemon.glass() == device.picture() == NOISY
        for words in ("pin", "pin d0", "ramtest", f"wiring -c {daemon.config_path}"):
            result = daemon.ctl(*words.split(), check=False)
            assert b"does not apply to a framebuffer" in result.stdout + result.stderr
        assert b"does not apply" in daemon.request("pin d0")


def test_the_simulated_bus_leaves_the_device_alone():
    daemon, device = with_device(PANEL + "bus = sim\n")
    with daemon:
        draw(daemon, DRAW_NOISE)
        assert daemon.glass() == NOISY and daemon.stop() == 0
        assert device.take_calls() == []
