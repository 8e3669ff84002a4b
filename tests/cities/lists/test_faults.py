import pytest

from cities.base import InputError
from cities.lists.cells import read_cell
from cities.model import MAX_PLACES
from tests.cities.lists.samples import feature, found, geojson, kml, said, zipped

POINT = "<name>A</name><Point><coordinates>16.8,41.1</coordinates></Point>"
ADDRESS = "<name>B</name><address>Via Roma 1</address>"


def test_each_skipped_row_is_listed_with_its_reason(read):
    listed = read(
        "name,lat,lon\nA,41.1,16.8\nB,,\nC,41.1,\nD,0,0\n,41.2,16.8\nA,41.1,16.8\n"
        "E,41,13,16,87\nF,north,16.8\nG,411,16.8\nA,41.118,16.8\n"
    )
    assert found(listed) == [("A", 41.1, 16.8), ("A", 41.118, 16.8)]
    assert len({place.id for place in listed.places}) == 2
    assert said(listed.skipped).splitlines() == [
        "Row 3, B: it has no coordinates.",
        "Row 4, C: it has only one of its two coordinates.",
        "Row 5, D: it has no coordinates.",
        "Row 6: it has no name.",
        "Row 7, A: it repeats an earlier one.",
        "Row 8, E: it has more cells than the heading: put quotes around values with commas.",
        "Row 9, F: “north” is not a coordinate in degrees.",
        "Row 10, G: 411.0, 16.8 is not on the globe.",
    ]


def test_a_placemark_with_only_an_address_is_named_and_not_placed(read):
    listed = read(kml(POINT, ADDRESS))
    assert found(listed) == [("A", 41.1, 16.8)]
    assert said(listed.skipped) == "Entry 2, B: it has no coordinates."


def test_rows_swallowed_by_an_open_quote_are_not_lost_in_silence(read):
    listed = read('name,lat,lon\nA,41.1,16.8\n"B,41.2,16.8\nC,41.3,16.8\n')
    assert "quotation mark is never closed" in said(listed.skipped)


REFUSED = {
    "empty": ("", "empty"),
    "heading alone": ("name,lat,lon\n", "holds no places"),
    "no coordinates": ("name;address\nA;Via Roma\n", "no columns of coordinates.*name, address"),
    "addresses alone": (kml(ADDRESS), "No place .* usable coordinates"),
    "projected": ("name,x,y\nA,656900,4554800\n", "projected"),
    "projected geojson": (geojson(feature({}, "Point", [1877000, 5031000])), "projected"),
    "swapped": ("name,lat,lon\nA,139.77,35.70\n", "swapped"),
    "link": ("<kml><NetworkLink><Link><href>x</href></Link></NetworkLink></kml>", "only links"),
    "track": ('<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>', "no waypoints"),
    "web page": ("<html><body/></html>", "neither KML nor GPX"),
    "cut xml": (kml()[:200], "not valid XML"),
    "cut json": (geojson()[:50], "not valid JSON"),
    "cut zip": (zipped(**{"doc.kml": kml()})[:100], "damaged"),
    "picture": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\2", "not a list of places"),
    "old excel": (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as XLSX"),
    "zip in a zip": (zipped(**{"a.kmz": zipped(**{"doc.kml": kml()})}), "no zip"),
    "entities": ('<!DOCTYPE kml [<!ENTITY a "aa">]><kml>&a;</kml>', "entities"),
    "deep xml": ("<kml>" + "<Folder>" * 100, "nested"),
    "deep json": ('{"features":' + "[" * 100_000, "nested"),
    "too many": (
        "name,lat,lon\n" + "".join(f"P{n},41.1,16.8\n" for n in range(MAX_PLACES + 1)),
        f"more than the {MAX_PLACES}",
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_its_cause(read, case):
    content, cause = REFUSED[case]
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_zip_is_judged_by_its_unpacked_size(read, monkeypatch):
    monkeypatch.setattr("cities.lists.reading.MAX_UNPACKED_LIST_BYTES", 2**20)
    with pytest.raises(InputError, match="over the limit of 1 MB"):
        read(zipped(**{"doc.kml": kml() + " " * 2**20}))


def test_rows_that_a_stray_quotation_mark_swallows_are_reported(read):
    listed = read('name,lat,lon\n"A,41.12,16.86\nB,41.13,16.86\n"C",41.14,16.86\nD,41.15,16.86\n')
    assert found(listed) == [("D", 41.15, 16.86)]
    assert "a quotation mark is never closed" in said(listed.skipped)


def test_columns_that_are_not_used_are_named(read):
    listed = read("name,lat,lon,phone,notes,\nA,41.1,16.8,123,nice,\n")
    assert said(listed.notes) == "Columns that I did not use: phone, notes"


def test_a_city_file_read_as_a_list_says_what_is_lost(read):
    listed = read('{"places": [{"name": "A", "lat": 41.1, "lon": 16.8}], "walk": [[0]]}')
    assert "use --city" in said(listed.notes)


@pytest.mark.parametrize(
    ("cell", "minutes"), [("1.5", 90), ("2,25", 135), ("1.30", 90), ("5.0", 5), ("22.4", 22)]
)
def test_a_stay_with_a_small_fraction_is_in_hours(cell, minutes):
    assert read_cell("stay", cell) == minutes


@pytest.mark.parametrize(
    "cell",
    [
        "25/12/2027",
        "12/25/2027",
        "2027/12/25",
        "25.12.2027",
        "2027-12-25/2027-12-25",
        "2027-12-25 / 2027-12-25",
        "20271225/20271225",
    ],
)
def test_a_date_as_a_spreadsheet_rewrites_it(cell):
    assert read_cell("closed", cell) == [{"first": "2027-12-25", "last": "2027-12-25"}]


@pytest.mark.parametrize(
    ("field", "cell"), [("closed", "05/11/2027"), ("price", "50 cent"), ("price", "10k")]
)
def test_a_cell_that_could_be_misread_is_refused(field, cell):
    with pytest.raises(InputError, match=cell):
        read_cell(field, cell)


OVERGROWN = {
    "one row": (lambda: "name,lat,lon\n" + "a," * 3_000_000, "One row"),
    "one row on many lines": (lambda: "name,lat,lon\n" + f'"{"a" * 20}\n",' * 300_000, "One row"),
    "values": (lambda: '{"features": [' + "[]," * 2_000_000 + "[]]}", "too many values"),
    "outline": (
        lambda: kml("<Point><coordinates>" + "1,2 " * 2_000_000 + "</coordinates></Point>"),
        "One row or outline",
    ),
    "one row of a workbook": (
        lambda: zipped(**{"[Content_Types].xml": "", "xl/a.xml": "<row>" + "<c/>" * 1_000_000}),
        "One row",
    ),
}


@pytest.mark.parametrize("case", OVERGROWN)
def test_what_would_fill_the_memory_is_refused_before_it_is_parsed(read, case):
    content, cause = OVERGROWN[case]
    with pytest.raises(InputError, match=cause):
        read(content())
