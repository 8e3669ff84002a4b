from tests.bot.fetching.conftest import online, services  # noqa: F401
