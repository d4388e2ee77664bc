"""The routes for editing a layout, and who may bring a formula."""
import io
import json
import socket

import pytest
from harness import receive, wait_until
from PIL import Image
from tab import Tab, request
from web import HTTP, SCREENS, TOKEN, WebDaemon

LAYOUT = "# Küche\nlabel t 4 0 60 8 {temp} C\n"
CONFIG = HTTP + SCREENS.replace("draw\n", "draw\nlayout = art.draw\n")


@pytest.fixture
def daemon():
    daemon = WebDaemon(CONFIG)
    (daemon.dir / "art.draw").write_text(LAYOUT)
    with daemon:
        yield daemon


def preview(daemon, text, query=""):
    return json.loads(daemon.curl(f"/screens/art/preview{query}", text).body)


def test_the_layout_is_what_was_loaded_and_nothing_else_on_the_disk(daemon):
    (daemon.dir / "art.draw").write_text("pixel 1 1\n")
    assert daemon.curl("/screens/ART/layout")[:2] == (200, LAYOUT.encode())
    for name in "log", "none", "../token", "art/../../token":
        assert daemon.curl(f"/screens/{name}/layout").code == 404
    assert daemon.curl("/screens/art/layout", login=()).code == 401
    assert daemon.reload(CONFIG)
    assert daemon.curl("/screens/art/layout").text == "pixel 1 1\n"
    assert daemon.reload(HTTP + SCREENS)
    assert daemon.curl("/screens/art/layout")[:2] == (200, b"")


def test_a_preview_turns_to_its_screen_replaces_the_picture_and_does_not_act(daemon):
    daemon.curl("/page/log", "")
    notes = preview(daemon, "set a 1\nalert 5 no\nbeep\nlabel\u00a0u  0 8 +60 8 {a|b}")
    assert {"item": "label", "line": 4, "box": [0, 8, 60, 8], "numbers": [
        ["x", 10, 1], ["y", 12, 1], ["width", 14, 3], ["height", 18, 1]]} in notes
    assert {"value": "a|b"} in notes and notes[-1] == {"errors": 0}
    assert [note["warning"][:8] for note in notes if "warning" in note] == ["line 4: "]
    assert daemon.glass().lines()[:2] == ["", "--"]
    status = daemon.status()
    assert (status["page"], status["alerts"], status["beeps"]) == ("art", 0, 0)


def test_a_mistake_or_a_look_changes_nothing(daemon):
    before = daemon.glass()
    notes = preview(daemon, "rect 0 0 9 9\n" + "wrong\n" * 70)
    assert notes[0]["item"] == "rect" and notes[1]["error"].startswith("line 2: ")
    assert len(notes) == 52 and notes[-1] == {"errors": 70}
    daemon.curl("/page/log", "")
    assert preview(daemon, "rect 0 0 9 9", "?show=no")[0]["box"] == [0, 0, 9, 9]
    assert daemon.status()["page"] == "log"
    assert daemon.curl("/screens/art/show", "").code == 204
    assert daemon.glass() == before
    assert daemon.curl("/screens/log/preview", "x").code == 404


def test_the_notes_on_a_long_layout_are_bounded_but_for_its_errors(daemon):
    answer = daemon.curl("/screens/art/preview", "pixel 1 1\n" * 5000 + "wrong")
    assert len(answer.body) < 140000 and "line 5001" in json.loads(answer.body)[-2]["error"]


def test_icons_are_found_by_words_and_drawn_as_the_screen_draws_them(daemon):
    found = json.loads(daemon.curl("/screens/art/icons?words=rain+weather").body)
    assert "weather-rainy" in found["names"] and found["count"] == len(found["names"])
    found = json.loads(daemon.curl("/screens/art/icons").body)
    assert len(found["names"]) == 60 < found["count"]
    image = Image.open(io.BytesIO(daemon.curl("/screens/art/icon.png?name=weather-rainy").body))
    preview(daemon, "icon i 0 0 24 weather-rainy")
    assert daemon.glass().crop(0, 0, 24, 24).rows == [
        "".join(".#"[not image.convert("L").getpixel((x, y))] for x in range(24))
        for y in range(24)]
    assert daemon.curl("/screens/art/icon.png?name=nonesuch").code == 404


def test_a_formula_is_read_at_once_explained_and_removed_by_delete(daemon):
    assert daemon.curl("/screens/art", "let kw = plug.power / 1000").code == 200
    assert "plug" in daemon.curl("/values/kw").text
    daemon.curl("/values", '{"plug": {"power": 3450}}')
    assert daemon.curl("/values/kw").text == "3.45"
    assert daemon.curl("/values/kw", "1").code == 400
    assert daemon.request("unknown kw").startswith(b"error")
    daemon.curl("/values", '{"plug": {}}')
    entry = json.loads(daemon.curl("/value-details").body)[0]
    assert entry["name"] == "kw" and entry["formula"] and "power" in entry["why"]
    assert daemon.curl("/values/kw", None, "-XDELETE").code == 204
    assert daemon.curl("/values/kw", "1").code == 204


def test_a_read_waits_for_formulas_that_take_several_passes(daemon):
    lines = [f"let f{n} = f{n - 1} + #each(list, tostring)" for n in range(1, 41)]
    daemon.curl("/values", json.dumps({"list": [1.5] * 200, "f0": 0}))
    assert daemon.curl("/screens/art", "\n".join(lines + ["label t 0 0 60 8 {f40}"])).code == 200
    login = {"Authorization": f"Bearer {TOKEN}".encode()}
    for start, read in enumerate([
            lambda: daemon.request("get f40")[3:].decode(),
            lambda: request(daemon, path="/values/f40", headers=login).read().decode(),
            lambda: daemon.glass().lines()[0]]):
        with socket.socket(socket.AF_UNIX) as control:
            control.connect(str(daemon.control))
            control.sendall(b"set f0\n%d" % (start + 1))
            control.shutdown(socket.SHUT_WR)
            receive(control, b"ok\n")
        assert read() == str(8001 + start)


def test_only_trusted_ways_in_may_define_a_formula():
    config = ("[http]\nlisten = 127.0.0.1:{port}\n[screen art]\ncommands = draw\n"
              "[fifo art]\npath = {dir}/fifo\n[pty art]\nlink = {dir}/pty\n"
              "[tcp art]\nlisten = 127.0.0.1:{port2}\n")
    with WebDaemon(config) as daemon, Tab(daemon) as tab, daemon.connect(daemon.port2) as tcp:
        for way in "fifo", "pty":
            daemon.write(way, f"let {way} = 1\n")
        tcp.sendall(b"let tcp = 1\n")
        assert receive(tcp, b"\n").startswith(b"error")
        tab.send(b"let tab = 1\n")
        daemon.curl("/screens/art", "let http = 1")
        for verb in "open", "open-strict", "open-data":
            daemon.request(f"{verb} art\nlet {verb.replace('-', '_')} = 1", shut=True)
        wait_until(lambda: daemon.status()["screens"][0]["ignored"] == 3)
        daemon.sync()
        assert set(json.loads(daemon.curl("/values").body)) == {
            "fifo", "tab", "http", "open", "open_strict"}
