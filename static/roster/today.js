// A phone shows a third of the month, so the ward's table opens at today.

const table = document.querySelector(".ward-table");
const today = table?.querySelector("[aria-current]");
if (today) table.scrollLeft = today.offsetLeft - table.querySelector("th").offsetWidth;
