"""A panel with dashboards and LCDproc displays, each of which shows its own name."""
import time
from contextlib import ExitStack, contextmanager

from faked_clock import DaemonWithClock
from lcdproc_rig import Client

SCREENS = """
[screen dash]
commands = draw
[screen music]
commands = lcdproc
[screen news]
commands = draw
[screen floating]
commands = lcdproc
[tcp music]
listen = 127.0.0.1:{port}
[tcp floating]
listen = 127.0.0.1:{port2}
[keys]
names = left, right, enter, escape, other
"""
PAGES = SCREENS + "[pages]\nscreens = dash, music, news\nnext = right\nprevious = left\n"
DAY = 24 * 3600


class Stage(DaemonWithClock):
    """Its clock starts at that many minutes past midnight, in UTC."""

    def __init__(self, config, minutes):
        super().__init__(config)
        self.env["TZ"] = "UTC0"
        self.skip((minutes * 60 - int(time.time())) % DAY)
        self.clients = ExitStack()

    def label(self, *screens):
        for name in screens:
            self.send(name, f"text 0 0 {name}\n")

    def client(self, name, options=""):
        """An LCDproc client, with one screen that is called s."""
        client = self.clients.enter_context(Client(self.port if name == "music" else self.port2))
        client.do("screen_add s", "widget_add s w string", f"widget_set s w 1 1 {name}",
                  f"screen_set s -heartbeat off {options}")
        return client

    def ask(self, request):
        answer = self.request(request, shut=True)
        assert answer.startswith(b"ok"), (request, answer)

    def press(self, *keys):
        for key in keys:
            self.ask(f"key {key} down")
            self.ask(f"key {key} up")

    def shows(self):
        return self.glass().crop(0, 0, 60, 8).lines()[0]

    def light(self):
        self.sync()
        return self.status()["backlight"]


@contextmanager
def staged(config, minutes=12 * 60):
    with Stage(config, minutes) as stage, stage.clients:
        yield stage
