"""Values and alerts as real senders write them, through HTTP and the control socket."""
import json
import socket

import pytest
from harness import PATIENCE, receive, wait_until
from web import WebDaemon

KUMA = {"heartbeat": {"monitorID": 3, "status": 0, "time": "2026-03-01 08:15:00.120",
                      "msg": "connect ECONNREFUSED 192.0.2.9:445", "ping": None},
        "monitor": {"id": 3, "name": "Küche NAS", "tags": [], "accepted_statuscodes": ["200-299"]},
        "msg": "[Küche NAS] [🔴 Down] connect ECONNREFUSED 192.0.2.9:445"}


@pytest.fixture
def daemon():
    with WebDaemon() as daemon:
        yield daemon


def values(daemon):
    return json.loads(daemon.curl("/values").body)


def details(daemon):
    return {entry.pop("name"): entry for entry in json.loads(daemon.request("values")[3:])}


def control(daemon, line):
    client = socket.socket(socket.AF_UNIX)
    client.settimeout(PATIENCE)
    client.connect(str(daemon.control))
    client.sendall(line.encode() + b"\n")
    return client


def set_value(daemon, line, body):
    with control(daemon, line) as client:
        client.sendall(body)
        client.shutdown(socket.SHUT_WR)
        return client.makefile("rb").read()


def test_null_and_nan_make_a_value_unknown_and_the_others_are_set(daemon):
    daemon.curl("/screens/art", "label l 0 0 240 8 {a} {b} {c} {d}")
    daemon.curl("/values", '{"a": 1, "b": 812, "c": 3, "d": 4}')
    assert daemon.curl("/values", '{"a":21.6,"b":nan,"c":null,"new":-Infinity}').code == 204
    assert daemon.request("unknown d") == b"ok\n"
    assert daemon.glass().lines()[0] == "21.6 -- -- --"
    assert values(daemon) == {"a": "21.6"}


def test_lists_and_objects_become_their_json_text(daemon):
    daemon.curl("/values", '{"l": [1.50,\r\n "a ]"], "o": {"t": nan, "s": "nan"}}')
    assert values(daemon) == {"l": '[1.50,"a ]"]', "o": '{"t":null,"s":"nan"}'}


def test_a_webhook_goes_whole_into_one_value_or_member_by_member(daemon):
    body = json.dumps(KUMA, ensure_ascii=False)
    for path in "/values/kuma", "/values":
        assert daemon.curl(path, body, "-H", "Content-Type: application/json").code == 204
    assert daemon.curl("/values/kuma").text == body
    assert json.loads(values(daemon)["monitor"]) == KUMA["monitor"]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be", "utf-8-sig"])
def test_windows_encodings_are_read_as_the_clean_text(daemon, encoding):
    def post(path, text):
        return daemon.curl(path, text.encode(encoding)).code

    assert post("/screens/art", "clear\r\nlabel l 0 0 240 8 {a} {b:.1}\r\n") == 200
    assert post("/values", '{"a": "one", "k": "Küche"}\r\n') == post("/values/b", "2.46\r\n") == 204
    assert daemon.glass().lines()[0] == "one 2.5" and values(daemon)["k"] == "Küche"
    assert post("/alert?name=a", "Lunch\r\n") == 204
    shown = daemon.glass()
    daemon.curl("/alert?name=a", "Lunch")
    assert daemon.glass() == shown


def test_json_in_a_code_page_is_read_as_windows_1252_and_the_log_says_so_once(daemon):
    daemon.curl("/values", '{"k": "Küche"}')
    assert "Windows-1252" not in daemon.log()
    for _ in range(2):
        assert daemon.curl("/values", '{"k": "Tür"}'.encode("cp1252")).code == 204
    assert values(daemon) == {"k": "Tür"} and daemon.log().count("Windows-1252") == 1


