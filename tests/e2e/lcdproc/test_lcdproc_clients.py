"""The real lcdproc, lcdexec and IO::LCDproc, and what some clients outside Debian rely on."""
import re
import socket
import subprocess
from contextlib import contextmanager

import pytest

from harness import PATIENCE, Daemon, wait_until
from lcdproc_rig import SIX_KEYS, Client, compact, glcdd, press, ready, running

TIME = r"\d\d[: ]\d\d"
# For each screen of lcdproc, what the text on the glass must match. \ufffd is a cell of graphics.
SCREENS = {
    "CPU": r"CPU .*\nUsr +[\d.]+% Nice.*\nSys .* Idle .*\n0%.*100%",
    "Iface": r"Net Load.*\n.*\d",
    "Memory": r"Totl.*\n.*Free.*\nE.*F +E.*F",
    "Load": r"LOAD \d+\.\d\d.*\n.{39}\d\n(.*\n){5}.{39}0",
    "TimeDate": rf"Up +\d+ day.*\n.*\d{{4}}\n +{TIME}.* idle",
    "About": r"LCDPROC .*\n.*brought to you.*\n\w",
    "SMP-CPU": r"SMP CPU.*\nCPU0\[.{34}\]",
    "OldTime": rf"DATE & TIME\n.*\n.*\d{{4}}\n +{TIME}",
    "BigClock": "( {10}[ \ufffd]{18,20}\n){2}",
    "Uptime": r"SYSTEM UPTIME\n.*\n +\d+ day.*\n *Linux",
    "Battery": r".*\nAC: .*\nBatt: .*\nE.{38}F",
    "CPUGraph": r"^ CPU",
    "ProcSize": r"TOP MEM.*\n1 +[\d.]+\w? +\S",
    "Disk": r"DISKS.*\n.*(E.*F|Error Retrieving)",
    "MiniClock": rf"^\n\n\n +{TIME}\n",
}


def roomy(options="", **named):
    """40 columns, in rows so high that a title's letters keep their shape and can be read."""
    return glcdd("240x80", f"grid = 40x8\n{options}", **named)


def text(daemon):
    return "\n".join(compact(daemon, 40, 8).lines())


def ignored(daemon):
    return daemon.status()["screens"][0]["ignored"]


def highlighted(daemon, label):
    return daemon.glass().inverted().find_text(label)


@contextmanager
def tracing(daemon):
    """The lines of `glcdctl trace`, which tell how far a client has got."""
    with socket.socket(socket.AF_UNIX) as control:
        control.settimeout(PATIENCE)
        control.connect(str(daemon.control))
        control.sendall(b"trace\n")
        with control.makefile("rb") as lines:
            assert lines.readline() == b"ok\n"
            yield lines


def lcdproc(daemon, *active):
    config = daemon.dir / "lcdproc.conf"
    config.write_text("".join(f"[{name}]\nActive={name in active}\nInterface0=lo\n"
                              for name in SCREENS))
    return running("lcdproc", "-f", "-c", config, "-s", "127.0.0.1", "-p", daemon.port)


@pytest.mark.parametrize("screen", SCREENS)
def test_each_screen_of_lcdproc(screen):
    with roomy() as daemon:
        with lcdproc(daemon, screen):
            wait_until(lambda: re.search(SCREENS[screen], text(daemon)), screen)
            assert ignored(daemon) == 0
        wait_until(lambda: daemon.glass().count() == 0, "its screen to go with it")


def test_lcdproc_has_all_its_screens_at_once_and_a_menu_to_drop_them():
    with roomy("duration = 3600") as daemon, lcdproc(daemon, *SCREENS):
        wait_until(lambda: re.search(SCREENS["CPU"], text(daemon)))
        press(daemon, "escape down enter")
        assert highlighted(daemon, "CPU")
        press(daemon, "enter escape escape")
        wait_until(lambda: re.search(SCREENS["Iface"], text(daemon)))
        press(daemon, "left")
        wait_until(lambda: re.search(rf"^\n+ +{TIME}\n", text(daemon)), "the last screen")
        assert ignored(daemon) == 0


@pytest.mark.parametrize("keys, opens, down", [(SIX_KEYS, "escape", "down"),
                                               ("left, right, enter", "enter", "right")])
