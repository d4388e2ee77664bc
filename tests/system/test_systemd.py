"""Builds the package in a booted Debian, installs it there, and uses it as an ordinary user."""
from pathlib import Path

import pytest
from fake_framebuffer import Framebuffer
from harness import wait_until
from packaged import CONFIG, MEMBER, OUTSIDER, PACKAGE

OLED = "/usr/share/glcdd/conf/ssd1306-128x64.conf"


def test_the_package_and_its_units_are_clean_on_this_debian(system):
    system.run(f"lintian --fail-on error,warning {PACKAGE}", MEMBER, timeout=300)
    result = system.run("systemd-analyze verify --man=no --recursive-errors=no "
                        "glcdd.service glcdd.socket glcdd@x.service glcdd@x.socket")
    assert result.stderr == b""
    system.run("systemd-analyze security --threshold=20 glcdd.service")
    system.run("! udevadm verify --help || udevadm verify /lib/udev/rules.d/60-glcdd.rules")


@pytest.mark.own_installation
def test_it_starts_simulated_and_unprivileged_and_is_enabled(system):
    assert system.text("systemctl is-enabled glcdd.service glcdd.socket").split() == ["enabled"] * 2
    assert "simulated" in system.show("StatusText")
    assert system.journal().splitlines() == [system.journal()], "only the line that says ready"
    pid = system.show("MainPID")
    status = dict(line.split(":", 1) for line in system.text(f"cat /proc/{pid}/status").split("\n"))
    assert set(status["Uid"].split()) == {system.text("id -u glcdd")}
    assert int(status["CapBnd"], 16) == 0 and int(status["Seccomp"]) == 2
    groups = system.text("getent group gpio dialout video | cut -d: -f3").split()
    assert len(groups) == 3 and set(groups) <= set(status["Groups"].split())


def test_the_boot_target_starts_it_on_an_empty_run_folder(system):
    system.run("systemctl stop glcdd.socket glcdd; rm -r /run/glcdd")
    system.run("systemctl start multi-user.target")
    system.await_new_daemon("0")
    system.echo("booted")
    assert system.shows("booted")


def test_only_the_group_may_write(system):
    for script in ("echo no >/run/glcdd/text", "glcdctl status"):
        assert b"ermission" in system.run(script, OUTSIDER, check=False).stderr
    system.echo("21.5 °C")
    assert system.shows("21.5 °C")
    system.echo("text 0 0 drawn", "/run/glcdd/draw")
    assert system.shows("drawn")


def test_a_value_is_on_the_glass_again_after_a_restart(system):
    system.echo("label now 0 0 200 8 It is {temp}", "/run/glcdd/draw")
    system.run("glcdctl set temp 21.5", MEMBER)
    assert system.shows("It is 21.5")
    system.run("systemctl restart glcdd")
    assert system.shows("It is 21.5")
    system.echo("set temp 22", "/run/glcdd/draw")
    assert system.shows("It is 22")


def test_an_echo_in_the_middle_of_a_restart_waits_in_the_fifo(system):
    system.extend("glcdd.service",
                  "[Service]\nExecStartPre=/bin/sh -c 'until [ -e /run/go ]; do sleep 0.1; done'")
    system.run("systemctl restart --no-block glcdd")
    wait_until(lambda: system.show("SubState") == "start-pre")
    system.echo("by FIFO")
    system.run("echo by TCP >/dev/tcp/127.0.0.1/7327", MEMBER)
    system.run("echo by root >/run/glcdd/text; test -p /run/glcdd/text; touch /run/go")
    system.await_new_daemon("0")
    system.run("rm /run/go")
    assert system.shows("by FIFO") and system.shows("by TCP") and system.shows("by root")


def test_a_writer_keeps_its_fifo_through_a_restart(system):
    with system.start("exec 3>/run/glcdd/text; echo open; read -r; echo later >&3", MEMBER) as pipe:
        assert pipe.stdout.readline() == b"open\n"
        system.run("systemctl restart glcdd")
        pipe.stdin.write(b"\n")
    assert pipe.returncode == 0 and system.shows("later")


def test_an_echo_starts_a_stopped_service(system):
    system.run("systemctl stop glcdd.service")
    assert system.show("Result") == "success"
    system.echo("wake up")
    system.await_new_daemon("0")
    assert system.shows("wake up")


def test_the_socket_comes_back_over_a_file_that_root_left(system):
    system.run("systemctl stop glcdd.socket")
    assert b"ermission" in system.run("echo a >/run/glcdd/text", MEMBER, check=False).stderr
    system.run("echo a >/run/glcdd/text; systemctl start glcdd; systemctl restart glcdd.socket")
    system.await_new_daemon("0")
    system.echo("back")
    assert system.shows("back")


def test_a_start_with_a_bad_file_is_retried_and_loses_nothing(system):
    system.append(CONFIG, "[nonsense]")
    assert system.run("systemctl restart glcdd", check=False).returncode != 0
    system.echo("patient")
    wait_until(lambda: int(system.show("NRestarts")) >= 1, "another try")
    system.run(f"sed -i '$d' {CONFIG}")
    system.await_new_daemon("0")
    assert system.shows("patient")