def test_delete_forgets_a_value_and_its_lifetime(daemon):
    daemon.curl("/screens/art", "set a 1\nset b 2\nexpire a 1h\nexpire b 1h\nset c 3\nexpire c 1ms")
    wait_until(lambda: details(daemon)["c"] == {"expired": True})
    assert daemon.status()["values"] == {
        "count": 3, "max": 256, "expired": 1, "bytes": 3, "max_bytes": 1 << 20}
    assert daemon.curl("/values/A", None, "-XDELETE").code == 204
    assert daemon.request("unset c") == daemon.request("unknown b") == b"ok\n"
    assert details(daemon) == {"b": {}}
    assert daemon.curl("/values/a").code == 404
    assert daemon.curl("/values/9", None, "-XDELETE").code == 400


def test_the_largest_value_passes_both_ways_and_a_description_can_be_cut(daemon):
    text = "é\x01\"\\\n€" * 7281 + "1234567"
    assert set_value(daemon, "set big", text.encode()) == b"ok\n"
    assert set_value(daemon, "set big", b"x" * 65537).startswith(b"error")
    assert daemon.request("get big") == b"ok\n" + text.encode()
    assert values(daemon) == json.loads(daemon.request("get")[3:]) == {"big": text}
    assert json.loads(daemon.curl("/value-details?cut=3").body) == [
        {"name": "big", "length": 65536, "text": "é\x01"}]
    assert daemon.curl("/value-details?cut=x").code == 400


def test_follow_tells_each_change_once(daemon):
    with control(daemon, "follow Temp") as client:
        assert receive(client, b"expired\n").startswith(b"ok\nunknown ")
        daemon.curl("/screens/art", "set temp 1\nset temp 1\nset other 5\nset temp 22")
        daemon.curl("/values/temp", "a\nb")
        assert receive(client, b"b") == b"1\n12\n223\na\nb"
        daemon.curl("/screens/art", "expire temp 300ms")
        assert receive(client, b"\n").startswith(b"unknown ")
        daemon.curl("/screens/art", "expire temp off\nset temp 7")
        receive(client, b"1\n7")
        daemon.request("unset temp")
        assert receive(client, b"\n").startswith(b"unknown ")
    assert daemon.request("follow 9").startswith(b"error expected")


def test_a_slow_follower_misses_some_changes_and_ends_on_the_newest(daemon):
    with control(daemon, "follow big") as client:
        receive(client, b"expired\n")
        for n in range(30):
            set_value(daemon, "set big", b"%60000d" % n)
        stream, seen = client.makefile("rb"), []
        while seen[-1:] != [29]:
            seen.append(int(stream.read(int(stream.readline()))))
        assert len(seen) < 30


def test_a_named_alert_replaces_its_namesake_and_ends_by_name(daemon):
    for path in "name=a", "name=b&seconds=2min", "seconds=0&name=a":
        assert daemon.curl(f"/alert?{path}", "Door").code == 204
    assert set_value(daemon, "alert 0 b", b"Smoke") == b"ok\n"
    assert daemon.status()["alerts"] == 2
    assert daemon.curl("/alert?name=other", None, "-XDELETE").code == 204
    assert daemon.status()["alerts"] == 2
    daemon.curl("/alert?name=b", None, "-XDELETE")
    assert daemon.status()["alerts"] == 1
    assert daemon.request("alert off a") == b"ok\n"
    assert daemon.status()["alerts"] == 0
    assert daemon.curl("/alert?name=9%20x", "Door").code == 400


def test_only_those_who_ask_for_all_events_get_the_level_that_was_set(daemon):
    with control(daemon, "events") as plain, control(daemon, "events all") as all_events:
        receive(all_events, b"backlight-set 100\n")
        receive(plain, b"backlight 100\n")
        daemon.curl("/backlight", "40.4 %")
        assert receive(all_events, b"-set 40\n") == b"backlight 40\nbacklight-set 40\n"
        daemon.curl("/page/log", "")
        assert receive(plain, b"log\n") == b"backlight 40\npage log\n"
    assert daemon.status()["backlight_set"] == 40
