// "Swap with…": the selection waits for a second place, where a block of its size is taken.

import { swap } from "./edits.js";
import { blockAt, markOnly, selectedBlock } from "./selection.js";
import { phrase, say } from "./words.js";

let waiting = null;

export const isSwapping = () => waiting !== null;

export function startSwap() {
  const { height, width } = selectedBlock();
  waiting = { height, width, cells: blockAt(selectedBlock()).flat() };
  markOnly("data-swapping", waiting.cells);
  say(phrase("swap-with"), { stay: true });
}

export function cancelSwap() {
  if (!waiting) return;
  waiting = null;
  markOnly("data-swapping", []);
  say("");
}

export function finishSwap() {
  const { height, width, cells } = waiting;
  cancelSwap();
  swap(cells, blockAt({ ...selectedBlock(), height, width }).flat());
}
