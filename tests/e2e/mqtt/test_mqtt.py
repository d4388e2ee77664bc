"""glcdctl mqtt: its topics, and how it lives through restarts and reloads."""
import json
import re
import signal
import socket
import subprocess

import pytest

from broker import Bridge, Broker
from harness import BUILD, PATIENCE, Daemon, wait_until
from kitchen import SCREENS, STATUS


def test_values_reach_the_glass_from_the_topic_and_its_groups(mqtt):
    for base, text in ("glcdd/kitchen", "21.5"), ("glcdd/all", "7"), ("glcdd", "-3"):
        mqtt.broker.publish(f"{base}/values/temp", text)
        mqtt.await_text(f"T={text}")
    mqtt.broker.publish("glcdd/cellar/values/temp", "99")
    mqtt.settle()
    assert mqtt.value("temp") == b"-3"
    assert len(mqtt.bridge.log().splitlines()) == 1


def test_a_value_is_only_text_and_loses_one_line_end(mqtt):
    for sent, kept in [(b"{porch}\nalert 0 x\n\n", b"{porch}\nalert 0 x\n"), (b"a\r\n", b"a"),
                       (b"%s%n\0\xff", b"%s%n\0\xff"), (b"", b"")]:
        mqtt.send("values/temp", sent)
        mqtt.settle()
        assert mqtt.value("temp") == kept
    assert mqtt.daemon.status()["alerts"] == 0


def test_values_from_other_peoples_topics(mqtt):
    mqtt.broker.publish("zigbee2mqtt/porch", '{"temperature": 4.25, "air": {"humidity": "wet"}}')
    mqtt.broker.publish("zigbee2mqtt/Living room", '{"pm2.5": [1, 2]}')
    mqtt.broker.publish("house/door", '{"open": true}\n')
    mqtt.settle()
    mqtt.await_text("P=4.25")
    assert [mqtt.value(name) for name in ("damp", "lounge", "door")] == [
        b"wet", b"1 2", b'{"open": true}']


def test_one_message_never_runs_into_the_next(mqtt):
    mqtt.send("screens/main", "font nothing\nalign right\ntext 100 20 one")
    mqtt.send("screens/main", "text 0 30 two")
    mqtt.send("screens/log", "\033[")
    mqtt.send("screens/log", "2Jkept")
    mqtt.settle()
    glass = mqtt.daemon.glass()
    assert glass.find_text("one") and glass.has_text("two", 0, 30)
    skipped = re.findall(r"screens/(\w+): skipped: (.*)", mqtt.bridge.log())
    assert skipped[0][0] == "main" and "nothing" in skipped[0][1]
    assert [screen for screen, _ in skipped] == ["main", "log"]
    mqtt.send("page", "log")
    mqtt.await_text("2Jkept")


def test_a_burst_arrives_whole_and_in_order(mqtt):
    lines = "".join(f"{n % 10}\n" for n in range(300))
    subprocess.run([*mqtt.broker.client("mosquitto_pub"), "-q", "1", "-l", "-t",
                    "glcdd/kitchen/screens/log"], input=lines.encode(), check=True)
    mqtt.send("page", "log")
    mqtt.settle()
    assert "".join(mqtt.daemon.glass().lines()) == lines.replace("\n", "")


def test_the_largest_message_and_its_flood_of_replies(mqtt):
    mqtt.send("screens/main", (b"size\n" * 50000 + b"text 0 40 end").rjust(256 * 1024, b"\n"))
    mqtt.await_text("end")


def test_alert_page_and_backlight(mqtt):
    mqtt.send("page", "next\n")
    mqtt.broker.await_retained("glcdd/kitchen/page/state", "log")
    mqtt.daemon.ctl("page", "main")
    mqtt.broker.await_retained("glcdd/kitchen/page/state", "main")
    mqtt.broker.await_retained("glcdd/kitchen/backlight/state", "100")
    for sent, level in ("35 %", 35), ("40", 40), ("OFF", 0), ("70%", 70):
        mqtt.send("backlight", sent)
        mqtt.broker.await_retained("glcdd/kitchen/backlight/state", str(level))
        assert mqtt.daemon.status()["backlight"] == level

    before = mqtt.daemon.glass()
    mqtt.send("alert", "Lunch")
    wait_until(lambda: mqtt.daemon.glass() != before, "the alert")
    shown = mqtt.daemon.glass()
    mqtt.daemon.request("alert off")
    mqtt.daemon.ctl("send", "-s", "main", "alert 10 Lunch")
    assert mqtt.daemon.glass() == shown


def test_a_named_alert_is_replaced_and_ended_by_its_own_topic(mqtt):
    for sub, text, count in [("alert/volume", "1", 1), ("alert/volume", "2", 1),
                             ("alert/door", "", 1), ("alert", "", 1), ("alert", "off", 2),
                             ("alert/a b", "x", 2), ("alert/volume", "", 1)]:
        mqtt.send(sub, text)
        mqtt.settle()
        assert mqtt.daemon.status()["alerts"] == count, (sub, text)
    assert mqtt.bridge.log().count("refused") == 1


