"""The Crystalfontz 634's EEPROM file and pasted examples, through the real daemon."""
import signal
import zlib

import pytest

from harness import ROOT, Daemon, wait_until

CONFIG = """
[screen lcd]
commands = cfa634
scale = 1
at = 0,0
[tcp in]
listen = 127.0.0.1:{port}
screen = lcd
"""
VERSION_1 = (ROOT / "tests/fixtures/cfa634-v1.eeprom").read_bytes()
SAVE, RECALL, BOOT_SAVED = r"\009\005", r"\009\006", r"\009\004"


def eeprom(daemon):
    return daemon.dir / "state/lcd.eeprom"


def with_file(contents):
    daemon = Daemon(CONFIG)
    eeprom(daemon).parent.mkdir()
    eeprom(daemon).write_bytes(contents)
    return daemon


def top_row(contents):
    """Reads a file as glcdd-cfa634(7) describes it."""
    assert contents[:5] == b"CFAE\1" and len(contents) == 488
    assert int.from_bytes(contents[484:], "little") == zlib.crc32(contents[:484])
    return contents[84:164:4].decode().rstrip()


def test_a_saved_display_is_recalled_after_a_restart():
    with Daemon(CONFIG) as daemon:
        daemon.ctl("send", r"\004kept\018\000\255\000\019\045\001\014\030" + SAVE)
        saved = daemon.glass()
        assert saved.has_text("kept", 1, 0)
        daemon.ctl("send", r"\012not saved")
        assert daemon.stop() == 0
        assert top_row(eeprom(daemon).read_bytes()) == "kept"

        daemon.start()
        assert not daemon.glass().find_text("kept")
        daemon.ctl("send", RECALL)
        assert daemon.glass() == saved
        assert daemon.status()["backlight"] == 30


def test_the_boot_screen_survives_a_kill():
    with Daemon(CONFIG) as daemon:
        daemon.ctl("send", r"\004booted\014\030\015\070" + SAVE + BOOT_SAVED)
        wait_until(lambda: eeprom(daemon).exists() and eeprom(daemon).read_bytes()[5] == 4)
        daemon.stop(signal.SIGKILL)

        daemon.start()
        assert daemon.glass().has_text("booted", 1, 0)
        assert (daemon.status()["backlight"], daemon.status()["contrast"]) == (30, 70)


def test_a_version_1_file_opens():
    with with_file(VERSION_1) as daemon:
        assert daemon.glass().has_text("Version 1", 1, 0)
        assert eeprom(daemon).read_bytes() == VERSION_1


def test_a_flood_of_saves_makes_few_whole_files_and_loses_nothing():
    rounds, saves_a_round = 200, 100
    versions = set()
    with Daemon(CONFIG) as daemon, daemon.connect() as host:
        for first in range(0, rounds * saves_a_round, saves_a_round):
            numbers = range(first, first + saves_a_round)
            host.sendall(b"".join(b"\x04\x01%d\x09\x05" % number for number in numbers))
            daemon.sync()
            if eeprom(daemon).exists():
                versions.add(top_row(eeprom(daemon).read_bytes()))
        last = str(rounds * saves_a_round - 1)
        wait_until(lambda: daemon.glass().has_text(last, 1, 0))
        assert daemon.stop() == 0
        assert len(versions) < rounds / 10
        assert top_row(eeprom(daemon).read_bytes()) == last


@pytest.mark.parametrize("contents, reason", [
    pytest.param(b"", "not a Crystalfontz", id="empty"),
    pytest.param(VERSION_1[:200], "cut short", id="short"),
    pytest.param(VERSION_1.replace(b"V\0", b"W\0"), "checksum", id="changed"),
    pytest.param(b"CFAE\2" + VERSION_1[5:], "version", id="newer"),
    pytest.param(VERSION_1 * 100, "unusable", id="huge"),
])
def test_a_damaged_file_is_kept_aside(contents, reason):
    with with_file(contents) as daemon:
        assert daemon.log().count("lcd.eeprom.damaged") == 1
        assert reason in daemon.log()
        assert not eeprom(daemon).exists()
        daemon.ctl("send", RECALL + r"\004")
        assert daemon.glass().count() == 0

        daemon.ctl("send", "new" + SAVE)
        assert daemon.stop() == 0
        assert top_row(eeprom(daemon).read_bytes()) == "new"
        assert (daemon.dir / "state/lcd.eeprom.damaged").read_bytes() == contents


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "  \n", "  \r\n"])
def test_an_example_that_wraps_in_mid_command_can_be_pasted(line_end):
    lines = [r"\004\012\028\000\0174\028", r"\000\0133a ", "b"]
    with Daemon(CONFIG) as daemon:
        daemon.ctl("send", "".join(lines))
        wanted = daemon.glass()
        assert wanted.has_text("a b", 1, 0)
        daemon.ctl("send", line_end.join(lines))
        assert daemon.glass() == wanted
        assert daemon.status()["screens"][0]["ignored"] == 0
