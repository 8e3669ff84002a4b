import json

import pytest

from tests.cities.lists.samples import (
    PLACES,
    csv,
    feature,
    found,
    geojson,
    gpx,
    kml,
    said,
    workbook,
    zipped,
)

FORMS = {
    "csv": csv(),
    "bom and crlf": csv().replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": csv().replace("\n", "\r").encode("mac_roman"),
    "latin-1": csv().encode("latin-1"),
    "excel unicode text": csv("name\tlat\tlon", "\t").encode("utf-16"),
    "utf-16 without a mark": csv().encode("utf-16-be"),
    "decimal commas": csv("Nome;Latitudine;Longitudine", ";", ","),
    "separator line": csv("sep=|\nNombre|LATITUD|LONGITUD", "|"),
    "title rows": csv("Places, with latitude and longitude\n\nBezeichnung,Breitengrad,Längengrad"),
    "russian heading": csv("Название,Широта,Долгота"),
    "words around": csv("poiName,stop_lat,Longitude (WGS84)"),
    "unknown name heading": csv("Monumento,Y,X"),
    "xlsx": workbook([["Notes"]], [["Sights"], [], ["Name", "Lat", "Lng"], *PLACES]),
    "geojson": geojson(),
    "geojson with blanks from pandas": geojson().replace('{"name"', '{"stay": NaN, "name"'),
    "plain json": json.dumps([{"title": n, "latitude": a, "longitude": o} for n, a, o in PLACES]),
    "saved places": geojson(
        *(feature({"location": {"name": n}}, "Point", [o, a]) for n, a, o in PLACES)
    ),
    "older saved places": geojson(
        *(feature({"Title": n, "Location": {}}, "Point", [o, a]) for n, a, o in PLACES)
    ),
    "kml": kml(),
    "kml in utf-16": kml().encode("utf-16"),
    "kmz": zipped(**{"doc.kml": kml(), "__MACOSX/._doc.kml": "\0\5", "icon.png": "x"}),
    "gpx": gpx(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_places(read, form):
    listed = read(FORMS[form])
    assert found(listed) == PLACES
    assert listed.skipped == ()


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Muzeum Śląskie w Łodzi", "cp1250"),
        ("Государственный исторический музей", "cp1251"),
        ("東京国立博物館のミュージアム", "cp932"),
        ("Topkapı Sarayı ve Kız Kulesi Müzesi", "cp1254"),
        ("Staroměstské náměstí a Pražský hrad", "cp1250"),
        ("Musée d’Orsay – Café", "cp1252"),
    ],
)
def test_an_older_encoding_is_found_and_named(read, name, encoding):
    listed = read(f"name,lat,lon\n{name},50.1,19.2\n".encode(encoding))
    assert listed.places[0].name == name
    assert encoding.removeprefix("cp") in said(listed.notes)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("lat;lon", "41°7′30″N;16°52′30″W"),
        ("lat;lon", "N 41° 7.5';W 16° 52.5'"),
        ("lat;lon", "４１．１２５;−16.875"),
        ("lon;lat", "-16.875;41.125"),
        ("COORDENADA-X;COORDENADA-Y;LATITUD;LONGITUD", "434663;4478596;41.125;-16.875"),
        ("coordinates", "41.125, -16.875"),
        ("coordinates", "41,125 -16,875"),
        ("lon, lat", "-16.875, 41.125"),
        ("WKT", "POINT (-16.875 41.125)"),
        ("URL", "https://www.google.com/maps/place/x/@40.0,15.0,9z/data=!3d41.125!4d-16.875"),
    ],
)
def test_coordinates_as_people_write_them(read, heading, cells):
    assert found(read(f"name;{heading}\nA;{cells}\n")) == [("A", 41.125, -16.875)]


def test_the_other_columns_are_read(read):
    place = read(
        "nome;lat;lon;durata (ore);prezzo;orari;sito web;categoria;name:en\n"
        '"Torre &amp;amp; Mare";41,1;16,8;1,5;€ 1.250,50;Tu-Su 09:00-19:00;www.x.it;Spiagge;Tower\n'
    ).places[0]
    assert (place.name, place.names, place.kind) == ("Torre & Mare", {"en": "Tower"}, "beach")
    assert (place.stay, place.price, place.website) == (90, 1250.5, "http://www.x.it")
    assert place.hours == "Tu-Su 09:00-19:00"


def test_a_value_that_cannot_be_read_costs_only_itself(read):
    listed = read("name;lat;lon;price;hours\nA;41.1;16.8;1.200;every morning, ring the bell\n")
    place = listed.places[0]
    assert (place.price, place.hours, place.hours_confirmed) == (None, None, False)
    assert "Row 2, A: “1.200”: the mark may stand for decimals or for thousands" in said(
        listed.notes
    )


def test_an_outline_stands_for_a_point_inside_it(read):
    ring = [[16.0, 41.0], [16.002, 41.0], [16.002, 41.002], [16.0, 41.002], [16.0, 41.0]]
    listed = read(
        geojson(
            feature({"name": "Park"}, "Polygon", [ring]),
            feature({"name": "Way"}, "LineString", ring),
        )
    )
    assert found(listed) == [("Park", 41.001, 16.001)]
    assert said(listed.skipped) == "Entry 2, Way: it is a line, not a place."


def test_a_list_with_ids_alone_is_named_by_them(read):
    place = read("id,lat,lon\nold_market,41.1,16.8\n").places[0]
    assert (place.id, place.name) == ("old_market", "old_market")
