#!/usr/bin/python3
"""Makes docs/images/dashboard.png. Run `make` first; needs python3-pil.

The real daemon runs tools/examples/dashboard.sh, and the screenshot is tinted like an LCD. The
script reads a made-up system, so that the chart fills at once and the picture is the same anywhere.
"""
import io
import math
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = 160
DOT, BORDER, BEZEL = 4, 12, 14
BACKLIGHT, LIGHT, DARK, FRAME = "#c3d850", "#bacf4a", "#17280f", "#24292e"

SHOOT = """
. tools/pictures/daemon.sh
start_daemon t6963c 240x128 '[screen draw]' 'commands = draw'
glcdctl send
glcdctl screenshot -
"""

SYSTEM = {
    "proc/meminfo": "MemTotal: 1000 kB\nMemAvailable: 620 kB\n",
    "proc/uptime": "1062000.00 0.00\n",
    "sys/class/thermal/thermal_zone0/temp": "52100\n",
    "bin/df": "#!/bin/sh\necho; echo root 100 71 29 71% /\n",
    "bin/uname": '#!/bin/sh\n[ "$1" = -n ] && echo raspberrypi || echo Linux 6.6 aarch64\n',
    # A second passes at once: the next reading comes first, until there is none.
    "bin/sleep": '#!/bin/sh\nsed -i 1d "$ROOT/proc/stat"; [ -s "$ROOT/proc/stat" ]\n',
}


def cpu_readings() -> str:
    noise = random.Random(3)
    lines, busy = [], 0
    for second in range(1, SAMPLES + 1):
        peaks = ((35, 8, 42), (72, 13, 24), (112, 7, 68), (128, 5, 30), (158, 10, 30))
        load = sum(top * math.exp(-((second - at) / width) ** 2) for at, width, top in peaks)
        busy += round(12 + load + 6 * noise.random())
        lines.append(f"cpu {busy} 0 0 {100 * second - busy} 0 0 0 0\n")
    return "".join(lines)


def dashboard_commands(folder: Path) -> bytes:
    for name, text in {**SYSTEM, "proc/stat": cpu_readings()}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
        (folder / name).chmod(0o755)
    env = dict(os.environ, ROOT=str(folder), PATH=f"{folder}/bin:{os.environ['PATH']}")
    return subprocess.check_output(["sh", ROOT / "tools/examples/dashboard.sh"], env=env)


def zone_at_ten_past_ten() -> str:
    behind = (int(time.time()) - (10 * 3600 + 9 * 60 + 36)) % 86400
    return time.strftime("LCD%H:%M:%S", time.gmtime(behind))


def screenshot(commands: bytes) -> bytes:
    env = dict(os.environ, TZ=zone_at_ten_past_ten())
    return subprocess.check_output(["sh", "-euc", SHOOT], input=commands, env=env, cwd=ROOT)


def tint(png: bytes) -> Image.Image:
    glass = Image.open(io.BytesIO(png)).convert("L")
    edge = BORDER + BEZEL
    width, height = glass.width * DOT + 2 * edge - 1, glass.height * DOT + 2 * edge - 1
    picture = Image.new("RGBA", (width, height))
    pen = ImageDraw.Draw(picture)
    pen.rounded_rectangle((0, 0, width - 1, height - 1), BEZEL, FRAME)
    pen.rounded_rectangle((BEZEL, BEZEL, width - 1 - BEZEL, height - 1 - BEZEL), DOT, BACKLIGHT)
    for y in range(glass.height):
        for x in range(glass.width):
            left, top = edge + x * DOT, edge + y * DOT
            dark = not glass.getpixel((x, y))
            if dark:
                pen.rectangle((left, top, left + DOT - 1, top + DOT - 1), "#4c6122")
            pen.rectangle((left, top, left + DOT - 2, top + DOT - 2), DARK if dark else LIGHT)
    return picture


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        png = screenshot(dashboard_commands(Path(name)))
    tint(png).save(ROOT / "docs/images/dashboard.png", optimize=True)


if __name__ == "__main__":
    main()
