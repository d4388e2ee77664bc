"""glcdctl mqtt: passwords, TLS, and brokers that are not quite as expected."""
import contextlib
import select
import socket
import ssl
import subprocess
import threading
import time

import pytest

from broker import Bridge, Broker
from harness import PATIENCE, Daemon, wait_until

PASSWORD = "open sesame; #1"


@contextlib.contextmanager
def bridged(port, settings="", host="127.0.0.1"):
    with Daemon(f"[screen main]\ncommands = draw\n[mqtt]\nbroker = {host}:{port}\ntopic = t\n"
                + settings) as daemon, Bridge(daemon) as bridge:
        yield daemon, bridge


def shows_a_retained_value(broker, daemon):
    daemon.ctl("send", "label v 0 0 120 8 {v}\n")
    broker.publish("t/values/v", "let in", retain=True)
    return wait_until(lambda: daemon.glass().find_text("let in"), "the value")


def await_tries(broker, count):
    broker.await_log(f"on port {broker.port}.", count + 1)


@pytest.fixture
def guarded(tmp_path):
    """A broker that wants a login, and the settings that give it."""
    subprocess.run(["mosquitto_passwd", "-c", "-b", tmp_path / "users", "panel", PASSWORD],
                   check=True)
    (tmp_path / "acl").write_text("user panel\ntopic readwrite t/#\n")
    (tmp_path / "password").write_text(PASSWORD + "\n")
    (tmp_path / "password").chmod(0o640)
    with Broker(f"password_file {tmp_path}/users\nacl_file {tmp_path}/acl") as broker:
        yield broker, f"username = panel\npassword_file = {tmp_path}/password\n"


def test_the_right_password(guarded):
    broker, login = guarded
    with bridged(broker.port, login + "discovery = no\n") as (daemon, bridge):
        assert shows_a_retained_value(broker, daemon)
        assert len(bridge.log().splitlines()) == 1
        assert "sesame" not in bridge.log() + daemon.log() + str(daemon.status())


@pytest.mark.parametrize("end, encoding", [(" \n\n", "utf-8"), ("\r\n", "utf-16")])
def test_a_password_as_an_editor_saves_it(guarded, tmp_path, end, encoding):
    broker, login = guarded
    (tmp_path / "password").write_bytes((PASSWORD + end).encode(encoding))
    with bridged(broker.port, login) as (daemon, _):
        assert shows_a_retained_value(broker, daemon)


@pytest.mark.parametrize("setting", ["retain_available false", "max_qos 0"])
def test_a_broker_that_cannot_keep_the_last_will(setting):
    with Broker(f"allow_anonymous true\n{setting}") as broker, bridged(broker.port) as (_, bridge):
        bridge.await_log("allow retained messages and QoS 1")


def test_a_wrong_password_is_told_once_and_a_reload_takes_the_right_one(guarded, tmp_path):
    broker, login = guarded
    (tmp_path / "password").write_text("open barley\n")
    with bridged(broker.port, login) as (daemon, bridge):
        await_tries(broker, 3)
        line, = bridge.log().splitlines()
        assert "check username and password_file" in line and "barley" not in line
        (tmp_path / "password").write_text(PASSWORD)
        assert daemon.reload(daemon.config_path.read_text().split("[panel]")[0])
        assert shows_a_retained_value(broker, daemon)


def test_no_password(guarded):
    with bridged(guarded[0].port) as (_, bridge):
        bridge.await_log("not authorised")


def test_a_password_that_everyone_may_read_and_a_topic_that_is_forbidden(guarded, tmp_path):
    broker, login = guarded
    (tmp_path / "password").chmod(0o644)
    with bridged(broker.port, login) as (daemon, bridge):
        assert shows_a_retained_value(broker, daemon)
        assert f"everyone may read the secret in {tmp_path}/password" in bridge.log()
        bridge.await_log("the broker refused a message of ours: Not authorized")


@pytest.mark.parametrize("line", ["password_file = absent", "ca_file = absent"])
def test_a_missing_file_stops_the_bridge_and_not_the_daemon(line):
    with Daemon(f"[mqtt]\nbroker = 127.0.0.1:{{port}}\nusername = panel\n{line}\n") as daemon:
        result = daemon.ctl("mqtt", "-c", daemon.config_path, check=False)
        check = subprocess.run([daemon.program, "--check", "-c", daemon.config_path],
                               capture_output=True, check=True)
    why = f"cannot read {daemon.dir}/absent"
    assert result.returncode == 1 and why in result.stderr.decode()
    assert f"warning: the MQTT bridge would not start: {why}" in check.stderr.decode()


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    """Two authorities, and a certificate for 127.0.0.1 from the right one."""
    folder = tmp_path_factory.mktemp("keys")

    def make(name, *more):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:P-256", "-nodes", "-days", "2", "-subj", f"/CN={name}",
                        "-keyout", f"{name}.key", "-out", f"{name}.pem", *more],
                       cwd=folder, check=True, capture_output=True)

    make("right")
    make("wrong")
    make("broker", "-CA", "right.pem", "-CAkey", "right.key", "-addext",
         "subjectAltName=IP:127.0.0.1")
    return folder


