"""Keys, alerts, pages, LCDproc's clients, light commands and the hour, in any order."""
import os
import random

import pytest
from stage import PAGES, staged

STEPS = 250
# Time passes in steps that never come near one of these limits, so real time cannot matter.
CONFIG = PAGES + """every = 10 min
[backlight]
level = 80
timeout = 10 min
idle_level = 10
night = 22:00-07:00
night_level = 2
"""
START_MINUTES, STEP_MINUTES = 12 * 60 + 5, 20
MOST_ALERTS = 9


class Model:
    """What glcdd.conf(5) says of the light, given the name that is on the glass."""

    def __init__(self, stage, rng):
        self.stage, self.rng = stage, rng
        self.minutes, self.awake, self.level, self.lit = START_MINUTES, True, 80, 80
        self.alerts, self.serial = [], 0
        self.clients = {name: stage.client(name) for name in ("music", "floating")}
        self.options = {name: {} for name in self.clients}

    def key(self):
        self.stage.press(self.rng.choice(["left", "right", "other"]))
        self.awake, self.alerts = True, self.alerts[1:]

    def alert(self):
        for _ in range(self.rng.choice([1, 1, 1, 12])):
            self.serial += 1
            self.stage.ask(f"alert 0 a{self.serial}\nWords")
            self.alerts.append(f"a{self.serial}")
            if len(self.alerts) > MOST_ALERTS:
                del self.alerts[1]

    def end_alerts(self):
        while self.alerts:
            self.stage.ask(f"alert off {self.alerts.pop()}")
            self.awake = True

    def page(self):
        self.stage.ask("page " + self.rng.choice(["dash", "music", "news", "next", "previous"]))

    def set_light(self):
        level = self.rng.choice([0, 0, 5, 40, 100])
        if self.rng.randrange(2):
            self.stage.ask(f"backlight {level}")
            self.awake = True
        else:
            self.stage.ask(f"open dash\nbacklight {level}\n")
        self.level, self.lit = level, level or self.lit

    def client(self):
        name = self.rng.choice(list(self.clients))
        option, values = self.rng.choice([
            ("backlight", ["on", "off", "open"]),
            ("priority", ["hidden", "hidden", "background", "info", "foreground", "alert"])])
        old = self.options[name].get(option)
        value = self.options[name][option] = self.rng.choice(values)
        self.clients[name].do(f"screen_set s -{option} {value}")
        if value == "alert" != old and not self.alerts:
            assert self.options[self.stage.shows()]["priority"] == "alert"

    def time(self):
        minutes = STEP_MINUTES * self.rng.choice([1, 1, 7, 25])
        self.minutes += minutes
        self.stage.let_pass(60 * minutes)
        self.awake = False

    def check(self):
        shown = "" if self.alerts else self.stage.shows()
        status, options = self.stage.status(), self.options.get(shown, {})
        assert status["alerts"] == len(self.alerts)
        if self.alerts or options.get("priority") == "alert":
            assert status["backlight"] == self.lit
            self.awake = True
            return
        is_night = not 7 * 60 <= self.minutes % (24 * 60) < 22 * 60
        limit = 100 if self.awake else 2 if is_night else 10
        wished = {"on": self.lit, "off": 0}.get(options.get("backlight"), self.level)
        assert status["backlight"] in {min(self.level, limit), min(wished, limit)}


@pytest.mark.parametrize("seed", range(int(os.environ.get("GLCDD_SEEDS", 2))))
def test_the_light_follows_the_glass_and_no_level_or_new_alert_is_lost(seed):
    rng = random.Random(seed)
    with staged(CONFIG, START_MINUTES) as stage:
        stage.label("dash", "news")
        model = Model(stage, rng)
        for _ in range(STEPS):
            step = rng.choice([model.key, model.alert, model.page, model.set_light, model.time] +
                              3 * [model.end_alerts, model.client])
            print(step.__name__, end=" ")
            step()
            model.check()
