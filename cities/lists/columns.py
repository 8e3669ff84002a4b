"""What columns and properties are called, in the languages that open data comes in."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from babel.numbers import is_currency

from cities.names import fold

OWN_ID = "giro id"
"""The first column of an exported sheet. It is how we know the sheet when it comes back."""

TRANSLATED_NAME = "name:"

# Where a file has several names of one line, the earliest wins.
_SYNONYMS = {
    OWN_ID: "giro id",
    "id": "id, place id, poi id",
    "name": "name, nome, nombre, nom, naam, navn, namn, nimi, nazwa, název, név, nume, naziv, ime,"
    " adı, isim, название, наименование, назва, имя, όνομα, ονομασία, 名称, 名稱, 名前,"
    " 施設名, 이름, 명칭, الاسم, שם,"
    " denominazione, denominación, dénomination, designação, bezeichnung,"
    " business name, title, titolo, título, titre, titel, place, sight, attraction, poi, luogo,"
    " attrazione, lugar, lieu, sehenswürdigkeit, label, libellé, ort, location",
    "lat": "lat, latitude, latitudine, latitud, latitudin, breitengrad, breite, breedtegraad,"
    " szerokość, szerokość geograficzna, zeměpisná šířka, leveysaste, breddegrad, enlem, широта,"
    " γεωγραφικό πλάτος, 纬度, 緯度, 위도, خط العرض, y",
    "lon": "lon, lng, long, longitude, longitudine, longitud, längengrad, laengengrad, länge,"
    " lengtegraad, długość, długość geograficzna, zeměpisná délka, pituusaste, lengdegrad, boylam,"
    " долгота, довгота, γεωγραφικό μήκος, 经度, 経度, 經度, 경도, خط الطول, x",
    "position": "coordinates, coordinate, coordinate gps, coordenadas, coordonnées,"
    " coordonnées gps, koordinaten, coördinaten, координаты, coords, gps, gps coordinates,"
    " lat lon, lat lng, lat long, latlon, latlng, latlong, latitude longitude, geo point 2d,"
    " geo point, wkt, geometry, the geom, geom, position, posizione, location",
    "position reversed": "lon lat, lng lat, long lat, lonlat, lnglat, longitude latitude",
    "kind": "kind, category, categoria, catégorie, kategorie, type, tipo, tipologia, typ,"
    " категория, тип, risorsa territoriale, tourism, historic, amenity",
    "stay": "stay, stay minutes, stay min, stay hours, duration minutes, duration min,"
    " duration hours, visit hours, time needed, minutes, duration, visit duration, visit time,"
    " visit minutes,"
    " durata, durata visita, minuti, duración, duração, durée, dauer, sosta",
    "score": "score, punteggio, puntuación, pontuação, rating, bewertung",
    "hours": "hours, opening hours, opening times, orari, orario, orari di apertura,"
    " orari apertura, orario di apertura, horario, horarios, horaires, öffnungszeiten,"
    " oeffnungszeiten, openingstijden, часы работы",
    "opens": "opens, opens at, open from, opening time, apertura, ouverture",
    "closes": "closes, closes at, open until, closing time, chiusura, cierre, fermeture",
    "hours_confirmed": "hours confirmed",
    "closed": "closed on, closed dates, closures, closure, closure dates, closing dates, closed,"
    " chiusure, chiuso, cerrado, geschlossen, fermé",
    "price": "price, entry price, ticket price, admission, cost, prezzo, costo, precio, preço,"
    " prix, tarif, preis, eintritt, prijs, цена",
    "fee": "fee",
    "website": "website, web site, web, sito, sito web, sitoweb, sitio web, site web, homepage,"
    " webseite, сайт, url, content url, link, google maps url",
    "step_free": "step free, wheelchair",
    "hub": "hub",
    "hidden": "hidden",
    "source": "source, fonte, fuente, quelle",
    "description": "description, descrizione, descripción, descrição, beschreibung, desc",
    "photo": "photo, photo url, image, image url, picture, foto, immagine, imagen, bild",
    "photo_credit": "photo credit, image credit",
    "address": "address, indirizzo, dirección, endereço, adresse",
    "short_name": "short name",
    "outside": "outside, seen from outside",
}
_RANKED = {
    field: {fold(name): rank for rank, name in enumerate(names.split(","))}
    for field, names in _SYNONYMS.items()
}
# These are also known inside a longer heading, such as `nome_attrattore` or `stop_lat`.
_AS_A_WORD = ("name", "lat", "lon")
_WORD_PENALTY = 20
_ONE_LETTER_PENALTY = 100
_NAMES_SOMETHING_ELSE = frozenset(
    fold(
        "street via calle rue strasse city town comune commune municipio region regione provincia"
        " country district file user owner author contact type category id code url description"
    ).split()
)
_UNIT = re.compile(r"[(\[].*?[)\]]|(?<=\w )(in )?(EUR|USD|GBP|CHF)$")
_IN_MINUTES = frozenset(("min", "mins", "minutes", "minuti", "minutos", "minuten"))
_IN_HOURS = frozenset(("h", "hr", "hrs", "hours", "ore", "horas", "heures", "stunden", "std"))


@lru_cache(maxsize=256)
def name_columns(headings: tuple[str, ...]) -> dict[str, int]:
    """The column that holds each field that we know."""
    best: dict[str, tuple[int, int]] = {}
    for column, heading in enumerate(headings):
        if language := re.fullmatch(r"name:([\w-]{2,20})", heading.strip()):
            best[TRANSLATED_NAME + language[1]] = (0, column)
            continue
        for field, rank in _meanings(heading).items():
            best[field] = min(best.get(field, (rank, column)), (rank, column))
    columns = {field: column for field, (_, column) in best.items()}
    translated = [column for field, column in columns.items() if field.startswith(TRANSLATED_NAME)]
    if translated:
        columns.setdefault("name", translated[0])
    if "position" in columns and columns["position"] == columns.get("name"):
        del columns["position" if {"lat", "lon"} <= columns.keys() else "name"]
    return columns


def has_position(columns: dict[str, int]) -> bool:
    return {"lat", "lon"} <= columns.keys() or bool(
        {"position", "position reversed"} & set(columns)
    )


def cells_by_field(headings: tuple[str, ...], row: Sequence[str]) -> dict[str, str]:
    columns = name_columns(headings)
    cells = {field: row[at].strip() if at < len(row) else "" for field, at in columns.items()}
    if (stay := cells.get("stay")) and stay[-1].isdecimal() and ":" not in stay:
        said = set(_words(headings[columns["stay"]]))
        cells["stay"] += " h" if _IN_HOURS & said else " min" if _IN_MINUTES & said else ""
    if re.fullmatch(r"[\d.,]+", price := cells.get("price", "")):
        marks = re.findall(r"\b[A-Z]{3}\b|[A-Z]{0,2}[$€£¥]", headings[columns["price"]])
        marks = [mark for mark in marks if not mark.isalpha() or is_currency(mark)]
        cells["price"] = " ".join([price, *marks[:1]])
    if "hours" not in cells and (cells.get("opens") or cells.get("closes")):
        ends = (re.sub(r"(?<=:\d\d):00", "", cells.get(end, "")) for end in ("opens", "closes"))
        cells["hours"] = "-".join(ends)
    if cells.get("name", "{").startswith("{") or not cells["name"]:
        cells |= _name_in_json(row)
    return cells


def _name_in_json(row: Sequence[str]) -> dict[str, str]:
    """Converters turn the `location` of Google's saved places into one cell of JSON."""
    for cell in row:
        with suppress(ValueError, KeyError, RecursionError):
            if cell.lstrip().startswith("{"):
                return {"name": str(json.loads(cell)["name"])}
    return {}


def _meanings(heading: str) -> dict[str, int]:
    whole = fold(_UNIT.sub(" ", heading[:80]))
    words = _words(heading[:80])
    exact = {
        field: ranks[name] + _ONE_LETTER_PENALTY * (name in "xy")
        for field, ranks in _RANKED.items()
        for name in (" ".join(words), whole)
        if name in ranks
    }
    if exact or len(words) > 4:
        return exact
    inside = {
        field: _WORD_PENALTY + _RANKED[field][word] + _ONE_LETTER_PENALTY * (word in "xy")
        for field in _AS_A_WORD
        for word in words
        if word in _RANKED[field]
    }
    if _NAMES_SOMETHING_ELSE & set(words) or {"lat", "lon"} & inside.keys():
        inside.pop("name", None)
    return {"position": _WORD_PENALTY} if {"lat", "lon"} <= inside.keys() else inside


def _words(heading: str) -> list[str]:
    return fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)).split()
