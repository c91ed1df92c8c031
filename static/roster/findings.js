// The list of violations: choosing one shows its cells.

import { markOnly } from "./selection.js";

const panel = document.getElementById("findings");
const buttons = () => [...panel.querySelectorAll("button[data-marks]")];
const spots = (ids) => ids.split(" ").map((id) => document.getElementById(id)).filter(Boolean);
let chosen = null;

/** The violations that mark an element of the grid. */
export function findingsAt(element) {
  return [...panel.querySelectorAll(`button[data-marks~="${element.id}"]`)].map((button) => ({
    sentence: button.textContent,
    tier: button.closest("[data-tier]").dataset.tier,
  }));
}

export function choose(sentence) {
  chosen = sentence;
  return paint();
}

export function paint() {
  const button = buttons().find((each) => each.textContent === chosen);
  for (const each of buttons()) each.setAttribute("aria-pressed", each === button);
  const lit = button ? spots(`${button.dataset.cells} ${button.dataset.marks}`) : [];
  markOnly("data-lit", lit);
  return lit;
}

panel.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-marks]");
  if (!button) return;
  const [first] = choose(button.textContent === chosen ? null : button.textContent);
  first?.scrollIntoView({ block: "nearest", inline: "nearest" });
});
