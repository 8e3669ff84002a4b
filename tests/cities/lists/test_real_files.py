import pytest

from cities.base import InputError
from cities.lists.reading import read_list


@pytest.mark.parametrize(
    ("file", "places", "skipped", "first"),
    [
        ("puglia-bari-luoghi.csv", 70, 15, ("Spiaggia di Fesca", 41.139626, 16.816244)),
        ("madrid-museos.csv", 69, 0, ("Casa Museo Fuente del Rey", 40.455469, -3.770572)),
        ("mymaps-japan.kmz", 4, 0, ("Osaka Ohsho Suehirocho branch", 35.70358, 139.771595)),
        ("mymaps-sikkim.kml", 57, 12, ("Rumtek Dharma Chakra Centre", 27.288686, 88.561462)),
        ("takeout-saved-places.json", 32, 0, ("Bonjour", 22.194538, 113.540759)),
        ("wikivoyage-bari.gpx", 8, 0, ("Информационный киоск (Бари, other)", 41.119117, 16.869919)),
    ],
)
def test_every_row_is_accounted_for(shared_data, file, places, skipped, first):
    listed = read_list(shared_data / "places" / file)
    assert (len(listed.places), len(listed.skipped)) == (places, skipped)
    place = listed.places[0]
    assert (place.name, round(place.lat, 6), round(place.lon, 6)) == first


@pytest.mark.parametrize("file", ["mymaps-networklink.kml", "mymaps-networklink.kmz"])
def test_a_map_that_only_links_elsewhere_says_so(shared_data, file):
    with pytest.raises(InputError, match="only links"):
        read_list(shared_data / "places" / file)


@pytest.mark.parametrize(
    ("file", "notes"),
    [
        ("places/puglia-bari-luoghi.csv", ["did not use: codice_istat_comune", "Windows-1252"]),
        (
            "places/madrid-museos.csv",
            ["did not use: PK", "Windows-1252", "“hours” that I could not"],
        ),
        ("places/mymaps-japan.kmz", []),
        ("places/mymaps-sikkim.kml", []),
        ("places/takeout-saved-places.json", []),
        ("places/wikivoyage-bari.gpx", []),
        ("cities/bari/places.csv", []),
        ("cities/porto-alegre/places.csv", ["has no names"]),
    ],
)
def test_what_the_import_says_of_each_real_list(shared_data, file, notes):
    told = read_list(shared_data / file).in_city("IT", "EUR").notes
    for note, words in zip(told, notes, strict=True):
        assert words in str(note)
