"""One loopback server that stands in for every outside service, in health and in trouble.

    outside_mock.answer("wikidata", lambda asked: {"entities": {}})   # JSON, bytes, str or Reply
    outside_mock.break_("wikidata", "limiting", times=1)
    outside_mock.client(tmp_path)    # an `Outside` that does not wait
    outside_mock.settings            # for `telegram.start`; `.variables` for a command

Only the services that were given an answer or a trouble are on.
"""

import json
import threading
import time
from collections import defaultdict
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from math import inf
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

import pytest

from cities.outside.client import Outside

TROUBLES = ("down", "slow", "limiting", "nonsense")
_PATHS = {
    "feeds": "/feeds_v2.csv",
    "wikipedia": "/{language}",
    "wikivoyage": "/{language}",
    "links": "/{host}",
}


class Asked(NamedTuple):
    path: str
    """Below the service's own root. For Wikipedia and Wikivoyage it is `/<language>`."""
    params: dict
    """Of the query and of a form."""
    headers: dict
    body: bytes
    at: float


class Reply(NamedTuple):
    body: object = b""
    status: int = 200
    headers: tuple = ()


class OutsideMock(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.asked = defaultdict(list)
        self.released = threading.Event()
        """A slow service answers once this is set."""
        self._answers, self._troubles = {}, {}

    def answer(self, key, reply):
        """`reply` is what to send, or a function from `Asked` to that."""
        self._answers[key] = reply

    def break_(self, key, trouble, times=inf):
        assert trouble in TROUBLES
        self._answers.setdefault(key, Reply(status=404))
        self._troubles[key] = (trouble, times)

    def mend(self, key):
        del self._troubles[key]

    @property
    def urls(self):
        root = f"http://127.0.0.1:{self.server_port}"
        return {key: f"{root}/{key}{_PATHS.get(key, '')}" for key in self._answers}

    @property
    def settings(self):
        return {f"{key}_url": url for key, url in self.urls.items()}

    @property
    def variables(self):
        return {f"GIRO_{name.upper()}": url for name, url in self.settings.items()}

    def client(self, folder, **options):
        """It gives up quickly only if some service is slow, as a loaded machine is slow too."""
        is_slow = any(trouble == "slow" for trouble, _ in self._troubles.values())
        usual = {"speed": 1000, "most_seconds": 0.3 if is_slow else inf}
        return Outside(self.urls, folder / "outside", **usual | options)

    def reply_to(self, key, asked):
        self.asked[key].append(asked)
        trouble, times = self._troubles.get(key, (None, 0))
        if times > 0:
            self._troubles[key] = (trouble, times - 1)
            if trouble == "down":
                return None
            if trouble == "limiting":
                # Overpass alone does not say how long to wait.
                return Reply("", 429, () if key == "overpass" else (("Retry-After", "5"),))
            if trouble == "nonsense":
                return Reply("<html><h1>Log in to the wifi</h1></html>")
            self.released.wait()
        reply = self._answers[key]
        reply = reply(asked) if callable(reply) else reply
        return reply if isinstance(reply, Reply) else Reply(reply)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        key, slash, path = url.path[1:].partition("/")
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        form = sent.decode() if "form" in self.headers.get("Content-Type", "") else ""
        params = dict(parse_qsl(url.query) + parse_qsl(form))
        asked = Asked(slash + path, params, dict(self.headers), sent, time.time())
        if not (reply := self.server.reply_to(key, asked)):
            return
        body = reply.body if isinstance(reply.body, bytes | str) else json.dumps(reply.body)
        body = body.encode() if isinstance(body, str) else body
        with suppress(ConnectionError):
            self.send_response(reply.status)
            for header in (("Content-Length", len(body)), *reply.headers):
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    do_POST = do_GET  # noqa: N815

    def log_message(self, *_):
        pass


@pytest.fixture
def outside_mock():
    with OutsideMock() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.released.set()
        server.shutdown()
