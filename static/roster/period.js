// Connects the mouse and the page's buttons to the grid.

import { send } from "./server.js";
import * as filter from "./filter.js";
import * as findings from "./findings.js";
import * as selection from "./selection.js";
import { fill, setLocked, setShift, swap } from "./edits.js";
import { attend, dismiss, keys } from "./keyboard.js";
import { closeMenu, menu, notesOn, openMenu, stepMenu, titleOf } from "./menu.js";
import { cancelSwap, finishSwap, isSwapping, startSwap } from "./swapping.js";
import { phrase, say } from "./words.js";

const HEADERS = "th[data-date], [data-nurse] > th, th[data-scope]";
const MOST_GLOWING = 40;
const main = document.querySelector("main");
const grid = document.getElementById("grid");
const dropdowns = document.querySelectorAll(".dropdown");
const isSolving = () => document.querySelector("[data-solving]") !== null;
let dragging = false;
let wasSolving = isSolving();

const ACTIONS = {
  lock: (cells) => setLocked(cells, true),
  free: (cells) => setLocked(cells, false),
  clear: (cells) => setShift(cells, null),
  down: () => fill(true),
  right: () => fill(false),
  swap: ([one, other]) => swap([one], [other]),
  "swap-with": startSwap,
};

grid.addEventListener("mousedown", (event) => {
  const cell = event.target.closest(".cell");
  if (event.button !== 0 || event.target.closest("label, a")) return;
  event.preventDefault();
  dismiss();
  if (!cell) return cancelSwap();
  selection.select(selection.positionOf(cell), event.shiftKey);
  attend();
  if (isSwapping()) finishSwap();
  else dragging = true;
});

grid.addEventListener("contextmenu", (event) => {
  const cell = event.target.closest(".cell:not(.absent)");
  if (!cell) return;
  event.preventDefault();
  if (!cell.matches("[data-selected]")) selection.select(selection.positionOf(cell));
  attend();
  openMenu(cell, selection.selectedCells());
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

// A tablet's own keyboard would cover the grid at every tap.
grid.addEventListener("pointerdown", ({ pointerType }) => {
  keys.inputMode = pointerType === "touch" ? "none" : "text";
});

document.addEventListener("mousedown", ({ target }) => {
  if (!menu.contains(target)) closeMenu();
  closeDropdowns(target);
});
document.addEventListener("focusin", ({ target }) => closeDropdowns(target));
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeDropdowns());
grid.parentElement.addEventListener("wheel", closeMenu, { passive: true });

menu.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  const cells = selection.selectedCells();
  if (button.dataset.action) ACTIONS[button.dataset.action](cells);
  else setShift(cells, button.dataset.shift);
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

main.addEventListener("click", (event) => {
  const button = event.target.closest("button:not([aria-disabled])");
  const { post, opens, closes } = button?.dataset ?? {};
  // Solve turns into Stop, which a double click would press at once.
  if (post && (event.detail < 2 || !button.closest("#status"))) send(post);
  if (post) closeDropdowns();
  if (opens) document.getElementById(opens).showModal();
  if (closes !== undefined) button.closest("dialog").close();
});
document.getElementById("key-list").addEventListener("close", () => closeDropdowns());

main.addEventListener("roster:redrawn", ({ detail: { url, changed } }) => {
  filter.paint();
  selection.paint();
  findings.paint();
  if (document.activeElement === keys) attend();
  // What she did not type herself glows for a moment, and what she undid is brought into view.
  // A solve's changes have their own mark, and many rings at once would only look like a fault.
  if (!wasSolving && !isSolving() && changed.length <= MOST_GLOWING) changed.forEach(glow);
  wasSolving = isSolving();
  const undid = [...document.querySelectorAll("#history button")].some((b) => b.dataset.post === url);
  if (undid && !changed.some(isInView)) changed[0]?.scrollIntoView({ block: "nearest", inline: "nearest" });
});

function closeDropdowns(spared = null) {
  for (const dropdown of dropdowns) if (!dropdown.contains(spared)) dropdown.open = false;
}

function glow(cell) {
  const ring = (colour) => ({ boxShadow: `0 0 0 2px ${colour}`, zIndex: 1 });
  cell.animate([ring("var(--accent)"), ring("var(--accent)"), ring("transparent")], 2500);
}

function isInView(cell) {
  const { x, y, width, height } = cell.getBoundingClientRect();
  return cell.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}

/** Show the cells that a link names, each as DATE:NURSE. */
function followLink() {
  const cells = new URLSearchParams(location.search)
    .getAll("cell")
    .map((name) => selection.cellAt({ date: name.slice(0, 10), nurse: name.slice(11) }))
    .filter(Boolean);
  if (!cells.length) return;
  selection.select(selection.positionOf(cells[0]));
  cells[0].scrollIntoView({ block: "center", inline: "center" });
  findings.choose(null, cells);
  say(phrase("linked"));
  attend();
}

// Until now a press would have looked taken, and done nothing.
document.querySelector("main").inert = false;
followLink();
