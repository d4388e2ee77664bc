"""The configuration files that ship, and `glcdctl wiring`."""
import re
import subprocess

import pytest

from harness import BUILD, ROOT, Daemon

DEFAULT = ROOT / "conf/glcdd.conf"
READY = [ROOT / f"conf/{name}.conf" for name in (
    "t6963c-128x64", "t6963c-240x64", "t6963c-240x128", "hd61830-160x80", "hd61830-240x64",
    "hd61830-240x128", "hd61830-256x128", "sed1330-256x128")]
FRAMEBUFFERS = [ROOT / f"conf/{name}.conf" for name in (
    "ssd1306-128x64", "ssd1306-128x32", "ili9341-320x240")]
each_ready_file = pytest.mark.parametrize("path", READY, ids=lambda path: path.stem)

# From Raspberry Pi's pinout: the header pins of GPIO0 to GPIO27.
HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15,
          16, 18, 22, 37, 13)
DATA = "data = 20, 21, 22, 23, 24, 25, 26, 27\n"
T6963C = "[panel]\ncontroller = t6963c\nsize = 240x64\n[gpio]\n" + DATA
UART = "[tty host]\ndevice = /dev/serial0\nbaud = 9600\n"
HD61830 = T6963C.replace("t6963c", "hd61830")
SAFE = T6963C + "cd = 16\nwr = 5\n"


def in_scratch(text):
    text = re.sub(r"(?m)^bus = gpio", "bus = sim", text)
    return text.replace("/run/glcdd", "{dir}").replace("7327", "{port}").replace("7328", "{port2}")


def uncommented(text):
    return re.sub(r"(?m)^;(?=\S)", "", text)


