"""What a browser's tab does with the web page's routes, over plain HTTP."""
import base64
import http.client
import json
from urllib.parse import urlencode

from harness import PATIENCE, Picture


def request(daemon, method="GET", path="/", body=None, headers={}, source="127.0.0.1"):
    """The response, with its body unread."""
    client = http.client.HTTPConnection("127.0.0.1", daemon.port, PATIENCE, (source, 0))
    client.request(method, path, body, headers)
    return client.getresponse()


class Tab:
    def __init__(self, daemon):
        self.daemon, self.stream = daemon, request(daemon, path="/events")
        assert self.stream.status == 200
        self.id = self.next("page")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stream.close()

    def next(self, name):
        """The data of the next event of that name."""
        while (line := self.stream.readline()) != f"event: {name}\n".encode():
            assert line, "the stream ended"
        return self.stream.readline().decode().removeprefix("data: ").removesuffix("\n")

    def reply(self):
        return base64.b64decode(self.next("reply"), validate=True)

    def picture(self, name="glass"):
        while name not in (update := json.loads(self.next("update"))):
            pass
        head = "P4\n{width} {height}\n".format(**update[name]).encode()
        return Picture.from_pbm(head + base64.b64decode(update[name]["bits"], validate=True))

    def post(self, path, body=b"", headers={}, **query):
        query = urlencode({"page": self.id, **query})
        with request(self.daemon, "POST", f"{path}?{query}", body, headers) as response:
            return response.status, response.read().decode()

    def send(self, body, screen="art", **query):
        assert self.post("/send", body, screen=screen, **query) == (204, "")

    def key(self, name, state):
        assert self.post("/key", name=name, state=state) == (204, "")
