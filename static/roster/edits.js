// What can be done to cells. Every edit names all of its cells, and is saved as one step.

import { address, blockAt, selectedBlock } from "./selection.js";
import { send, warn } from "./server.js";
import { phrase } from "./words.js";

const { editUrl, lockUrl } = document.querySelector("main").dataset;
export const shiftButtons = [...document.querySelectorAll("#menu [data-shift]")];

/** The id of the cell's shift, or null. */
export const shiftIn = (cell) => cell.firstElementChild.dataset.holds ?? null;
export const isPresent = (cell) => Boolean(cell) && !cell.matches(".absent");
export const canFree = (cell) => cell.matches(".locked");
export const canLock = (cell) => !canFree(cell) && shiftIn(cell) !== null;

function draw(cell, shift) {
  const chip = shiftButtons.find((button) => button.dataset.shift === shift)?.querySelector(".chip");
  const shown = document.createElement("b");
  if (chip) {
    shown.className = chip.className.replace("chip", "");
    shown.textContent = chip.textContent;
    shown.dataset.holds = shift;
  }
  cell.replaceChildren(shown);
  cell.classList.toggle("locked", shift !== null);
}

/** Save pairs of a cell and a shift id. Null empties the cell. */
export function enter(pairs, action = "edit") {
  const entries = pairs.filter(([cell]) => isPresent(cell));
  if (!entries.length) return;
  const cells = entries.map(([cell, shift]) => ({ ...address(cell), shift, was: shiftIn(cell) }));
  for (const [cell, shift] of entries) draw(cell, shift);
  send(editUrl, { cells: JSON.stringify(cells), action }, entries.map(([cell]) => cell));
}

export function setShift(cells, shift) {
  enter(cells.map((cell) => [cell, shift]));
}

export function setLocked(cells, locked) {
  const changing = cells.filter((cell) => (locked ? canLock(cell) : canFree(cell)));
  if (!changing.length) return;
  for (const cell of changing) cell.classList.toggle("locked", locked);
  send(lockUrl, { cells: JSON.stringify(changing.map(address)), locked }, changing);
}

/** Repeat the selection's first row or column over the rest. A lone one takes its neighbour's. */
export function fill(down) {
  const { top, left, height, width } = selectedBlock();
  const lone = (down ? height : width) === 1 ? 1 : 0;
  const [up, back] = down ? [lone, 0] : [0, lone];
  const block = blockAt({ top: top - up, left: left - back, height: height + up, width: width + back });
  const pairs = block.flatMap((row, r) =>
    row.flatMap((cell, c) => {
      const source = down ? block[0][c] : row[0];
      return (down ? r : c) && isPresent(source) ? [[cell, shiftIn(source)]] : [];
    }),
  );
  enter(pairs, "fill");
}

/** Exchange two lists of cells, place by place. */
export function swap(these, those) {
  const all = [...these, ...those];
  if (!all.every(isPresent) || new Set(all).size < all.length) return warn(phrase("cannot-swap"));
  const shifts = [...those, ...these].map(shiftIn);
  enter(all.map((cell, index) => [cell, shifts[index]]), "swap");
}
