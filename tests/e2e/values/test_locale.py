"""[daemon] locale, with a German one that the test builds for itself."""
import calendar
import subprocess
import time

import pytest
from faked_clock import DaemonWithClock
from harness import Daemon, wait_until

DRAW = "[screen draw]\ncommands = draw\n"


def speaking(locale):
    return DRAW + f"[daemon]\nlocale = {locale}\n"


@pytest.fixture(scope="module")
def locales(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    return str(folder)


def test_it_changes_what_is_shown_and_not_what_is_read(locales):
    daemon = DaemonWithClock(speaking("de-de"), only_wall=True)
    daemon.env.update(LOCPATH=locales, LC_ALL="de_DE.UTF-8", TZ="UTC")
    daemon.skip(round(calendar.timegm((2031, 5, 6, 12, 0, 0)) - time.time()))
    with daemon:
        assert daemon.send("draw", "set x 1.25\nlet y = x * 2\nlet day = os.date('%A')\n"
                           "let p = si(x * 1000, 'W')\ntime t 0 0 %A %B\n"
                           "label l 0 8 200 8 {x:.1} {y} {day} {p}\n") == ""
        german = ["Dienstag Mai", "1,3 2.5 Dienstag 1,25 kW"]
        assert daemon.glass().lines()[:2] == german
        assert not daemon.reload(speaking("xx_XX")) and daemon.glass().lines()[:2] == german
        assert daemon.reload(DRAW)
        english = ["Tuesday May", "1.3 2.5 Tuesday 1.25 kW"]
        wait_until(lambda: daemon.glass().lines()[:2] == english, "the clock's next second")
        assert daemon.reload(speaking("de_DE.utf8")) and daemon.glass().lines()[1] == german[1]


@pytest.mark.parametrize("locale, advice", [("xx_XX", "dpkg-reconfigure locales"),
                                            ("German", "such as de_DE"),
                                            ("../de_DE", "such as de_DE")])
def test_one_that_is_not_installed_is_refused(locale, advice):
    with Daemon(speaking("C")) as daemon:
        assert not daemon.reload(speaking(locale))
        assert "glcdd.conf:4" in daemon.log() and advice in daemon.log()
