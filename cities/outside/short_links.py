"""Following a short map link: only to its own service's short hosts, for the redirect alone."""

from cities.outside.client import Outside, failure
from cities.outside.services import LINKS
from cities.own.links import service_of, short_address

_MOST_HOPS = 3


def expanded(outside: Outside, link: str) -> str:
    """The long link, which is read and never requested. Raises `ServiceError`."""
    service = service_of(link)
    for _ in range(_MOST_HOPS):
        if not (address := short_address(link)):
            break
        link = outside.redirect(LINKS, *address.split("/", 1))
        if service_of(link) != service:
            raise failure(LINKS, "nonsense")
    return link
