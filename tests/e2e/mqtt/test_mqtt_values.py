"""[mqtt values], with messages as real devices send them."""
import json

import pytest

PORCH = "zigbee2mqtt/porch"


def values_after(mqtt, topic, payload, *names):
    mqtt.broker.publish(topic, payload)
    mqtt.settle()
    return [mqtt.value(name) for name in names]


def test_null_and_an_empty_message_mean_unknown(mqtt):
    for nothing in '{"temperature":null,"air":null}', "", " \r\n", "null", "unavailable":
        assert values_after(mqtt, PORCH, '{"temperature":812,"air":{"humidity":0}}',
                            "porch", "damp") == [b"812", b"0"]
        assert values_after(mqtt, PORCH, nothing, "porch", "damp") == [None, None]
    mqtt.await_text("P=--")
    for nothing in "", "null", "nan":
        assert values_after(mqtt, "house/door", "offline", "door") == [b"offline"]
        assert values_after(mqtt, "house/door", nothing, "door") == [None]
    assert "refused" not in mqtt.bridge.log()


def test_a_broken_probe_does_not_freeze_its_neighbour(mqtt):
    mqtt.broker.publish(PORCH, '{"temperature":1,"air":{"humidity":2}}')
    assert values_after(mqtt, PORCH, '{"temperature":21.6,"air":{"humidity":nan}}',
                        "porch", "damp") == [b"21.6", None]


def test_a_sender_in_c_may_add_its_zero(mqtt):
    assert values_after(mqtt, PORCH, '{"temperature":8}\0', "porch") == [b"8"]


def test_only_a_member_that_has_never_come_is_logged_and_only_once(mqtt):
    mqtt.broker.publish(PORCH, '{"temperature":4}')
    for _ in range(3):
        assert values_after(mqtt, PORCH, '{"battery":90}', "porch") == [b"4"]
    _, line = mqtt.bridge.log().splitlines()
    assert "no member air.humidity" in line


def test_broken_json_is_logged_once_for_all_its_members(mqtt):
    assert values_after(mqtt, PORCH, '{"temperature":4', "porch") == [None]
    assert mqtt.bridge.log().count("refused") == 1
    assert values_after(mqtt, PORCH, '{"temperature":"4\\u0000"}', "porch") == [None]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_messages_from_windows(mqtt, encoding):
    assert values_after(mqtt, PORCH, '{"temperature":"4 °C"}\r\n'.encode(encoding),
                        "porch") == ["4 °C".encode()]
    assert values_after(mqtt, "house/door", "open\r\n".encode(encoding), "door") == [b"open"]


def test_an_object_or_a_list_of_them_is_json_and_may_be_large(mqtt):
    departures = [{"line": n, "to": "Zürich " * 20} for n in range(200)]
    message = json.dumps({"temperature": departures, "air": {"humidity": {"in": 40}}})
    assert [json.loads(text) for text in values_after(mqtt, PORCH, message, "porch", "damp")] == [
        departures, {"in": 40}]
    largest = b"x" * 65536
    assert values_after(mqtt, "house/door", largest + b"\n", "door") == [largest]
    assert values_after(mqtt, "glcdd/kitchen/values/" + "n" * 64, largest, "n" * 64) == [largest]


def test_a_silent_topic_that_may_lack_its_quotes_gets_one_warning(idle):
    long_name = "t" * 64
    assert idle.daemon.reload(idle.config + f"{long_name} = zigbee2mqtt/Dining room\n")
    idle.bridge.fake_clock().start()
    idle.await_status("online")
    idle.broker.publish(PORCH, '{"temperature":4,"air":{"humidity":0}}')
    for seconds, count in (10, 0), (20, 1), (60, 1):
        idle.settle()
        idle.bridge.skip(seconds)
        idle.settle()
        idle.settle()
        assert idle.bridge.log().count("quotes") == count
    assert f'{long_name} = "zigbee2mqtt/Dining room"' in idle.bridge.log()
