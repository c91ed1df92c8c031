// Printing invitation slips, and copying their links.

document.querySelector("[data-print]").addEventListener("click", () => window.print());

for (const button of document.querySelectorAll("[data-copied]")) {
  const label = button.textContent;
  button.addEventListener("click", () => {
    button.previousElementSibling.select();
    // navigator.clipboard is missing on a ward's plain HTTP.
    if (document.execCommand("copy")) button.textContent = button.dataset.copied;
  });
  // Only the link that is on the clipboard says so, or one nurse is sent another's.
  document.addEventListener("copy", () => (button.textContent = label));
}
