import json
from itertools import product

import pytest

from cities import documents
from cities.base import InputError
from cities.documents import load, parse, read_json
from cities.model import CityFile

PLACE = {"id": "a", "name": "Caffè <Città>", "lat": 41.1, "lon": 16.8}
CITY = {"name": "Tiny", "timezone": "Europe/Rome", "places": [PLACE]}


def refusal(read, *arguments):
    with pytest.raises(InputError) as caught:
        read(*arguments)
    return str(caught.value)


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [
        *product(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"], "\n\r"),
        *product(["utf-8-sig", "utf-16", "cp1252"], ["\r\n"]),
        ("mac_roman", "\r"),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, newline):
    path = tmp_path / "city.json"
    path.write_text(json.dumps(CITY, indent=2, ensure_ascii=False), encoding, newline=newline)
    assert load(CityFile, path).places[0].name == "Caffè <Città>"


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (b"", "a.json is not valid JSON: it is empty."),
        (
            b'{"a": 1,\n "b" 2}',
            "a.json is not valid JSON: Expecting ':' delimiter (line 2, column 6).",
        ),
        (b"\x89PNG\r\n\x1a\n\x00", "a.json is not valid JSON"),
        (b'{"walk": [[0, NaN]]}', "walk[0][1] is NaN: must be a number."),
        (b'{"stay": 1e999}', "stay is Infinity: must be a number."),
        (b'{"must": [1], "must": [2]}', "must: is given twice"),
        (b"[" * 70 + b"]" * 70, "a.json is nested more than 64 deep."),
        (b"[" * 200_000, "a.json is nested more than 64 deep."),
        (b"9" * 5000, "a.json holds a number that is too long."),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_refused_with_its_cause(tmp_path, content, told):
    (tmp_path / "a.json").write_bytes(content)
    assert told in refusal(read_json, tmp_path / "a.json")


def test_a_missing_file_a_folder_and_a_huge_file_are_told_apart(tmp_path, monkeypatch):
    assert refusal(read_json, tmp_path / "a.json").endswith("a.json does not exist.")
    assert refusal(read_json, tmp_path).endswith("is a folder, not a file.")
    monkeypatch.setattr(documents, "MAX_LIST_BYTES", 2**20)
    (tmp_path / "a.json").write_bytes(b" " * (2**20 + 1))
    assert refusal(read_json, tmp_path / "a.json") == "a.json is larger than 1 MB."


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (
            {"places": [PLACE | {"lat": 141}]},
            "places[0].lat is 141: must be less than or equal to 90.",
        ),
        (
            {"places": [PLACE | {"stay": "long"}]},
            'places[0].stay is "long": must be a whole number.',
        ),
        (
            {"places": [{"id": "a", "lat": 1, "lon": 1}]},
            "places[0].name: is required, but missing.",
        ),
        ({"places": "none"}, 'places is "none": must be a list.'),
        ({"places": [PLACE, PLACE]}, "places[1].id: 'a' is used twice."),
        ({"walk": [[0, 1]]}, "walk[0]: has 2 times for 1 places."),
        ({"timezone": "Rome"}, 'timezone is "Rome": not a known time zone, such as Europe/Rome.'),
        ({"contry": "IT"}, 'contry is "IT": no such field is known (did you mean “country”?).'),
    ],
)
def test_a_wrong_field_is_named_with_its_value_and_the_cause(change, told):
    assert refusal(parse, CityFile, CITY | change) == told


def test_a_document_of_the_wrong_shape_says_so():
    assert refusal(parse, CityFile, [1]) == (
        "The file holds [1], but must be an object with named fields."
    )


def test_many_long_problems_make_a_short_printable_message():
    places = [PLACE | {"id": str(number), "lat": "\ud800" * 5000} for number in range(200)]
    told = refusal(parse, CityFile, CITY | {"places": places})
    assert told.endswith("Further problems: 195.")
    assert len(told.encode()) < 4096


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        ({"stay": True}, "places[0].stay is true: must be a number."),
        ({"closed": [{"first": 0, "last": "2027-05-11"}]}, "first is 0: must be a real date"),
    ],
)
def test_a_value_of_another_type_is_not_read_as_a_number_or_a_date(tmp_path, fields, told):
    (tmp_path / "a.json").write_text(json.dumps(CITY | {"places": [PLACE | fields]}))
    assert told in refusal(load, CityFile, tmp_path / "a.json")
