import csv
import io

import pytest
from openpyxl import load_workbook

from cities.base import InputError
from cities.lists.export import as_csv, as_workbook
from tests.cities.editing.town import city_file, osm

AWKWARD = [
    {"id": "007", "name": "=1+1", "lat": -41.123, "lon": -72.9345678, "price": 1.125, "score": 0},
    {"id": "=b", "name": '\'@Museo &amp; "Bar"; x', "lat": -41.1, "lon": -72.9, "kind": "ice rink"}
    | {"stay": 0, "hours": "ask at the door", "hours_confirmed": False, "hidden": True}
    | {"closed": [{"first": "2027-05-11", "last": "2027-05-20"}], "names": {"zh-Hans": "+博物馆"}},
    {"id": "c", "name": "Museo", "lat": -41.1, "lon": -72.9, "fee": False, "source": "-x"}
    | {
        "description": "=Old.",
        "photo": "https://a.org/b.jpg",
        "photo_credit": "C",
        "outside": True,
    },
]


def edited(content, edit):
    book = load_workbook(io.BytesIO(content))
    edit(book.active)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def cell(sheet, name, heading):
    row = next(row for row in sheet.iter_rows() if row[1].value == name)
    return row[[each.value for each in sheet[1]].index(heading)]


@pytest.mark.parametrize("export", [as_csv, as_workbook])
async def test_a_sheet_comes_back_with_nothing_lost(office, export):
    await office.send(city=city_file(places=AWKWARD, walk=None))
    city = await office.city()
    await office.send(places=export(city.places))
    assert (await office.city()).version == 1
    await office.send("copy", places=export(city.places))
    assert [p.model_dump() for p in (await office.city("copy")).places] == [
        p.model_dump() for p in city.places
    ]


async def test_no_text_becomes_a_formula(office):
    await office.send(city=city_file(places=AWKWARD, walk=None))
    places = (await office.city()).places
    sheet = load_workbook(io.BytesIO(as_workbook(places))).active
    assert sheet["B2"].value == "=1+1"
    assert {each.data_type for row in sheet.iter_rows() for each in row} == {"s", "n"}
    cells = [each for row in csv.reader(as_csv(places).decode().splitlines()) for each in row]
    assert all(float(each) < 0 for each in cells if each.startswith(tuple("=+-@")))


async def test_only_edited_cells_become_corrections(office):
    await office.send(osm=osm())

    def edit(sheet):
        cell(sheet, "Museo Civico", "stay (minutes)").value = "1h30"
        cell(sheet, "Castello Normanno Vecchio", "hours").value = None
        sheet.append([None, "Faro", 41.0001, 16.009])

    await office.send(places=edited(as_workbook((await office.city()).places), edit))
    await office.send(osm=osm(opening_hours="08:00-12:00"))
    places = await office.places()
    assert (places["Museo Civico"].stay, places["Museo Civico"].hours) == (90, "08:00-12:00")
    assert places["Castello Normanno Vecchio"].hours is None
    assert places["Faro"].lon == 16.009


async def test_a_wrong_cell_is_named_and_nothing_is_saved(office):
    await office.send(city=city_file())

    def edit(sheet):
        cell(sheet, "Port", "price").value = 3
        cell(sheet, "Museo Civico", "stay (minutes)").value = "long"

    with pytest.raises(InputError, match="Row 3, stay: “long”"):
        await office.send(places=edited(as_workbook((await office.city()).places), edit))
    assert (await office.city()).version == 1


async def test_a_sheet_sets_a_description_and_a_photo_without_the_old_credit(office):
    await office.send(city=city_file(places=AWKWARD, walk=None))

    def edit(sheet):
        cell(sheet, "Museo", "description").value = "<p>Very</p> long " * 100
        cell(sheet, "Museo", "photo").value = "https://a.org/new.jpg"

    await office.send(places=edited(as_workbook((await office.city()).places), edit))
    place = (await office.city()).by_id["c"]
    assert (place.description[:12], place.description[-1]) == ("Very long Ve", "…")
    assert (place.photo, place.photo_credit) == ("https://a.org/new.jpg", None)
