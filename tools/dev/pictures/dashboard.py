#!/usr/bin/python3
"""Makes docs/images/dashboard.png and dashboards.png. Run `make` first; needs python3-pil.

The real daemon shows the example layouts with made-up values, and each screenshot is tinted like
an LCD.
"""
import io
import math
import os
import random
import subprocess
import time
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
glcdctl screenshot -
"""


def cpu_readings() -> str:
    noise = random.Random(3)
    peaks = ((35, 8, 42), (72, 13, 24), (112, 7, 68), (128, 5, 30), (158, 10, 12))
    loads = (sum(top * math.exp(-((step - at) / width) ** 2) for at, width, top in peaks)
             for step in range(160))
    return " ".join(f"{10 + load + 5 * noise.random():.0f}" for load in loads)


VALUES = {
    "temp": "21.5", "sky": "partlycloudy", "story": "Partly cloudy", "wind": "14",
    "humidity": "62",
    "hours": " ".join(f"{18 + 6 * math.sin((hour + 2) * math.pi / 12):.1f}" for hour in range(24)),
    "state": "play", "title": "Clair de lune", "artist": "Claude Debussy",
    "album": "Suite bergamasque", "elapsed": "2:01", "length": "5:24", "played": "37",
    "host": "raspberrypi", "address": "192.168.1.42", "uptime": "up 12d 7h", "heat": "52",
    "cpu": "23", "memory": "38", "disk": "71", "history": cpu_readings(),
}


def zone_at_ten_past_ten() -> str:
    behind = (int(time.time()) - (10 * 3600 + 9 * 60 + 36)) % 86400
    return time.strftime("LCD%H:%M:%S", time.gmtime(behind))


def screenshot(layout: str, size: str) -> bytes:
    # A list stands in for the history, which would take ten minutes to fill.
    commands = (LAYOUTS / f"{layout}.draw").read_text().replace("{cpu} over 10min", "{history}")
    commands += "".join(f"set {name} {text}\n" for name, text in VALUES.items())
    return subprocess.check_output(["sh", "-euc", SHOOT, "sh", size], input=commands.encode(),
                                   env=dict(os.environ, TZ=zone_at_ten_past_ten()), cwd=ROOT)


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


def gallery() -> Image.Image:
    rows = [[tint(screenshot(f"{name}-{size}", size), 3) for size in ("240x128", "240x64")]
            for name in ("weather", "playing", "system")]
    width, height = (side + GAP for side in rows[0][0].size)
    sheet = Image.new("RGBA", (2 * width - GAP, len(rows) * height - GAP))
    for y, row in enumerate(rows):
        for x, picture in enumerate(row):
            sheet.paste(picture, (x * width, y * height + (height - GAP - picture.height) // 2))
    return sheet


def main() -> None:
    tint(screenshot("first", "240x64"), 4).save(ROOT / "docs/images/dashboard.png", optimize=True)
    gallery().save(ROOT / "docs/images/dashboards.png", optimize=True)


if __name__ == "__main__":
    main()
