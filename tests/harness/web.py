"""A daemon with [http] and a token, and the real curl to talk to it."""
import subprocess
from typing import NamedTuple

from harness import PATIENCE, Daemon

TOKEN = "open:sesame+/=é"
BEARER = ("-H", f"Authorization: Bearer {TOKEN}")
HTTP = "[http]\nlisten = 127.0.0.1:{port}\ntoken_file = token\n"
SCREENS = """
[screen art]
commands = draw
[screen log]
commands = term
[screen meter]
commands = cy327
[pages]
screens = art, log, meter
"""


class Answer(NamedTuple):
    code: int
    body: bytes
    headers: str

    @property
    def text(self):
        return self.body.decode()


class WebDaemon(Daemon):
    def __init__(self, config=HTTP + SCREENS):
        super().__init__(config)
        self.token_path = self.dir / "token"
        self.token_path.touch(0o600)
        self.token_path.write_text(TOKEN + "\n")

    def curl(self, path, body=None, *options, login=BEARER):
        """A POST if there is a body."""
        data = [] if body is None else ["--data-binary", "@-"]
        result = subprocess.run(
            ["curl", "-sS", "--noproxy", "*", "--path-as-is", "-D", "/dev/stderr",
             "-w", "%{http_code}", *data, *login, *options, f"http://127.0.0.1:{self.port}{path}"],
            input=body.encode() if isinstance(body, str) else body or b"", capture_output=True,
            timeout=PATIENCE)
        assert result.returncode == 0, result.stderr
        return Answer(int(result.stdout[-3:]), result.stdout[:-3], result.stderr.decode())
