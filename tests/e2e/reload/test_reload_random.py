"""Hundreds of reloads between random files, good and bad, while clients stay connected."""
import contextlib
import os
import random
import signal
import socket
import time

import pytest
from harness import PATIENCE, Daemon, receive, wait_until
from reloading import EEPROM, busy, descriptors, files

RELOADS = 500
STEADY = "[tcp steady]\nlisten = 127.0.0.1:{port}\n[screen steady]\ncommands = draw\n"
LAYOUTS = {"one": "expire v 1h\nset unit C\nlabel l 0 0 99 20 {v:.1} {unit} {p.max}\n"
                  "plot p 0 20 50 20 {v} 0 9\nicon i 60 20 24 weather-{sky}\n",
           "two": "begin\nclear\nplot p 0 0 60 30 {v} over 24h 0 9\nqr q 70 0 33 {v}\nend\n"
                  "backlight 70\nalert off\nalert 0 Hello\n",
           "three": "let twice = v * 2\nlet big = twice > 9\nlet last = v < 5 and v or same\n"
                    "on big alert 0 {twice}\nknob v 0 9 1 4\nwhen big\n"
                    "table t 0 0 99 30 {last}\ngauge g 0 40 99 9 {v} 0 {twice}\n"}
OPTIONS = {"term": ["", "size = 120x32\n", "font = builtin 16\n"],
           "draw": ["", "marquee_speed = 5\n", "font = DejaVuSans 12\n"] +
           [f"layout = {name}.draw\n{font}" for name in LAYOUTS for font in ("", "font = 6x13\n")],
           "cfa634": ["splash = no\n", "splash = no\nrom = v1\n"],
           "cy327": ["", "size = 120x64\n", "pins = {pin}\n"],
           "lcdproc": ["", "grid = 16x2\n", "grid = 20x4\ncharset = cp1251\n"],
           "gdisp31": [""]}
EXTRAS = ["[keys]\nnames = a, enter\nencoder = 6, 7\nhalf_step = yes\n", "[buzzer]\nline = 5\n"]
LIGHTS = ["", "[backlight]\nline = 4\nlevel = 30\n", "[backlight]\ntimeout = 1h\nidle_level = 5\n",
          "[backlight]\nnight = 00:00-23:59\nnight_level = 3\n"]
PANELS = ["t6963c\nsize = 240x64", "t6963c\nsize = 240x64\nrotate = 180", "sed1330\nsize = 256x128",
          "hd61830\nsize = 240x64", "framebuffer\nbus = sim\nsize = 128x64",
          "framebuffer\nbus = sim\nsize = 320x240\ncolors = amber, navy"]
# Each is found at another stage of a reload.
FAULTS = ["[nonsense]\n",
          "[screen bad]\ncommands = term\nfont = no-such-font\n",
          "[screen bad]\ncommands = draw\nlayout = bad.draw\n",
          "[screen bad]\ncommands = lcdproc\ncharset = no-such-set\n",
          "[screen bad]\ncommands = draw\nlayout = circle.draw\n",
          "[screen unsaved]\ncommands = cfa634\n[fifo bad]\npath = {dir}/log\n",
          "[fifo fresh]\npath = {dir}/fresh/fifo\n[pty bad]\nlink = {dir}/log\n",
          "[pty fresh]\nlink = {dir}/fresh/pty\n[fifo bad]\npath = {dir}/log/below\n",
          "[tcp bad]\nlisten = 127.0.0.1:{busy}\n",
          "[gpio]\nchip = {dir}/no-chip\ndata = 10,11,12,13,14,15,16,17\ncd = 8\nwr = 9\n"]
# Nothing here goes on moving, so that the status stands still between reloads.
NOISE = [b"W01\x03? 1\r", b"W02\x03M 1,", b"\033[6n", b"\033[", b"\nkeys on\n", b"\ntext 0 0 half",
         b"\npen white\n", b"\nfont DejaVuSans\n", b"x" * 300,
         b"\nset v 3\nset sky rainy\n", b"\nset v 7 8\npage next\n", b"\nalert 0 \xe6\x97\xa5\n",
         b"\nplot p 9 9 40 20 {v}\n",
         b"\nhello\nscreen_add s\nscreen_set s -heartbeat off -backlight off\n",
         b"\nhello\nscreen_add s\nscreen_set s -heartbeat off -priority alert\n"]
REQUESTS = ["page next", "page a", "alert 0\nDoor open", "alert off", "set v\n5", "key a down",
            "key a up", "key 1 down", "key 1 up", "alert 0 door\nOpen", "set v\n0", "backlight off"]


