// The keys of the grid. They all arrive at one unseen input, so that an IME works as anywhere.

import { copy, paste } from "./clipboard.js";
import { canLock, fill, setLocked, setShift } from "./edits.js";
import { choose } from "./findings.js";
import { closeMenu, notesOn, openMenu, stepMenu, titleOf } from "./menu.js";
import * as selection from "./selection.js";
import { send } from "./server.js";
import { cancelSwap, finishSwap, isSwapping } from "./swapping.js";
import { forgetTyping, plain, shiftTyped } from "./typing.js";

const MOVES = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-10, 0], PageDown: [10, 0], Home: [0, -Infinity], End: [0, Infinity],
};
const COMMANDS = {
  a: () => selection.selectUnder(document.querySelector("#grid [data-scope]")),
  d: () => fill(true),
  r: () => fill(false),
};
export const keys = document.getElementById("keys");

/** Put the keyboard on the active cell, and say what is in it. */
export function attend() {
  const cell = selection.activeCell();
  if (!cell) return;
  const { left, top } = cell.getBoundingClientRect();
  Object.assign(keys.style, { left: `${left}px`, top: `${top}px` });
  keys.focus({ preventScroll: true });
  const lock = cell.matches(".locked") ? keys.dataset.locked : "";
  const words = [titleOf(cell), cell.textContent, lock, ...notesOn(cell).map((n) => n.sentence)];
  const spoken = document.getElementById("spoken");
  const text = words.filter(Boolean).join(", ");
  if (spoken.textContent !== text) spoken.textContent = text;
}

export function dismiss() {
  closeMenu();
  forgetTyping();
  choose(null);
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    dismiss();
    cancelSwap();
  }
  const letter = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  if ((letter === "z" || letter === "y") && !event.target.closest("dialog")) {
    event.preventDefault();
    dismiss();
    send(document.getElementById(letter === "y" || event.shiftKey ? "redo" : "undo").dataset.post);
  }
});

keys.addEventListener("focus", () => {
  if (!selection.activeCell()) selection.move(0, 0);
  attend();
});

keys.addEventListener("keydown", (event) => {
  if (event.isComposing || event.altKey) return;
  const cells = selection.selectedCells();
  const command = event.ctrlKey || event.metaKey;
  if (event.key === "Shift") {
    // She is about to extend the selection, perhaps to a cell under the menu.
    return closeMenu();
  } else if (event.key in MOVES) {
    dismiss();
    const steps = MOVES[event.key].map((step) => (command && step ? step * Infinity : step));
    selection.move(...steps, event.shiftKey);
    selection.activeCell()?.scrollIntoView({ block: "nearest", inline: "nearest" });
    attend();
  } else if (command) {
    if (event.shiftKey || !Object.hasOwn(COMMANDS, event.key.toLowerCase())) return;
    closeMenu();
    COMMANDS[event.key.toLowerCase()]();
  } else if (event.key === "Enter" && isSwapping()) {
    finishSwap();
  } else if (event.key === "Enter" && cells.length) {
    openMenu(selection.activeCell(), cells);
    stepMenu(1);
  } else if (event.key === "Delete" || event.key === "Backspace") {
    closeMenu();
    setShift(cells, null);
  } else {
    return;
  }
  event.preventDefault();
});

for (const name of ["copy", "cut", "paste"]) {
  keys.addEventListener(name, (event) => {
    event.preventDefault();
    closeMenu();
    if (!selection.activeCell()) return;
    (name === "paste" ? paste : copy)(event.clipboardData);
    if (name === "cut") setShift(selection.selectedCells(), null);
  });
}

function takeText() {
  const text = keys.value;
  keys.value = "";
  keys.classList.remove("composing");
  if (!text || !selection.activeCell()) return;
  closeMenu();
  const cells = selection.selectedCells();
  if (!text.trim()) return setLocked(cells, cells.some(canLock));
  const shift = shiftTyped(text);
  if (shift !== undefined) setShift(cells, shift);
  else if (plain(text) === "?") document.getElementById("key-list").showModal();
  // Text that is no symbol shows the ones there are.
  else openMenu(selection.activeCell(), cells);
}

keys.addEventListener("compositionstart", () => keys.classList.add("composing"));
keys.addEventListener("compositionend", takeText);
keys.addEventListener("input", (event) => event.isComposing || takeText());
