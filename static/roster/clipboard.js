// Copy and paste, as the tab-separated text that spreadsheets exchange.

import { enter, isPresent, shiftButtons } from "./edits.js";
import { blockAt, selectBlock, selectedBlock, shownRows } from "./selection.js";
import { warn } from "./server.js";
import { plain, shiftWritten } from "./typing.js";
import { phrase, say } from "./words.js";

const MOST_NAMED = 6;
const FIELD = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/g;

function parse(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/(\r\n|\r|\n)$/, "").matchAll(FIELD)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).trim());
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

function field(symbol) {
  // After a space, a spreadsheet takes "=" and its like for text.
  const text = /^[=+\-@]./s.test(symbol) ? ` ${symbol}` : symbol;
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function copy(clipboard) {
  const lines = blockAt(selectedBlock()).map((row) => row.map((cell) => field(cell.textContent)));
  clipboard.setData("text/plain", lines.map((line) => `${line.join("\t")}\r\n`).join(""));
  say(phrase("copied"));
}

function listed(texts) {
  const all = [...new Set(texts)].map((text) => (text.length > 20 ? `${text.slice(0, 20)}…` : text));
  const rest = all.length - MOST_NAMED;
  return all.slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` ${phrase("more", { count: rest })}` : "");
}

/** Lines that start with a nurse's name go to her row, wherever it is. Null if none does. */
function placeByName(lines, { left }, notes) {
  const bare = (name) => plain(name).replace(/\s/g, "");
  const names = shownRows().map((row) => bare(row.cells[0].textContent));
  const placed = [];
  const strangers = [];
  for (const [name, ...texts] of lines) {
    const top = name && !shiftWritten(name) ? names.indexOf(bare(name)) : -1;
    if (top >= 0) {
      // A namesake's line goes to the next row of that name.
      names[top] = null;
      const [cells] = blockAt({ top, left, height: 1, width: texts.length });
      placed.push(...texts.map((text, index) => [cells[index], text]));
    } else if (name && texts.some(Boolean)) {
      strangers.push(name);
    }
  }
  if (placed.length && strangers.length) notes.push(phrase("strangers", { names: listed(strangers) }));
  return placed.length ? placed : null;
}

/** From the selection's corner. A selection that holds the block several times is tiled. */
function placeAsBlock(lines, selected) {
  const [rows, columns] = [lines.length, lines.reduce((most, line) => Math.max(most, line.length), 0)];
  const tiles = selected.height % rows === 0 && selected.width % columns === 0;
  const block = tiles ? selected : { ...selected, height: rows, width: columns };
  selectBlock(block);
  return blockAt(block)
    .flatMap((cells, r) => cells.map((cell, c) => [cell, lines[r % rows][c % columns]]))
    .filter(([, text]) => text !== undefined);
}

export function paste(clipboard) {
  const text = clipboard.getData("text/plain");
  if (!text) return warn(phrase("nothing-to-paste"));
  const [lines, selected, notes] = [parse(text), selectedBlock(), []];
  const placed = placeByName(lines, selected, notes) ?? placeAsBlock(lines, selected);
  const written = placed.filter(([, symbol]) => symbol);
  const unknown = written.filter(([cell, symbol]) => isPresent(cell) && !shiftWritten(symbol));
  if (unknown.length) {
    const known = shiftButtons.map((button) => button.querySelector(".chip").textContent).join(" ");
    notes.push(phrase("unknown", { unknown: listed(unknown.map(([, symbol]) => symbol)), known }));
  }
  if (written.some(([cell]) => !cell)) notes.push(phrase("beyond"));
  if (written.some(([cell]) => cell && !isPresent(cell))) notes.push(phrase("absent"));
  const shifts = placed.map(([cell, symbol]) => [cell, symbol ? shiftWritten(symbol) : null]);
  enter(shifts.filter(([, shift]) => shift !== undefined), "paste");
  if (notes.length) warn(notes.join("\n"));
}