def random_config(rng):
    text = STEADY + rng.choice(OPTIONS["draw"]) + rng.choice(["", "", "keep = no\n"])
    routes, screens = ["screen = steady"], ["steady"]
    for number, name in enumerate(rng.sample("abc", rng.randrange(4)), 1):
        commands = rng.choice(list(OPTIONS))
        text += f"[screen {name}]\ncommands = {commands}\npriority = {rng.randrange(2)}\n"
        text += rng.choice(OPTIONS[commands]).replace("{pin}", str(20 + number))
        text += rng.choice(["", "", "when = v\n", "when = big\n"])
        routes.append(f"screen = {name}")
        screens.append(name)
        if commands == "cy327":
            text += f"address = {number}\n"
            routes.append("framing = cy233")
    names = iter(rng.sample("pqrs", 4))
    for path in "xy":
        kind, key = rng.choice([("fifo", "path"), ("pty", "link"), ("", "")])
        if kind:
            text += f"[{kind} {next(names)}]\n{key} = {{dir}}/{path}\n{rng.choice(routes)}\n"
            text += rng.choice(["", "mode = 0600\n"])
    listen = rng.choice(["listen = 127.0.0.1:{port2}\n", "listen = {port2}\n"])
    text += rng.choice(["", "[preview]\n" + listen] +
                       2 * [f"[tcp {next(names)}]\n{listen}{rng.choice(routes)}\n"])
    text += "".join(extra for extra in EXTRAS if rng.randrange(2)) + rng.choice(LIGHTS)
    if pages := rng.sample(screens, rng.randint(0, len(screens))):
        key = "a" if "[keys]" in text else "1"
        text += f"[pages]\nscreens = {', '.join(pages)}\n"
        text += rng.choice(["", "every = 1h\n", f"next = {key}\n"])
    text += rng.choice(["", "[daemon]\nkeep = yes\n", "[daemon]\nkeep = yes\nlocale = C\n"])
    return text + f"[panel]\nrefresh = off\ncontroller = {rng.choice(PANELS)}\n"


def attach_clients(daemon, rng, stack):
    with contextlib.suppress(ConnectionError):
        stack.enter_context(daemon.connect(daemon.port2)).sendall(rng.choice(NOISE))
    for path in daemon.dir / "x", daemon.dir / "y":
        with contextlib.suppress(OSError):  # it is not there, or nobody reads it
            fd = os.open(path, os.O_WRONLY | os.O_NOCTTY | os.O_NONBLOCK)
            stack.enter_context(open(fd, "wb", 0)).write(rng.choice(NOISE))
    control = stack.enter_context(socket.socket(socket.AF_UNIX))
    control.connect(str(daemon.control))
    control.sendall(rng.choice([b"trace\n", b"trace a\n", b"open a\n", b"open steady\n",
                                b"events\n"]))
    daemon.request(rng.choice(REQUESTS), shut=True)


def reload(daemon, log, config):
    """As Daemon.reload(), but without its pauses, and without reading the log from its start."""
    daemon.write_config(config)
    daemon.process.send_signal(signal.SIGHUP)
    end, text = time.monotonic() + PATIENCE, ""
    while "reloaded" not in (text := text + log.read()):
        assert daemon.process.poll() is None and time.monotonic() < end
        time.sleep(0.001)
    return "not reloaded" not in text


def state(daemon):
    daemon.sync()
    status = daemon.status()
    del status["log_lines_suppressed"]
    for counter in "updates", "writes", "gpio_calls", "controller_us":  # a cursor may blink
        del status["panel"][counter]
    return status, daemon.request("get"), files(daemon)


def check_status(status):
    assert not any(each["problem"] for each in status["inputs"])
    shown = [each["name"] for each in status["screens"]
             if each["shown"] and each["name"] in status["pages"]]
    assert shown == ([status["page"]] if status["pages"] else [])


def leave_settings(daemon):
    """A good EEPROM for screen a, and a damaged one that only an accepted reload may set aside."""
    (daemon.dir / "state").mkdir()
    (daemon.dir / "state/a.eeprom").write_bytes(EEPROM)
    (daemon.dir / "state/unsaved.eeprom").write_text("damaged")


def leave_layouts(daemon):
    bad = "set v 1\nbacklight 0\nalert 0 Never\nplot p 0 0 9 9 {v}\nmistake\n"
    for name, text in dict(LAYOUTS, bad=bad, circle="let p = q\nlet q = p\n").items():
        (daemon.dir / f"{name}.draw").write_text(text)


@pytest.mark.parametrize("seed", range(int(os.environ.get("GLCDD_SEEDS", 1))))
def test_the_daemon_never_exits_and_a_refusal_changes_nothing(seed):
    rng = random.Random(seed)
    with Daemon(STEADY) as daemon, daemon.connect() as steady, busy(0) as taken, \
            open(daemon.dir / "log", errors="replace") as log:
        leave_settings(daemon)
        leave_layouts(daemon)
        steady.sendall(b"size\nsi")
        receive(steady, b"\n")
        at_start = len(descriptors(daemon))
        for _ in range(RELOADS // 10):
            with contextlib.ExitStack() as clients:
                for _ in range(10):
                    attach_clients(daemon, rng, clients)
                    config = random_config(rng)
                    if rng.randrange(2):
                        assert reload(daemon, log, config), config
                        check_status(daemon.status())
                    else:
                        config += rng.choice(FAULTS).replace("{busy}", str(taken.getsockname()[1]))
                        before = state(daemon)
                        assert not reload(daemon, log, config), config
                        assert state(daemon) == before, config
                    steady.sendall(b"ze\nsi")
                    assert receive(steady, b"\n").startswith(b"size ")
        assert reload(daemon, log, STEADY)
        # Fewer will do, since a spare font's file is closed once the font has been used.
        wait_until(lambda: len(descriptors(daemon)) <= at_start, "the descriptors to be closed")