@pytest.fixture
def secure(keys):
    with Broker(f"allow_anonymous true\ncertfile {keys}/broker.pem\n"
                f"keyfile {keys}/broker.key") as broker:
        yield broker


def test_tls_with_the_right_authority_also_after_a_restart(secure, keys):
    with bridged(secure.port, f"ca_file = {keys}/right.pem\n") as (daemon, bridge):
        assert shows_a_retained_value(secure, daemon)
        secure.stop()
        daemon.ctl("set", "v", "other")
        secure.start()
        wait_until(lambda: daemon.glass().find_text("let in"), "the value")


@pytest.mark.parametrize("host, authority, why", [
    ("127.0.0.1", "wrong.pem", "TLS failed (certificate verify failed)"),
    ("localhost", "right.pem", "TLS failed (host name verification failed"),
    ("127.0.0.1", "right.key", "TLS failed (Unable to load CA certificates"),
    ("127.0.0.1", None, "give ca_file"),
])
def test_tls_that_must_fail(secure, keys, host, authority, why):
    secure.publish("t/values/v", "let in", retain=True)
    with bridged(secure.port, f"ca_file = {keys}/{authority}\n" if authority else "",
                 host) as (daemon, bridge):
        bridge.await_log(why)
        assert daemon.ctl("get", "v", check=False).returncode == 1
        assert not secure.retained("t/status")


def test_tls_never_falls_back_to_the_clear(keys):
    with Broker() as broker, bridged(broker.port, f"ca_file = {keys}/right.pem\n") as (_, bridge):
        bridge.await_log("TLS")
        assert "connected" not in bridge.log()


def pass_on(client, port, pause=0):
    """With a pause, what the broker sends at about the same time goes on in one piece."""
    with client, socket.create_connection(("127.0.0.1", port)) as broker:
        other = {client: broker, broker: client}
        with contextlib.suppress(OSError):
            while True:
                source = select.select(other, [], [])[0][0]
                time.sleep(pause)
                if not (data := source.recv(65536)):
                    return
                other[source].sendall(data)


@contextlib.contextmanager
def in_front_of(broker, act):
    """Yields the port of a listener, on which `act` runs beside the test."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE)
        thread = threading.Thread(target=act, args=(listener, broker.port))
        thread.start()
        yield listener.getsockname()[1]
        thread.join()


def test_several_messages_in_one_tls_record(keys):
    def end_tls(listener, port):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(keys / "broker.pem", keys / "broker.key")
        pass_on(context.wrap_socket(listener.accept()[0], server_side=True), port, 0.05)

    with Broker() as broker, in_front_of(broker, end_tls) as port:
        with bridged(port, f"ca_file = {keys}/right.pem\n") as (daemon, _):
            broker.await_retained("t/status", "online")
            subprocess.run([*broker.client("mosquitto_pub"), "-l", "-t", "t/values/n"],
                           input="".join(f"{n}\n" for n in range(50)).encode(), check=True)
            wait_until(lambda: daemon.request("get n") == b"ok\n49", "the last one")


@pytest.mark.parametrize("refusal", [b"\x20\2\0\1", b""], ids=["refuses", "hangs up"])
def test_a_broker_without_mqtt_5(refusal):
    """The refusal is that of section 3.1.2.2 of MQTT 3.1.1."""
    def act_as_an_old_broker(listener, port):
        with listener.accept()[0] as client:
            assert b"MQTT\5" in client.recv(4096)
            client.sendall(refusal)
        pass_on(listener.accept()[0], port)

    with Broker() as broker, in_front_of(broker, act_as_an_old_broker) as port:
        with bridged(port) as (daemon, bridge):
            assert shows_a_retained_value(broker, daemon)
            assert len(bridge.log().splitlines()) == 1


def test_it_stops_while_a_broker_keeps_it_waiting():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE)
        with bridged(listener.getsockname()[1]) as (_, bridge), listener.accept()[0]:
            assert bridge.stop() == 0 and bridge.log() == ""
