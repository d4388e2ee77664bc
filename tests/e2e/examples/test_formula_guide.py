"""Each recipe of docs/formulas.md, run from the page itself."""
import re
import subprocess
import time

import pytest
from faked_clock import DaemonWithClock
from harness import PATIENCE, ROOT, Daemon
from test_examples import without_errors

GUIDE = (ROOT / "docs/formulas.md").read_text()
RECIPES = re.findall(r"^### ([^\n]+)\n.*?```\n(.*?)```", GUIDE, re.S | re.M)
TRAPS = re.findall(r"^\| .* \| (.*`.*) \|$", GUIDE.split("## Traps")[1], re.M)
CONFIG = "[screen draw]\ncommands = draw\n"
NOON = 1709294400


def get(daemon, name):
    result = daemon.ctl("get", name, check=False)
    return (result.stdout + result.stderr).decode().removesuffix("\n")


@pytest.mark.parametrize("recipe", [text for _, text in RECIPES], ids=[name for name, _ in RECIPES])
def test_a_recipe(recipe):
    asks_the_time = "os." in recipe
    daemon = DaemonWithClock(CONFIG, only_wall=True) if asks_the_time else Daemon(CONFIG)
    daemon.env["TZ"] = "CET-1CEST,M3.5.0,M10.5.0/3"
    if asks_the_time:
        daemon.skip(NOON - int(time.time()))
    steps = re.findall(r"(.*?)^# (\w+) is ([^\n]*)\n", recipe, re.S | re.M)
    assert steps and recipe.endswith(f"{steps[-1][2]}\n")
    with without_errors(daemon):
        for lines, name, result in steps:
            assert not lines or daemon.send("draw", lines) == ""
            assert get(daemon, name) == result.replace(" ⇥ ", "\t").replace(" ⏎ ", "\n")


def test_the_first_try():
    with Daemon(CONFIG) as daemon:
        commands = re.search(r"```sh\n(.*?)```", GUIDE, re.S)[1]
        assert subprocess.check_output(["sh", "-ec", commands], env=daemon.env,
                                       timeout=PATIENCE) == b"3.457\n"
        assert daemon.send("draw", re.search(r"```\n(.*?)```", GUIDE, re.S)[1]) == ""
        assert daemon.glass().find_text("3.46 kW")


def test_the_remedies_for_the_traps():
    remedies = [code for cell in TRAPS for code in re.findall("`(.*?)`", cell) if code[0] != "{"]
    with Daemon(CONFIG) as daemon:
        daemon.send("draw", 'set list [{"name": "a"}]\nset mode off\nset relay off\nset count 0\n'
                            'set door {"contact": true}\nset TEST true\nset A false\nset B b\n'
                            "set kw 3\nset watts 500\nset code 007\nset raw_temp 215\n")
        results = []
        for code in remedies:
            assert daemon.send("draw", f"let temp = {code.removeprefix('let temp =')}\n") == ""
            results.append(get(daemon, "temp"))
    assert results == ['{"name":"a"}', "false", "false", "false", "closed", "false", "3.0 kW",
                       "0.5", "007", "21.5", "1", "0.5"]