def test_no_message_defines_or_changes_a_formula(mqtt):
    mqtt.daemon.send("main", "let twice = 2 * temp\nlet door = 1\n")
    mqtt.send("values/temp", "4")
    mqtt.send("screens/main", "let mine = 1\ntext 0 40 ran")
    mqtt.send("values/twice", "5")
    mqtt.broker.publish("house/door", "")
    mqtt.settle()
    mqtt.await_text("ran")
    assert [mqtt.value(name) for name in ("mine", "twice", "door")] == [None, b"8", b"1"]
    assert ["formula" in line for line in mqtt.bridge.log().splitlines()[1:]] == [True] * 3


def test_each_press_is_published_and_none_is_retained(mqtt):
    heard = mqtt.broker.listen("glcdd/kitchen/key", 4)
    for name in "ok", "#", "1", "1":
        mqtt.daemon.ctl("key", name)
    assert heard() == ["ok", "#", "1", "1"]
    assert not mqtt.broker.retained("glcdd/kitchen/key")


@pytest.mark.parametrize("topic, payload, why", [
    ("glcdd/kitchen/screens/mian", "x", "mian"),
    ("glcdd/kitchen/screens/main bus", "x", "one short word"),
    ("glcdd/kitchen/values", '{"temp": 1}', "must end in a name"),
    ("glcdd/kitchen/values/9", "1", "NAME"),
    ("glcdd/kitchen/values/temp", "x" * 65537, "65536"),
    ("glcdd/kitchen/screens/main", "clear\n" * 43691, "the limit is 256 KiB"),
    ("glcdd/kitchen/page", "log\nsync", "a page's name"),
    ("glcdd/kitchen/page", b"\xc2\x9b2J\xff", r"\xc2\x9b2J\xff"),
    ("glcdd/kitchen/backlight", "101", "off"),
    ("zigbee2mqtt/Living room", '{"pm2.5": 1', "broken"),
    ("zigbee2mqtt/porch", "[" * 100000, "too deeply"),
    ("zigbee2mqtt/Living room", '{"pm10": 1}', "no member pm2.5"),
], ids=lambda text: text[:20])
def test_a_bad_message_is_refused_and_changes_nothing(mqtt, topic, payload, why):
    def state():
        mqtt.settle()
        values = json.loads(mqtt.daemon.request("get")[3:])
        status = mqtt.daemon.status()
        return mqtt.daemon.glass(), dict(values, mark=0), status["page"], status["backlight"]

    before = state()
    mqtt.broker.publish(topic, payload)
    assert state() == before
    _, line = mqtt.bridge.log().splitlines()
    assert line.startswith(f"glcdctl: {topic}: refused: ") and why in line.split("refused")[1]


def test_refusals_are_rate_limited(mqtt):
    subprocess.run([*mqtt.broker.client("mosquitto_pub"), "-q", "1", "-l", "-t",
                    "glcdd/kitchen/page"], input=b"nothing\n" * 200, check=True)
    mqtt.settle()
    assert 10 <= mqtt.bridge.log().count("refused") <= 30


def test_the_broker_keeps_a_giant_message_from_the_bridge(mqtt):
    mqtt.send("screens/log", bytes(17 * 1024 * 1024))
    mqtt.settle()
    assert len(mqtt.bridge.log().splitlines()) == 1


def retain_a_dashboard(setup):
    setup.broker.publish("glcdd/all/values/temp", "theirs", retain=True)
    setup.send("values/temp", "21.5", retain=True)
    setup.broker.publish("zigbee2mqtt/porch", '{"temperature": 4, "air": {"humidity": 9}}',
                         retain=True)
    setup.send("screens/main", "text 0 30 retained", retain=True)
    setup.send("alert", "old news", retain=True)


def await_the_dashboard(setup):
    setup.await_status("online")
    setup.settle()
    assert setup.daemon.status()["alerts"] == 0  # at once, as an alert soon ends by itself
    setup.await_text("T=21.5", "P=4", "retained")


def spoil_the_dashboard(setup):
    setup.daemon.ctl("send", "-s", "main",
                     input=b"set temp 0\nset porch 0\npen white\nrect 0 30 99 8 fill\n")
    assert not any(map(setup.daemon.glass().find_text, ("T=21.5", "P=4", "retained")))


@pytest.fixture
def dashboard(idle):
    retain_a_dashboard(idle)
    idle.bridge.start()
    await_the_dashboard(idle)
    return idle


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL], ids=lambda how: how.name)
def test_retained_messages_come_back_after_a_restart_of_the_bridge(dashboard, how):
    assert dashboard.bridge.stop(how) == (0 if how == signal.SIGTERM else -how)
    dashboard.await_status("offline")
    spoil_the_dashboard(dashboard)
    dashboard.bridge.start()
    await_the_dashboard(dashboard)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL], ids=lambda how: how.name)
def test_retained_messages_come_back_after_a_restart_of_the_daemon(dashboard, how):
    dashboard.daemon.stop(how)
    dashboard.await_status("offline")
    dashboard.bridge.await_log("the daemon is not running")
    dashboard.daemon.start()
    await_the_dashboard(dashboard)
    assert dashboard.bridge.log().count("waiting") == 1