def test_lcdexec_runs_a_command_from_its_menu(keys, opens, down):
    with roomy(keys=keys) as daemon, tracing(daemon) as trace:
        config, result = daemon.dir / "lcdexec.conf", daemon.dir / "result"
        config.write_text(f"""
            [lcdexec]\nDisplayName=Jobs\nShell=/bin/sh
            [MainMenu]\nEntry=House\nEntry=Garden
            [House]\nEntry=Other\n[Garden]\nEntry=Other\nEntry=Water
            [Other]\nExec="echo wrong >>{result}"
            [Water]\nExec="echo watered >>{result}"\nFeedback=yes
            """)
        with running("lcdexec", "-f", "-c", config, "-a", "127.0.0.1", "-p", daemon.port):
            next(line for line in trace if b'"Water"' in line)
            next(line for line in trace if b"-menu_result" in line)
            press(daemon, f"{opens} {down} enter {down} enter {down}")
            assert highlighted(daemon, "Water")
            press(daemon, "enter")
            wait_until(lambda: re.search(r"^ Water.*\n.*finished", text(daemon)), "its feedback")
            assert result.read_text() == "watered\n"
        assert ignored(daemon) == 0


PERL = r"""
use IO::LCDproc;
my $client = IO::LCDproc::Client->new(name => "perl", host => "127.0.0.1", port => $ARGV[0]);
my $screen = IO::LCDproc::Screen->new(name => "main");
my $title = IO::LCDproc::Widget->new(name => "t", type => "title");
my $text = IO::LCDproc::Widget->new(name => "s", align => "center", xPos => 1, yPos => 2);
my $bar = IO::LCDproc::Widget->new(name => "b", type => "hbar", xPos => 1, yPos => 4);
$client->add($screen);
$screen->add($title, $text, $bar);
$client->connect;
$client->initialize;
$title->set(data => "From Perl");
$text->set(data => "$client->{width} by $client->{height}");
$bar->set(data => $client->{width} * $client->{cellwidth} / 7);
sleep;
"""


def test_perls_module():
    with glcdd() as daemon, running("perl", "-e", PERL, daemon.port, stderr=subprocess.STDOUT):
        wait_until(lambda: daemon.glass().dark(0, 27), "the bar")
        glass = daemon.glass()
        assert glass.inverted().has_text("rom", 12, 0) and glass.rows[0] == "#" * 240
        assert glass.lines()[1] == " " * 16 + "40 by 8"
        assert glass.rows[27] == "#" * 34 + "." * 206
        assert ignored(daemon) == 0


def in_one_piece(client, lines):
    """As Kodi does: many lines, then exactly one reply for each."""
    client.send(*lines)
    assert [client.reply() for _ in lines] == ["success"] * len(lines)


@pytest.mark.parametrize("protocol", ["0.3", "0.4"])
def test_what_kodis_add_on_relies_on(protocol):
    with glcdd(options=f"protocol = {protocol}") as daemon, Client(daemon.port) as kodi:
        assert re.fullmatch(rf"connect \S+ \S+ protocol {protocol} lcd wid 40 hgt 8 "
                            r"cellwid 6 cellhgt 8", kodi.greeting)
        # The very next line, in ASCII, and naming no display that has icons of its own.
        kodi.send("info")
        assert re.fullmatch(r"glcdd[ -~]+", kodi.line())
        # It parks what it does not need at column 0.
        in_one_piece(kodi, ["screen_add k", "screen_set k -priority info"] + [
            line for n in range(1, 9) for line in (
                f"widget_add k s{n} scroller", f"widget_add k b{n} hbar", f"widget_add k n{n} num",
                f"widget_add k i{n} icon", f"widget_set k b{n} 0 0 0", f"widget_set k n{n} 0 0",
                f"widget_set k i{n} 0 0 BLOCK_FILLED")])
        assert daemon.glass().count() == 0

        # Text is Latin-1, with a backslash before most signs. A bar goes over the text's blanks.
        in_one_piece(kodi, [b'widget_set k s1 3 1 40 1 m 1 "Bj\xf6rk\\ \\-\\ \\(live\\)\\ "',
                            "widget_set k i1 1 1 PLAY", "widget_set k b2 2 2 12",
                            'widget_set k s2 1 2 40 2 m 1 "[....]"'])
        glass = daemon.glass()
        assert glass.has_text("Björk - (live)", 12, 0) and glass.crop(0, 0, 12, 8).count()
        assert glass.lines()[1] == "[\ufffd\ufffd..]"

        in_one_piece(kodi, [f"widget_set k {widget}" for widget in (
            's1 1 1 40 1 m 1 ""', 's2 1 2 40 2 m 1 ""', "i1 0 0 BLOCK_FILLED", "b2 0 0 0",
            "n1 1 8", "n2 4 10")])
        assert [len(line) for line in daemon.glass().lines()] == [0, 3, 3, 4, 4, 3, 0, 0]
        in_one_piece(kodi, ["screen_set k -backlight off", "screen_set k -priority hidden"])
        assert daemon.glass().count() == 0
        assert kodi.ask("noop") == "noop complete" and ignored(daemon) == 0
        kodi.send("bye")
        assert kodi.file.read() == b""


