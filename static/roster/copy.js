// The buttons that copy the link beside them.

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
