"""A layout's knobs. The entity's members are from Home Assistant's page on MQTT number."""
import json

import pytest

from harness import wait_until

STATE = "glcdd/kitchen/values/target/state"
SCREEN = "[screen dial]\ncommands = draw\nlayout = {dir}/dial\n[keys]\nnames = left, right\n"


def numbers(setup):
    found = map(json.loads, setup.broker.retained("homeassistant/number/#").values())
    return {entity["name"]: entity for entity in found}


def use_layout(setup, layout, more=""):
    (setup.daemon.dir / "dial").write_text(layout)
    assert setup.daemon.reload(f"{SCREEN}[mqtt]\nbroker = 127.0.0.1:{setup.broker.port}\n"
                               f"topic = glcdd/kitchen\n{more}")


@pytest.fixture
def dial(idle):
    use_layout(idle, "knob target 5 30 0.5 20\nlabel t 0 0 99 8 {target}\n")
    idle.bridge.start()
    idle.await_status("online")
    return idle


def test_a_knob_is_a_number_that_either_side_can_set(dial):
    entity = numbers(dial)["target"]
    assert [entity[member] for member in ("min", "max", "step", "state_topic")] == [
        5, 30, 0.5, STATE]
    assert entity["availability_topic"] == "glcdd/kitchen/status" and entity["unique_id"]
    dial.broker.await_retained(STATE, "20")
    dial.daemon.ctl("key", "right")
    dial.broker.await_retained(STATE, "20.5")
    dial.broker.publish(entity["command_topic"], "17")
    dial.broker.await_retained(STATE, "17")
    dial.daemon.ctl("set", "target", "off")
    dial.broker.await_retained(STATE, "None")
    dial.settle()
    assert dial.value("target/state") is None and "refused" not in dial.bridge.log()


def test_another_name_may_still_end_in_state(dial):
    dial.send("values/door/state", "open", retain=True)
    dial.settle()
    assert dial.value("door/state") == b"open"


def test_the_entities_follow_the_layout(dial):
    dial.daemon.send("dial", "knob target 5 25 0.5\n")
    wait_until(lambda: numbers(dial)["target"]["max"] == 25)
    dial.daemon.send("dial", "clear\nknob a.b 0 1 0.0001 0\n")
    wait_until(lambda: set(numbers(dial)) == {"a.b"})
    assert numbers(dial)["a.b"]["step"] == 0.001  # the smallest that Home Assistant accepts
    dial.broker.await_retained(STATE, None)
    dial.settle()
    assert dial.value("target/state") is None


def test_a_knob_that_went_while_the_bridge_was_away_is_withdrawn(dial):
    dial.bridge.stop()
    use_layout(dial, "knob other 0 9 1 0\n")
    dial.bridge.start()
    wait_until(lambda: set(numbers(dial)) == {"other"})
    dial.broker.await_retained(STATE, None)
    dial.settle()
    assert dial.value("target/state") is None


def test_without_discovery_only_the_value_is_published(dial):
    use_layout(dial, "knob target 5 30 0.5 20\n", "discovery = no\n")
    dial.bridge.await_log("connected to the broker", 2)
    dial.await_status("online")
    assert not numbers(dial) and dial.broker.retained(STATE) == {STATE: "20"}
