// The table of the days before a roster behaves as a spreadsheet: Enter, up and down, and paste.

const rows = [...document.querySelector(".days-before tbody").rows];
const inputAt = (row, column) => rows[row]?.cells[column]?.querySelector("input");
const placeOf = (input) => [input.closest("tr").sectionRowIndex, input.closest("td").cellIndex];
const STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

for (const row of rows) {
  row.addEventListener("keydown", (event) => {
    // Safari sends the Enter that ends an IME's composition afterwards, with this code.
    if (!(event.key in STEPS) || event.isComposing || event.keyCode === 229) return;
    event.preventDefault();
    const [top, left] = placeOf(event.target);
    inputAt(top + STEPS[event.key], left)?.focus();
  });
  row.addEventListener("focusin", ({ target }) => target.select());
  row.addEventListener("paste", (event) => {
    event.preventDefault();
    const [top, left] = placeOf(event.target);
    const lines = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "").split(/\r?\n/);
    lines.forEach((line, down) =>
      line.split("\t").forEach((text, across) => {
        const input = inputAt(top + down, left + across);
        if (input) input.value = text.trim();
      }),
    );
  });
}
