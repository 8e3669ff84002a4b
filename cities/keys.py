"""Short stand-ins for ids, which can be too long for a button."""

from base64 import urlsafe_b64encode
from functools import lru_cache
from hashlib import blake2s


@lru_cache(maxsize=20_000)
def key_of(id_: str) -> str:
    """It depends on the id alone, so a button names the same place after the city is edited."""
    return urlsafe_b64encode(blake2s(id_.encode(), digest_size=6).digest()).decode()