@pytest.fixture
def wiring(tmp_path):
    def run(text):
        (tmp_path / "conf").write_text(text)
        result = subprocess.run([BUILD / "glcdctl", "wiring", "-c", tmp_path / "conf"],
                                capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return re.sub(r"\n {10}(?=\S)", " ", result.stdout)
    return run


def table(report):
    """From signal to GPIO line and header pin."""
    return {signal: (int(line), int(pin))
            for signal, line, pin in re.findall(r"(?m)^  (\S.*?) +GPIO(\d+) +(\d+)$", report)}


def warnings(report):
    return re.findall(r"(?m)^warning: +(.*)", report)


def straps(report):
    return dict(re.findall(r"(?m)^  (\S+) +(.*)", report.split("At the panel")[1]))


@pytest.mark.parametrize("path", [DEFAULT, *READY], ids=lambda path: path.stem)
def test_each_file_runs_with_the_same_screens_and_inputs(path):
    subprocess.run([BUILD / "glcdd", "--check", "-c", path], check=True)
    with Daemon(in_scratch(path.read_text())) as daemon:
        panel = daemon.status()["panel"]
        assert "{controller}-{width}x{height}".format(**panel) == (
            "t6963c-240x128" if path == DEFAULT else path.stem)
        daemon.write("text", "fifo ")
        daemon.sync()
        with daemon.connect() as host:
            host.sendall(b"tcp\033[6n")
            assert host.recv(1)
        assert daemon.glass().lines()[0] == "fifo tcp"
        daemon.write("draw", "rect 0 0 1024 512 fill\n")
        assert daemon.glass().count() == panel["width"] * panel["height"]
        with daemon.connect(daemon.port2) as host:
            host.sendall(b"clear\nsize\n")
            assert host.recv(1)
        assert daemon.glass().count() == 0


@pytest.mark.parametrize("path", FRAMEBUFFERS, ids=lambda path: path.stem)
@pytest.mark.parametrize("edit", [str, uncommented], ids=["as-it-is", "with-everything"])
def test_each_framebuffer_file_names_its_overlay_and_runs_simulated(path, edit):
    text = edit(path.read_text().replace(";bus = sim", "bus = sim"))
    assert "dtoverlay=" in text
    subprocess.run([BUILD / "glcdd", "--check", "-c", path], check=True)
    with Daemon(in_scratch(text)) as daemon:
        panel = daemon.status()["panel"]
        assert path.stem.endswith("-{width}x{height}".format(**panel))
        daemon.write("draw", "rect 0 0 1024 512 fill\n")
        assert daemon.glass().count() == panel["width"] * panel["height"]


def test_every_panel_file_is_tested():
    assert sorted(ROOT.glob("conf/*.conf")) == sorted([DEFAULT, *READY, *FRAMEBUFFERS])


def test_the_default_drives_no_line(wiring):
    assert re.search(r"(?m)^bus = sim\b", DEFAULT.read_text())
    assert "Nothing is wired" in wiring(DEFAULT.read_text())


def test_the_default_shows_every_key():
    readers = "".join(path.read_text() for path in ROOT.glob("daemon/config/*.c"))
    sets = "".join(path.read_text() for path in ROOT.glob("proto/*/*.c"))
    keys = set(re.findall(r'read_\w+\(reader, "(\w+)"', readers))
    options = set(re.findall(r'"(\w+)",\s+(?:\.kind = )?OPTION_', sets))
    assert len(keys) > 40 and len(options) > 5
    keys -= {"colors"}  # of a framebuffer, which the default is not
    assert keys | options <= set(re.findall(r"(?m)^;?(\w+) =", DEFAULT.read_text()))


def test_what_the_default_has_commented_out_is_valid(wiring):
    text = uncommented(DEFAULT.read_text()).replace("group = glcdd", "group = root")
    pins = table(wiring(text.replace("pwm = 1", "pwm = 3")))
    ready = table(wiring(uncommented(READY[2].read_text())))
    del ready["backlight"]
    assert ready.items() <= pins.items()


@each_ready_file
@pytest.mark.parametrize("edit", [str, uncommented], ids=["as-it-is", "with-everything"])
def test_the_wiring_is_safe_at_boot_and_leaves_the_uart_i2c_and_pwm(wiring, path, edit):
    report = wiring(edit(path.read_text()))
    lines = {signal: line for signal, (line, _) in table(report).items() if signal != "backlight"}
    assert len(lines) >= 10
    assert ["74HCT245" in text for text in warnings(report)] == [True] * ("sed1330" in path.stem)
    assert not {0, 1, 2, 3, 14, 15, 18} & set(lines.values())
    assert all(lines.get(signal, 0) <= 8 for signal in ("/WR", "/RD", "/RESET"))
    assert all(lines.get(signal, 9) >= 9 for signal in ("E", "R/W", "shifter DIR"))


def test_the_examples_and_clients_fit_the_default_wiring(wiring):
    ready = READY[0].read_text()
    course = table(wiring((ROOT / "tools/examples/course.conf").read_text()))
    assert len(course) == 19 and course.items() <= table(wiring(uncommented(ready))).items()
    assert not warnings(wiring(ready + (ROOT / "conf/clients/glcdd-screen.conf").read_text()))


def test_every_line_has_its_header_pin_in_the_table_and_the_picture(wiring):
    report = wiring("[panel]\ncontroller = t6963c\nsize = 240x64\n[keys]\n"
                    f"lines = {', '.join(map(str, range(28)))}\n")
    for line, pin in enumerate(HEADER):
        key = f"key {line + 1}"
        assert table(report)[key] == (line, pin)
        assert re.search(rf"{key} +GPIO{line} +{pin} \|#" if pin % 2 else
                         rf"#\| {pin} +GPIO{line} +{key}\n", report)
    assert [re.match(r"GPIO(\d+).*(EEPROM|I2C|UART)", text).groups() for text in warnings(report)] \
        == [("0", "EEPROM"), ("1", "EEPROM"), ("2", "I2C"), ("3", "I2C"), ("14", "UART"),
            ("15", "UART")]


@pytest.mark.parametrize("text, words", [
    (T6963C + "cd = 16\nwr = 9\n", "GPIO9 (/WR) is pulled low"),
    (SAFE + "reset = 17\n", "in reset"),
    (SAFE + "ce = 17\n", "GPIO17 (/CE) is pulled low"),
    (SAFE + "rd = 17\ndir = 4\n", "lets the panel drive"),
    (SAFE + "rd = 4\ndir = 17\n", "turns the level shifter"),
    (SAFE + "rd = 4\npanel_3v3 = yes\n", "destroy the Pi"),
    (HD61830 + "rs = 16\ne = 8\n", "GPIO8 (E) is pulled high"),
    (HD61830 + "rs = 16\ne = 17\nrw = 5\ndir = 4\n", "GPIO5 (R/W) is pulled high"),
    (SAFE.replace("t6963c", "RA6963"), "74HCT245"),
    (SAFE.replace("t6963c", "sap1024"), "74HCT245"),
    (SAFE.replace("t6963c", "ra8835").replace("cd =", "a0 ="), "an RA8835 wants 3.75 V"),
    (HD61830.replace("240x64", "122x32") + "rs = 16\ne = 17\n", "scans 128 pixels"),
    (SAFE + UART + "flow = rtscts\n", "GPIO16 is both C/D and the UART's CTS"),
    (SAFE + "[buzzer]\nline = 4\n", "sounds it"),
    (SAFE + "chip = pinctrl-bcm2711\n[backlight]\nline = 40\n", "not on the 40-pin header"),
    (SAFE + "[backlight]\npwm = 4\n", "the header has 0 to 3"),
    (SAFE + "[keys]\nlines = 12, 18\n[backlight]\npwm = 0\n", "in use"),
    (SAFE + "[backlight]\npwm = 0\n[contrast]\npwm = 1\n[buzzer]\npwm = 5\n", "[buzzer]"),
])
def test_each_risk_gets_its_warning(wiring, text, words):
    (warning,) = warnings(wiring(text))
    assert words in warning


def test_outputs_and_a_screens_pins_are_listed(wiring):
    report = wiring(SAFE + "[screen cy]\ncommands = cy327\npins = none, 17\n[buzzer]\nline = 18\n"
                    "[backlight]\npwm = 0\n[contrast]\npwm = 1\n")
    assert table(report).items() >= {"cy pin 2": (17, 11), "buzzer": (18, 12),
                                     "backlight PWM": (12, 32), "contrast PWM": (19, 35)}.items()
    assert "dtoverlay=pwm-2chan,pin=12,func=4,pin2=19,func2=2" in report
    assert "On a Pi 5, GPIO19 needs pwm = 3" in report and not warnings(report)


def test_an_sed1330s_reset_is_not_for_a_gpio_line_unless_the_panel_runs_on_3v3(wiring):
    text = SAFE.replace("t6963c", "sed1335").replace("cd =", "a0 =") + "reset = 6\n"
    assert "/RESET wants up to 4 V" in warnings(wiring(text))[1]
    assert "74HCT245" not in wiring(text + "panel_3v3 = yes\n")


def test_the_uart_has_its_pins_only_when_a_tty_uses_it(wiring):
    for device in "serial0", "ttyAMA0", "ttyS0":
        report = wiring(SAFE + UART.replace("serial0", device))
        assert table(report).items() >= {"UART TXD": (14, 8), "UART RXD": (15, 10)}.items()
        assert "level converter" in report and not warnings(report)
    assert "UART" not in wiring(SAFE + UART.replace("serial0", "ttyUSB0"))
    assert "GPIO15 is both key 1 and the UART's RXD" in wiring(SAFE + UART + "[keys]\nlines = 15\n")


def test_an_encoder_has_its_pins_and_its_supply(wiring):
    report = wiring(SAFE + "[keys]\nencoder = 7, 8\n")
    assert table(report).items() >= {"encoder A": (7, 26), "encoder B": (8, 24)}.items()
    assert "common pin goes to ground" in report and "never to 5 V" in report


def test_the_status_says_whether_there_is_a_knob():
    with Daemon("[keys]\nlines = 9\nnames = left\n") as daemon:
        assert daemon.status()["knob"] is False
        assert daemon.reload("[keys]\nlines = 9\nnames = left\nencoder = 7, 8\n")
        assert (daemon.status()["knob"], daemon.status()["keys"]) == (True, ["left", "right"])


@pytest.mark.parametrize("path", [DEFAULT, *READY[:3], READY[5]], ids=lambda path: path.stem)
def test_the_files_with_a_known_ram_scroll_in_hardware(path):
    with Daemon(in_scratch(path.read_text())) as daemon:
        for line in range(20):
            daemon.write("text", chr(ord("A") + line) * 15 + "\n")
            daemon.sync()
        assert daemon.status()["panel"]["scrolls"] >= 4


def test_only_unwired_pins_are_strapped(wiring):
    bare = straps(wiring(SAFE))
    assert bare["/RD"].startswith("to VDD") and bare["/CE"] == "to ground" and "/RESET" in bare
    assert bare["FS"].startswith("to ground")
    full = straps(wiring(SAFE + "rd = 4\ndir = 6\nce = 7\nreset = 8\n[panel]\ndots_per_byte = 6\n"))
    assert list(full) == ["FS", "MD2", "V0"] and full["FS"].startswith("to VDD")
    assert straps(wiring(READY[3].read_text()))["R/W"].startswith("to ground")
    assert list(straps(wiring(READY[7].read_text()))) == ["/RD", "/CS", "/RESET", "SEL1", "V0"]


@pytest.mark.parametrize("more, words", [
    ("rd = 4\n", "conf:8: rd = 4: with rd on a GPIO line"),
    ("[sim]\nstuck_low = 8\n", 'from 0 to 7, not "8"'),
    ("[sim]\nstuck_low = 2\nstuck_high = D2\n", "both low and high"),
])
def test_a_bad_file_is_refused(tmp_path, more, words):
    (tmp_path / "conf").write_text(SAFE + more)
    result = subprocess.run([BUILD / "glcdctl", "wiring", "-c", tmp_path / "conf"],
                            capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (1, "") and words in result.stderr


def test_the_diagram_has_the_ready_files_pins(wiring):
    drawn = re.findall(r">GPIO(\d+), pin (\d+)<.*?>([^<>]+)</text>$",
                       (ROOT / "docs/images/wiring.svg").read_text(), re.M)
    wired = {}
    for path in READY:
        wired.update(table(wiring(path.read_text())))
    assert wired == {signal: (int(line), int(pin))
                     for line, pin, signals in drawn for signal in re.split(", | or ", signals)}
