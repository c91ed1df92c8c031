// The scripts' own sentences, which come translated with the page, and a place to show one.

const SHOWN_MS = 6000;
const phrases = document.getElementById("phrases").content;
const toast = document.getElementById("toast");
let timer;

export function phrase(name, values = {}) {
  const text = phrases.querySelector(`[data-name="${name}"]`).textContent;
  return text.replace(/\{(\w+)\}/g, (_, key) => values[key]);
}

/** Show `text` for a moment, or with `stay` until something else is said. */
export function say(text, { stay = false } = {}) {
  clearTimeout(timer);
  toast.textContent = text;
  if (text && !stay) timer = setTimeout(() => say(""), SHOWN_MS);
}
