"""What a person may ask about themselves: /language and /privacy."""

from babel import Locale

from bot.chat.actions import Action
from bot.chat.flow import Flow
from bot.chat.screen import Button, Screen, bold, grid, lines, paragraphs
from bot.chat.turn import Turn
from bot.language import _, closest, language, languages, own_name, speaking
from cities.base import text
from cities.outside.services import LINKS, NOMINATIM
from storage import chats
from storage.chats import Chat

flow = Flow("personal", chats="any")

CARD = "personal"


class Speak(Action, code="Rl"):
    language: str


@flow.command("language", menu=text("Change the language"))
async def choose_language(turn: Turn) -> None:
    asked = turn.args.strip().casefold()
    for code in languages():
        if asked in (code.casefold(), own_name(code).casefold(), _english_name(code).casefold()):
            await speak(turn, Speak(code))
            return
    buttons = [
        Button(own_name(code), Speak(code), primary=code == language()) for code in languages()
    ]
    screen = Screen(_("Which language shall I speak?"), grid(buttons, 2))
    await turn.show(CARD, screen, fresh=True)


@flow.on(Speak)
async def speak(turn: Turn, action: Speak) -> None:
    code = closest(action.language)
    chats.save_chat(turn.tx, turn.chat_id, Chat(code, language_chosen=True), turn.now)
    with speaking(code):
        done = _(
            "Language: {language}. Go on where you were, or send /plan to start a day.",
            language=own_name(code),
        )
    await turn.show(CARD, Screen(done), fresh=turn.is_message or None)


@flow.command("privacy", menu=text("What I keep, and for how long"))
async def privacy(turn: Turn) -> None:
    kept = lines(
        _(
            "• Your Telegram id, language, preferences and trips, with any pin that a trip starts "
            "from: until {days} days after their last use, or after the trip's day if that is "
            "later.",
            days=turn.settings.keep_days,
        ),
        _("• In a group, your name, votes and needs: as long as that group's trip."),
        _("• The places that you add: until you remove them in /places, or two years unused."),
        _("• On the day, your latest position only: until the day ends."),
        _("• A town that you ask me to fetch, with your request for it: one day."),
        _("• The readings that I offer for a line, and your trip before it for Undo: one day."),
        _("• A fingerprint of each line, to tell whether you have edited it: two days."),
        _("• What you send me: until I have answered it. My logs hold no messages or positions."),
    )
    turn.say(
        paragraphs(
            bold(_("What I keep")),
            kept,
            _(
                "If you ask me to look up a town or an address, I send its name, or your spot "
                "rounded to a kilometre, to OpenStreetMap's Nominatim. Maps, timetables, "
                "descriptions and forecasts are asked for by town. No service is told who you are."
            )
            if turn.services.fetcher.outside.urls
            else None,
            _("A place that you add and that my map lacks is looked up there by its name.")
            if turn.services.fetcher.outside.has(NOMINATIM)
            else None,
            _("If you send me a short map link, I ask Google or Apple where it leads.")
            if turn.services.fetcher.outside.has(LINKS)
            else None,
            _(
                "If I cannot read a line, I send its words and the names of the city's sights to "
                "a language model that this bot's operator has chosen. I add no name or position "
                "of yours, and you confirm whatever it makes of the line."
            )
            if turn.settings.has_model
            else None,
            _("Whoever runs this bot may also keep backups."),
            _("Send /forget in a private chat with me to delete your data now."),
        )
    )


def _english_name(code: str) -> str:
    return Locale.parse(code).english_name or code
