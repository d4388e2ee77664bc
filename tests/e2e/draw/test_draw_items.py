"""The items that need real fonts, a second screen, or a scanner."""
import subprocess

import pytest
from harness import Daemon, receive

CONFIG = """
[panel]
controller = t6963c
size = 240x128
refresh = off
[screen main]
commands = draw
size = 240x112
at = 0,0
[screen strip]
commands = draw
size = 240x16
at = 0,112
[tcp main]
listen = 127.0.0.1:{port}
[tcp strip]
listen = 127.0.0.1:{port2}
"""


@pytest.fixture
def daemon():
    with Daemon(CONFIG) as running:
        yield running


def draw(daemon, lines, port=None):
    """Returns the glass, having seen that there was no error."""
    with daemon.connect(port) as client:
        client.sendall(lines.encode() + b"\nsize\n")
        assert receive(client, b"\n").startswith(b"size")
    return daemon.glass()


@pytest.mark.parametrize("text", ["https://example.org/panel?id=7", "WIFI:S:Home;T:WPA;P:a {b};;"])
def test_a_scanner_reads_a_qr_code(daemon, text):
    draw(daemon, f"rect 0 0 240 112 fill\nqr code 9 4 104 {{link}}\nset link {text}")
    daemon.ctl("screenshot", daemon.dir / "glass.png")
    read = subprocess.run(["zbarimg", "--quiet", "--raw", "--nodbus", daemon.dir / "glass.png"],
                          capture_output=True, text=True, check=True)
    assert read.stdout == text + "\n"


def test_an_icon_follows_a_value_with_or_without_its_prefix(daemon):
    glass = draw(daemon, "icon a 0 0 36 weather-rainy\nicon b 40 0 36 {icon}\n"
                 "icon c 80 0 36 weather-{sky}\nset icon mdi:weather-rainy\nset sky sunny")
    rainy, prefixed, sunny = (glass.crop(x, 0, 36, 36) for x in (0, 40, 80))
    assert rainy == prefixed and rainy != sunny
    assert rainy.count() > 150 and sunny.count() > 150


def test_values_and_a_plots_range_reach_another_screen(daemon):
    draw(daemon, "label range 0 0 240 8 {day.min} to {day.max}", daemon.port2)
    draw(daemon, "plot day 0 0 100 50 {hours}")
    assert draw(daemon, "set hours 12 9 17", daemon.port2).has_text("9 to 17", 0, 112)


def test_hebrew_runs_from_the_right_in_every_kind_of_text(daemon):
    glass = draw(daemon, "font DejaVuSans 16\ntext 0 0 אב\nlabel a 0 16 99 16 אב\ntime b 0 32 אב\n"
                 "fit scroll\nlabel c 0 48 99 16 אב\ntext 0 64 \u202dבא")
    rows = [glass.crop(0, y, 240, 16) for y in range(0, 80, 16)]
    assert rows[0].count() > 20 and all(row == rows[0] for row in rows)


@pytest.mark.parametrize("font", ["builtin 24", "DejaVuSans 24", "5x8 24"])
def test_a_mark_lies_over_its_letter(daemon, font):
    glass = draw(daemon, f"font {font}\ntext 0 0 n |\ntext 0 30 n\u0308 |")
    plain, marked = glass.crop(0, 0, 60, 24), glass.crop(0, 30, 60, 24)
    added = [(x, y) for x in range(60) for y in range(24) if plain.dark(x, y) != marked.dark(x, y)]
    letter = [(x, y) for x in range(15) for y in range(24) if plain.dark(x, y)]
    assert added and max(y for _, y in added) < min(y for _, y in letter)
    assert all(x <= 15 for x, _ in added)
