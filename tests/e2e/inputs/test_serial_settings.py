"""What the daemon says about a serial port that it cannot have as configured."""
import contextlib
import grp
import os

import pytest

from harness import Daemon, wait_until
from test_inputs import UNPRIVILEGED, Cable

TTY = "[tty in]\ndevice = {dir}/serial0\nbaud = 19200\n"


@pytest.mark.parametrize("keys, words", [
    ("stop_bits = 2\nflow = rtscts\n", None),
    ("parity = odd\n", "dropped the setting of parity, and runs at 19200 baud, 8N1"),
    ("data_bits = 7\nparity = even\nstop_bits = 2\n", "of data_bits, parity, and runs at 19200 "
                                                      "baud, 8N2")])
def test_settings_that_the_port_dropped_are_logged_and_it_still_works(keys, words):
    """A pseudo-terminal always has 8 data bits and no parity."""
    daemon = Daemon(TTY + keys)
    cable = Cable(daemon.dir / "serial0")
    with daemon:
        os.write(cable.host, b"works")
        assert daemon.glass().lines()[0] == "works"
        assert daemon.log().count(words or "dropped") == bool(words)
    os.close(cable.host)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a port away")
@pytest.mark.parametrize("group, mode, words, other_words", [
    ("tty", 0o620, "the login console has", "dialout"),
    ("tty", 0o600, "the login console has", "dialout"),
    ("dialout", 0o660, "dialout group", "login")])
def test_a_port_that_getty_took_is_not_blamed_on_the_dialout_group(group, mode, words, other_words):
    daemon = Daemon(TTY)
    cable = Cable(daemon.dir / "serial0", mode)
    os.chown(cable.link, 12345, grp.getgrnam(group).gr_gid)
    with contextlib.ExitStack() as stack:
        stack.callback(os.close, cable.host)
        stack.push(daemon.start(*UNPRIVILEGED))
        wait_until(lambda: words in daemon.log())
        assert other_words not in daemon.log()
