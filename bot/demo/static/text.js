// A message's text and entities as elements, with commands and links made tappable.

import { element } from "./dom.js";
import { act, look, session } from "./session.js";

const TAGS = {
  bold: "b",
  italic: "i",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote",
};
const TAPPABLE = /(https?:\/\/[^\s<>]*[^\s<>.,;:!?)]|(?<![\w/])\/[A-Za-z]\w*(?:@\w+)?)/;

// Entity offsets count UTF-16 units, as JavaScript's strings do.
export function formatted(text, entities = [], from = 0, to = text.length, plain = tappable) {
  const parts = [];
  let at = from;
  entities.forEach((entity, index) => {
    const end = entity.offset + entity.length;
    if (entity.offset < at || end > to) return;
    const inner = entities.slice(index + 1);
    const inside = formatted(text, inner, entity.offset, end, entity.url ? (s) => [s] : plain);
    const wrapper = entity.url ? link(entity.url) : element(TAGS[entity.type] ?? "span");
    if (entity.type === "expandable_blockquote") {
      wrapper.className = "folded";
      wrapper.onclick = () => wrapper.classList.toggle("folded");
    }
    wrapper.append(...inside);
    parts.push(...plain(text.slice(at, entity.offset)), wrapper);
    at = end;
  });
  return [...parts, ...plain(text.slice(at, to))];
}

function tappable(text) {
  return text.split(TAPPABLE).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith("/") ? inPage(() => sendCommand(part), part) : link(part, part);
  });
}

export function sendCommand(command) {
  const aimed = session.inGroup && !command.includes("@");
  return act({ do: "write", text: aimed ? `${command}@${session.state.bot.username}` : command });
}

// Telegram's own links act within the demo; any other opens in a new tab.
export function link(href, label) {
  const url = URL.canParse(href) ? new URL(href) : null;
  if (url?.hostname === "t.me") return inPage(() => follow(url), label);
  if (!url?.protocol.startsWith("http")) return element("b", {}, label);
  return element("a", { href, target: "_blank", rel: "noopener noreferrer" }, label);
}

async function follow({ pathname, searchParams: query }) {
  const bot = session.state.bot.username;
  const sharing = pathname === "/share/url";
  await look({ inGroup: sharing || query.has("startgroup") });
  const text = sharing
    ? [query.get("text"), query.get("url")].filter(Boolean).join("\n")
    : `/start${session.inGroup ? `@${bot}` : ""} ${query.get("start") ?? query.get("startgroup") ?? ""}`;
  await act({ do: "write", text });
}

function inPage(action, label) {
  const onclick = (event) => {
    event.preventDefault();
    action();
  };
  return element("a", { href: "#", onclick }, label);
}
