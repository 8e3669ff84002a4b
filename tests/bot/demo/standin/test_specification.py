"""The stand-in against the published Bot API. The chat tests check the bot in the same way."""

import pytest

from bot.demo.standin.methods import METHODS
from bot.demo.standin.server import Call
from tests.support.spec import load_spec


@pytest.fixture
def spec(shared_data):
    return load_spec(shared_data)


def test_every_method_is_a_real_one(spec):
    assert METHODS.keys() <= spec.methods.keys()


def test_the_check_finds_what_is_missing_unknown_or_of_the_wrong_type(spec):
    markup = {"inline_keyboard": [[{"text": 1}]]}
    call = Call("editMessageReplyMarkup", {"colour": "red", "reply_markup": markup}, {"date": 1})
    assert spec.call_faults(call) == [
        "editMessageReplyMarkup.colour: unknown field",
        "editMessageReplyMarkup.reply_markup.inline_keyboard[][].text: 1 is not String",
        "editMessageReplyMarkup(): {'date': 1} is not Boolean",
    ]
    assert "sendMessage.text: missing" in spec.call_faults(Call("sendMessage", {"chat_id": 1}))


async def test_every_kind_of_update_and_reply_has_the_published_shape(api, spec):
    ada, ben, cy = api.private(), api.group(forum=True), api.group()
    ada.move(ada.send_location(41.1, 16.8, 900), 41.2, 16.9)
    ada.send_sticker()
    document = ada.send_document("places.csv", b"a")
    ada.tap(document, "data")
    api.world.delete(document)
    ada.tap(document, "data")
    ben.topic = ben.open_topic("Bari")
    ben.chat.anonymous.add(ben.user.id)
    ben.write("/plan@giro_bot")
    ben.set_status(api.world.bot, "administrator")
    ben.set_status(ada.user, "member")
    cy.upgrade()
    cy.set_status(api.world.bot, "kicked")

    here = {"chat_id": ben.chat.id}
    assert len(await api.call("getUpdates")) == 14
    await api.call("sendMessage", **here, text="<b>a</b>", parse_mode="HTML")
    await api.call("sendDocument", **here, message_thread_id=ben.topic, document=b"a")
    await api.call("getChatMember", **here, user_id=ada.user.id)
    await api.call("getChatAdministrators", **here)
    await api.call("getFile", file_id=document.file_id)
    await api.call("getMe")
    await api.call("getWebhookInfo")
    assert [fault for call in api.standin.calls for fault in spec.call_faults(call)] == []
