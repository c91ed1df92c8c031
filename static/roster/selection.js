// The selected cells: a rectangle between an anchor and the active cell, among the rows shown.

const grid = document.getElementById("grid");
const dates = () => [...grid.querySelectorAll("th[data-date]")];
const cellsOf = (row) => [...row.querySelectorAll(".cell")];
const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));
export const shownRows = () => [...grid.querySelectorAll("tr[data-nurse]:not([data-filtered])")];

let anchor = null;
let active = null;

const dayOf = (cell) => Number(cell.id.split("-")[1]);

export function positionOf(cell) {
  return { row: shownRows().indexOf(cell.parentElement), day: dayOf(cell) };
}

export function headersOf(cell) {
  return { name: cell.parentElement.cells[0], date: document.getElementById(`d${dayOf(cell)}`) };
}

/** How the server knows a cell. */
export function address(cell) {
  return { nurse: cell.parentElement.dataset.nurse, date: headersOf(cell).date.dataset.date };
}

export function cellAt({ nurse, date }) {
  const row = shownRows().find((each) => each.dataset.nurse === nurse);
  return row && cellsOf(row)[dates().findIndex((each) => each.dataset.date === date)];
}

export function activeCell() {
  const row = active && shownRows()[active.row];
  return row ? cellsOf(row)[active.day] : null;
}

export function selectedBlock() {
  if (!active) return { top: 0, left: 0, height: 0, width: 0 };
  return {
    top: Math.min(anchor.row, active.row),
    left: Math.min(anchor.day, active.day),
    height: Math.abs(anchor.row - active.row) + 1,
    width: Math.abs(anchor.day - active.day) + 1,
  };
}

/** A block's cells, row by row. Beyond the grid's edge they are undefined. */
export function blockAt({ top, left, height, width }) {
  const rows = shownRows();
  return Array.from({ length: height }, (_, down) => {
    const cells = rows[top + down] ? cellsOf(rows[top + down]) : [];
    return Array.from({ length: width }, (_, right) => cells[left + right]);
  });
}

/** The selected cells in reading order, without days on which the nurse is not on the ward. */
export function selectedCells() {
  return blockAt(selectedBlock()).flat().filter((cell) => cell && !cell.matches(".absent"));
}

export function select({ row, day }, extend = false) {
  active = { row: clamp(row, shownRows().length), day: clamp(day, dates().length) };
  if (!extend || !anchor) anchor = active;
  paint();
}

export function selectBlock({ top, left, height, width }) {
  select({ row: top + height - 1, day: left + width - 1 });
  select({ row: top, day: left }, true);
}

export function selectNothing() {
  anchor = active = null;
  paint();
}

export function move(down, right, extend = false) {
  select(active ? { row: active.row + down, day: active.day + right } : { row: 0, day: 0 }, extend);
}

/** Select the row of a name, the column of a date, or from the corner everything. */
export function selectUnder(header) {
  const row = shownRows().indexOf(header.parentElement);
  const day = dates().indexOf(header);
  select({ row: row < 0 ? Infinity : row, day: day < 0 ? Infinity : day });
  select({ row, day }, true);
}

/** Give `name` to these elements and to no others. */
export function markOnly(name, elements) {
  for (const element of grid.querySelectorAll(`[${name}]`)) element.removeAttribute(name);
  for (const element of elements) element?.setAttribute(name, "");
}

export function paint() {
  const cell = activeCell();
  const cells = selectedCells();
  markOnly("data-active", [cell]);
  markOnly("data-selected", cells.length > 1 ? cells : []);
  markOnly("data-current", cell ? Object.values(headersOf(cell)) : []);
}
