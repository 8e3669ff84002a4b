"""Stays, prices, dates and hours as spreadsheets and people write them."""

import json
from datetime import datetime

import pytest

from cities.hours.written import as_opening_hours, laid_over_hours
from cities.lists.reading import read_list
from tests.cities.lists.samples import kml, said, workbook


@pytest.fixture
def column(read):
    def column(heading, *cells, **city):
        rows = "".join(f'P{n},41.{n},16.8,"{cell}"\n' for n, cell in enumerate(cells))
        return read(f"name,lat,lon,{heading}\n{rows}", **city)

    return column


def closed(listed):
    return [" ".join(f"{c.first}/{c.last}" for c in place.closed) for place in listed.places]


@pytest.mark.parametrize(
    ("heading", "cells", "minutes"),
    [
        ("stay", ["2", "1.5", "1"], [120, 90, 60]),
        ("stay", ["2", "1", "20 min", "1-2"], [120, 60, 20, 90]),
        ("stay", ["5", "10", "45-60"], [5, 10, 52]),
        ("stay", ["90", "45", "2", "30", "1.5"], [90, 45, None, 30, None]),
        ("stay", ["2", "1", "45"], [120, 60, None]),
        ("stay (min)", ["2", "1"], [2, 1]),
        ("Duration (hours)", ["6", "0,5"], [360, 30]),
        ("stay", ["1-2 h", "30 min - 1 h", "about 1½ hours", "1:30"], [90, 45, 90, 90]),
    ],
)
def test_a_column_of_stays_has_one_unit(column, heading, cells, minutes):
    listed = column(heading, *cells)
    assert [place.stay for place in listed.places] == minutes
    assert ("could not read" in said(listed.notes)) == (None in minutes)


@pytest.mark.parametrize(
    ("heading", "cells", "city", "prices"),
    [
        ("price", ["$15", "£9", "8 euro", "EUR 7", "6"], "IT EUR", [None, None, 8, 7, 6]),
        ("price", ["$15", "12", "free"], "IT EUR", [None, None, 0]),
        ("price (USD)", ["15"], "IT EUR", [None]),
        ("price", ["$15", "US$ 9", "CA$4", "€5"], "CA CAD", [15, None, 4, None]),
        ("price", ["R$ 15", "5 reais"], "BR BRL", [15, 5]),
        ("price", ["120 kr", "90 SEK", "80 NOK"], "SE SEK", [120, 90, None]),
        ("price", ["€12 (children €6)", "kids 4, adults 9", "5 per person"], "IT EUR", [12, 9, 5]),
        ("price", ["5-10", "12 / 6", "from 8"], "IT EUR", [None] * 3),
    ],
)
def test_a_price_is_an_adults_in_the_citys_currency(column, heading, cells, city, prices):
    country, currency = city.split()
    listed = column(heading, *cells, country=country, currency=currency)
    assert [place.price for place in listed.places] == prices
    assert ("could not read" in said(listed.notes)) == (None in prices)


@pytest.mark.parametrize(
    "cell",
    [
        *("11/05/2027", "11/5/27", "11-05-2027", "11.05.27", "11/05/2027 00:00:00", "46518"),
        *("11 May 2027", "11-May-27", "May 11, 2027", "Tuesday, May 11th, 2027", "2027-05-11"),
        *("11 maggio 2027", "11. Mai 2027", "11 de mayo de 2027", "2027-05-11T00:00:00"),
    ],
)
def test_one_day_in_many_forms(column, cell):
    assert closed(column("closed on", cell)) == ["2027-05-11/2027-05-11"]


def test_a_date_cell(read):
    rows = [["name", "lat", "lon", "closed on"], ["A", 41.1, 16.8, datetime.fromordinal(740112)]]
    assert closed(read(workbook(rows))) == ["2027-05-11/2027-05-11"]


def test_spans_and_lists_of_days(column):
    listed = column("closed on", "01/02/2027-03/02/2027, May 1, 2027; 2 Jun 2027 to 4 Jun 2027")
    assert closed(listed) == ["2027-02-01/2027-02-03 2027-05-01/2027-05-01 2027-06-02/2027-06-04"]


@pytest.mark.parametrize(
    ("others", "country", "day", "told"),
    [
        ([], "IT", "2027-05-11", "day first: “11/05/2027” is 2027-05-11"),
        ([], "US", "2027-11-05", "month first: “11/05/2027” is 2027-11-05"),
        (["12/25/2027"], "IT", "2027-11-05", "month first"),
        (["25/12/2027"], "US", "2027-05-11", "day first"),
        (["25/12/2027", "12/25/2027"], "IT", "", "could not read"),
        ([], None, "", "could not read"),
    ],
)
def test_the_column_settles_the_order_and_else_the_country(column, others, country, day, told):
    listed = column("closed on", "11/05/2027", *others, country=country)
    assert closed(listed)[0][:10] == day
    assert told in said(listed.notes)


