// The menu of the selected cells: what is asked or wrong there, the shifts, and the lock.

import { askChoices, forgetChoices, noteItem } from "./choices.js";
import { canFree, canLock, shiftIn } from "./edits.js";
import { findingsAt } from "./findings.js";
import { address, headersOf, selectedBlock } from "./selection.js";
import { phrase } from "./words.js";

const GAP = 6;
export const menu = document.getElementById("menu");

export function titleOf(element) {
  if (!element.matches(".cell")) {
    return element.abbr || element.parentElement.cells[0].textContent.trim();
  }
  const { name, date } = headersOf(element);
  return `${name.textContent} · ${date.abbr}`;
}

export function notesOn(element) {
  const wishes = element.dataset.wish?.split("\n") ?? [];
  return [...wishes.map((sentence) => ({ sentence })), ...findingsAt(element)];
}

/** Open beside `element`, for `cells`: a cell or range, a name's row, a date's column, or none. */
export function openMenu(element, cells) {
  const isRange = element.matches(".cell") && cells.length > 1;
  const scope = element.matches(".cell") ? "cells" : element.dataset.scope ?? element.scope;
  const title = isRange ? phrase("several", { count: cells.length }) : titleOf(element);
  menu.querySelector("h2").textContent = title;
  menu.querySelector("ul").replaceChildren(...(isRange ? [] : notesOn(element)).map(noteItem));

  const { height, width } = selectedBlock();
  const filled = scope === "cells" && cells.some((cell) => shiftIn(cell) !== null);
  const offered = {
    lock: cells.some(canLock),
    free: cells.some(canFree),
    clear: filled,
    down: filled && height > 1,
    right: filled && width > 1,
    swap: filled && cells.length === 2,
    "swap-with": filled,
  };
  for (const button of menu.querySelectorAll("[data-action]")) {
    button.hidden = !offered[button.dataset.action];
  }
  for (const label of menu.querySelectorAll("[data-for]")) label.hidden = label.dataset.for !== scope;
  const canAct = Object.values(offered).some(Boolean);
  document.getElementById("shifts").hidden = scope !== "cells" || !cells.length;
  document.getElementById("actions").hidden = !canAct;
  document.getElementById("nothing-to-lock").hidden = canAct || scope === "cells" || !cells.length;
  forgetChoices();
  const isOne = scope === "cells" && cells.length === 1;
  document.getElementById("about-cell").hidden = !isOne;
  if (isOne) {
    for (const link of menu.querySelectorAll("[data-for-cell]")) {
      for (const [name, value] of Object.entries(address(cells[0]))) link.search = withValue(link, name, value);
    }
    askChoices(cells[0]);
  }
  menu.hidden = false;
  place(element.getBoundingClientRect());
}

function withValue(link, name, value) {
  const query = new URLSearchParams(link.search);
  query.set(name, value);
  return query;
}

function place(beside) {
  const { offsetWidth: width, offsetHeight: height } = menu;
  const fitsRight = beside.right + GAP + width <= innerWidth;
  menu.style.left = `${Math.max(GAP, fitsRight ? beside.right + GAP : beside.left - GAP - width)}px`;
  menu.style.top = `${Math.max(GAP, Math.min(beside.bottom, innerHeight - height - GAP))}px`;
}

export function closeMenu() {
  menu.hidden = true;
  forgetChoices();
}

/** Move the focus through the menu's buttons. */
export function stepMenu(step) {
  const buttons = [...menu.querySelectorAll("button, a")].filter((button) => button.offsetParent);
  buttons.at((buttons.indexOf(document.activeElement) + step) % buttons.length)?.focus();
}
