"""The examples that take a sender's messages as they come, each with its own configuration."""
import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import time

import pytest
from broker import Bridge, Broker
from harness import wait_until
from test_dashboard_examples import FOLDER, SIZES, values
from test_examples import stand_ins, without_errors
from web import WebDaemon

pytestmark = pytest.mark.parametrize("size", SIZES)

TASMOTA = {"Time": "2024-03-01T13:00:00",
           "ENERGY": {"TotalStartTime": "2023-05-02T18:21:40", "Total": 912.304, "Yesterday": 11.87,
                      "Today": 6.42, "Period": 41, "Power": 3457, "ApparentPower": 3480,
                      "ReactivePower": 399, "Factor": 0.99, "Voltage": 231, "Current": 15.065}}
DOOR = {"battery": 9, "contact": False, "linkquality": 87, "voltage": 2815}


@contextlib.contextmanager
def example(name, size, *replacements):
    config = re.sub(r"\[daemon]\n.*\n", "", (FOLDER / f"{name}.conf").read_text())
    for old, new in (("240x128", size), *replacements):
        assert old in config
        config = config.replace(old, new)
    daemon = WebDaemon(config)
    daemon.env["TZ"] = "CET-1"
    shutil.copy(FOLDER / f"{name}-{size}.draw", daemon.dir)
    with without_errors(daemon):
        yield daemon
        assert "formula" not in daemon.log()


@contextlib.contextmanager
def with_mqtt(name, size):
    with Broker() as broker:
        address = ("localhost", f"127.0.0.1:{broker.port}")
        with example(name, size, address) as daemon, Bridge(daemon):
            broker.await_log("SUBACK")
            yield broker, daemon


def await_values(daemon, **wanted):
    """None stands for a value that is unknown."""
    def found():
        known = values(daemon)
        return {name: known.get(name) for name in wanted}
    with contextlib.suppress(AssertionError):
        wait_until(lambda: found() == wanted)
    assert found() == wanted


def is_inverted(daemon, layout_name, item):
    line = re.search(rf"^label {item} +(\d+) (\d+) (\d+) (\d+)",
                     (daemon.dir / layout_name).read_text(), re.M)
    x, y, width, height = map(int, line.groups())
    return daemon.glass().crop(x, y, width, height).count() > width * height / 2


def test_the_energy_panel(size):
    with with_mqtt("energy", size) as (broker, daemon):
        def warnings():
            return [is_inverted(daemon, f"energy-{size}.draw", item) for item in ("warn", "open")]

        assert warnings() == [False, False]
        broker.publish("tele/plug/SENSOR", json.dumps(TASMOTA), retain=True)
        broker.publish("zigbee2mqtt/door", json.dumps(DOOR), retain=True)
        await_values(daemon, power="3.46 kW", today="6.42", doorway="open", cell="battery-alert")
        assert warnings() == [True, True]
        broker.publish("tele/plug/SENSOR", '{"ENERGY": {"Power": 7}}')
        broker.publish("zigbee2mqtt/door", '{"battery": 100, "contact": null}')
        await_values(daemon, power="7 W", today=None, doorway=None, cell="battery")
        assert warnings() == [False, False]
        broker.publish("zigbee2mqtt/door", '{"contact": true}')
        await_values(daemon, doorway="closed", cell=None)


def test_the_thermostat(size):
    with with_mqtt("thermostat", size) as (broker, daemon):
        broker.publish("zigbee2mqtt/Living room", '{"temperature": 20.4, "humidity": 48.2}', True)
        await_values(daemon, target="20", room="20.4", heating="false")
        for key, target, heating in (("right", "20.5", False), ("right", "21", True),
                                     ("left", "20.5", True), ("left", "20", False)):
            daemon.ctl("key", key)
            await_values(daemon, target=target, heating=json.dumps(heating))
            assert is_inverted(daemon, f"thermostat-{size}.draw", "heat") == heating


def departure(line, direction, minutes, **more):
    when = time.strftime("%FT%T+01:00", time.gmtime(time.time() + 3600 + 60 * minutes + 55))
    return {"tripId": "1|5|0|86|1032024", "stop": {"type": "stop", "name": "Marktplatz (Berlin)"},
            "when": when, "plannedWhen": when, "delay": 0, "platform": None, "direction": direction,
            "line": {"type": "line", "name": line, "mode": "bus"}, "remarks": [], **more}


def test_the_departure_board(size):
    answer = {"departures": [departure("U1", "Gone", -2), departure("U8", "Wittenau", 0),
                             departure("140", "Ostbahnhof", 3, when=None, cancelled=True),
                             departure("M41", "Südkreuz", 12)], "realtimeDataUpdatedAt": 1709294400}
    with example("departures", size) as daemon:
        await_values(daemon, notice="No timetable")
        (daemon.dir / "answer").write_text(json.dumps(answer, indent=1))
        stand_ins(daemon.dir, curl=f'echo "$@" >{daemon.dir}/asked; cat {daemon.dir}/answer')
        script = subprocess.Popen([FOLDER / "departures.sh", "900013102"], start_new_session=True,
                                  env=dict(daemon.env, PATH=f"{daemon.dir}:{daemon.env['PATH']}"))
        try:
            await_values(daemon, notice="false", rows="U8\tWittenau\tnow\n"
                         "140\tOstbahnhof\tcancelled\nM41\tSüdkreuz\t12 min")
        finally:
            os.killpg(script.pid, signal.SIGTERM)
            script.wait()
        assert "/stops/900013102/departures?" in (daemon.dir / "asked").read_text()
        assert size == "240x64" or values(daemon)["place"] == "Marktplatz"
        daemon.ctl("set", "stop", '{"departures": []}')
        await_values(daemon, notice="No departures")


def webhook(name, status, message):
    return json.dumps({
        "heartbeat": {"monitorID": 3, "status": status, "time": "2024-03-01 12:00:07.412",
                      "msg": message, "important": True, "duration": 60},
        "monitor": {"id": 3, "name": name, "type": "http", "tags": [], "hostname": None},
        "msg": f"[{name}] [{'✅ Up' if status else '🔴 Down'}] {message}"})


def test_the_alert_from_uptime_kuma(size):
    with example("uptime", size, ("*:8327", "127.0.0.1:{port}"), ("192.168.1.0/24", "127.0.0.1"),
                 ("/etc/glcdd/token", "token")) as daemon:
        def post(body):
            assert daemon.curl("/values/kuma", body).code == 204
            daemon.sync()
            return daemon.status()["alerts"]

        assert post('{"heartbeat": null, "monitor": null, "msg": "Panel Testing"}') == 0
        assert daemon.glass().find_text("Panel Testing")
        assert post(webhook("Router", 1, "200 - OK")) == 0
        assert post(webhook("NAS", 0, "connect ECONNREFUSED")) == 1
        await_values(daemon, outage="NAS is down", moment="on Fri at 13:00")
        if size == "240x128":
            await_values(daemon, mark1="check-circle-outline", mark2="alert", mark3=None)
        assert post(webhook("NAS", 1, "200 - OK")) == 0
