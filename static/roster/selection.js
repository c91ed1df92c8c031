// The selected cells: a rectangle between an anchor and the active cell.

const grid = document.getElementById("grid");
const rows = () => [...grid.querySelectorAll("tr[data-nurse]")];
const dates = () => [...grid.querySelectorAll("th[data-date]")];
const cellsOf = (row) => [...row.querySelectorAll(".cell")];
const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));
const between = (items, a, b) => items.slice(Math.min(a, b), Math.max(a, b) + 1);

let anchor = null;
let active = null;

export function positionOf(cell) {
  return { row: rows().indexOf(cell.parentElement), day: cellsOf(cell.parentElement).indexOf(cell) };
}

export function headersOf(cell) {
  return { name: cell.parentElement.cells[0], date: dates()[positionOf(cell).day] };
}

export function activeCell() {
  const row = active && rows()[active.row];
  return row ? cellsOf(row)[active.day] : null;
}

/** The selected cells in reading order, without days on which the nurse is not on the ward. */
export function selectedCells() {
  if (!active) return [];
  return between(rows(), anchor.row, active.row)
    .flatMap((row) => between(cellsOf(row), anchor.day, active.day))
    .filter((cell) => !cell.matches(".absent"));
}

export function select({ row, day }, extend = false) {
  active = { row: clamp(row, rows().length), day: clamp(day, dates().length) };
  if (!extend || !anchor) anchor = active;
  paint();
}

export function move(down, right, extend = false) {
  select(active ? { row: active.row + down, day: active.day + right } : { row: 0, day: 0 }, extend);
}

/** Select the row of a name, the column of a date, or from the corner everything. */
export function selectUnder(header) {
  const row = rows().indexOf(header.parentElement);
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