def test_tcp_on_the_units_ports_and_on_others(system):
    system.add_config("[tcp six]\nlisten = [::1]:7400\nscreen = text\n"
                      "[tcp named]\nlisten = localhost:7401\nscreen = text")
    for address in ("127.0.0.1 7327", "::1 7400", "127.0.0.1 7401"):
        system.run(f"echo {address} | nc -N {address}", MEMBER)
        assert system.shows(address)
    assert system.text("echo size | nc -N 127.0.0.1 7328", MEMBER).startswith("size ")


def test_a_pty(system):
    system.add_config("[pty port]\nlink = /run/glcdd/tty\nscreen = text")
    system.echo("by pty", "/run/glcdd/tty")
    assert system.shows("by pty")


def test_a_tty_of_the_group_dialout(system):
    """script(1) is the host at the other end of the line."""
    shell = "chgrp dialout $(tty); chmod 660 $(tty); echo $$ $(tty); exec sleep 60"
    with system.start(f"script -qc '{shell}' /dev/null") as host:
        pid, device = host.stdout.readline().decode().split()
        system.add_config(f"[tty serial]\ndevice = {device}\nscreen = text")
        host.stdin.write(b"by tty\n")
        wait_until(lambda: system.shows("by tty"))
        system.run(f"kill {pid}")


def test_a_saved_display_outlives_a_restart(system):
    system.add_config("[screen module]\ncommands = cfa634\nscale = 1\npriority = 1")
    system.run(r"glcdctl send -s module '\012\004kept\009\005\009\004'", MEMBER)
    before = system.glass()
    system.run("systemctl restart glcdd; test -s /var/lib/glcdd/module.eeprom")
    assert before.count() > 0 and system.glass() == before


def test_fonts_are_found(system):
    system.add_config("[screen big]\ncommands = draw\npriority = 1\nfont = DejaVuSans, 10x20")
    for font in ("DejaVuSans 30", "10x20"):
        answer = system.text(f"glcdctl send -s big 'clear\\nfont {font}\\ntext 0 0 H\\n'", MEMBER)
        assert answer == "" and sum("#" in row for row in system.glass().rows) > 10


def test_the_sandbox_lets_pwm_files_be_written(system):
    """A simulated panel has no real backlight, so a command in the same sandbox stands in."""
    chip = "/sys/devices/platform/pwmchip0"
    system.extend("glcdd.service", f"[Service]\nExecStartPre=/bin/sh -c 'echo 0 >{chip}/export'")
    system.run(f"""
        mount -t tmpfs none /sys/devices/platform
        install -D -g gpio -m 660 /dev/null {chip}/export""")
    try:
        system.run("systemctl restart glcdd")
        assert system.text(f"cat {chip}/export") == "0"
    finally:
        system.run("umount /sys/devices/platform")


def test_the_sandbox_lets_a_framebuffer_be_opened(system):
    """
    The node has no driver behind it, so an open() that is let through says that it is not there.
    systemd need not enforce a device policy in a container, so that is read as it has parsed it.
    """
    assert "char-fb rw" in system.show("DeviceAllow") and system.show("DevicePolicy") == "closed"
    system.run(f"sed 's|^;device = auto|device = /dev/fb31|' {OLED} >{CONFIG}")
    for group, words in (("video", "/dev/fb31 is not there"), ("root", "no permission to open")):
        system.run(f"""
            mknod -m 660 /dev/fb31 c 29 31; chgrp {group} /dev/fb31
            systemctl restart glcdd; rm /dev/fb31""")
        assert words in system.journal()


def test_the_sandbox_lets_a_display_be_painted_and_dimmed(system):
    """The stand-in lies where a real display's brightness does, and has the same group."""
    folder = "/sys/devices/platform"
    system.run(f"""
        cc -D_GNU_SOURCE -shared -fPIC -o /opt/fake.so /checkout/tests/harness/fake_framebuffer.c
        mount -t tmpfs none {folder}""")
    try:
        device = Framebuffer(Path(f"/proc/{system.init}/root{folder}"), max_brightness=255)
        system.extend("glcdd.service", "[Service]\n"
                      f"Environment=LD_PRELOAD=/opt/fake.so GLCDD_FRAMEBUFFERS={folder}")
        system.run(f"""
            chgrp -R video {folder}; chmod -R g=u,o= {folder}
            cp {OLED} {CONFIG}; systemctl restart glcdd""")
        system.echo("on the OLED")
        system.run("glcdctl backlight 20", MEMBER)
        assert system.shows("on the OLED") and device.picture().find_text("on the OLED")
        assert device.brightness() == "51"
    finally:
        system.run(f"systemctl stop glcdd; umount {folder}")


