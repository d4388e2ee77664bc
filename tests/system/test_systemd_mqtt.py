"""glcdd-mqtt.service from the package, with a Mosquitto in the same booted Debian."""
import re

import pytest
from harness import wait_until
from packaged import CONFIG, MEMBER, PACKAGE

UNIT = "glcdd-mqtt"
MQTT = """
[mqtt]
broker = localhost:8883
username = panel
password_file = mqtt-password
ca_file = broker.pem
topic = glcdd/test
"""
CLIENT = "-h localhost -p 8883 --cafile /run/broker/cert.pem -u panel -P secret"


@pytest.fixture
def home(system):
    """With a broker that wants TLS and a password, and a bridge that is only configured."""
    system.run("""
        mkdir /run/broker && cd /run/broker
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 \
            -subj /CN=localhost -keyout key.pem -out cert.pem
        mosquitto_passwd -c -b users panel secret
        printf '%s\n' 'user root' 'listener 8883 127.0.0.1' "certfile $PWD/cert.pem" \
            "keyfile $PWD/key.pem" "password_file $PWD/users" >conf
        systemd-run --unit=broker --collect -p Type=notify mosquitto -c $PWD/conf
        cp cert.pem /etc/glcdd/broker.pem
        echo secret | install -m 640 -g glcdd /dev/stdin /etc/glcdd/mqtt-password""")
    system.append(CONFIG, MQTT)
    yield system
    system.run("systemctl stop broker; rm -r /run/broker")


def await_status(home, status, topic="glcdd/test"):
    wait_until(lambda: home.text(f"mosquitto_sub {CLIENT} -t {topic}/status -C 1 -W 1 || true")
               == status, f"{topic} to be {status}")


@pytest.mark.own_installation
def test_it_is_off_after_an_install_and_an_upgrade(home):
    for step in "true", f"dpkg -i {PACKAGE}", "systemctl start multi-user.target":
        home.run(step)
        assert home.show("UnitFileState", UNIT) == "disabled"
        assert home.show("ActiveState", UNIT) == "inactive"


def test_it_is_as_tight_as_the_daemon(home):
    def exposure(unit):
        return float(re.search(f"level for {unit}: ([0-9.]+)",
                               home.text(f"systemd-analyze security {unit}"))[1])

    result = home.run("systemd-analyze verify --man=no --recursive-errors=no "
                      f"{UNIT}.service {UNIT}@x.service")
    assert result.stderr == b""
    assert exposure(f"{UNIT}.service") <= exposure("glcdd.service")

    home.run(f"systemctl start {UNIT}")
    await_status(home, "online")
    pid = home.show("MainPID", UNIT)
    status = dict(line.split(":", 1) for line in home.text(f"cat /proc/{pid}/status").split("\n"))
    assert set(status["Uid"].split()) == {home.text("id -u glcdd")}
    assert int(status["CapBnd"], 16) == 0 and int(status["Seccomp"]) == 2
    for path in "/run/glcdd/new", "/var/lib/glcdd/new":
        assert b"Read-only" in home.run(f"nsenter -m -t {pid} touch {path}", check=False).stderr


@pytest.mark.own_installation
def test_one_command_starts_it_and_it_outlives_the_daemon_and_an_upgrade(home):
    home.run(f"mosquitto_pub {CLIENT} -q 1 -r -t glcdd/test/values/temp -m 21.5")
    home.run(f"mosquitto_pub {CLIENT} -q 1 -r -t glcdd/test/screens/draw "
             "-m 'label t 0 0 99 8 T={temp}'")
    home.run(f"systemctl enable --now {UNIT}")
    wait_until(lambda: home.shows("T=21.5"))
    pid = home.show("MainPID", UNIT)

    home.run("systemctl stop glcdd.socket glcdd; rm -rf /var/lib/glcdd/*")
    await_status(home, "offline")
    home.run(f"systemctl start glcdd; systemctl reload {UNIT}")
    wait_until(lambda: home.shows("T=21.5"))
    assert home.show("MainPID", UNIT) == pid

    home.run(f"dpkg -i {PACKAGE}")
    assert home.show("MainPID", UNIT) not in (pid, "0")
    assert home.show("UnitFileState", UNIT) == "enabled"
    wait_until(lambda: home.shows("T=21.5"))

    home.run("dpkg --remove glcdd")
    await_status(home, "offline")
    assert home.show("ActiveState", UNIT) == "inactive"
    home.run("dpkg --purge glcdd")
    assert home.text("find /etc/systemd -name 'glcdd*'") == ""


def test_a_second_panel_has_its_own_bridge(home):
    home.append("/etc/glcdd/door.conf", "[panel]\ncontroller = t6963c\nsize = 128x64\n"
                "[fifo text]\npath = /run/glcdd-door/text\n"
                "[fifo draw]\npath = /run/glcdd-door/draw\n" + MQTT.replace("test", "door"))
    home.run(f"systemctl start glcdd@door {UNIT}@door")
    await_status(home, "online", "glcdd/door")
    home.run(f"mosquitto_pub {CLIENT} -t glcdd/door/values/where -m door")
    wait_until(lambda: home.run("glcdctl -S /run/glcdd-door/control get where", MEMBER,
                                check=False).stdout.strip() == b"door")
