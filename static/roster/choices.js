// In the menu of one cell: what each shift would break or mend.

import { shiftButtons } from "./edits.js";
import { address } from "./selection.js";
import { whenSaved } from "./server.js";
import { phrase } from "./words.js";

const MOST_LISTED = 5;
const GAP = 4;
const KINDS = ["mends", "breaks"];
const { choicesUrl } = document.querySelector("main").dataset;
const menu = document.getElementById("menu");
const pane = document.getElementById("effects");
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
let effects = {};
let asking = null;

export function noteItem({ sentence, tier }) {
  const item = element("li");
  if (tier) {
    item.dataset.tier = tier;
    item.append(element("i", { className: "tier-sample" }));
  }
  item.append(sentence);
  return item;
}

export function forgetChoices() {
  asking?.abort();
  effects = {};
  pane.hidden = true;
  for (const button of shiftButtons) button.querySelector(".effect").replaceChildren();
}

export async function askChoices(cell) {
  const { signal } = (asking = new AbortController());
  await whenSaved();
  try {
    const reply = await fetch(`${choicesUrl}?${new URLSearchParams(address(cell))}`, { signal });
    effects = await reply.json();
  } catch {
    // The menu works without them, and a lost connection is reported where it matters.
    return;
  }
  for (const button of shiftButtons) {
    const effect = effects[button.dataset.shift];
    const kinds = KINDS.filter((kind) => effect?.[kind].length);
    button.querySelector(".effect").replaceChildren(...kinds.map((kind) => badge(kind, effect[kind])));
  }
  explain(menu.querySelector("[data-shift]:hover, [data-shift]:focus"));
}

function badge(kind, notes) {
  const text = phrase(`${kind}-count`, { count: notes.length });
  const made = element("span", { className: kind, textContent: text });
  made.dataset.tier = notes[0].tier;
  return made;
}

function section(kind, notes) {
  const list = element("ul");
  const rest = notes.length - MOST_LISTED;
  list.append(...notes.slice(0, MOST_LISTED).map(noteItem));
  if (rest > 0) list.append(noteItem({ sentence: phrase("more", { count: rest }) }));
  return [element("h3", { className: kind, textContent: phrase(kind) }), list];
}

/** Spell out a shift's effect beside the menu, on the side away from the cell if there is room. */
function explain(button) {
  const effect = effects[button?.dataset.shift];
  const kinds = KINDS.filter((kind) => effect?.[kind].length);
  pane.replaceChildren(...kinds.flatMap((kind) => section(kind, effect[kind])));
  pane.hidden = !kinds.length;
  if (pane.hidden) return;
  const { left, right } = menu.getBoundingClientRect();
  const [before, after] = [left - GAP - pane.offsetWidth, right + GAP];
  const fitsAfter = after + pane.offsetWidth <= innerWidth;
  const { top } = button.getBoundingClientRect();
  pane.style.left = `${fitsAfter ? after : Math.max(GAP, before)}px`;
  pane.style.top = `${Math.max(GAP, Math.min(top, innerHeight - pane.offsetHeight - GAP))}px`;
}

for (const name of ["mouseover", "focusin"]) {
  menu.addEventListener(name, ({ target }) => explain(target.closest("[data-shift]")));
}
