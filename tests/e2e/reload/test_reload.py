"""SIGHUP applies what changed and keeps the rest."""
import contextlib
import os
import random
import socket
import stat
import threading

import pytest
from harness import Daemon, wait_until

TOP = "[screen top]\ncommands = term\nsize = 240x32\nat = 0,0\n"
BOTTOM = "[screen bottom]\ncommands = term\nsize = 240x32\nat = 0,32\n"
TCP = "[tcp top]\nlisten = 127.0.0.1:{port}\n"
FIFO = "[fifo bottom]\npath = {dir}/fifo\n"
PTY = "[pty bottom]\nlink = {dir}/pty\n"


def test_unchanged_screens_keep_their_text_and_clients():
    with Daemon(TOP + TCP) as daemon, daemon.connect() as client:
        client.sendall(b"kept \033[")
        daemon.sync()
        assert daemon.reload(TOP + BOTTOM + FIFO + TCP + "allow = localhost\n")
        client.sendall(b"Cgoing")
        daemon.write("fifo", "new")
        lines = daemon.glass().lines()
        assert (lines[0], lines[4]) == ("kept  going", "new")


def test_an_unchanged_file_costs_no_bus_traffic():
    with Daemon(TOP) as daemon:
        daemon.ctl("send", "still")
        daemon.sync()
        writes = daemon.status()["panel"]["writes"]
        assert daemon.reload(TOP)
        assert daemon.glass().lines()[0] == "still"
        assert daemon.status()["panel"]["writes"] == writes


def test_a_moved_screen_and_a_new_panel_keep_the_text():
    with Daemon(TOP) as daemon:
        daemon.ctl("send", "moved")
        assert daemon.reload(TOP.replace("0,0", "0,64") + "scale = 1\n"
                             "[panel]\ncontroller = sed1330\nsize = 256x128\n")
        assert daemon.glass().lines() == [""] * 8 + ["moved"] + [""] * 7


def test_a_changed_screen_starts_afresh_with_its_clients():
    with Daemon(TOP + TCP) as daemon, daemon.connect() as client:
        client.sendall(b"old")
        daemon.sync()
        assert daemon.reload(TOP.replace("term", "draw") + TCP)
        client.sendall(b"text 0 8 drawn\n")
        assert daemon.glass().lines()[:2] == ["", "drawn"]


def test_clients_go_with_their_input_or_their_permission():
    for after in (TOP, TOP + TCP + "allow = 127.0.0.2\n"):
        with Daemon(TOP + TCP) as daemon, daemon.connect() as client:
            daemon.sync()
            assert daemon.reload(after)
            assert client.recv(1) == b""


def test_a_bad_file_leaves_the_old_one_running():
    with Daemon(TOP + TCP) as daemon, daemon.connect() as client:
        client.sendall(b"before ")
        assert not daemon.reload(TOP + "prority = 1\n")
        assert "the old configuration runs on" in daemon.log()
        assert "glcdd.conf:5:" in daemon.log()
        assert not daemon.reload(TOP + "font = no-such-font\n")
        client.sendall(b"after")
        assert daemon.glass().lines()[0] == "before after"


def test_what_the_system_refuses_is_rolled_back():
    with Daemon(TOP + BOTTOM + TCP + FIFO) as daemon, daemon.connect() as client:
        client.sendall(b"before ")
        daemon.write("fifo", "before ")
        with socket.create_server(("127.0.0.1", daemon.port2)):
            assert not daemon.reload(TOP + TCP.replace("port", "port2"))
        client.sendall(b"after")
        daemon.write("fifo", "after")
        lines = daemon.glass().lines()
        assert lines[0] == lines[4] == "before after"
        with daemon.connect():
            wait_until(lambda: len(daemon.status()["inputs"][0]["clients"]) == 2)


def open_to_write(path):
    return open(os.open(path, os.O_WRONLY | os.O_NOCTTY), "wb", 0)


@pytest.mark.parametrize("section, name", [(FIFO, "fifo"), (PTY, "pty")])
def test_a_writer_outlives_a_refused_reload_a_new_mode_and_a_new_name(section, name):
    with Daemon(TOP + section) as daemon, open_to_write(daemon.dir / name) as writer:
        writer.write(b"a\033[")
        daemon.sync()
        with socket.create_server(("127.0.0.1", daemon.port)):
            assert not daemon.reload(TOP + TCP)
        assert daemon.reload(TOP + section.replace("bottom", "other") + "mode = 0622\n")
        writer.write(b"Cb")
        assert daemon.glass().lines()[0] == "a b"
        assert stat.S_IMODE((daemon.dir / name).stat().st_mode) == 0o622
        assert [each["name"] for each in daemon.status()["inputs"]] == ["other"]


