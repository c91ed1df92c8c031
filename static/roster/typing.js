// Which shift some text means.

import { shiftButtons } from "./edits.js";

const PAUSE_MS = 800;
export const plain = (text) => text.normalize("NFKC").trim().toLowerCase();
const symbolOf = (button) => button.querySelector(".chip").textContent;
const spellings = [symbolOf, (button) => button.dataset.shift, (button) => button.dataset.name];

let typed = "";
let typedAt = 0;

/** The id of the shift with this symbol, id or name. Case and width count only to break a tie. */
export function shiftWritten(text) {
  const exact = shiftButtons.find((button) => symbolOf(button) === text);
  const loose = spellings.map((of) => shiftButtons.find((button) => plain(of(button)) === plain(text)));
  return [exact, ...loose].find(Boolean)?.dataset.shift;
}

export function forgetTyping() {
  typed = "";
}

/** As written, or by its number in the menu. Quick keystrokes add up, for symbols such as "N2". */
export function shiftTyped(text) {
  const longer = (Date.now() - typedAt < PAUSE_MS ? typed : "") + text.trim();
  const continues = shiftButtons.some((button) => plain(symbolOf(button)).startsWith(plain(longer)));
  typed = continues ? longer : text.trim();
  typedAt = Date.now();
  const numbered = shiftButtons.find((button) => button.querySelector("kbd")?.textContent === plain(typed));
  return shiftWritten(typed) ?? numbered?.dataset.shift;
}
