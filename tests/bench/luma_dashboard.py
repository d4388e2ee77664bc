"""The dashboard of bench_oled.py, as luma.oled's manual would have it. A line in is a number."""
import sys

from luma.core.interface.serial import noop
from luma.core.render import canvas
from luma.oled.device import ssd1306
from PIL import ImageFont

device = ssd1306(noop())
small, big = ImageFont.load_default(), ImageFont.truetype("DejaVuSans-Bold.ttf", 28)
print("ready", flush=True)
for line in sys.stdin:
    with canvas(device) as draw:
        draw.text((0, 0), "Living room", font=small, fill="white")
        draw.line((0, 11, 127, 11), fill="white")
        draw.text((0, 14), f"{float(line):.1f}°", font=big, fill="white")
        draw.text((0, 54), "Humidity 48%", font=small, fill="white")
        draw.rectangle((80, 56, 127, 62), outline="white")
        draw.rectangle((82, 58, 102, 60), fill="white")
