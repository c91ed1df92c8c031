// What can be done to cells. Every edit names all of its cells, and is saved as one step.

import { headersOf } from "./selection.js";
import { send } from "./server.js";

const { editUrl, lockUrl } = document.querySelector("main").dataset;

function address(cell) {
  return { nurse: cell.parentElement.dataset.nurse, date: headersOf(cell).date.dataset.date };
}

/** Put the shift of a menu button in the cells, or with no button empty them. */
export function setShift(cells, button) {
  if (!cells.length) return;
  const chip = button?.querySelector(".chip");
  for (const cell of cells) {
    const shown = document.createElement("b");
    shown.className = chip?.className.replace("chip", "") ?? "";
    shown.textContent = chip?.textContent ?? "";
    cell.replaceChildren(shown);
    cell.classList.toggle("locked", Boolean(button));
  }
  const shift = button?.dataset.shift ?? null;
  send(editUrl, { cells: JSON.stringify(cells.map((cell) => ({ ...address(cell), shift }))) }, cells);
}

export function setLocked(cells, locked) {
  const changing = cells.filter((cell) => (locked ? canLock(cell) : canFree(cell)));
  if (!changing.length) return;
  for (const cell of changing) cell.classList.toggle("locked", locked);
  send(lockUrl, { cells: JSON.stringify(changing.map(address)), locked }, changing);
}

export const canFree = (cell) => cell.matches(".locked");
export const canLock = (cell) => !canFree(cell) && cell.textContent !== "";
