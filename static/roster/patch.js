// An htmx swap that changes only what differs, so that scroll, focus and selection stay.

// Attributes that the browser or these scripts set, of which the server knows nothing.
const LOCAL = new Set([
  "open", "aria-pressed", "data-active", "data-selected", "data-current", "data-lit",
  "data-pending", "data-unsaved", "data-filtered", "data-swapping",
]);

function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName || old.id !== fresh.id) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);

  // A part that fetches its own contents keeps them.
  if (old.matches("[hx-get]") && fresh.matches("[hx-get]")) return;
  if (old.matches(".cell") && old.textContent !== fresh.textContent) {
    old.dispatchEvent(new Event("roster:cell-changed", { bubbles: true }));
  }
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !LOCAL.has(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const olds = [...old.childNodes];
  const freshes = [...fresh.childNodes];
  freshes.forEach((child, index) => (olds[index] ? patch(olds[index], child) : old.append(child)));
  olds.slice(freshes.length).forEach((child) => child.remove());
}

htmx.defineExtension("patch", {
  handleSwap(style, _target, fragment) {
    if (style !== "patch") return false;
    for (const fresh of [...fragment.children]) patch(document.getElementById(fresh.id), fresh);
    return [];
  },
});
