"""What others see of a screen's formulas when its layout is changed or sent again."""
import pytest
from harness import Daemon

CONFIG = "[screen a]\ncommands = draw\nlayout = a.draw\n[screen b]\ncommands = draw\n"


@pytest.fixture
def daemon():
    daemon = Daemon(CONFIG)
    (daemon.dir / "a.draw").write_text("let high = kw > 3\non high alert 0 High\n")
    with daemon:
        daemon.ctl("set", "kw", 4)
        daemon.sync()
        yield daemon


def change_layout(daemon, text):
    (daemon.dir / "a.draw").write_text(text)
    assert daemon.reload(CONFIG)
    daemon.sync()


def test_a_frame_that_is_sent_again_is_no_change_for_another_screen(daemon):
    daemon.send("b", "on high beep\n")
    daemon.send("a", "begin\nclear\nlet high = kw > 3\nend\n")
    daemon.sync()
    assert daemon.status()["beeps"] == 0


def test_an_alert_outlasts_a_reload_only_while_its_value_is_true(daemon):
    change_layout(daemon, "let high = kw > 2\non high alert 0 High\n")
    assert daemon.status()["alerts"] == 1
    change_layout(daemon, "let high = kw > 5\non high alert 0 High\n")
    assert daemon.status()["alerts"] == 0


def test_a_knob_may_take_the_name_of_a_formula_at_a_reload(daemon):
    change_layout(daemon, "let x = kw or same\n")
    change_layout(daemon, "knob x 0 9 1 5\n")
    assert daemon.ctl("get", "x").stdout == b"5\n"
    assert daemon.ctl("get", "high", check=False).returncode == 1
