// Which shift some typed text means.

import { shiftButtons } from "./menu.js";

const PAUSE_MS = 800;
const plain = (text) => text.normalize("NFKC").trim().toLowerCase();
const symbolOf = (button) => plain(button.querySelector(".chip").textContent);
const spellings = [
  symbolOf,
  (button) => plain(button.dataset.shift),
  (button) => plain(button.dataset.name),
  (button) => button.querySelector("kbd")?.textContent,
];

let typed = "";
let typedAt = 0;

export function forgetTyping() {
  typed = "";
}

/** The menu button of the shift. Quick keystrokes add up, for symbols such as "N2". */
export function shiftTyped(text) {
  const longer = (Date.now() - typedAt < PAUSE_MS ? typed : "") + plain(text);
  const continues = shiftButtons.some((button) => symbolOf(button).startsWith(longer));
  typed = continues ? longer : plain(text);
  typedAt = Date.now();
  return spellings
    .map((spelling) => shiftButtons.find((button) => spelling(button) === typed))
    .find(Boolean);
}
