// Writing, replying, the command menu, attachments and the bot's own keyboard.

import { byId, element, refill } from "./dom.js";
import { askWhere } from "./locator.js";
import { act, session, upload } from "./session.js";
import { sendCommand } from "./text.js";

const SHEETS = { menu: "commands", attach: "attachments" };
const dismissed = new Set();

export function drawComposer() {
  const { menu, keyboard } = session.chat;
  if (session.replyTo?.forces_reply) session.replyTo = null;
  session.replyTo ??= openQuestion();
  byId("replying").hidden = !session.replyTo;
  byId("replying-to").textContent = `Reply to: ${session.replyTo?.text ?? "giro"}`;
  refill(byId("commands"), menu, () => menu.map(menuItem));
  refill(byId("keyboard"), keyboard, () =>
    keyboard.map((row) => element("div", { className: "keys" }, ...row.map(keyboardKey))),
  );
}

// The bot's last forced reply that is meant for this person, until they write something.
function openQuestion() {
  const me = session.person.id;
  const forMe = ({ entities = [] }) =>
    entities.every(({ url }) => !url?.startsWith("tg://user") || url === `tg://user?id=${me}`);
  const last = session.chat.messages.findLast(
    (message) => message.from.id === me || (message.forces_reply && forMe(message)),
  );
  return last?.forces_reply && !dismissed.has(dismissal(last)) ? last : null;
}

const dismissal = (message) => `${session.person.id}/${message.chat.id}/${message.message_id}`;

function stopReplying() {
  if (session.replyTo) dismissed.add(dismissal(session.replyTo));
  session.replyTo = null;
  session.redraw();
}

function menuItem({ command, description }) {
  const onclick = () => sendCommand(`/${command}`);
  return element("button", { onclick }, description, element("small", {}, `/${command}`));
}

function keyboardKey(button) {
  const text = button.text ?? button;
  const onclick = button.request_location ? askWhere : () => act({ do: "write", text });
  return element("button", { onclick }, text);
}

function showSheet(wanted) {
  for (const [opener, sheet] of Object.entries(SHEETS)) {
    byId(sheet).hidden = opener !== wanted;
    byId(opener).ariaExpanded = String(opener === wanted);
  }
  if (wanted) byId(SHEETS[wanted]).querySelector("button")?.focus();
}

export function wireComposer() {
  byId("composer").onsubmit = async (event) => {
    event.preventDefault();
    const input = byId("text");
    const text = input.value;
    if (!text.trim()) return;
    input.value = "";
    if (await act({ do: "write", text })) stopReplying();
    else input.value ||= text;
  };
  byId("text").onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    byId("composer").requestSubmit();
  };
  byId("start").onclick = () => sendCommand(session.inGroup ? "/plan" : "/start");
  byId("stop-replying").onclick = stopReplying;
  byId("attach-file").onclick = () => byId("file").click();
  byId("attach-location").onclick = askWhere;
  byId("attach-sticker").onclick = () => act({ do: "sticker" });
  byId("file").onchange = async ({ target }) => {
    if (target.files.length) await upload(target.files[0]);
    target.value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    [...event.dataTransfer.files].forEach(upload);
  };
  document.onclick = ({ target }) => {
    const opener = target.closest("#menu, #attach");
    if (target.closest(".sheet")) byId("text").focus();
    showSheet(opener?.ariaExpanded === "false" ? opener.id : null);
  };
  document.addEventListener("keydown", ({ key }) => key === "Escape" && showSheet(null));
}
