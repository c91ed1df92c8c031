// Printing invitation slips.

document.querySelector("[data-print]").addEventListener("click", () => window.print());
