"""SIGHUP applies what changed and keeps the rest."""
import socket

from harness import Daemon, wait_until

TOP = "[screen top]\ncommands = term\nsize = 240x32\nat = 0,0\n"
BOTTOM = "[screen bottom]\ncommands = term\nsize = 240x32\nat = 0,32\n"
TCP = "[tcp top]\nlisten = 127.0.0.1:{port}\n"
FIFO = "[fifo bottom]\npath = {dir}/fifo\n"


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