def test_retained_messages_come_back_after_a_restart_of_the_broker(dashboard):
    dashboard.broker.stop()
    dashboard.bridge.await_log("waiting for the broker")
    spoil_the_dashboard(dashboard)
    dashboard.broker.start()
    await_the_dashboard(dashboard)
    assert dashboard.bridge.log().count("waiting") == 1


def test_a_retained_alert_is_old_news(idle):
    for sub in "alert", "alert/door":
        idle.send(sub, "old news", retain=True)
    idle.bridge.start()
    idle.await_status("online")
    idle.settle()
    assert idle.daemon.status()["alerts"] == 0
    idle.send("alert", "news", retain=True)
    idle.settle()
    assert idle.daemon.status()["alerts"] == 1


def test_withdrawing_retained_messages_is_no_mistake(dashboard):
    for sub in "screens/main", "alert", "page", "backlight":
        dashboard.send(sub, "", retain=True)
    await_the_dashboard(dashboard)
    dashboard.broker.publish("zigbee2mqtt/porch", "", retain=True)
    dashboard.await_text("P=--")
    assert "refused" not in dashboard.bridge.log()


def test_it_starts_before_both_and_says_so_once(idle):
    retain_a_dashboard(idle)
    idle.broker.stop()
    idle.daemon.stop()
    idle.bridge.start().await_log("waiting", 2)
    idle.broker.start()
    idle.await_status("offline")
    idle.daemon.start()
    await_the_dashboard(idle)
    assert idle.bridge.log().count("waiting") == 2


def test_a_bridge_takes_over_from_one_that_hangs(mqtt):
    """The old connection's last will must not come after the new one's "online"."""
    mqtt.bridge.process.send_signal(signal.SIGSTOP)
    with Bridge(mqtt.daemon):
        mqtt.broker.await_log("already connected")
        mqtt.await_status("online")
        mqtt.bridge.stop(signal.SIGKILL)
        mqtt.settle()
        assert mqtt.broker.retained(STATUS) == {STATUS: "online"}


def test_the_daemons_reload_is_the_bridges_too(mqtt):
    assert mqtt.daemon.reload(mqtt.config.replace("kitchen", "hall") + "wind = roof/wind\n")
    mqtt.broker.await_retained("glcdd/hall/status", "online")
    mqtt.await_status("offline")
    mqtt.broker.publish("roof/wind", "7")
    wait_until(lambda: mqtt.value("wind") == b"7")


def test_a_reload_replays_screens_only_if_they_have_changed(idle):
    idle.send("screens/log", "once ", retain=True)
    idle.send("page", "log", retain=True)
    idle.bridge.start()
    idle.await_text("once")
    heard = idle.broker.listen("glcdd/kitchen/page/state", 2)
    assert idle.daemon.reload(idle.config)
    assert len(heard()) == 2
    idle.settle()
    assert idle.daemon.glass().lines()[0] == "once"

    idle.send("screens/new", "newcomer", retain=True)
    idle.settle()
    assert idle.daemon.reload(idle.config + "[screen new]\ncommands = term\n")
    idle.await_text("newcomer")


def test_a_bad_reload_changes_nothing_and_one_without_mqtt_ends_it(mqtt):
    mqtt.daemon.write_config(mqtt.config + "bad = a/#\n")
    mqtt.bridge.process.send_signal(signal.SIGHUP)
    mqtt.bridge.await_log("not reloaded")
    mqtt.settle()
    assert mqtt.daemon.reload(SCREENS)
    assert mqtt.bridge.wait() == 0
    mqtt.await_status("offline")
    assert not mqtt.broker.retained("homeassistant/#")


def test_the_topic_is_by_default_the_hosts_name():
    with Broker() as broker, Daemon(f"[mqtt]\nbroker = localhost:{broker.port}\n") as daemon:
        with Bridge(daemon):
            broker.await_retained(f"glcdd/{socket.gethostname()}/status", "online")


@pytest.mark.parametrize("command", ["glcdd-mqtt -S {}", "glcdctl -S {} mqtt"])
def test_a_named_socket_wins_over_the_configurations(idle, command):
    program, *flags = command.format(idle.daemon.dir / "other").split()
    idle.bridge.command = [BUILD / program, *flags, "--config", idle.daemon.config_path]
    idle.bridge.start().await_log(f"{program}: waiting for the daemon")
    assert f"{idle.daemon.dir}/other" in idle.bridge.log()


def test_it_needs_a_section():
    with Daemon("") as daemon:
        result = daemon.ctl("mqtt", "-c", daemon.config_path, check=False)
    assert result.returncode == 1 and b"has no [mqtt]" in result.stderr


@pytest.mark.parametrize("program", ["glcdd", "glcdctl"])
def test_no_program_links_the_library(program):
    libraries = subprocess.check_output(["ldd", BUILD / program], timeout=PATIENCE)
    assert b"libcjson" in libraries
    assert b"mosquitto" not in libraries and b"libssl" not in libraries
