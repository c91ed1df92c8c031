// Takes the page off a shared computer's screen once its sign-in has ended.
// The server keeps the time, since she may be at work in another tab.

import { csrfHeaders } from "./csrf.js";

const MINUTE = 60_000;
const PATIENCE = 5000;
const notice = document.getElementById("idle");
let endsAt = Date.now() + notice.dataset.left * 1000;
let askedAt = Date.now();
let toldAt = Date.now();
let ended = false;

async function ask(method = "GET") {
  askedAt = Date.now();
  try {
    const options = { method, headers: csrfHeaders(), signal: AbortSignal.timeout?.(PATIENCE) };
    const { user, left } = await (await fetch(notice.dataset.url, options)).json();
    endsAt = String(user) === notice.dataset.user ? Date.now() + left * 1000 : 0;
  } catch {
    // With the server out of reach, the last time that it gave stands.
  }
  if (Date.now() >= endsAt) leave();
  else notice.hidden = endsAt - Date.now() > MINUTE;
}

function leave() {
  if (ended) return;
  ended = true;
  // Unsaved edits can hold up the leaving, so the page is hidden first.
  for (const dialog of document.querySelectorAll("dialog[open]")) dialog.close();
  for (const part of document.body.children) part.hidden = part !== notice;
  for (const part of notice.children) part.hidden = part.dataset.when !== "ended";
  const query = new URLSearchParams({ next: location.pathname + location.search, expired: "yes" });
  location.replace(`${notice.dataset.signIn}?${query}`);
}

function stirred() {
  if (ended || Date.now() - toldAt < (notice.hidden ? MINUTE / 2 : 1000)) return;
  toldAt = Date.now();
  ask("POST");
}

// Typing in a long form or reading the roster sends nothing, but she is there.
for (const kind of ["pointerdown", "keydown", "wheel"]) {
  addEventListener(kind, stirred, { capture: true, passive: true });
}

setInterval(() => {
  const pause = endsAt - Date.now() > MINUTE ? MINUTE : PATIENCE;
  if (!ended && Date.now() - askedAt >= pause) ask();
}, 1000);

document.addEventListener("visibilitychange", () => document.hidden || ended || ask());
