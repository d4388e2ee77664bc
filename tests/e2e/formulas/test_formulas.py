"""Formulas in the real daemon: who may define one, and what a start, a reload and a sync give."""
import os
import signal
import subprocess

from broker import Bridge, Broker
from harness import BUILD, Daemon, receive, wait_until
from web import HTTP, WebDaemon

SCREEN = "[screen main]\ncommands = draw\n"
LAYOUT = SCREEN + "layout = {dir}/layout\n"
SLOW = "(function() for i = 1, 40000 do end return %s end)()"


def get(daemon, name):
    """Its text, or None."""
    result = daemon.ctl("get", name, check=False)
    return None if result.returncode else result.stdout.decode().removesuffix("\n")


def with_layout(text, keep=False):
    daemon = Daemon(LAYOUT)
    with daemon.config_path.open("a") as file:  # it ends in the harness's own [daemon]
        print("keep =", "yes" if keep else "no", file=file)
    (daemon.dir / "layout").write_text(text)
    return daemon


def test_a_layout_a_fifo_send_and_http_may_define_one():
    daemon = WebDaemon(HTTP + LAYOUT + "[fifo main]\npath = {dir}/fifo\n")
    (daemon.dir / "layout").write_text("let a = 1\n")
    with daemon:
        daemon.write("fifo", "let b = a + 1\n")
        daemon.send("main", "let c = b + 1\n")
        assert daemon.curl("/screens/main", "let d = c + 1").code < 300
        assert daemon.curl("/screens/main", "let e = 1", login=()).code == 401
        daemon.sync()
        assert (get(daemon, "d"), get(daemon, "e")) == ("4", None)


def test_tcp_a_serial_line_and_mqtt_may_not():
    attempts = b"let a = 1\nbegin\nlet b = 1\nend\nset c let c = 1\nset %s done\n"
    host, device = os.openpty()
    with Broker() as broker, open(host, "wb", 0) as cable, open(device), Daemon(
            SCREEN + "[tcp main]\nlisten = 127.0.0.1:{port}\n"
            f"[tty wire]\ndevice = {os.ttyname(device)}\nscreen = main\n"
            "[pty link]\nlink = {dir}/pty\nscreen = main\n"
            f"[mqtt]\nbroker = 127.0.0.1:{broker.port}\ntopic = lcd\n") as daemon:
        with daemon.connect() as client:
            client.sendall(attempts % b"tcp")
            assert b"error: line 1: " in receive(client, b"\n")
            wait_until(lambda: get(daemon, "tcp"))
        cable.write(attempts % b"tty")
        daemon.write("pty", attempts % b"pty")
        with Bridge(daemon):
            broker.await_retained("lcd/status", "online")
            broker.publish("lcd/screens/main", attempts % b"mqtt")
            wait_until(lambda: all(get(daemon, way) for way in ("tty", "pty", "mqtt")))
        assert [get(daemon, name) for name in "abc"] == [None, None, "let c = 1"]


def test_a_mistake_is_found_by_check_with_its_line():
    for layout, words in (("let a = 1\nlet b = a != 2\n", b"~="),
                          ("let a = b\nlet b = a\n", b"circle")):
        daemon = with_layout(layout)
        result = subprocess.run([BUILD / "glcdd", "--check", "-c", daemon.config_path],
                                capture_output=True)
        daemon.remove()
        assert result.returncode and b"layout:2:" in result.stderr and words in result.stderr


def test_get_says_why_and_the_log_says_it_once():
    with with_layout("let kw = plug.ENERGY.Power / 1000\n") as daemon:
        assert b"plug is unknown" in daemon.ctl("get", "kw", check=False).stderr
        for number in range(3):
            daemon.ctl("set", "plug", '{"Uptime": %d}' % number)
        assert b"no member ENERGY" in daemon.ctl("get", "kw", check=False).stderr
        assert daemon.log().count("no member ENERGY") == 1


def test_get_and_the_glass_wait_for_slow_formulas():
    chain = "".join(f"let v{n + 1} = {SLOW % f'v{n} + 1'}\n" for n in range(40))
    with with_layout(chain + "label both 0 0 240 8 {v0} {v40}\n") as daemon:
        daemon.send("main", "set v0 1\n")
        assert daemon.request("get v40") == b"ok\n41"
        daemon.send("main", "set v0 2\n")
        assert daemon.glass().has_text("2 42", 0, 0)


def test_same_sees_every_message_of_a_flood():
    ids = range(20)
    with with_layout("".join(f"let t{n} = m.id == {n} and m.t or same\n" for n in ids)) as daemon:
        messages = [(n // 50 if n % 50 == 7 else -1, n) for n in range(1000)]
        daemon.send("main", "".join('set m {"id": %d, "t": %d}\n' % each for each in messages))
        assert [get(daemon, f"t{n}") for n in ids] == [str(50 * n + 7) for n in ids]


def test_a_restart_and_a_reload_keep_what_same_holds_and_no_stale_result():
    layout = "let last = x > 0 and x or same\nlet twice = 2 * x\n"
    with with_layout(layout, keep=True) as daemon:
        daemon.send("main", "set x 5\nset x -1\nlet sent = last + 1\n")
        assert daemon.stop() == 0
        daemon.start()
        assert [get(daemon, name) for name in ("last", "twice", "sent")] == ["5", "-2", "6"]
        (daemon.dir / "layout").write_text(layout.replace("twice = 2", "thrice = 3"))
        daemon.process.send_signal(signal.SIGHUP)
        wait_until(lambda: "reloaded" in daemon.log())
        assert [get(daemon, name) for name in ("last", "twice", "thrice")] == ["5", None, "-3"]
