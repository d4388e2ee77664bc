"""The layouts in tools/examples/dashboards with their scripts, and what the docs say of them."""
import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import textwrap
from pathlib import Path

import pytest
from PIL import Image

from harness import PATIENCE, ROOT, Daemon, Picture, wait_until
from test_examples import stand_ins, without_errors

FOLDER = ROOT / "tools/examples/dashboards"
GUIDE = (ROOT / "docs/dashboards.md").read_text()
SIZES = ["240x64", "240x128"]

FORECAST = {"current": {"temperature_2m": -12.4, "relative_humidity_2m": 81, "is_day": 0,
                        "wind_speed_10m": 23.8, "weather_code": 73},
            "hourly": {"temperature_2m": [-12.4, None, -3, -15.0]}}
# This answers as mpc does, for the formats of playing.sh.
MPC = r"""
for format; do :; done
[ "$1" = current ] && [ "$STATE" = stopped ] && exit
printf '%b\n' "$format" | sed "s/\[%title%.*/Air {temp}\rbeep/; s/\[%artist%]/Bach/; s/\[%album%]//
    s/%currenttime%/1:30/; s/%totaltime%/6:00/; s/%percenttime%/ 25%/; s/%state%/$STATE/"
"""


def panel(size, layout=None):
    return without_errors(Daemon(
        f"[panel]\ncontroller = t6963c\nsize = {size}\n[fifo draw]\npath = {{dir}}/draw\n"
        "[screen draw]\ncommands = draw\n" + (f"layout = {layout}\n" if layout else "")))


def values(daemon):
    return json.loads(daemon.request("get").split(b"\n", 1)[1])


def feed(daemon, script, last_value, *arguments, **env):
    """Runs a script until it has sent the last value of a round, and returns all values."""
    with open(daemon.dir / "draw", "wb") as fifo:
        process = subprocess.Popen([FOLDER / script, *arguments], stdout=fifo,
                                   env=dict(os.environ, **env), start_new_session=True)
    try:
        wait_until(lambda: last_value in values(daemon), f"the value {last_value}")
        return values(daemon)
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


def feed_weather(daemon, answer, script="open-meteo.sh"):
    (daemon.dir / "forecast").write_text(answer)
    path = stand_ins(daemon.dir, curl=f'echo "$@" >{daemon.dir}/asked; cat {daemon.dir}/forecast')
    return feed(daemon, script, "weather", "52.5", "-13.4", PATH=path)


def feed_playing(daemon, state):
    return feed(daemon, "playing.sh", "state", PATH=stand_ins(daemon.dir, mpc=MPC), STATE=state)


def names_in(layout):
    return set(re.findall(r"\{([\w.]+)", layout.read_text()))


@pytest.mark.parametrize("size", [*SIZES, "128x64"])
def test_the_weather(size):
    layout = FOLDER / f"weather-{size}.draw"
    with panel(size, layout) as daemon:
        sent = feed_weather(daemon, json.dumps(FORECAST, indent=1))
        assert "latitude=52.5&longitude=-13.4&" in (daemon.dir / "asked").read_text()
        assert (sent["outside"], sent["sky"], sent["story"]) == ("-12.4", "snowy", "Snow")
        wait_until(lambda: names_in(layout) <= set(values(daemon)), "every value of the layout")
        assert (values(daemon)["day.min"], values(daemon)["day.max"]) == ("-15", "-3")
        assert size != "240x64" or daemon.glass().find_text("-15° to -3°")


@pytest.mark.parametrize("layout", [Path(__file__).with_name("weather-of-1.1.draw"),
                                    FOLDER / "weather-240x64.draw"], ids=["copied", "installed"])
def test_the_weather_script_of_1_1_still_feeds_its_layout(layout):
    with panel("240x128", layout) as daemon:
        sent = feed_weather(daemon, json.dumps(FORECAST), "weather.sh")
        assert [sent[name] for name in ("temp", "sky", "story", "wind", "humidity")] == \
            ["-12.4", "snowy", "Snow", "23.8", "81"]
        wait_until(lambda: names_in(layout) <= set(values(daemon)), "every value of the layout")


def test_a_weather_server_cannot_send_commands():
    with panel("240x64") as daemon:
        feed_weather(daemon, '{"current": 1\nset a b\rset a b\n}')
        assert "a" not in values(daemon)


