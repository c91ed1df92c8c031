// Talks to the server one request at a time, so that edits and their answers stay in order.
// A request that fails stays first in line, in view, until it is sent again or given up.

import "./patch.js";

const POLL_MS = 1000;
const REFUSED = 422;
const main = document.querySelector("main");
const trouble = document.getElementById("trouble");
const status = document.getElementById("status");
const waiting = [];
let sending = false;
let stuck = false;

/** Queue a change. `cells` are shown as pending until it is saved. */
export function send(url, values = {}, cells = []) {
  waiting.push({ verb: "POST", url, values: { ...values, seen: status.dataset.revision }, cells });
  flag(cells, stuck ? "data-unsaved" : "data-pending", true);
  advance();
}

function flag(cells, name, on) {
  for (const cell of cells) cell.toggleAttribute(name, on);
}

async function exchange({ verb, url, values }) {
  let reply;
  main.addEventListener("htmx:afterRequest", (event) => (reply = event.detail.xhr), { once: true });
  // Signing in again in another tab changes the token, so it is read each time.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  const options = { source: main, target: main, swap: "patch", headers: { "X-CSRFToken": token } };
  // A lost connection rejects; its reply has status 0.
  await htmx.ajax(verb, url, { ...options, values }).catch(() => {});
  return reply;
}

async function advance() {
  if (sending || stuck || !waiting.length) return;
  sending = true;
  const request = waiting[0];
  const reply = await exchange(request);
  sending = false;

  if (reply.getResponseHeader("HX-Redirect")) return void (waiting.length = 0);
  if (reply.status === 200 || reply.status === REFUSED || request.verb === "GET") {
    waiting.shift();
    flag(request.cells, "data-pending", false);
    if (reply.status === REFUSED) {
      report("refused", reply.responseText);
      refresh();
    } else if (reply.status !== 200) {
      report("unreachable");
    } else {
      if (trouble.dataset.kind === "unreachable") report("");
      main.dispatchEvent(new Event("roster:redrawn"));
    }
  } else {
    setStuck(true);
  }
  advance();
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

function refresh(values = {}) {
  waiting.push({ verb: "GET", url: main.dataset.boardUrl, values, cells: [] });
  advance();
}

// An answer that knows nothing of the edits behind it would wipe them from the screen.
main.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (waiting.slice(1).some((request) => request.cells.length)) detail.shouldSwap = false;
});

trouble.addEventListener("click", ({ target }) => {
  const { action } = target.dataset;
  if (!action) return;
  setStuck(false);
  if (action === "discard") waiting.length = 0;
  refresh();
});

setInterval(() => {
  const { solving, revision } = status.dataset;
  const due = solving !== undefined || trouble.dataset.kind === "unreachable";
  if (due && !waiting.length) refresh(solving === undefined ? {} : { seen: revision });
}, POLL_MS);

document.addEventListener("visibilitychange", () => {
  if (!document.hidden && !waiting.length) refresh();
});

window.addEventListener("beforeunload", (event) => {
  if (waiting.some((request) => request.cells.length)) event.preventDefault();
});
