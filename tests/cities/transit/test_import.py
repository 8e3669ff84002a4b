import zipfile
from datetime import date
from pathlib import Path

import pytest

from cities import limits
from cities.base import InputError
from cities.model import Layers
from cities.transit import feed_dates, import_gtfs
from cities.transit.feed import load_feed
from cities.travel.network import Network
from tests.cities.transit.feeds import (
    CALLS,
    FREQUENCIES,
    WEEK,
    at,
    city_with,
    imported,
    tables,
    zipped,
)

PLAIN = tables("A 10:00 B 10:10 C 10:20")
STOPS = "stop_id,stop_name,stop_lat,stop_lon\n"


def each(change):
    return {name: change(table) for name, table in PLAIN.items()}


def rows_reversed(table):
    header, *rows = table.splitlines()
    return "\n".join([header, *reversed(rows)])


SAVED_OTHERWISE = {
    "in a folder": {f"feed 2027/city bus/{name}": table for name, table in PLAIN.items()},
    "on a Mac": PLAIN | {"__MACOSX/._stops.txt": b"\0\5\26\7", "__MACOSX/stop_times.txt": b"\0"},
    "upper-case names": {f"FEED\\{name.upper()}": table for name, table in PLAIN.items()},
    "BOM and CRLF": each(lambda table: table.replace("\n", "\r\n").encode("utf-8-sig")),
    "CR": each(lambda table: table.replace("\n", "\r")),
    "UTF-16": each(lambda table: table.encode("utf-16")),
    "semicolons": each(lambda table: table.replace(",", ";").replace(".", ",")),
    "tabs": each(lambda table: table.replace(",", "\t")),
    "padded": each(lambda table: table.replace(",", " , ")),
    "quoted": each(
        lambda table: '"' + table.strip().replace(",", '","').replace("\n", '"\n"') + '"'
    ),
    "empty rows": each(lambda table: "\n" + table.replace("\n", "\n\n,,\n")),
    "rows twice": each(lambda table: table + table.partition("\n")[2]),
    "no seconds": each(lambda table: table.replace(":00,", ",")),
    "calls unordered": PLAIN | {"stop_times.txt": rows_reversed(PLAIN["stop_times.txt"])},
    "empty tables": PLAIN | {"transfers.txt": "", "calendar_dates.txt": "\n"},
}


@pytest.mark.parametrize("way", SAVED_OTHERWISE)
def test_a_feed_is_the_same_however_it_was_saved(tmp_path, way):
    assert imported(tmp_path, SAVED_OTHERWISE[way]) == imported(tmp_path, PLAIN)


def test_a_feed_in_an_older_encoding_is_read_and_says_so(tmp_path):
    stops = STOPS + "A,Piazza della Libertà,41,16\nB,Università degli Studi,41.1,16\n"
    found = imported(tmp_path, tables(stops=stops.encode("cp1252")))
    assert load_feed(found.path).labels.stop_names[0] == "Piazza della Libertà"
    assert "stops.txt is not in UTF-8" in str(found.notes[0])


def test_an_unpacked_feed_is_the_same_too(tmp_path):
    for name, table in PLAIN.items():
        (tmp_path / name).write_text(table, "utf-8")
    assert import_gtfs(tmp_path, tmp_path / "out").path.name == imported(tmp_path, PLAIN).path.name


def test_the_import_tells_the_days_on_which_something_runs(tmp_path):
    found = imported(
        tmp_path,
        tables(
            calendar=WEEK
            + "S,1,0,0,0,0,0,0,20261201,20261231\nidle,1,1,1,1,1,1,1,20200101,99991231",
            calendar_dates="service_id,date,exception_type\nS,20261228,2\nS,20261129,1",
        ),
    )
    assert (found.name, found.timezone, found.notes) == ("City Bus", "Europe/Rome", ())
    days = (date(2026, 11, 29), date(2026, 12, 21))
    assert (found.first_day, found.last_day) == feed_dates(found.path) == days


def test_progress_only_goes_forward(tmp_path):
    shares = []
    import_gtfs(zipped(tmp_path, PLAIN), tmp_path, lambda stage, share: shares.append(share))
    assert len(shares) > 2
    assert shares == sorted(shares)


def test_a_trip_of_a_service_in_no_calendar_is_told(tmp_path):
    trips = "trip_id,route_id,service_id\nt0,r,S\nt1,r,X\n"
    [note] = imported(tmp_path, tables("A 10:00 B 10:10", "A 11:00 B 11:10", trips=trips)).notes
    assert "line 3: service_id is “X”, but no calendar has such a service" in str(note)


