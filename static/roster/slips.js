// Printing invitation slips, and copying their links.

document.querySelector("[data-print]").addEventListener("click", () => window.print());

for (const button of document.querySelectorAll("[data-copied]")) {
  button.addEventListener("click", () => {
    button.previousElementSibling.select();
    // navigator.clipboard is missing on a ward's plain HTTP.
    if (document.execCommand("copy")) button.textContent = button.dataset.copied;
  });
}
