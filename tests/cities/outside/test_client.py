import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise

import pytest

from cities.outside.client import ServiceError
from cities.outside.services import FEEDS, NOMINATIM, WIKIDATA, WIKIPEDIA
from tests.support.outside import Reply


def trouble_of(outside, service=WIKIDATA):
    with pytest.raises(ServiceError) as failure:
        outside.fetch(service, json.loads)
    assert service.name in str(failure.value.message)
    return pickle.loads(pickle.dumps(failure.value)).trouble


def test_a_request_names_giro_and_is_made_once(outside_mock, tmp_path):
    outside_mock.answer("wikipedia", lambda asked: [asked.path, asked.params])
    outside = outside_mock.client(tmp_path, contact="ops@example.org")
    for title in ("A&B", "A&B", "C"):
        answer = outside.fetch(WIKIPEDIA, json.loads, params={"t": title}, language="it")
        assert answer == ["/it", {"t": title}]
    first, _ = outside_mock.asked["wikipedia"]
    assert first.headers["User-Agent"].startswith("giro/")
    assert "ops@example.org" in first.headers["User-Agent"]


def test_a_path_goes_below_the_address_or_beside_it(outside_mock, tmp_path):
    outside_mock.answer("feeds", lambda asked: asked.path)
    outside = outside_mock.client(tmp_path)
    assert outside.fetch(FEEDS, bytes, "a") == b"/feeds_v2.csv/a"
    assert outside.fetch(FEEDS, bytes, "./a/latest.zip") == b"/a/latest.zip"


@pytest.mark.parametrize(
    ("trouble", "seen", "tries"),
    [
        ("down", "down", 3),
        ("slow", "down", 3),
        ("limiting", "busy", 3),
        ("nonsense", "nonsense", 1),
    ],
)
def test_a_service_in_trouble_is_named_and_nothing_is_cached(
    outside_mock, tmp_path, trouble, seen, tries
):
    outside_mock.answer("wikidata", {"well": True})
    outside_mock.break_("wikidata", trouble)
    assert trouble_of(outside_mock.client(tmp_path)) == seen
    assert len(outside_mock.asked["wikidata"]) == tries
    outside_mock.mend("wikidata")
    assert outside_mock.client(tmp_path).fetch(WIKIDATA, json.loads) == {"well": True}


def test_the_wait_that_is_asked_for_is_kept(outside_mock, tmp_path):
    outside_mock.answer("wikidata", [])
    outside_mock.break_("wikidata", "limiting", times=1)
    assert outside_mock.client(tmp_path, speed=20).fetch(WIKIDATA, json.loads) == []
    first, second = outside_mock.asked["wikidata"]
    assert second.at - first.at >= 5 / 20


def test_a_long_wait_holds_for_every_client_and_blocks_none(outside_mock, tmp_path):
    outside_mock.answer("wikidata", Reply("", 429, (("Retry-After", "600"),)))
    for _ in range(2):
        assert trouble_of(outside_mock.client(tmp_path, speed=1)) == "busy"
    assert len(outside_mock.asked["wikidata"]) == 1


def test_requests_from_many_clients_take_turns(outside_mock, tmp_path, monkeypatch):
    outside_mock.answer("nominatim", [])
    waits = []
    monkeypatch.setattr("cities.outside.client.time.time", lambda: 1000)
    monkeypatch.setattr("cities.outside.client.time.sleep", waits.append)

    def ask(number):
        outside_mock.client(tmp_path, speed=1).fetch(NOMINATIM, bytes, params={"q": number})

    with ThreadPoolExecutor() as threads:
        list(threads.map(ask, range(4)))
    turns = sorted(wait for wait in waits if not 0 < wait < 0.5)  # The lock polls too.
    assert [later - earlier >= 1 for earlier, later in pairwise(turns)] == [True] * 3


def test_limits_and_refusals(outside_mock, tmp_path):
    assert trouble_of(outside_mock.client(tmp_path)) == "off"
    outside_mock.answer("wikidata", list(range(100)))
    outside = outside_mock.client(tmp_path)
    assert trouble_of(outside, replace(WIKIDATA, most_bytes=50)) == "too large"
    outside_mock.answer("wikidata", Reply(status=404))
    assert trouble_of(outside) == "missing"


def test_a_redirect_is_followed_only_within_the_host(outside_mock, tmp_path):
    outside_mock.answer("commons", ["moved"])
    target = outside_mock.urls["commons"]
    renamed = target.replace("127.0.0.1", "localhost")
    outside_mock.answer("wikidata", Reply("", 302, (("Location", renamed),)))
    assert trouble_of(outside_mock.client(tmp_path)) == "refused"
    outside_mock.answer("wikidata", Reply("", 302, (("Location", target),)))
    assert outside_mock.client(tmp_path).fetch(WIKIDATA, json.loads) == ["moved"]
