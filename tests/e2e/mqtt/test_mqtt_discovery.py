"""
What glcdctl mqtt tells Home Assistant, which is not run. The members and their meanings are from
its pages on MQTT notify, light, select and event, and from components/mqtt/ in its source.
"""
import json
import re

import jinja2
import pytest

from broker import Bridge, Broker
from faked_clock import DaemonWithClock
from harness import Daemon, wait_until

COMMON = {"name", "unique_id", "availability_topic", "device", "origin"}
MEMBERS = {
    "notify": {"command_topic"},
    "light": {"command_topic", "state_topic", "state_value_template", "payload_on", "payload_off",
              "brightness_command_topic", "brightness_state_topic", "brightness_scale",
              "on_command_type"},
    "select": {"command_topic", "state_topic", "options"},
    "event": {"state_topic", "event_types", "value_template", "device_class"},
}
DISCOVERY_TOPIC = r"homeassistant/(\w+)/[a-zA-Z0-9_-]+/[a-zA-Z0-9_-]+/config"
TOPIC = 'home/Küche {{ 7*7 }} "a"'
KEYS = ["1", '"', "{{x}}", "\\", "é"]
PAGES = "[pages]\nscreens = one, two\n"
CONFIG = f"""
[screen one]
commands = draw
[screen two]
commands = term
[keys]
names = 1, '"', {{{{x}}}}, \\, é
[mqtt]
broker = 127.0.0.1:%d
topic = {TOPIC}
"""


def entities(broker):
    return {re.fullmatch(DISCOVERY_TOPIC, topic)[1]: json.loads(text)
            for topic, text in broker.retained("homeassistant/#").items()}


def render(template, value):
    return jinja2.Template(template).render(value=value)


@pytest.fixture
def home():
    with Broker() as broker, Daemon(CONFIG % broker.port + PAGES) as daemon, Bridge(daemon):
        broker.await_retained(f"{TOPIC}/status", "online")
        yield broker, daemon, entities(broker)


def test_the_members(home):
    broker, daemon, found = home
    assert {kind: set(members) - COMMON for kind, members in found.items()} == MEMBERS
    assert len({entity["unique_id"] for entity in found.values()}) == 4
    version = daemon.status()["version"]
    identifier, = found["notify"]["device"]["identifiers"]
    for entity in found.values():
        assert entity["name"] and entity["availability_topic"] == f"{TOPIC}/status"
        assert entity["origin"] == {"name": "glcdd", "sw_version": version}
        assert entity["device"] == {"identifiers": [identifier], "name": TOPIC,
                                    "model": "t6963c 240x64", "sw_version": version}


def test_notify_and_select(home):
    broker, daemon, found = home
    assert found["select"]["options"] == ["one", "two"]
    for option in "two", "one":
        broker.publish(found["select"]["command_topic"], option)
        broker.await_retained(found["select"]["state_topic"], option)
    broker.publish(found["notify"]["command_topic"], "The washing is done")
    wait_until(lambda: daemon.status()["alerts"] == 1)


def test_the_light(home):
    broker, daemon, found = home
    light = found["light"]
    assert light["on_command_type"] == "brightness" and light["brightness_scale"] == 100
    for topic, sent, level, state in [("brightness_command_topic", "30", "30", "payload_on"),
                                      ("command_topic", light["payload_off"], "0", "payload_off")]:
        broker.publish(light[topic], sent)
        broker.await_retained(light["brightness_state_topic"], level)
        broker.await_retained(light["state_topic"], level)
        assert render(light["state_value_template"], level) == light[state]


@pytest.mark.parametrize("idle_level", [10, 0])
def test_a_plain_turn_on_wakes_the_light_to_its_own_level(idle_level):
    """With this on_command_type, Home Assistant sends the last brightness that it saw."""
    config = f"[backlight]\nlevel = 80\ntimeout = 1h\nidle_level = {idle_level}%%\n" + CONFIG
    with Broker() as broker, DaemonWithClock(config % broker.port) as daemon, Bridge(daemon):
        broker.await_retained(f"{TOPIC}/status", "online")
        light = entities(broker)["light"]
        daemon.let_pass(3601)
        broker.await_retained(light["state_topic"], str(idle_level))
        seen, = broker.retained(light["brightness_state_topic"]).values()
        broker.publish(light["brightness_command_topic"], seen)
        broker.await_retained(light["state_topic"], "80")


def test_keys_of_any_name_are_events(home):
    broker, daemon, found = home
    event = found["event"]
    assert event["event_types"] == KEYS and event["device_class"] == "button"
    heard = broker.listen(event["state_topic"], len(KEYS))
    for name in KEYS:
        daemon.ctl("key", name)
    assert [json.loads(render(event["value_template"], text)) for text in heard()] == [
        {"event_type": name} for name in KEYS]


def test_the_entities_follow_reloads(home):
    broker, daemon, found = home
    config = CONFIG % broker.port
    assert daemon.reload(config)
    wait_until(lambda: set(entities(broker)) == {"notify", "light", "event"})

    alike = TOPIC.replace("/", "_")
    assert daemon.reload(config.replace(TOPIC, alike))
    broker.await_retained(f"{alike}/status", "online")
    assert len(broker.retained("homeassistant/#")) == 3
    assert entities(broker)["light"]["unique_id"] != found["light"]["unique_id"]

    assert daemon.reload(config + "discovery = no\n")
    broker.await_retained(f"{TOPIC}/status", "online")
    assert not entities(broker)
