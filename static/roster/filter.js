// Shows one group's rows alone. Hidden rows are never selected, pasted into or filled.

import { markOnly, selectNothing } from "./selection.js";

const filter = document.getElementById("filter");

export function paint() {
  const rows = filter?.value ? [...document.querySelectorAll("#grid tr[data-nurse]")] : [];
  const outside = (row) => !JSON.parse(row.dataset.groups).includes(filter.value);
  markOnly("data-filtered", rows.filter(outside));
}

function changed() {
  filter.classList.toggle("narrowed", Boolean(filter.value));
  paint();
  selectNothing();
}

export function showEveryone() {
  filter.value = "";
  changed();
}

filter?.addEventListener("change", changed);