def test_a_path_may_pass_to_another_kind_or_get_another_spelling():
    with Daemon(TOP + PTY) as daemon:
        for word, path in ("one ", "pty"), ("two", "./pty"):
            assert daemon.reload(TOP + FIFO.replace("/fifo", "/" + path))
            daemon.write("pty", word)
        assert daemon.glass().lines()[0] == "one two"


STEADY = TOP + TCP + FIFO + "screen = top\n" + PTY + "screen = top\n"
NOISE = [b"W01\x03? 1\r", b"W02\x03/B 3\r", b"\033[6n", b"\x0e\x20\x09\x05", b"begin\n",
         b"keys on\n", b"backlight 20\n", b"x" * 5000]


def random_config(rng):
    """Everything but STEADY comes, goes and changes. Some of these files are bad."""
    text = STEADY
    for name, address in ("a", 1), ("b", 2):
        commands = rng.choice(["term", "draw", "cfa634", "gdisp31", "cy327", "cy327", "cy327"])
        text += f"[screen {name}]\ncommands = {commands}\npriority = {rng.randrange(2)}\n"
        if commands == "cy327":
            text += f"address = {address}\npins = {address * 10 + rng.randrange(2)}\n"
    routes = ["screen = a", "screen = b"] + ["framing = cy233"] * ("cy327" in text)
    for section in "[tcp x]\nlisten = 127.0.0.1:{port2}", "[pty x]\nlink = {dir}/x":
        if rng.randrange(5):
            text += f"{section}\n{rng.choice(routes)}\n"
    return text + rng.choice([
        "", "", "[keys]\nnames = 1, 2\n", "[backlight]\nline = 4\n", "[nonsense]\n",
        "[panel]\ncontroller = sed1330\nsize = 256x128\n",
        "[fifo refused]\npath = {dir}/log\n",
        "[panel]\ncontroller = t6963c\nsize = 240x64\n"
        "[gpio]\nchip = {dir}/no-chip\ndata = 0,1,2,3,4,5,6,7\ncd = 8\nwr = 9\n"])


def make_noise(daemon, rng, stack):
    """Leaves clients and requests of every kind pending."""
    for request in "sync", "trace", "trace a", "screenshot", "key 1", "open a", "open b bus":
        control = stack.enter_context(socket.socket(socket.AF_UNIX))
        control.connect(str(daemon.control))
        control.sendall(request.encode() + b"\n" + rng.choice(NOISE))
    with contextlib.suppress(ConnectionError):
        stack.enter_context(daemon.connect(daemon.port2)).sendall(b"".join(rng.sample(NOISE, 3)))
    if (daemon.dir / "x").exists():
        stack.enter_context(open_to_write(daemon.dir / "x")).write(b"".join(rng.sample(NOISE, 3)))


@pytest.mark.parametrize("seed", range(int(os.environ.get("GLCDD_SEEDS", 2))))
def test_random_reloads_under_traffic_lose_no_byte_and_no_descriptor(seed):
    rng, done, sent = random.Random(seed), threading.Event(), [0]

    def pour(*writers):
        while not done.wait(0.001):
            for writer in writers:
                assert writer(b"steady\n" * 100) in (700, None)
            sent[0] += 700

    def descriptors():
        return len(os.listdir(f"/proc/{daemon.process.pid}/fd"))

    with Daemon(STEADY) as daemon:
        at_start = descriptors()
        with daemon.connect() as tcp, open_to_write(daemon.dir / "fifo") as fifo, \
                open_to_write(daemon.dir / "pty") as pty:
            thread = threading.Thread(target=pour, args=(tcp.sendall, fifo.write, pty.write))
            thread.start()
            try:
                for _ in range(10):
                    with contextlib.ExitStack() as stack:
                        for _ in range(4):
                            make_noise(daemon, rng, stack)
                            daemon.reload(random_config(rng))
                    daemon.sync()
            finally:
                done.set()
                thread.join()
            tcp.shutdown(socket.SHUT_WR)  # a close with replies unread would drop what is unsent
            while tcp.recv(4096):
                continue
        assert daemon.reload(STEADY)
        daemon.sync()
        assert [each["bytes_in"] for each in daemon.status()["inputs"]] == sent * 3
        wait_until(lambda: descriptors() == at_start)


def test_a_reload_brings_back_a_deleted_control_socket():
    with Daemon(TOP) as daemon:
        daemon.control.unlink()
        assert daemon.reload(TOP)
        assert daemon.status()["screens"][0]["name"] == "top"
