import pytest

from cities.lists.reading import read_list


@pytest.fixture
def read(tmp_path):
    """The file's name never says what it is."""

    def read(content, country="IT", currency="EUR"):
        path = tmp_path / "upload"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_list(path).in_city(country, currency)

    return read
