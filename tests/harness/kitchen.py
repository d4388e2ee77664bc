"""A panel in a kitchen, with its bridge, for the tests of MQTT."""
from broker import Bridge
from harness import Daemon, wait_until

STATUS = "glcdd/kitchen/status"
SCREENS = """
[screen main]
commands = draw
layout = {dir}/layout
[screen log]
commands = term
[pages]
screens = main, log
[keys]
names = ok, "#", 1
"""
MQTT = """
[mqtt]
broker = 127.0.0.1:%d
topic = glcdd/kitchen
groups = glcdd/all, glcdd
[mqtt values]
Porch = zigbee2mqtt/porch temperature
damp = zigbee2mqtt/porch air.humidity
lounge = "zigbee2mqtt/Living room" pm2.5
door = house/door
"""


class Setup:
    def __init__(self, broker):
        self.broker, self.config = broker, SCREENS + MQTT % broker.port
        self.daemon = Daemon(self.config)
        (self.daemon.dir / "layout").write_text("label t 0 0 120 8 T={temp}\n"
                                                "label p 0 8 120 8 P={PORCH}\n")
        self.bridge, self.marks = Bridge(self.daemon), 0

    def send(self, sub, payload, **options):
        self.broker.publish(f"glcdd/kitchen/{sub}", payload, **options)

    def value(self, name):
        result = self.daemon.ctl("get", name, check=False)
        return None if result.returncode else self.daemon.request(f"get {name}")[3:]

    def settle(self):
        """Returns once the bridge is done with all that was published before."""
        self.marks += 1
        self.send("values/mark", str(self.marks))
        wait_until(lambda: self.value("mark") == b"%d" % self.marks, "the mark")

    def await_text(self, *texts):
        wait_until(lambda: all(map(self.daemon.glass().find_text, texts)), texts)

    def await_status(self, status):
        self.broker.await_retained(STATUS, status)
