// Makes the roster as large as one page allows.

const paper = document.querySelector(".paper");
const sheet = paper.querySelector(".fitted");
const NAME_WIDTH = 160;
const DAY_WIDTH = 23;
const MOST_ROOM = 9;

function fit() {
  const columns = sheet.querySelector("thead tr").cells.length - 1;
  const nurses = sheet.querySelectorAll(".nurse").length;
  sheet.style.setProperty("--room", "0px");
  let scale = paper.clientWidth / (NAME_WIDTH + DAY_WIDTH * Math.max(columns, 20));
  // A smaller sheet is also a wider one, on which the legend takes fewer lines.
  for (;; scale *= 0.98) {
    sheet.style.setProperty("--scale", scale);
    const over = (sheet.offsetHeight * scale) / paper.clientHeight;
    if (over <= 1) break;
    if (over > 1.2) scale *= 1.1 / over;
  }
  const spare = paper.clientHeight / scale - sheet.offsetHeight;
  // In eighths of a pixel, so that rounding can't add up over the rows.
  const room = Math.floor((4 * (spare - 2)) / Math.max(nurses, 1)) / 8;
  sheet.style.setProperty("--room", `${Math.max(Math.min(room, MOST_ROOM), 0)}px`);
  shrinkLongTexts();
}

function shrinkLongTexts() {
  const cells = [...sheet.querySelectorAll("td, th")];
  const long = cells.filter((cell) => cell.scrollWidth > cell.clientWidth);
  const sizes = long.map((cell) => {
    const size = parseFloat(getComputedStyle(cell).fontSize);
    return (size * (cell.clientWidth - 4)) / cell.scrollWidth;
  });
  long.forEach((cell, index) => cell.style.setProperty("font-size", `${sizes[index]}px`));
}

await document.fonts.ready;
fit();
paper.dataset.ready = "";
document.querySelector("#print").addEventListener("click", () => window.print());
