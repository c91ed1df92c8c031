// Connects the mouse and the keyboard to the grid.

import { send } from "./server.js";
import * as selection from "./selection.js";
import * as findings from "./findings.js";
import { canLock, setLocked, setShift } from "./edits.js";
import { closeMenu, menu, notesOn, openMenu, stepMenu, titleOf } from "./menu.js";
import { forgetTyping, shiftTyped } from "./typing.js";

const MOVES = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-10, 0], PageDown: [10, 0], Home: [0, -Infinity], End: [0, Infinity],
};
const HEADERS = "th[data-date], [data-nurse] > th, th[data-scope]";
const main = document.querySelector("main");
const grid = document.getElementById("grid");
const keys = document.getElementById("keys");
let dragging = false;

const ACTIONS = {
  lock: (cells) => setLocked(cells, true),
  free: (cells) => setLocked(cells, false),
  clear: (cells) => setShift(cells, null),
};

/** Put the keyboard on the active cell, and say what is in it. */
function attend() {
  const cell = selection.activeCell();
  if (!cell) return;
  const { left, top } = cell.getBoundingClientRect();
  Object.assign(keys.style, { left: `${left}px`, top: `${top}px` });
  keys.focus({ preventScroll: true });
  const lock = cell.matches(".locked") ? keys.dataset.locked : "";
  const words = [titleOf(cell), cell.textContent, lock, ...notesOn(cell).map((n) => n.sentence)];
  document.getElementById("spoken").textContent = words.filter(Boolean).join(", ");
}

function dismiss() {
  closeMenu();
  forgetTyping();
  findings.choose(null);
}

grid.addEventListener("mousedown", (event) => {
  if (event.button !== 0 || event.target.closest("label")) return;
  event.preventDefault();
  dismiss();
  const cell = event.target.closest(".cell");
  if (!cell) return;
  dragging = true;
  selection.select(selection.positionOf(cell), event.shiftKey);
  attend();
});

grid.addEventListener("mouseover", ({ target }) => {
  const spot = target.closest("td[id], th[id]");
  if (!spot) return;
  if (dragging && spot.matches(".cell")) selection.select(selection.positionOf(spot), true);
  const lines = notesOn(spot).map((note) => note.sentence);
  spot.title = (spot.scope === "row" ? [titleOf(spot), ...lines] : lines).join("\n");
});

document.addEventListener("mouseup", () => {
  const cells = dragging ? selection.selectedCells() : [];
  dragging = false;
  if (cells.length) openMenu(selection.activeCell(), cells);
});

grid.addEventListener("click", ({ target }) => {
  const header = target.closest(HEADERS);
  const sum = target.closest("td[data-tier]:not(.cell)");
  if (header) {
    selection.selectUnder(header);
    attend();
    openMenu(header, selection.selectedCells());
  } else if (sum) {
    openMenu(sum, []);
  }
});

// Unfolded, the foot is too tall to stay pinned, and would drop out of sight.
grid.addEventListener("change", () => grid.tFoot.scrollIntoView({ block: "nearest" }));

document.addEventListener("mousedown", ({ target }) => {
  if (!menu.contains(target)) closeMenu();
});
grid.parentElement.addEventListener("wheel", closeMenu, { passive: true });

menu.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  const cells = selection.selectedCells();
  if (button.dataset.action) ACTIONS[button.dataset.action](cells);
  else setShift(cells, button);
  closeMenu();
  attend();
});

menu.addEventListener("keydown", (event) => {
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    stepMenu(event.key === "ArrowDown" ? 1 : -1);
  } else if (!["Enter", " ", "Tab", "Shift"].includes(event.key)) {
    closeMenu();
    attend();
  }
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && dismiss());

keys.addEventListener("focus", () => {
  if (!selection.activeCell()) selection.move(0, 0);
  attend();
});

keys.addEventListener("keydown", (event) => {
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  const cells = selection.selectedCells();
  if (event.key in MOVES) {
    dismiss();
    selection.move(...MOVES[event.key], event.shiftKey);
    selection.activeCell().scrollIntoView({ block: "nearest", inline: "nearest" });
    attend();
  } else if (event.key === "Enter" && cells.length) {
    openMenu(selection.activeCell(), cells);
    stepMenu(1);
  } else if (event.key === "Delete" || event.key === "Backspace") {
    closeMenu();
    ACTIONS.clear(cells);
  } else {
    return;
  }
  event.preventDefault();
});

function takeText() {
  const text = keys.value;
  keys.value = "";
  keys.classList.remove("composing");
  if (!text) return;
  const cells = selection.selectedCells();
  if (!text.trim()) {
    closeMenu();
    return setLocked(cells, cells.some(canLock));
  }
  const button = shiftTyped(text);
  // Text that is no symbol shows the ones there are.
  if (!button) return openMenu(selection.activeCell(), cells);
  closeMenu();
  setShift(cells, button);
}

keys.addEventListener("compositionstart", () => keys.classList.add("composing"));
keys.addEventListener("compositionend", takeText);
keys.addEventListener("input", (event) => event.isComposing || takeText());
// A tablet's own keyboard would cover the grid at every tap.
grid.addEventListener("pointerdown", ({ pointerType }) => {
  keys.inputMode = pointerType === "touch" ? "none" : "text";
});

document.getElementById("status").addEventListener("click", (event) => {
  const url = event.target.closest("[data-post]")?.dataset.post;
  // The button turns from Solve into Stop, which a double click would press at once.
  if (url && event.detail < 2) send(url);
});

main.addEventListener("roster:redrawn", () => {
  selection.paint();
  findings.paint();
  if (document.activeElement === keys) attend();
});
