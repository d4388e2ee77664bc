"""The status topic tells the truth: beside a twin panel, and of a frozen daemon."""
import signal

import pytest

from broker import Bridge
from harness import Daemon, wait_until
from kitchen import STATUS

CAUSE = "same host name"


def test_a_frozen_daemon_is_offline_until_it_thaws(idle):
    def let_pass_until(status):
        def has_come():
            idle.bridge.skip(1)
            idle.send("alert", "")  # wakes the bridge, which asks nothing of the daemon for it
            return idle.broker.retained(STATUS) == {STATUS: status}
        wait_until(has_come, status)

    idle.send("values/temp", "21.5", retain=True)
    idle.bridge.fake_clock().start()
    idle.await_status("online")
    for _ in range(3):
        idle.bridge.skip(6)
        idle.settle()
        idle.settle()
    assert "waiting" not in idle.bridge.log()

    idle.daemon.process.send_signal(signal.SIGSTOP)
    try:
        let_pass_until("offline")
    finally:
        idle.daemon.process.send_signal(signal.SIGCONT)
    assert "did not answer" in idle.bridge.log()
    idle.await_status("online")
    idle.settle()


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL], ids=lambda how: how.name)
def test_a_twins_last_will_does_not_stay(mqtt, how):
    with Daemon(mqtt.config.replace("layout = {dir}/layout", "")) as other, Bridge(other) as twin:
        twin.await_log(CAUSE)
        mqtt.bridge.await_log(CAUSE)
        heard = mqtt.broker.listen(STATUS, 3)
        twin.stop(how)
        assert heard() == ["online", "offline", "online"]
    assert mqtt.bridge.log().count(CAUSE) == 1


def test_clones_stop_throwing_each_other_out(mqtt):
    """The same machine, topic and socket give the same client id, as on a copied card."""
    clone = Bridge(mqtt.daemon)
    clone.log_path = mqtt.daemon.dir / "clone.log"
    with clone:
        for bridge in clone, mqtt.bridge:
            bridge.await_log(CAUSE)
        assert "the last time, it closed the connection" in clone.log()
        mqtt.await_status("online")
        heard = mqtt.broker.listen("glcdd/kitchen/key", 2)
        mqtt.daemon.ctl("key", "ok")
        assert heard() == ["ok", "ok"]


def test_its_own_words_and_an_old_will_are_no_sign_of_a_twin(idle):
    idle.broker.publish(STATUS, "offline", retain=True)
    idle.bridge.start()
    idle.await_status("online")
    idle.daemon.stop()
    idle.await_status("offline")
    idle.daemon.start()
    idle.await_status("online")
    idle.settle()
    assert CAUSE not in idle.bridge.log()


def test_without_its_daemon_it_does_not_claim_to_be_online(idle):
    idle.daemon.stop()
    idle.bridge.start()
    idle.await_status("offline")
    idle.broker.publish(STATUS, "offline", retain=True)
    idle.bridge.await_log(CAUSE)
    assert idle.broker.retained(STATUS) == {STATUS: "offline"}