def test_broken_rows_are_left_out_and_told(tmp_path):
    found = imported(tmp_path, tables("A 10:00 X 10:05 B 10:10", "A 11:00 B 10:50", "A 12:00 B -"))
    assert len(load_feed(found.path).trips) == 1
    assert [str(note) for note in found.notes] == [
        "Entries left out of stop_times.txt: 1. The first: stop_times.txt, line 3: "
        "stop_id is “X”, but stops.txt has no such stop.",
        "Entries left out of trips.txt: 2. The first: the times of trip t1 run backwards.",
    ]


@pytest.mark.parametrize(
    ("files", "told"),
    [
        ({"readme.txt": "hello"}, "is not a GTFS feed: it has no stop_times.txt"),
        ({"bus.zip": "", "rail.zip": ""}, "holds feeds of its own"),
        ({"a/stop_times.txt": "", "b/stop_times.txt": ""}, "holds feeds of its own"),
        (tables(stops=None), "has no stops.txt"),
        (tables(calendar=None), "No trip runs on any day"),
        (tables(stops="stop_id,x,y\nA,1,1"), "stops.txt has no column stop_lat"),
        (tables(points={"A": (4541000, 650000)}), "stops.txt, line 2: stop_lat is “4541000”"),
        (tables(points={"A": (0, 0)}), "no stop lies at 0, 0"),
        (tables(agency="agency_timezone\nRome"), "line 2: agency_timezone is “Rome”"),
        (
            tables(calendar=WEEK + "S,1,1,1,1,1,1,1,11/05/2027,20271231"),
            "start_date is “11/05/2027”",
        ),
        (tables(stop_times=CALLS + "t0,noon,noon,A,1"), "line 2: arrival_time is “noon”"),
        (tables(frequencies=FREQUENCIES + "t0,05:00:00,06:00:00,0"), "headway_secs is “0”"),
        (tables(routes="route_id\n" + "r" * 100_000), "routes.txt, line 2: the line is too long"),
        (tables(routes='route_id\n"' + "r\n" * 100_000), "a quotation mark is never closed"),
        (tables(stops=STOPS + 'A,"Via A,41,16\nB,Via B,41.1,16\n'), "line 2: a quotation mark"),
        (tables(stops=STOPS + 'A,"Via A,41,16\nB,"Via B",41.1,16\n'), "line 2: a quotation mark"),
        (tables(stop_times=b"\n" * 20_000_000), "stop_times.txt unpacks to more than 200 times"),
        (
            tables(
                frequencies=FREQUENCIES + "".join(f"t0,0:0{n}:00,99:00:00,1\n" for n in range(9))
            ),
            "more than 2000000 departures",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_feed_is_refused_with_its_cause(tmp_path, files, told):
    with pytest.raises(InputError) as caught:
        import_gtfs(zipped(tmp_path, files), tmp_path / "out")
    assert told in str(caught.value)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("limit", "told"),
    [("MAX_FEED_BYTES", "is larger than"), ("MAX_UNPACKED_FEED_BYTES", "unpacks to more than")],
)
def test_a_feed_past_a_limit_is_refused(tmp_path, monkeypatch, limit, told):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(InputError, match=told):
        imported(tmp_path, PLAIN)


def test_a_damaged_zip_is_refused(tmp_path):
    path = tmp_path / "feed.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for name, table in PLAIN.items():
            archive.writestr(name, table)
    content = path.read_bytes()
    path.write_bytes(content.replace(b"10:20:00", b"10:21:00"))
    with pytest.raises(InputError, match=r"stop_times\.txt is damaged"):
        import_gtfs(path, tmp_path)
    path.write_bytes(content[:-40])
    with pytest.raises(InputError, match="is not a zip, or it is damaged"):
        import_gtfs(path, tmp_path)


def test_a_timetable_stored_in_the_first_format_still_opens(tmp_path):
    stored = Layers(timetables=[Path(__file__).with_name("format-1.timetable")])
    city = city_with(tmp_path).but(layers=stored)
    hop = Network(city, city.places, day=date(2027, 5, 11)).hop("a", "c", at("10:00"))
    assert (hop.rides[0].line, hop.arrives, hop.fare) == ("7", at("10:30"), 1.5)


def test_a_quoted_name_may_run_over_two_lines(tmp_path):
    stops = STOPS + 'A,"Via A,\nnorth, side, gate",41,16\nB,Via B,41.1,16\n'
    report = import_gtfs(zipped(tmp_path, tables(stops=stops)), tmp_path / "out")
    assert load_feed(report.path).labels.stop_names[1] == "Via B"
