"""Headless Chromium, found on PATH, showing the preview."""
import os
import shutil

from harness import Picture, wait_until
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

FLAGS = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
         "--disable-component-update --disable-sync --disable-dev-shm-usage --no-proxy-server "
         "--window-size=1200,1100").split() + [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]

READ_CANVAS = """
const [id, width, threshold] = arguments, canvas = document.getElementById(id);
const dot = canvas.width / width, rows = [];
const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
for (let y = 0; y < canvas.height; y += dot) {
    let row = "";
    for (let x = 0; x < canvas.width; x += dot)
        row += pixels[4 * (y * canvas.width + Math.floor(x)) + 3] > threshold ? "#" : ".";
    rows.push(row);
}
return rows;
"""


class Browser(webdriver.Chrome):
    def __init__(self):
        options = webdriver.ChromeOptions()
        chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
        assert chromium and driver, "install chromium and chromium-driver"
        options.binary_location = chromium
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        super().__init__(service=Service(driver), options=options)

    def by_id(self, name):
        return self.find_element(By.ID, name)

    def key(self, name):
        return next(key for key in self.find_elements(By.CLASS_NAME, "key") if key.text == name)

    def wait_for_text(self, name, text):
        wait_until(lambda: text in self.by_id(name).get_property("textContent"), repr(text))

    def show(self, daemon):
        self.get(f"http://127.0.0.1:{daemon.port}/")
        self.wait_until_open()

    def wait_until_open(self):
        self.wait_for_text("link", "Live")
        self.wait_for_text("hint", "See man")

    def choose(self, screen):
        self.find_element(By.XPATH, f"//*[@id='screen']/*[starts-with(., '{screen} ')]").click()

    def text(self):
        return self.by_id("text").get_property("value")

    def point_at(self, x, y, size=(240, 64)):
        """Starts a chain of actions at the middle of one of the panel's dots."""
        glass = self.by_id("glass")
        dot = glass.size["width"] / size[0]
        return ActionChains(self, duration=0).move_to_element_with_offset(
            glass, int((x + 0.5 - size[0] / 2) * dot), int((y + 0.5 - size[1] / 2) * dot))

    def resize(self, width, height, density=1):
        self.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": density, "mobile": density > 1})

    def type_commands(self, text):
        self.type_text(text, Keys.CONTROL, Keys.ENTER)

    def type_text(self, *keys):
        """Replaces what the box holds."""
        self.by_id("text").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, *keys)

    def picture(self, canvas="glass", width=240):
        """The top left pixel of each of the canvas's dots, of which a row has `width`."""
        return Picture(self.execute_script(READ_CANVAS, canvas, width, 100))
