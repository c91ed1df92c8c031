// The list of violations: choosing one shows its cells, and offers to accept it.

import { showEveryone } from "./filter.js";
import { markOnly } from "./selection.js";
import { send } from "./server.js";

const panel = document.getElementById("findings");
const accepting = document.getElementById("accepting");
const form = accepting.querySelector("form");
const buttons = () => [...panel.querySelectorAll("button[data-marks]")];
const spots = (ids) => ids.split(" ").map((id) => document.getElementById(id)).filter(Boolean);
const noteOf = (button) => ({
  sentence: button.textContent,
  tier: button.closest("[data-tier]").dataset.tier,
});
let chosen = null;
let linked = [];
let asked = null;

/** The violations that mark an element of the grid. */
export function findingsAt(element) {
  return [...panel.querySelectorAll(`button[data-marks~="${element.id}"]`)].map(noteOf);
}

/** Light the cells of the violation with this sentence, or else `cells`. */
export function choose(sentence, cells = []) {
  chosen = sentence;
  linked = cells;
  return paint();
}

export function paint() {
  const button = buttons().find((each) => each.textContent === chosen);
  for (const each of buttons()) each.setAttribute("aria-pressed", each === button);
  const lit = button ? spots(`${button.dataset.cells} ${button.dataset.marks}`) : linked;
  markOnly("data-lit", lit);
  return lit;
}

panel.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.matches("[data-marks]")) {
    const lit = choose(button.textContent === chosen ? null : button.textContent);
    if (lit.length && lit.every((spot) => spot.closest("[data-filtered]"))) showEveryone();
    lit.find((spot) => spot.offsetParent)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  } else if (button?.matches("[data-accept]")) {
    asked = noteOf(button.previousElementSibling);
    accepting.querySelector("blockquote").textContent = asked.sentence;
    accepting.showModal();
    form.reason.select();
  } else if (button?.dataset.acceptance) {
    send(panel.dataset.takeBackUrl, { acceptance: button.dataset.acceptance });
  }
});

form.addEventListener("submit", () => {
  send(accepting.dataset.url, { ...asked, reason: form.reason.value });
  choose(null);
});

// The button that opened it is gone by then.
accepting.addEventListener("close", () => chosen ?? panel.focus({ preventScroll: true }));
