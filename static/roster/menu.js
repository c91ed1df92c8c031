// The menu of the selected cells: what is asked or wrong there, the shifts, and the lock.

import { canFree, canLock } from "./edits.js";
import { findingsAt } from "./findings.js";
import { headersOf } from "./selection.js";

const GAP = 6;
export const menu = document.getElementById("menu");
export const shiftButtons = [...menu.querySelectorAll("[data-shift]")];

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

function noteItem({ sentence, tier }) {
  const item = document.createElement("li");
  if (tier) {
    item.dataset.tier = tier;
    item.append(Object.assign(document.createElement("i"), { className: "tier-sample" }));
  }
  item.append(sentence);
  return item;
}

/** Open beside `element`, for `cells`: a cell or range, a name's row, a date's column, or none. */
export function openMenu(element, cells) {
  const isRange = element.matches(".cell") && cells.length > 1;
  const scope = element.matches(".cell") ? "cells" : element.dataset.scope ?? element.scope;
  const title = isRange ? menu.dataset.several.replace("#", cells.length) : titleOf(element);
  menu.querySelector("h2").textContent = title;
  menu.querySelector("ul").replaceChildren(...(isRange ? [] : notesOn(element)).map(noteItem));

  const offered = {
    lock: cells.some(canLock),
    free: cells.some(canFree),
    clear: scope === "cells" && cells.some((cell) => cell.textContent),
  };
  for (const button of menu.querySelectorAll("[data-action]")) {
    button.hidden = !offered[button.dataset.action];
  }
  for (const label of menu.querySelectorAll("[data-for]")) label.hidden = label.dataset.for !== scope;
  const canAct = Object.values(offered).some(Boolean);
  document.getElementById("shifts").hidden = scope !== "cells" || !cells.length;
  document.getElementById("actions").hidden = !canAct;
  document.getElementById("nothing-to-lock").hidden = canAct || scope === "cells" || !cells.length;
  menu.hidden = false;
  place(element.getBoundingClientRect());
}

function place(beside) {
  const { offsetWidth: width, offsetHeight: height } = menu;
  const fitsRight = beside.right + GAP + width <= innerWidth;
  menu.style.left = `${Math.max(GAP, fitsRight ? beside.right + GAP : beside.left - GAP - width)}px`;
  menu.style.top = `${Math.max(GAP, Math.min(beside.bottom, innerHeight - height - GAP))}px`;
}

export function closeMenu() {
  menu.hidden = true;
}

/** Move the focus through the menu's buttons. */
export function stepMenu(step) {
  const buttons = [...menu.querySelectorAll("button")].filter((button) => button.offsetParent);
  buttons.at((buttons.indexOf(document.activeElement) + step) % buttons.length)?.focus();
}
