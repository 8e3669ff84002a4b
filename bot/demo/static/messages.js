// The chat's bubbles and their buttons.

import { byId, element, refill } from "./dom.js";
import { act, localTime, session, toast } from "./session.js";
import { formatted, link } from "./text.js";

const NEAR_THE_END_PIXELS = 80;

let drawnView = null;
// The first map of an answer stays in view, as a long plan below it would push it out unseen.
let newMap = null;

export function drawMessages() {
  const list = byId("messages");
  const scroller = byId("scroller");
  const view = `${session.chat.id}/${session.person.id}/${session.zone}`;
  const switched = view !== drawnView;
  if (switched) list.replaceChildren();
  drawnView = view;

  const below = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight;
  const focused = list.contains(document.activeElement) ? document.activeElement : null;
  const focusedIn = focused?.closest(".message");
  const lastBefore = list.lastElementChild;
  const gone = new Map([...list.children].map((shown) => [shown.messageId, shown]));
  for (const message of session.chat.messages) {
    const shown = gone.get(message.message_id) ?? list.appendChild(element("div"));
    if (message.photo && !switched && !gone.has(message.message_id)) newMap ??= shown;
    gone.delete(message.message_id);
    shown.messageId = message.message_id;
    shown.className = classOf(message);
    refill(shown, message, partsOf);
  }
  gone.forEach((shown) => shown.remove());

  if (switched || below < NEAR_THE_END_PIXELS || list.lastElementChild !== lastBefore) {
    scroller.scrollTop = newMap?.isConnected ? newMap.offsetTop - 6 : scroller.scrollHeight;
  }
  if (!session.state.busy) newMap = null;
  if (focused && !focused.isConnected) refocus(focused, focusedIn.isConnected ? focusedIn : list);
}

// An edit replaces the button that had the focus. Someone on a keyboard must not lose their place.
function refocus(old, within) {
  const keys = [...within.querySelectorAll(".keys > *")];
  const same = keys.findLast((key) => key.value && key.value === old.value);
  const primary = keys.findLast((key) => key.classList.contains("primary"));
  (same ?? primary ?? keys[0] ?? byId("text")).focus({ preventScroll: true });
}

function classOf(message) {
  if (message.new_chat_members) return "message service";
  const side = message.from.id === session.person.id ? "mine" : "theirs";
  return `message ${side} ${message.reply_markup || message.photo ? "wide" : ""}`;
}

function partsOf(message) {
  if (message.new_chat_members) {
    return [`${message.from.first_name} added ${message.new_chat_members[0].first_name}`];
  }
  const mine = message.from.id === session.person.id;
  const replied = message.reply_to_message;
  const text = message.text ?? message.caption ?? "";
  const bubble = element(
    "div",
    { className: "bubble" },
    session.inGroup && !mine && element("div", { className: "sender" }, message.from.first_name),
    replied && element("div", { className: "quote" }, replied.text ?? replied.caption),
    attachment(message),
    element(
      "span",
      { className: "text" },
      ...formatted(text, message.entities ?? message.caption_entities),
    ),
    meta(message),
  );
  const rows = message.reply_markup?.inline_keyboard ?? [];
  const keys = (row) => row.map((button) => key(message, button));
  return [bubble, ...rows.map((row) => element("div", { className: "keys" }, ...keys(row)))];
}

function attachment({ photo, caption, document: file, location: point, sticker, link_preview_options: preview }) {
  // The demo asks nothing of other servers, so a preview is only a link.
  if (preview) return element("div", { className: "quote" }, link(preview.url, "🖼 Photo"));
  if (photo) {
    const { file_id: id, width, height } = photo.at(-1);
    const picture = { src: `/files/${id}`, alt: caption ?? "Map" };
    const onclick = () => {
      Object.assign(byId("enlarged"), picture);
      byId("viewer").showModal();
    };
    const image = element("img", { ...picture, width, height });
    return element("button", { className: "photo", title: "Enlarge", onclick }, image);
  }
  if (file) {
    const name = file.file_name ?? "file";
    const properties = { className: "file", href: `/files/${file.file_id}`, download: name };
    return element("a", properties, `📄 ${name} · ${Math.ceil(file.file_size / 1024)} kB`);
  }
  if (point) {
    const kind = point.live_period ? "Live location" : "Location";
    return `📍 ${kind} ${point.latitude.toFixed(4)}, ${point.longitude.toFixed(4)}`;
  }
  return sticker && element("div", { className: "sticker" }, sticker.emoji);
}

function meta(message) {
  const time = localTime(new Date(message.date * 1000), { timeStyle: "short" });
  const onclick = () => {
    session.replyTo = message;
    session.redraw();
    byId("text").focus();
  };
  // In a group, a reply is the only plain text that reaches a bot.
  const reply = session.inGroup && message.from.is_bot && element("button", { onclick }, "Reply");
  return element("span", { className: "meta" }, reply, time);
}

function key(message, button) {
  if (button.url) {
    return Object.assign(link(button.url, `${button.text} ↗`), { className: button.style ?? "" });
  }
  const properties = { className: button.style ?? "", value: button.callback_data };
  const made = element("button", properties, button.text);
  made.onclick = async () => {
    made.ariaBusy = "true";
    const answer = await act({ do: "tap", message: message.message_id, data: made.value });
    made.ariaBusy = null;
    if (answer?.alert) {
      byId("alert-text").textContent = answer.toast;
      byId("alert").showModal();
    } else if (answer?.toast) {
      toast(answer.toast);
    }
  };
  return made;
}