def test_every_icon_that_a_script_names_exists():
    lines = re.findall(r"let +(?:clear|sky) .*", (FOLDER / "weather-240x64.draw").read_text())
    table = re.findall(r'"([a-z]+)"', "".join(lines))
    wanted = {f"weather-{sky}" for sky in table}
    wanted |= {state + shape for state in ("play", "pause", "stop") for shape in ("", "-circle")}
    with panel("240x64") as daemon:
        assert len(wanted) == 15 and wanted <= set(daemon.ctl("icons").stdout.decode().split())


@pytest.mark.parametrize("size, state, icon, title", [
    ("240x64", "playing", "play", "Air {temp}beep"),
    ("240x128", "paused", "pause", "Air {temp}beep"),
    ("240x64", "stopped", "stop", "Nothing playing")])
def test_now_playing(size, state, icon, title):
    layout = FOLDER / f"playing-{size}.draw"
    with panel(size, layout) as daemon:
        sent = feed_playing(daemon, state)
        assert names_in(layout) <= set(sent)
        assert (sent["state"], sent["title"], sent["played"].strip()) == (icon, title, "25%")
        assert size != "240x64" or all(map(daemon.glass().find_text, ["1:30", "6:00"]))


@pytest.mark.parametrize("size", [*SIZES, "128x64"])
def test_the_address_and_the_load(size):
    layout = FOLDER / f"system-{size}.draw"
    with panel(size, layout) as daemon:
        path = stand_ins(daemon.dir, hostname="echo 10.0.0.7 fd00::7",
                         free="echo; echo Mem: 800 100 8 0 0 480",
                         vmstat=f"{shutil.which('vmstat')} | awk 'NR == 2 {{ for (i = 1; i <= NF; "
                                "i++) $i = $i == \"id\" ? 75 : 0; print }'; sleep 0.2")
        sent = feed(daemon, "system.sh", "host", PATH=path)
        assert names_in(layout) - {"heat"} <= set(sent)
        assert ("heat" in sent) == Path("/sys/class/thermal/thermal_zone0/temp").exists()
        assert (sent["address"], sent["host"]) == ("10.0.0.7", socket.gethostname())
        assert re.fullmatch(r"up \d+d \d+h", sent["uptime"])
        blanks = " " if size == "240x128" else "  "
        assert all(map(daemon.glass().find_text, [f"CPU{blanks}25%", f"RAM{blanks}40%", "Disk"]))


@pytest.mark.parametrize("layout", sorted(FOLDER.glob("*-*.draw")), ids=lambda path: path.stem)
def test_no_box_leaves_the_screen(layout):
    width, height = map(int, layout.stem.split("-")[1].split("x"))
    boxes = re.findall(r"^(?:label|gauge|plot|table) +\w+ +(\d+) (\d+) (\d+) (\d+)",
                       layout.read_text(), re.M)
    assert boxes
    assert all(int(x) + int(w) <= width and int(y) + int(h) <= height for x, y, w, h in boxes)


@contextlib.contextmanager
def pages(size, timeout):
    config = (FOLDER / "pages.conf").read_text().replace("240x128", size)
    settings, rest = config.split("[daemon]\n")[1].split("\n\n", 1)
    daemon = Daemon(rest.replace("/run/glcdd", "{dir}").replace("= 2min", f"= {timeout}"))
    with daemon.config_path.open("a") as file:  # it ends in the harness's own [daemon]
        print(settings, file=file)
    for layout in FOLDER.glob("*.draw"):
        shutil.copy(layout, daemon.dir)
    with without_errors(daemon):
        yield daemon


@pytest.mark.parametrize("size", SIZES)
def test_the_knob_turns_the_pages_and_a_restart_loses_nothing(size):
    with pages(size, "2min") as daemon:
        daemon.write("draw", "set disk 71\n")
        assert not daemon.glass().find_text("Disk 71%")
        seen = []
        for key in ("right", "right", "right", "left"):
            daemon.ctl("key", key)
            seen.append(daemon.status()["page"])
        assert seen == ["playing", "system", "weather", "system"]
        assert daemon.stop() == 0
        assert daemon.start().glass().find_text("Disk 71%")