def test_an_input_moves_in_both_files(system):
    system.run(f"sed -i 's/^listen = 127.0.0.1:7327/listen = 127.0.0.2:7327/' {CONFIG}")
    system.extend("glcdd.socket", """[Socket]
        ListenStream=
        ListenFIFO=/run/glcdd/text
        ListenFIFO=/run/glcdd/draw
        ListenStream=127.0.0.2:7327
        ListenStream=127.0.0.1:7328""")
    pid = system.show("MainPID")
    system.run("systemctl restart glcdd.socket")
    system.await_new_daemon(pid)
    system.run("systemctl stop glcdd.service; echo moved | nc -N 127.0.0.2 7327")
    assert system.shows("moved") and "no input reads" not in system.journal()


def test_a_reload_keeps_the_picture(system):
    pid = system.show("MainPID")
    system.echo("before")
    system.add_config("[fifo more]\npath = /run/glcdd/more\nscreen = text")
    system.echo("after", "/run/glcdd/more")
    assert system.shows("before") and system.shows("after") and system.show("MainPID") == pid


@pytest.mark.parametrize("mistake, reason", [
    ("[fifo more]\npaht = /run/glcdd/more", "path"),
    ("[fifo more]\npath = /tmp/more", "Read-only file system"),
], ids=["misspelt", "passes --check"])
def test_a_bad_reload_fails_and_the_old_configuration_runs_on(system, mistake, reason):
    pid = system.show("MainPID")
    system.echo("before")
    system.append(CONFIG, mistake)
    assert system.run("systemctl reload glcdd", check=False).returncode != 0
    assert reason in system.journal() and "refused" in system.show("StatusText")
    system.echo("after")
    assert system.shows("before") and system.shows("after") and system.show("MainPID") == pid
    system.run(f"cp /usr/share/glcdd/conf/glcdd.conf {CONFIG}; systemctl reload glcdd")


def test_the_watchdog_spares_an_idle_daemon_and_replaces_a_hung_one(system):
    assert system.show("WatchdogUSec") == "30s"
    system.extend("glcdd.service", "[Service]\nWatchdogSec=4")
    system.run("systemctl restart glcdd")
    pid, fed = system.show("MainPID"), set()
    wait_until(lambda: fed.add(system.show("WatchdogTimestampMonotonic")) or len(fed) > 3)
    assert system.show("MainPID") == pid
    system.run(f"kill -STOP {pid}")
    system.echo("meanwhile")
    system.await_new_daemon(pid)
    assert system.shows("meanwhile")


def start_second_panel(system):
    system.run(f"""
        sed 's|/run/glcdd/|/run/glcdd-door/|; s|:732|:733|' {CONFIG} >/etc/glcdd/door.conf
        systemctl enable --now glcdd@door""")


@pytest.mark.own_installation
def test_a_second_panel(system):
    start_second_panel(system)
    system.run("systemctl restart glcdd@door; systemctl reload glcdd@door")
    system.echo("second", "/run/glcdd-door/text")
    assert system.shows("second", control="/run/glcdd-door/control") and not system.shows("second")
    system.run("test -d /var/lib/glcdd-door")


@pytest.mark.own_installation
def test_an_upgrade_keeps_an_edited_file_and_the_fifo(system):
    start_second_panel(system)
    system.add_config("[fifo mine]\npath = /run/glcdd/mine\nscreen = text")
    kept = f"cat {CONFIG}; stat -c %i /run/glcdd/text"
    before = system.text(kept)
    pids = {unit: system.show("MainPID", unit) for unit in ("glcdd", "glcdd@door")}
    system.run(f"""
        cd $(mktemp -d) && dpkg-deb -R {PACKAGE} new
        sed -i 's/^Version: .*/&+1/' new/DEBIAN/control
        echo "; a new default" >>new{CONFIG}
        dpkg-deb -Znone -b new new.deb && dpkg --force-confdef -i new.deb""")
    assert system.text(kept) == before
    for unit, pid in pids.items():
        assert system.show("MainPID", unit) not in (pid, "0")
    system.echo("upgraded", "/run/glcdd/mine")
    assert system.shows("upgraded")


@pytest.mark.own_installation
def test_remove_keeps_the_configuration_and_purge_leaves_nothing(system):
    start_second_panel(system)
    system.run(f"dpkg --remove glcdd; rm /etc/glcdd/door.conf; test -f {CONFIG}")
    assert system.text("systemctl list-units --state=active --no-legend 'glcdd*'") == ""
    system.run("dpkg --purge glcdd")
    assert system.text("find /etc /usr /var/lib /run/glcdd* -name '*glcdd*' 2>/dev/null || :") == ""


def test_the_service_runs_from_make_install_too(booted):
    """With the programs that were built for the package."""
    make = "make -C /var/tmp/glcdd/build/deb"
    booted.purge()
    booted.run(f"""
        {make} --assume-old=all install
        systemd-sysusers; usermod -aG glcdd {MEMBER}
        systemctl daemon-reload; systemctl enable --now glcdd; systemctl reload glcdd""")
    try:
        assert "/usr/local/bin/glcdd" in booted.show("ExecStart")
        booted.echo("local")
        assert booted.shows("local")
    finally:
        booted.run(f"systemctl disable --now glcdd.socket glcdd; {make} uninstall")