def test_kodi_in_cyrillic_beside_a_client_in_utf_8():
    with Daemon(ready(options="charset = cp1251")) as daemon, Client(daemon.port) as kodi:
        in_one_piece(kodi, ["screen_add k", "widget_add k a scroller", "widget_add k b string",
                            b'widget_set k a 1 1 20 1 m 1 "\xca\xe8\xed\xee"',
                            'widget_set k b 1 2 "Dvořák"'])
        glass = compact(daemon)
        assert glass.has_text("Кино", 0, 0) and glass.has_text("Dvořák", 0, 8)


@pytest.mark.parametrize("size", ["240x64", "240x128"])
def test_the_ready_file_greets_as_mpdlcd_and_home_assistants_add_on_need(size):
    """One has no layout for more than four rows. The other reads one digit for a cell's size."""
    with Daemon(ready(size)) as daemon, Client(daemon.port) as client:
        assert re.fullmatch(r"connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 "
                            r"cellwid [1-9] cellhgt [1-9]", client.greeting)


def test_a_stopped_mpdlcd_gives_way_to_another_screen():
    with (Daemon(ready() + "[screen text]\ncommands = term\n") as daemon,
          Client(daemon.port) as mpdlcd):
        daemon.send("text", "dashboard")
        mpdlcd.do("screen_add MPD", "widget_add MPD song string", "widget_set MPD song 1 1 Song")
        assert compact(daemon).lines()[0] == "Song"
        mpdlcd.do("screen_set MPD priority background", "screen_set MPD backlight off",
                  "widget_set MPD song 1 1 --:--")
        assert daemon.glass().lines()[0] == "dashboard"
        mpdlcd.do("screen_set MPD priority foreground")
        assert compact(daemon).lines()[0] == "--:--"


def test_what_mpdlcd_relies_on():
    def request(line):
        """Its library waits for a line with one of three words in it, so each command needs one."""
        client.send(line)
        while not re.search("success|huh|connect", reply := client.line()):
            pass
        return reply

    with glcdd() as daemon, Client(daemon.port, hello=False) as client:
        fields = request("hello").split(" ")
        assert [fields[n] for n in (2, 4, 7, 9, 11, 13)] == ["0.5.9", "0.3", "40", "8", "6", "8"]
        # It starts by blanking with strings, and gives its options no dash.
        for line in ["screen_add MPD", "widget_add MPD blank string",
                     f'widget_set MPD blank 1 1 "{" " * 20}"', "screen_set MPD heartbeat off",
                     "screen_set MPD priority foreground", "screen_set MPD wid 40",
                     "screen_set MPD hgt 8", "screen_set MPD backlight on",
                     "widget_add MPD state-0 icon", "widget_set MPD state-0 1 1 STOP",
                     "widget_add MPD song-0 scroller",
                     'widget_set MPD song-0 3 1 40 1 m 2 "Dvořák"',
                     "client_add_key Up -shared", "screen_set MPD priority background"]:
            assert request(line) == "success", line
        assert daemon.glass().has_text("Dvořák", 12, 0)
        # A title with a quote in it is sent as it is. That line is lost, but not the next.
        assert request('widget_set MPD song-0 3 1 40 1 m 2 "12" mix"').startswith("huh? ")
        assert request('widget_set MPD song-0 3 1 40 1 m 2 "Next"') == "success"
        assert daemon.glass().has_text("Next  ", 12, 0)


def test_what_pfsense_relies_on():
    """It sends all at once, hello included, and reads the replies only seconds later."""
    lines = ["hello", "client_set name pfSense", 'menu_add_item "" off menu "Shutdown"',
             'menu_add_item "off" no action "No" -next _close_',
             'menu_add_item "off" yes action "Yes" -next _quit_', "output 33"]
    for name in (f"scr_{n}" for n in range(40)):
        lines += [f"screen_add {name}", f"screen_set {name} heartbeat off",
                  f"screen_set {name} name {name}", f"screen_set {name} duration 8000",
                  f"widget_add {name} top string", f"widget_add {name} text scroller",
                  f'widget_set {name}  top 1 1     "+ {name}"',
                  f'widget_set {name} text 1 2 20 2 h 4 "CPU 3%, Mem 9%"']
    with glcdd() as daemon, Client(daemon.port, hello=False) as client:
        client.send(*lines)
        assert daemon.glass().lines()[:2] == ["+ scr_0", "CPU 3%, Mem 9%"]
        press(daemon, "escape down enter enter enter enter down enter")
        assert client.reply().startswith("connect ")
        assert [client.reply() for _ in lines[1:]] == ["success"] * len(lines[1:])
        assert [event for event in client.take_events() if "select" in event] == [
            "menuevent select no", "menuevent select yes"]
        assert daemon.glass().lines()[0] == "+ scr_0"
