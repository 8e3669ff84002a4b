import pytest

from cities.outside.client import Outside, ServiceError
from cities.outside.short_links import expanded
from cities.own.leads import leads_in_text
from tests.support.outside import Reply

GOOGLE = "https://www.google.com/maps"
CAFE = f"{GOOGLE}/place/Da+Nino/@41.2,16.9,15z/data=!4m2!8m2!3d41.13!4d16.87"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (CAFE, [("Da Nino", (41.13, 16.87))]),
        (f"{GOOGLE}/place/Da+Nino/@41.2,16.9,15z", [("Da Nino", None)]),
        ("google.it/maps/@41.2,16.9,15z", [("", None)]),
        ("https://maps.google.com/?q=-33.9,18.4&ll=1.5,2.5", [("", (-33.9, 18.4))]),
        ("https://maps.google.com/?q=91.5,18.4", [("91.5,18.4", None)]),
        (f"{GOOGLE}/place/41%C2%B030'00.0%22N+16%C2%B015'00.0%22E/", [("", (41.5, 16.25))]),
        (
            f"{GOOGLE}/dir/Home/A/B/data=!2m2!1d1.5!2d2.5!2m2!1d3.5!2d4.5!2m2!1d5.5!2d6.5",
            [("A", (4.5, 3.5)), ("B", (6.5, 5.5))],
        ),
        (f"https://consent.google.com/m?continue={GOOGLE}/search/1.5,2.5", [("", (1.5, 2.5))]),
        ("https://maps.apple.com/?ll=41.13,16.87&q=Da%20Nino", [("Da Nino", (41.13, 16.87))]),
        ("https://maps.apple.com/place?coordinate=1.5,2.5&name=Bar", [("Bar", (1.5, 2.5))]),
        ("https://maps.apple.com/?q=Bar&sll=1.5,2.5", [("Bar", None)]),
        ("https://www.openstreetmap.org/?mlat=1.5&mlon=2.5#map=9/3.5/4.5", [("", (1.5, 2.5))]),
        ("https://www.openstreetmap.org/#map=17/3.5/4.5", [("", None)]),
        ("https://osm.org/go/0GAjIv8h?m=", [("", pytest.approx((50.67153, 6.09715), abs=1e-5))]),
        ("Best pizza: geo:1.5,2.5?z=17", [("Best pizza", (1.5, 2.5))]),
        ("1) 41.13, 16.87\r\n\r\n☕ 7-Eleven", [("", (41.13, 16.87)), ("7-Eleven", None)]),
    ],
)
def test_a_link_gives_the_place_and_never_the_middle_of_the_view(written, expected):
    assert [lead[:2] for lead in leads_in_text(written).leads] == expected


def test_no_shared_link_is_placed_at_its_view(shared_data):
    links = (shared_data / "google-maps" / "links.txt").read_text().replace(" ", "+").split()
    leads = [lead for link in links for lead in leads_in_text(link).leads]
    assert sum(bool(lead.point) for lead in leads) >= 25
    assert not [lead for lead in leads if lead.point and lead.point == lead.view]


def redirecting(mock, *targets):
    onward = iter(targets)
    mock.answer("links", lambda asked: Reply(status=302, headers=(("Location", next(onward)),)))


def test_a_short_link_is_followed_through_its_own_services_short_hosts(outside_mock, tmp_path):
    redirecting(outside_mock, "https://maps.app.goo.gl/Two", CAFE)
    assert expanded(outside_mock.client(tmp_path), "goo.gl/maps/One") == CAFE
    paths = [asked.path for asked in outside_mock.asked["links"]]
    assert paths == ["/goo.gl/maps/One", "/maps.app.goo.gl/Two"]


@pytest.mark.parametrize(
    "onward",
    ["{mock}/other/page", "https://maps.apple/p/Two", "http://maps.app.goo.gl@{host}/other/page"],
)
def test_a_redirect_to_any_other_host_is_refused_unasked(onward, outside_mock, tmp_path):
    host = f"127.0.0.1:{outside_mock.server_port}"
    redirecting(outside_mock, onward.format(mock=f"http://{host}", host=host))
    with pytest.raises(ServiceError):
        expanded(outside_mock.client(tmp_path), "https://maps.app.goo.gl/One")
    assert {key: len(asked) for key, asked in outside_mock.asked.items()} == {"links": 1}


@pytest.mark.parametrize(
    "link", ["https://maps.app.goo.gl.example/One", "https://goo.gl/One", "goo.gl/maps/../One"]
)
def test_only_short_map_links_are_asked_for(link, outside_mock, tmp_path):
    redirecting(outside_mock, CAFE)
    assert expanded(outside_mock.client(tmp_path), link) == link
    assert not outside_mock.asked


def test_offline_nothing_is_followed(tmp_path):
    with pytest.raises(ServiceError) as refusal:
        expanded(Outside({}, tmp_path), "https://maps.app.goo.gl/One")
    assert refusal.value.trouble == "off"
