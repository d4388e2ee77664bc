"""Long streams are taken in by turns, and `sync` waits for all of them."""
import fcntl
import json
import signal
import socket

import pytest
from harness import PATIENCE, Daemon, wait_until
from reloading import open_to_write

MEGABYTE = 1 << 20


def test_others_are_served_while_floods_still_wait():
    """All is sent while the daemon is stopped, so only the order of its work decides."""
    config = "[screen main]\ncommands = draw\n[fifo a]\npath = {dir}/a\n[fifo b]\npath = {dir}/b\n"
    flood = b"circle 99 9 99 fill\n" * (MEGABYTE // 80)
    with Daemon(config) as daemon, socket.socket(socket.AF_UNIX) as control:
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            wait_until(lambda: "stopped" in daemon.proc("status"))
            for name in "ab":
                with open_to_write(daemon.dir / name) as fifo:
                    fcntl.fcntl(fifo, fcntl.F_SETPIPE_SZ, len(flood))
                    assert fifo.write(flood) == len(flood)
            control.settimeout(PATIENCE)
            control.connect(str(daemon.control))
            control.sendall(b"status\n")
        finally:
            daemon.process.send_signal(signal.SIGCONT)
        status = json.loads(control.makefile("rb").read().split(b"\n", 1)[1])
        assert max(each["bytes_in"] for each in status["inputs"]) < len(flood) / 2
        daemon.sync()
        assert [each["bytes_in"] for each in daemon.status()["inputs"]] == [len(flood)] * 2


@pytest.mark.parametrize("closes", [True, False])
@pytest.mark.parametrize("commands, line", [("term", b"line %d\n"),
                                            ("draw", b"text 0 56 line %d\n")])
def test_sync_waits_for_a_megabyte_that_the_senders_kernel_still_holds(commands, line, closes):
    count = MEGABYTE // len(line % 99999)
    text = b"".join(line % n for n in range(count))
    config = f"[screen main]\ncommands = {commands}\n[tcp in]\nlisten = 127.0.0.1:{{port}}\n"
    with Daemon(config) as daemon, daemon.connect() as client:
        client.sendall(text)
        if closes:
            client.close()
        daemon.ctl("sync")
        assert daemon.status()["inputs"][0]["bytes_in"] == len(text)
        assert daemon.glass().lines()[7] == f"line {count - 1}"