@pytest.mark.parametrize(
    ("written", "hours"),
    [
        ("9-5", "09:00-17:00"),
        ("10am to 6pm", "10:00-18:00"),
        ("1-5pm", "13:00-17:00"),
        ("6-10", "06:00-10:00"),
        ("6am-8", "06:00-08:00"),
        ("20-2", "20:00-02:00"),
        ("10.00-13.00 / 15.00-19.00", "10:00-13:00,15:00-19:00"),
        ("Mo-Fr 9:00-5:00", "Mo-Fr 09:00-17:00"),
        ("every day 9-1 and 3-7", "09:00-13:00,15:00-19:00"),
        ("Tue-Sat 9-13 and 15-19, Sun 9-13", "Tu-Sa 09:00-13:00,15:00-19:00; Su 09:00-13:00"),
        ("10-12 Sat-Sun, Mon-Fri 9-5", "Sa-Su 10:00-12:00; Mo-Fr 09:00-17:00"),
        ("Mon-Fri 9-5, 10-12 Sat", "Mo-Fr 09:00-17:00; Sa 10:00-12:00"),
        ("9-5 Mon-Fri 10-12 Sat", "Mo-Fr 09:00-17:00; Sa 10:00-12:00"),
        ("Sat 10-12, 9-5 weekdays", "Sa 10:00-12:00; Mo-Fr 09:00-17:00"),
        ("Mon: 9-5\nTue: closed", "Mo 09:00-17:00; Tu off"),
        ("Monday to Friday 9.30-17, closed on Sundays", "Mo-Fr 09:30-17:00; Su off"),
        ("Mon closed, 10-18", "10:00-18:00; Mo off"),
        ("daily 10-6 except Mondays", "10:00-18:00; Mo off"),
        ("closed on Mondays", "Mo off"),
        ("Sat and Sun 18 to midnight", "Sa,Su 18:00-24:00"),
        ("da martedì a domenica 9-13", "Tu-Su 09:00-13:00"),
        ("Mar 9-13", "Tu 09:00-13:00"),
        ("Di-So 10-18 Uhr", "Tu-Su 10:00-18:00"),
        ("du mardi au dimanche 10h-18h30", "Tu-Su 10:00-18:30"),
        ("Fr 22:00-02:00", "Fr 22:00-02:00"),
        ("Apr-Oct 09:00-19:00; Dec 25 off", "Apr-Oct 09:00-19:00; Dec 25 off"),
        ("24/7", "24/7"),
        ("ask at the door", None),
        ("9am-12am", None),
    ],
)
def test_hours_as_they_are_written(written, hours):
    assert as_opening_hours(written) == hours


def test_a_closure_alone_keeps_the_other_days():
    assert laid_over_hours("09:00-18:00", "Mo off") == "09:00-18:00; Mo off"
    assert laid_over_hours("09:00-18:00", "10:00-12:00; Mo off") == "10:00-12:00; Mo off"


def test_opening_and_closing_in_columns_of_their_own(read):
    [place] = read("name,lat,lon,opens,closes\nA,41.1,16.8,10:00:00,1 pm\n").places
    assert place.hours == "10:00-13:00"


def test_a_service_is_not_made_a_sight_by_its_name(read):
    listed = read(
        "name,lat,lon,kind\nCastle toilets,41.1,16.8,toilets\nMuseum Inn,41.2,16.8,Hotel\n"
        "Old Mint,41.3,16.8,museum and shop\n"
    )
    kinds = [(place.kind, place.hidden) for place in listed.places]
    assert kinds == [(None, True), (None, True), ("museum", False)]
    assert "no sight: 2" in said(listed.notes)


def test_tags_leave_a_name_and_other_brackets_stay(read):
    names = ["<b>Old</b><br/>Tower", '&lt;a href="x"&gt;Mint&lt;/a&gt;', "Bar_Sole & <Luna> *1*"]
    listed = read(json.dumps([{"name": name, "lat": 41.1, "lon": 16.8} for name in names]))
    assert [place.name for place in listed.places] == ["Old Tower", "Mint", names[2]]


def test_a_name_inside_a_cell_of_json(read):
    data = (
        '<ExtendedData><Data name="location"><value>{"name": "Mint"}</value></Data></ExtendedData>'
    )
    in_kml = read(kml(f"{data}<Point><coordinates>16.8,41.1</coordinates></Point>"))
    in_csv = read('X,Y,location\n16.8,41.1,"{""name"": ""Mint""}"\n')
    assert [listed.places[0].name for listed in (in_kml, in_csv)] == ["Mint", "Mint"]


def test_the_reported_lists(shared_data):
    def places(name):
        return read_list(shared_data / "faults" / name).in_city("IT", "EUR").places

    for name in ("closed-day-first", "closed-month-name"):
        days = [str(place.closed[0].first) for place in places(f"lists/{name}.csv")]
        assert days == ["2027-01-01", "2027-05-11", "2027-06-02", "2027-03-04"]
    assert [place.stay for place in places("lists/stay-in-hours.csv")] == [120, 90, 60]
    assert [place.price for place in places("lists/other-currency.csv")] == [None, None]
    assert [place.name for place in places("R46/saved.kml")] == ["Old Tower", "Fish Market"]
    assert [(place.stay, place.price, place.hours) for place in places("lists/typed.xlsx")] == [
        (90, 8.5, "Tu-Su 09:00-18:00"),
        (45, 12, "Mo-Sa 10:00-17:00"),
        (90, None, "09:00-17:00"),
        (120, None, "10:00-13:00,15:00-19:00"),
        (None, None, "Mo closed; 09:00-18:00"),
        (45, 0, "Tu-Su 10:00-18:00"),
    ]
