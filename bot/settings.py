"""Settings, from the environment or a `.env` file."""

import codecs
import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

import platformdirs
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PrivateAttr,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from cities.base import InputError, text
from cities.outside.client import Outside
from cities.outside.services import MODEL, SERVICES

OSM_TILE_URL = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_OFF = "off"
_ENV_FILE = Path(".env")


def _web_address(value: str) -> str:
    if not re.fullmatch(r"https?://[^\s/]+\S*", value.strip()):
        raise ValueError("it must start with https:// or http://")
    address = urlsplit(value.strip())
    if address.port == 0:  # Reading it refuses any other wrong port.
        raise ValueError("its port must be from 1 to 65535")
    _host(address.hostname or "")
    return value.strip()


def _host(value: str) -> str:
    with suppress(UnicodeError):
        if value.encode("idna"):
            return value
    raise ValueError("it must have a host name or an IP address")


def _service_address(value: str) -> str:
    return _OFF if value.lower() == _OFF else _web_address(value)


WebAddress = Annotated[str, BeforeValidator(_web_address)]
ServiceAddress = Annotated[str, BeforeValidator(_service_address)] | None
"""None: the public server, if giro is online. `off`: none at all."""


class Settings(BaseSettings):
    """Each field is `GIRO_<NAME>` unless it has an alias. Use `load_settings` to read them."""

    model_config = SettingsConfigDict(
        env_prefix="GIRO_",
        extra="ignore",
        frozen=True,
        validate_by_name=True,
    )

    token: SecretStr | None = Field(default=None, validation_alias="TELEGRAM_BOT_TOKEN")
    api_url: WebAddress = Field(
        default="https://api.telegram.org", validation_alias="TELEGRAM_API_URL"
    )
    data: Path = Field(default_factory=lambda: platformdirs.user_data_path("giro"))
    admins: Annotated[frozenset[int], NoDecode] = frozenset()
    tile_url: str | None = None
    """None when not set, which lets `giro run` choose OpenStreetMap's. Empty: no tiles."""
    offline: bool = False
    contact: str | None = Field(default=None, pattern="^[ -~]{1,200}$")
    """How outside services can reach the operator. It goes in the User-Agent."""
    nominatim_url: ServiceAddress = None
    overpass_url: ServiceAddress = None
    wikidata_url: ServiceAddress = None
    wikipedia_url: ServiceAddress = None
    commons_url: ServiceAddress = None
    wikivoyage_url: ServiceAddress = None
    feeds_url: ServiceAddress = None
    heights_url: ServiceAddress = None
    forecast_url: ServiceAddress = None
    links_url: ServiceAddress = None
    model_url: ServiceAddress = None
    """The root of an OpenAI-compatible API, for lines that the rules cannot read."""
    model_name: str | None = None
    model_key: SecretStr | None = None
    fetch: Literal["everyone", "admins"] = "everyone"
    fetch_per_person: int = Field(default=6, ge=0)
    fetch_per_day: int = Field(default=12, ge=0)
    """A town is 80 MB of map at worst, and the public Overpass allows 1 GB a day."""
    fetch_disk_mb: int = Field(default=2000, ge=1)
    webhook_url: WebAddress | None = None
    webhook_secret: SecretStr | None = None
    host: Annotated[str, AfterValidator(_host)] = "127.0.0.1"
    port: int | None = Field(default=None, ge=0, le=65535)
    """Of the webhook, `/health` and `/metrics`. With polling and no port, nothing listens."""
    workers: int | None = Field(default=None, ge=1, le=64)
    keep_days: int = Field(default=90, ge=1, le=3650)
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    demo: bool = False
    """Set by `giro demo`, which also offers the paper's example as a ready-made trip."""
    _online: bool = PrivateAttr(default=False)

    def online(self, wanted: bool = True) -> Self:
        """For a command that uses the public services, which `GIRO_OFFLINE` can still forbid."""
        settings = self.model_copy()
        settings._online = wanted and not self.offline
        return settings

    @property
    def outside(self) -> Outside:
        urls = {
            service.key: getattr(self, f"{service.key}_url")
            or (self._online and service.public_url)
            for service in SERVICES
        }
        on = {key: url for key, url in urls.items() if isinstance(url, str) and url != _OFF}
        return Outside(on, self.cache / "outside", self.contact)

    @property
    def has_model(self) -> bool:
        return bool(self.model_name) and self.outside.has(MODEL)

    @property
    def cache(self) -> Path:
        """For files that can be made again. They expire, and no backup holds them."""
        return self.data / "cache"

    def required_token(self) -> str:
        if not self.token:
            raise InputError(
                text(
                    "TELEGRAM_BOT_TOKEN is not set. Get a token from @BotFather in Telegram and "
                    "put it in the environment or a .env file. `giro demo` needs none."
                )
            )
        if not re.fullmatch(r"[\w:.-]+", self.token.get_secret_value(), re.ASCII):
            raise InputError(
                text(
                    "TELEGRAM_BOT_TOKEN has characters that no token has. Copy it again from "
                    "@BotFather, without quotes or spaces."
                )
            )
        return self.token.get_secret_value()

    @field_validator("*", mode="before")
    @classmethod
    def _blank_means_default(cls, value: object, info: ValidationInfo) -> object:
        if not isinstance(value, str):
            return value
        if value.strip() or info.field_name == "tile_url":
            return value.strip()
        return cls.model_fields[info.field_name or ""].get_default(call_default_factory=True)

    @field_validator("admins", mode="before")
    @classmethod
    def _split_ids(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        ids = re.findall(r"[^,;\s]+", value)
        if not all(word.isdecimal() for word in ids):
            raise ValueError("it must be numeric Telegram user ids, separated by commas")
        return ids

    @field_validator("log_level", "fetch", mode="before")
    @classmethod
    def _lower_case(cls, value: object) -> object:
        return value.lower() if isinstance(value, str) else value

    @field_validator("data")
    @classmethod
    def _absolute(cls, value: Path) -> Path:
        return value.expanduser().absolute()

    @field_validator("webhook_secret")
    @classmethod
    def _as_telegram_allows(cls, value: SecretStr | None) -> SecretStr | None:
        if value and not re.fullmatch(r"[A-Za-z0-9_-]{1,256}", value.get_secret_value()):
            raise ValueError("it must be 1 to 256 letters, digits, dashes or underscores")
        return value


def _env_file_encoding() -> str:
    """Windows PowerShell writes UTF-16."""
    start = _ENV_FILE.read_bytes()[:2] if _ENV_FILE.is_file() else b""
    return "utf-16" if start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"


def load_settings() -> Settings:
    try:
        return Settings(_env_file=_ENV_FILE, _env_file_encoding=_env_file_encoding())
    except (OSError, UnicodeDecodeError):
        raise InputError(text("The .env file must be readable, and saved as UTF-8.")) from None
    except ValidationError as error:
        problem = error.errors()[0]
        field = str(problem["loc"][0])
        name = field.upper() if field.upper().startswith("TELEGRAM_") else f"GIRO_{field.upper()}"
        # A token pasted into the wrong setting must not be echoed either.
        value = re.sub(r"\d+:[\w-]{20,}", "…", str(problem["input"]))
        raise InputError(
            text(
                "{name} cannot be {value}: {cause}.",
                name=name,
                value="…" if field == "webhook_secret" else repr(value),
                cause=problem["msg"].removeprefix("Value error, "),
            )
        ) from None
