import os

import pytest

from bot.settings import load_settings
from cities.base import InputError


@pytest.fixture
def env_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith(("GIRO_", "TELEGRAM_"))]:
        monkeypatch.delenv(name)
    return tmp_path / ".env"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_as_people_save_it_is_read_and_the_environment_wins(env_file, monkeypatch, encoding):
    lines = 'TELEGRAM_BOT_TOKEN="1:abc"\r\nGIRO_ADMINS=7, 8,\r\nGIRO_WORKERS=3\r\nOTHER=x\r\n'
    env_file.write_bytes(lines.encode(encoding))
    monkeypatch.setenv("GIRO_WORKERS", "2")
    settings = load_settings()
    assert (settings.required_token(), settings.admins, settings.workers) == ("1:abc", {7, 8}, 2)


def test_blank_means_the_default_except_for_tiles(env_file):
    usual = load_settings()
    names = ["TELEGRAM_API_URL", "GIRO_DATA", "GIRO_PORT", "GIRO_WEBHOOK_URL", "GIRO_ADMINS"]
    env_file.write_text("".join(f"{name}=\n" for name in [*names, "GIRO_TILE_URL"]))
    assert usual.tile_url is None
    assert load_settings().model_dump() == usual.model_dump() | {"tile_url": ""}


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("GIRO_ADMINS", "@ada", "numeric"),
        ("GIRO_PORT", "eighty", "integer"),
        ("GIRO_WEBHOOK_URL", "example.org", "https://"),
        ("TELEGRAM_API_URL", "localhost:81", "https://"),
        ("TELEGRAM_API_URL", "http://localhost:99999", "range"),
        ("GIRO_WEBHOOK_URL", "http://localhost:80a/x", "integer"),
        ("GIRO_OVERPASS_URL", "http://:80", "host name"),
        ("GIRO_HOST", "a..b", "host name"),
    ],
)
def test_a_wrong_setting_is_named_with_its_value_and_the_cause(env_file, name, value, cause):
    env_file.write_text(f"{name}={value}")
    with pytest.raises(InputError, match=f"{name}.*{value}.*{cause}"):
        load_settings()


def test_which_outside_services_are_used(env_file, monkeypatch):
    def used(online, **variables):
        for name, value in variables.items():
            monkeypatch.setenv(f"GIRO_{name}", value)
        return load_settings().online(online).model_copy().outside.urls

    own = "http://127.0.0.1:8080/nominatim"
    assert used(False, OFFLINE="") == {}
    assert {"nominatim", "overpass", "forecast"} <= used(True).keys()
    assert "forecast" not in used(True, FORECAST_URL="Off")
    assert used(False, NOMINATIM_URL=own) == {"nominatim": own}
    assert used(True, OFFLINE="1") == {"nominatim": own}
