import aiohttp
import pytest

from tests.solver.towns import town
from tests.support.stored_cities import store_city


@pytest.fixture
async def client(demo):
    async with aiohttp.ClientSession(demo.url) as session:
        yield session


async def do(demo, client, **deed):
    async with client.post("/do", json=deed) as reply:
        assert reply.status == 200
    await demo.settle()


def as_ada(demo):
    return {"user": demo.stage.cast.admin.id, "group": False}


def last_said(demo):
    return list(demo.world.chats[demo.stage.cast.admin.id].messages.values())[-1]


async def test_other_sites_and_host_names_are_refused(demo, client):
    deed = {"do": "write", "text": "/start", **as_ada(demo)}
    for headers in (
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Host": "elsewhere.test"},
        {"Host": "localhost.elsewhere.test", "Origin": "http://localhost.elsewhere.test"},
    ):
        for method, path in (("GET", "/"), ("GET", "/state"), ("POST", "/do"), ("POST", "/upload")):
            async with client.request(method, path, json=deed, headers=headers) as reply:
                assert reply.status == 403
    assert demo.world.updates.history == []
    async with client.get("/", headers={"Origin": demo.url}) as reply:
        assert "default-src 'self'" in reply.headers["Content-Security-Policy"]


async def test_a_request_that_makes_no_sense_is_a_plain_refusal(demo, client):
    for deed in (
        "not an object",
        {"do": "write", "text": "a", "user": 1, "group": False},
        {"do": "tap", "message": 99, "data": "a", **as_ada(demo)},
        {"do": "locate", "how": "pin", "lat": 91, "lon": 0, **as_ada(demo)},
        {"do": "set_clock", "local": "2027-05-11T09:00", "zone": "Nowhere"},
        {"do": "set_clock", "local": "9999-12-31T23:59", "zone": "UTC"},
    ):
        async with client.post("/do", json=deed) as reply:
            assert reply.status == 400


async def test_the_demos_user_is_an_admin_whose_files_stay_in_the_demo(demo, client, tmp_path):
    place = {name: str(value) for name, value in as_ada(demo).items()}
    content = b"name,lat,lon\nLighthouse,41.1391,16.8451\n"
    await client.post("/upload", params=place | {"name": "places.csv"}, data=content)
    await demo.settle()
    assert "Bari" in last_said(demo).text
    assert [path.name for path in (tmp_path / "data").iterdir()] == ["demo"]


async def test_a_city_imported_meanwhile_is_on_offer(demo, client, tmp_path):
    for name in ("Town", "Renamed"):
        await store_city(tmp_path / "data", town({"museum": {}}, name=name))
        await do(demo, client, do="write", text="/start", **as_ada(demo))
        assert f"{name} · Port" in [button["text"] for button in last_said(demo).buttons]


async def test_moving_the_clock_brings_the_days_warning(demo, client):
    await do(demo, client, do="write", text="/plan Bari now until 10:30", **as_ada(demo))
    while "Enjoy the day" not in (card := last_said(demo)).text:
        [data] = (button["callback_data"] for button in card.buttons if "style" in button)
        await do(demo, client, do="tap", message=card.id, data=data, **as_ada(demo))
    await do(demo, client, do="set_clock", local="2027-05-11T09:55", zone="Europe/Rome")
    assert "Head back at once" in last_said(demo).text
