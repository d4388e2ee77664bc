"""Which font an icon comes from, and what is said of a name that none has."""
from pathlib import Path

from harness import Daemon

DRAW = "[screen s]\ncommands = draw\n"
DEBIAN = Path("/usr/share/fonts/truetype/materialdesignicons-webfont"
              "/materialdesignicons-webfont.ttf")
# The conditions of Home Assistant's weather entity, each with the icon that suits it.
STATES = {state: f"weather-{state}" for state in (
    "cloudy", "fog", "hail", "lightning", "partlycloudy", "pouring", "rainy", "snowy", "sunny",
    "windy", "windy-variant")} | {
    "clear-night": "weather-night", "exceptional": "alert-circle-outline",
    "lightning-rainy": "weather-lightning", "snowy-rainy": "weather-snowy"}


def drawn(daemon, name):
    assert daemon.send("s", f"icon i 0 0 48 {name}\n") == ""
    return daemon.glass()


def test_every_weather_state_has_an_icon():
    with Daemon(DRAW) as daemon:
        for state, name in STATES.items():
            daemon.ctl("set", "sky", state)
            assert drawn(daemon, "weather-{sky}") == drawn(daemon, name), state
        assert drawn(daemon, "mdi:weather-partly-cloudy") == drawn(daemon, "weather-partlycloudy")


def test_an_unknown_name_gets_the_version_and_near_names():
    with Daemon(DRAW) as daemon:
        error = daemon.send("s", "icon i 0 0 24 mdi:termometer\n")
        assert 'did you mean "thermometer"' in error and "Material Design Icons 1.6.50" in error


def test_a_newer_font_that_fontconfig_finds_comes_first(tmp_path):
    """It is Debian's with two names swapped, which fontconfig is told has one character more."""
    font = DEBIAN.read_bytes()
    assert font.count(b"\4home") == font.count(b"\4star") == 1
    (tmp_path / "newer.ttf").write_bytes(font.replace(b"\4home", b"\4hXme").replace(
        b"\4star", b"\4home").replace(b"\4hXme", b"\4door") + bytes(4))
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><dir>{DEBIAN.parent}</dir><dir>{tmp_path}</dir><cachedir>{tmp_path}/cache"
        "</cachedir><match target='scan'><test name='file' compare='contains'><string>newer.ttf"
        "</string></test><edit name='charset'><plus><name>charset</name><charset><int>983041</int>"
        "</charset></plus></edit></match></fontconfig>")
    with Daemon(DRAW) as old:
        home, star = drawn(old, "home"), drawn(old, "star")
    new = Daemon(DRAW)
    new.env["FONTCONFIG_FILE"] = str(tmp_path / "fonts.conf")
    with new:
        assert [drawn(new, name) for name in ("home", "door", "star")] == [star, home, star]
        assert new.ctl("icons", "door").stdout.split()[0] == b"door"
