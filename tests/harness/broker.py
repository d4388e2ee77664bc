"""A real Mosquitto on loopback, and `glcdctl mqtt` beside a harness.Daemon."""
import getpass
import json
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from harness import BUILD, PATIENCE, free_port, wait_until


class Program:
    """A process whose output goes to a file. It can be stopped and started again."""

    def __init__(self, command, log_path, env=None):
        self.command, self.log_path, self.env, self.process = command, log_path, env, None
        log_path.touch()

    def __enter__(self):
        return self.start()

    def __exit__(self, failure, *_):
        status = self.stop() if self.process else 0
        if failure:
            print(self.log()[-5000:])
        assert failure or status == 0, f"exit status {status}:\n{self.log()}"

    def start(self):
        with open(self.log_path, "ab") as log:
            self.process = subprocess.Popen(self.command, stdin=subprocess.DEVNULL, stdout=log,
                                            stderr=log, env=self.env)
        return self

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.wait()

    def wait(self):
        process, self.process = self.process, None
        try:
            return process.wait(PATIENCE)
        finally:
            process.kill()

    def log(self):
        return self.log_path.read_text(errors="replace")

    def proc(self, name):
        return Path(f"/proc/{self.process.pid}/{name}").read_text()

    def await_log(self, text, count=1):
        wait_until(lambda: self.log().count(text) >= count, f"{text!r} in the log")


class Bridge(Program):
    """It finds the daemon's socket in the configuration."""

    def __init__(self, daemon):
        env = {name: value for name, value in daemon.env.items() if name != "GLCDD_CONTROL"}
        super().__init__([BUILD / "glcdctl", "mqtt", "-c", daemon.config_path],
                         daemon.dir / "bridge.log", env)

    def fake_clock(self):
        """From the next start, skip() works. The sanitizers cannot run beside libfaketime."""
        [library] = Path("/usr/lib").glob("*/faketime/libfaketime.so.1")
        self.command[0] = (BUILD.parent if BUILD.name == "sanitized" else BUILD) / "glcdctl"
        self.clock, self.offset = self.log_path.with_suffix(".clock"), 0
        self.env.update(LD_PRELOAD=str(library), FAKETIME_TIMESTAMP_FILE=str(self.clock),
                        FAKETIME_NO_CACHE="1", FAKETIME_DONT_FAKE_MONOTONIC="0")
        self.skip(0)
        return self

    def skip(self, seconds):
        """What falls due is done once a message wakes the bridge."""
        self.offset += seconds
        self.clock.with_suffix(".next").write_text(f"{self.offset:+}")
        self.clock.with_suffix(".next").rename(self.clock)


class Broker(Program):
    """
    The tests' own clients use `open_port`, with no login. The bridge uses `port`, to which
    `settings` apply. Retained messages outlast a restart.
    """

    def __init__(self, settings="allow_anonymous true", log=True):
        self.dir = Path(tempfile.mkdtemp(prefix="broker"))
        self.port = self.open_port = free_port()
        while self.open_port == self.port:
            self.open_port = free_port()
        (self.dir / "conf").write_text(f"""
user {getpass.getuser()}
persistence true
persistence_location {self.dir}/
per_listener_settings true
set_tcp_nodelay true
log_type {"all" if log else "information"}
listener {self.open_port} 127.0.0.1
allow_anonymous true
listener {self.port} 127.0.0.1
{settings}
""")
        program = shutil.which("mosquitto") or "/usr/sbin/mosquitto"
        super().__init__([program, "-c", self.dir / "conf"], self.dir / "log")

    def __exit__(self, *failure):
        try:
            super().__exit__(*failure)
        finally:
            shutil.rmtree(self.dir)

    def start(self):
        before = self.log().count(" running")
        super().start().await_log(" running", before + 1)
        return self

    def client(self, program):
        return [program, "-h", "127.0.0.1", "-p", str(self.open_port)]

    def publish(self, topic, payload, retain=False):
        """Returns once the broker has it."""
        payload = payload.encode() if isinstance(payload, str) else payload
        subprocess.run([*self.client("mosquitto_pub"), "-q", "1", "-t", topic,
                        "-s" if payload else "-n", *["-r"] * retain],
                       input=payload, check=True, timeout=PATIENCE)

    def retained(self, *filters):
        """From topic to text. The broker's own version comes last, and ends the list."""
        last = "$SYS/broker/version"
        command = [*self.client("mosquitto_sub"), "-F", "%j"]
        for topic in (*filters, last):
            command += ["-t", topic]
        found = {}
        with subprocess.Popen(command, stdout=subprocess.PIPE) as subscriber:
            try:
                while (message := json.loads(subscriber.stdout.readline()))["topic"] != last:
                    found[message["topic"]] = message["payload"]
            finally:
                subscriber.kill()
        return {topic: text for topic, text in found.items() if text}

    def await_retained(self, topic, text):
        wait_until(lambda: self.retained(topic).get(topic) == text, f"{topic} to be {text}")

    def listen(self, topic, count):
        """Returns a function that waits for that many messages, and returns their texts."""
        name = f"listener{len(self.log())}"
        subscriber = subprocess.Popen([*self.client("mosquitto_sub"), "-i", name, "-t", topic,
                                       "-C", str(count), "-W", str(PATIENCE)],
                                      stdout=subprocess.PIPE, text=True)
        self.await_log(f"SUBACK to {name}")
        return lambda: subscriber.communicate()[0].splitlines()
