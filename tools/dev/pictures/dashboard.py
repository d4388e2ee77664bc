#!/usr/bin/python3
"""Makes docs/images/dashboard*.png. Run `make` first; needs python3-pil.

The real daemon shows the example layouts with made-up values, and each screenshot is tinted like
an LCD.
"""
import io
import json
import math
import os
import random
import re
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parents[3]
LAYOUTS = ROOT / "tools/examples/dashboards"
BORDER, BEZEL, GAP = 12, 14, 16
BACKLIGHT, LIGHT, DARK, FRAME = "#c3d850", "#bacf4a", "#17280f", "#24292e"

SHOOT = """
. tools/dev/pictures/daemon.sh
start_daemon t6963c "$1" '[screen draw]' 'commands = draw'
glcdctl send --strict
glcdctl alert off
glcdctl screenshot -
"""

# The daemon's zone is such that it is 10:09:36 there.
NOW = int(time.time())
ZONE = time.strftime("LCD%H:%M:%S", time.gmtime((NOW - (10 * 3600 + 9 * 60 + 36)) % 86400))


def readings(base: float, noise: float, *peaks: tuple[int, int, int]) -> str:
    """Each peak is a place among 160 readings, a width and a height."""
    rng = random.Random(3)
    curve = (sum(top * math.exp(-((step - at) / width) ** 2) for at, width, top in peaks)
             for step in range(160))
    return " ".join(f"{base + height + noise * rng.random():.2f}" for height in curve)


def utc(seconds_from_now: int, form: str = "%FT%T+00:00") -> str:
    return time.strftime(form, time.gmtime(NOW + seconds_from_now))


def departure(line: str, direction: str, minutes: int) -> dict[str, object]:
    return {"stop": {"name": "U Kottbusser Tor (Berlin)"}, "when": utc(60 * minutes + 50),
            "line": {"name": line}, "direction": direction}


def report(monitor: str, status: int, message: str) -> dict[str, object]:
    return {"monitor": {"name": monitor},
            "heartbeat": {"status": status, "msg": message, "time": utc(-720, "%F %T.000")}}


# A list stands in for each history, which would take up to a day to fill.
HISTORIES = {
    "cpu": readings(10, 5, (35, 8, 42), (72, 13, 24), (112, 7, 68), (128, 5, 30), (158, 10, 12)),
    "watts": readings(180, 60, (14, 5, 1500), (56, 9, 2100), (70, 4, 900), (138, 3, 1900),
                      (159, 5, 3240)),
    "room": readings(17.6, 0.05, (0, 25, 2), (60, 26, 4), (165, 20, 2)),
}
HOURS = [round(18 + 6 * math.sin((hour + 2) * math.pi / 12), 1) for hour in range(24)]
VALUES: list[tuple[str, object]] = [
    ("weather", {"current": {"temperature_2m": 21.5, "relative_humidity_2m": 62, "is_day": 1,
                             "wind_speed_10m": 14, "weather_code": 2},
                 "hourly": {"temperature_2m": HOURS}}),
    ("state", "play"), ("title", "Clair de lune"), ("artist", "Claude Debussy"),
    ("album", "Suite bergamasque"), ("elapsed", "2:01"), ("length", "5:24"), ("played", 37),
    ("host", "raspberrypi"), ("address", "192.168.1.42"), ("uptime", "up 12d 7h"), ("heat", 52),
    ("cpu", 23), ("memory", 38), ("disk", 71),
    ("plug", {"ENERGY": {"Power": 3457, "Today": 6.42, "Yesterday": 11.87}}),
    ("door", {"contact": True, "battery": 62}),
    ("sensor", {"temperature": 19.4, "humidity": 48.2}), ("target", 21),
    ("stop", {"departures": [
        departure("U8", "Wittenau", 0), departure("U1", "Warschauer Str.", 2),
        departure("140", "Ostbahnhof", 3), departure("U3", "Krumme Lanke", 5),
        departure("U8", "Hermannstr.", 8), departure("U1", "Uhlandstr.", 12),
        departure("140", "Tempelhof", 14)]}),
    ("kuma", report("Router", 1, "")), ("kuma", report("Website", 1, "200 - OK")),
    ("kuma", report("NAS", 0, "timeout of 48000ms exceeded")),
    *((f"{name}.history", text) for name, text in HISTORIES.items()),
]
PLUG = [("plug", {"Power": 3457, "Hours": [2, 1, 1, 4, 7, 3, 2, 5, 9]})]


def screenshot(layout: str, size: str, values: Sequence[tuple[str, object]]) -> bytes:
    commands = re.sub(r"\{(\w+)\} over \w+", r"{\1.history}",
                      (LAYOUTS / f"{layout}.draw").read_text())
    for name, value in values:
        commands += f"set {name} {value if isinstance(value, str) else json.dumps(value)}\n"
    return subprocess.check_output(["sh", "-euc", SHOOT, "sh", size], input=commands.encode(),
                                   env=dict(os.environ, TZ=ZONE), cwd=ROOT)


def tint(png: bytes, dot: int) -> Image.Image:
    glass = Image.open(io.BytesIO(png)).convert("L")
    edge = BORDER + BEZEL
    width, height = glass.width * dot + 2 * edge - 1, glass.height * dot + 2 * edge - 1
    picture = Image.new("RGBA", (width, height))
    pen = ImageDraw.Draw(picture)
    pen.rounded_rectangle((0, 0, width - 1, height - 1), BEZEL, FRAME)
    pen.rounded_rectangle((BEZEL, BEZEL, width - 1 - BEZEL, height - 1 - BEZEL), dot, BACKLIGHT)
    for y in range(glass.height):
        for x in range(glass.width):
            left, top = edge + x * dot, edge + y * dot
            dark = not glass.getpixel((x, y))
            if dark:
                pen.rectangle((left, top, left + dot - 1, top + dot - 1), "#4c6122")
            pen.rectangle((left, top, left + dot - 2, top + dot - 2), DARK if dark else LIGHT)
    return picture


def sheet_of(rows: list[list[Image.Image]]) -> Image.Image:
    width, height = (side + GAP for side in rows[0][0].size)
    sheet = Image.new("RGBA", (len(rows[0]) * width - GAP, len(rows) * height - GAP))
    for y, row in enumerate(rows):
        for x, picture in enumerate(row):
            sheet.paste(picture, (x * width, y * height + (height - GAP - picture.height) // 2))
    return sheet


def shown(name: str, size: str) -> Image.Image:
    return tint(screenshot(f"{name}-{size}", size, VALUES), 3)


def gallery(*names: str) -> Image.Image:
    return sheet_of([[shown(name, size) for size in ("240x128", "240x64")] for name in names])


def main() -> None:
    pictures = {
        "dashboard": tint(screenshot("first", "240x64", PLUG), 4),
        "dashboards": gallery("weather", "playing", "system"),
        "dashboards-formulas": gallery("energy", "departures", "thermostat", "uptime"),
        "dashboards-128x64": sheet_of([[shown("system", "128x64"), shown("weather", "128x64")]]),
    }
    for name, picture in pictures.items():
        picture.save(ROOT / f"docs/images/{name}.png", optimize=True)


if __name__ == "__main__":
    main()
