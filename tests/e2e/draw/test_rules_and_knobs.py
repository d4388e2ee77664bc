"""`let`, `on` and `knob` in a layout, together with pages, alerts, reloads and `keep`."""
import subprocess

from harness import BUILD, Daemon

CONFIG = """[daemon]
keep = yes
[screen main]
commands = draw
layout = main.draw
[screen door]
commands = draw
layout = door.draw
[pages]
screens = main, door
"""
MAIN = """knob target 5 30 0.5 20
let cold = temp < target
label l 0 0 240 8 {target} {target.active} {cold}
on cold beep
"""
DOOR = """text 0 0 Door
on bell page door
on smoke alert 0 Smoke in {room}
"""


def with_layouts(main=MAIN, door=DOOR):
    daemon = Daemon(CONFIG)
    (daemon.dir / "main.draw").write_text(main)
    (daemon.dir / "door.draw").write_text(door)
    return daemon


def first_line(daemon):
    return daemon.glass().lines()[0]


def test_a_hidden_screens_rules_act_on_what_another_screen_is_sent():
    with with_layouts() as daemon:
        daemon.send("main", "set bell 1\nset bell 0\n")
        assert first_line(daemon) == "Door"
        daemon.send("main", "set room hall\nset smoke true\n")
        assert first_line(daemon) != "Door" and daemon.status()["alerts"]
        daemon.ctl("set", "smoke", "false")
        assert first_line(daemon) == "Door" and not daemon.status()["alerts"]


def test_neither_a_reload_nor_a_restart_fires_a_rule_or_resets_the_knob():
    with with_layouts() as daemon:
        daemon.send("main", "set target 22\nset temp 18\n")
        assert first_line(daemon) == "22 false true" and daemon.status()["beeps"] == 1
        (daemon.dir / "main.draw").write_text(MAIN + "# changed\n")
        assert daemon.reload(CONFIG)
        assert first_line(daemon) == "22 false true" and daemon.status()["beeps"] == 1
        daemon.stop()
        daemon.start()
        assert first_line(daemon) == "22 false true" and daemon.status()["beeps"] == 0
        daemon.send("main", "set temp 25\nset temp 19\n")
        assert first_line(daemon) == "22 false true" and daemon.status()["beeps"] == 1


def test_check_finds_a_bad_formula_or_page_and_warns_of_an_odd_name():
    def check(main):
        (daemon.dir / "main.draw").write_text(main)
        return subprocess.run([BUILD / "glcdd", "--check", "-c", daemon.config_path],
                              capture_output=True, text=True)

    with with_layouts() as daemon:
        for mistake in "let a = 1 +", "on a page dor", "let b = 1\nset b 2":
            result = check("\n" + mistake)
            assert result.returncode == 1 and "main.draw:" in result.stderr
        result = check("label l 0 0 9 9 {pv/1000:.1}")
        assert result.returncode == 0 and "let result = pv/1000" in result.stderr
