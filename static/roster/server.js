// Talks to the server one request at a time, so that edits and their answers stay in order.
// A request that fails stays first in line, in view, until it is sent again or given up.

import "./patch.js";
import { csrfHeaders } from "./csrf.js";
import { say } from "./words.js";

const POLL_MS = 1000;
const QUIET_POLLS = 3;
const UNCHANGED = 204;
const REFUSED = 422;
const main = document.querySelector("main");
const trouble = document.getElementById("trouble");
const status = document.getElementById("status");
const waiting = [];
let sending = false;
let stuck = false;
let quietPolls = 0;
let noticesDue = false;
let changed = [];

/** Queue a change. `cells` are shown as pending until it is saved. */
export function send(url, values = {}, cells = []) {
  waiting.push({ verb: "POST", url, values: { ...values, seen: status.dataset.revision }, cells });
  flag(cells, stuck ? "data-unsaved" : "data-pending", true);
  advance();
}

/** Tell her of something that was not done. It stays until she closes it. */
export function warn(text) {
  if (!stuck) report("refused", text);
}

/** Resolves once no change is on its way. */
export async function whenSaved() {
  while (waiting.some(({ verb }) => verb === "POST") && !stuck) {
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

function flag(cells, name, on) {
  for (const cell of cells) cell.toggleAttribute(name, on);
}

async function exchange({ verb, url, values }) {
  let reply;
  const keep = ({ target, detail }) => target === main && (reply = detail.xhr);
  main.addEventListener("htmx:afterRequest", keep);
  const options = { source: main, target: main, swap: "patch", headers: csrfHeaders() };
  // A lost connection rejects; its reply has status 0.
  await htmx.ajax(verb, url, { ...options, values }).catch(() => {});
  main.removeEventListener("htmx:afterRequest", keep);
  return reply;
}

async function advance() {
  if (sending || stuck || !waiting.length) return;
  sending = true;
  const request = waiting[0];
  changed = [];
  const reply = await exchange(request);
  sending = false;
  quietPolls = 0;

  if (reply.getResponseHeader("HX-Redirect")) return void (waiting.length = 0);
  if (reply.status === 200 || reply.status === REFUSED || request.verb === "GET") {
    waiting.shift();
    const behind = new Set(waiting.flatMap(({ cells }) => cells));
    flag(request.cells.filter((cell) => !behind.has(cell)), "data-pending", false);
    if (reply.status === REFUSED) {
      report("refused", reply.responseText);
      refresh();
    } else if (reply.status !== 200 && reply.status !== UNCHANGED) {
      if (trouble.dataset.kind !== "refused") report("unreachable");
    } else {
      if (trouble.dataset.kind === "unreachable") report("");
      if (reply.status === 200) announce(request);
    }
  } else {
    // A limit or a full disk is explained in plain text. Anything else is some error page.
    const cause = document.getElementById("cause");
    const explained = reply.getResponseHeader("Content-Type")?.startsWith("text/plain");
    cause.textContent = (explained && reply.responseText) || cause.dataset.usual;
    setStuck(true);
  }
  advance();
}

function announce({ url }) {
  const said = document.getElementById("said");
  if (said.textContent) say(said.textContent);
  said.textContent = "";
  if (url === main.dataset.noticesUrl) return;
  noticesDue = true;
  main.dispatchEvent(new CustomEvent("roster:redrawn", { detail: { url, changed } }));
}

function setStuck(on) {
  stuck = on;
  const cells = waiting.flatMap((request) => request.cells);
  flag(cells, "data-unsaved", on);
  flag(cells, "data-pending", false);
  report(on ? "unsaved" : "");
}

function report(kind, reason = "") {
  trouble.dataset.kind = kind;
  trouble.hidden = !kind;
  document.getElementById("reason").textContent = reason;
  for (const part of trouble.querySelectorAll("[data-when]")) part.hidden = part.dataset.when !== kind;
}

function refresh(values = {}, url = main.dataset.boardUrl) {
  const seen = status.dataset.revision;
  waiting.push({ verb: "GET", url, values: { seen, ...values }, cells: [] });
  advance();
}

// An answer that knows nothing of the edits behind it would wipe them from the screen.
main.addEventListener("htmx:beforeSwap", ({ target, detail }) => {
  if (target === main && waiting.slice(1).some((request) => request.cells.length)) detail.shouldSwap = false;
});

main.addEventListener("roster:cell-changed", ({ target }) => changed.push(target));

trouble.addEventListener("click", ({ target }) => {
  const { action } = target.dataset;
  if (!action) return;
  setStuck(false);
  if (action === "discard") waiting.length = 0;
  refresh();
});

// Each second while a solve runs, and otherwise every few, for what colleagues have changed.
setInterval(() => {
  const { solving, stamp } = status.dataset;
  if (waiting.length || (document.hidden && solving === undefined)) return;
  if (solving !== undefined || trouble.dataset.kind === "unreachable" || ++quietPolls >= QUIET_POLLS) {
    refresh({ stamp });
  } else if (noticesDue && quietPolls > 1) {
    // Notices about supply and the next period are too much to work out at every keystroke.
    noticesDue = false;
    refresh({}, main.dataset.noticesUrl);
    for (const part of main.querySelectorAll("[hx-get]")) {
      htmx.ajax("GET", part.getAttribute("hx-get"), { source: part, target: part }).catch(() => {});
    }
  }
}, POLL_MS);

// Rules may have been changed in another tab, of which the stamp knows nothing.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden && !waiting.length) refresh();
});

window.addEventListener("beforeunload", (event) => {
  if (waiting.some((request) => request.cells.length)) event.preventDefault();
});