def test_the_light_sleeps_and_the_click_that_wakes_it_turns_no_page():
    with pages("240x64", "1s") as daemon, socket.socket(socket.AF_UNIX) as control:
        control.settimeout(PATIENCE)
        control.connect(str(daemon.control))
        control.sendall(b"events\n")
        events = control.makefile()
        assert "backlight 0\n" in events
        daemon.ctl("key", "right")
        assert "backlight 100\n" in events
        assert daemon.status()["page"] == "weather"


def blocks(text, language):
    return [body for kind, body in re.findall(r"```(\w*)\n(.*?)```", text, re.S)
            if kind == language]


def run(daemon, commands):
    env = dict(daemon.env, PATH=f"{daemon.env['PATH'].split(':')[0]}:/usr/bin:/bin")
    subprocess.run(["bash", "-eo", "pipefail", "-c", commands], env=env, cwd=daemon.dir,
                   stdin=subprocess.DEVNULL, check=True, timeout=3 * PATIENCE)


def test_the_guide(tmp_path):
    (tmp_path / "porch.draw").write_text(blocks(GUIDE, "")[0])
    send, *_, alert = blocks(GUIDE, "sh")
    with panel("240x64", tmp_path / "porch.draw") as daemon:
        empty = daemon.glass().crop(58, 48, 116, 9).count()
        run(daemon, send.replace("/run/glcdd/", ""))
        assert daemon.glass().crop(58, 48, 116, 9).count() > empty
        run(daemon, alert)
        assert daemon.status()["alerts"] == 1
    settings = [line.split(";")[0].strip() for line in (FOLDER / "pages.conf").open()]
    assert set(blocks(GUIDE, "ini")[-1].splitlines()) <= set(settings)


def dots_of(path):
    """The pixels in a screenshot that tools/dev/pictures/dashboard.py has tinted."""
    edge, dot = 26, 4
    image = Image.open(path).convert("L")
    return Picture(["".join("#" if image.getpixel((edge + x * dot, edge + y * dot)) < 128 else "."
                            for x in range(240)) for y in range(64)])


def test_the_picture_in_the_readme_is_what_its_layout_and_its_echo_give():
    readme = (ROOT / "README.md").read_text()
    layout, echo = map(textwrap.dedent, re.findall(r"\n\n((?:    .*\n)+)", readme)[:2])
    assert layout == (FOLDER / "first.draw").read_text()
    with panel("240x64", FOLDER / "first.draw") as daemon:
        run(daemon, echo.replace("/tmp/glcdd-demo/", ""))
        glass = daemon.glass()
    shown = dots_of(ROOT / re.search(r"docs/images/\w+\.png", readme)[0])
    # Another FreeType may round a few pixels differently.
    assert sum(glass.dark(x, y) != shown.dark(x, y) for x in range(240) for y in range(64)) < 40


def recipe(name):
    return blocks((ROOT / "docs/examples.md").read_text().split(f"### {name}\n")[1], "sh")[0]


def test_the_pillow_recipe():
    with panel("240x128") as daemon:
        run(daemon, recipe("Pillow"))
        glass = daemon.glass()
    assert [glass.dark(x, y) for y in (44, 84) for x in (40, 80)] == [True, False, True, True]
    assert glass.crop(130, 58, 100, 14).count() > 50


def test_the_gnuplot_recipe():
    with panel("240x128") as daemon:
        run(daemon, recipe("gnuplot"))
        glass = daemon.glass()
    top, bottom = (y for y, row in enumerate(glass.rows) if "#" * 150 in row)
    middle = glass.rows[(top + bottom) // 2]
    left, right = glass.rows[top].index("#" * 150), glass.rows[top].rindex("#")
    crossings = [10 * (10 + dots.start()) / (right - left)
                 for dots in re.finditer("#+", middle[left + 10:right - 6])]
    assert crossings == pytest.approx([3.14, 6.28, 9.42], abs=0.25)


def test_the_ffmpeg_recipe():
    with panel("240x128") as daemon:
        for number in range(5):
            frame = Image.new("L", (480, 256), "white")
            frame.paste("black", (96 * number, 0, 96 * number + 96, 256))
            frame.save(daemon.dir / f"{number}.png")
        run(daemon, "ffmpeg -v error -r 10 -i %d.png film.mp4\n" + recipe("ffmpeg"))
        glass = daemon.glass()
    assert glass.crop(0, 0, 188, 128).count() < 200
    assert glass.crop(196, 0, 44, 128).count() > 44 * 128 - 200
