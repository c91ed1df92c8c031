import re
from dataclasses import replace

from solver.problem import Membership, Nurse
from tests.support.pages import follow
from tests.support.small_ward import small_ward

WIDTHS = {"A4": 842, "A3": 1191}
"""Of a landscape page, in points."""
CUT_OFF = """() => {
  const paper = document.querySelector(".paper"), sheet = paper.firstElementChild;
  const cut = [...sheet.querySelectorAll("td, th")].filter((c) => c.scrollWidth > c.clientWidth);
  return [sheet.getBoundingClientRect().height / paper.clientHeight, cut.map((c) => c.textContent)];
}"""


def test_forty_nurses_and_a_month_fill_one_page(open_grid, page):
    names = ["Maria del Carmen Featherstonehaugh-Smith", *(f"看護 {n}子" for n in range(39))]
    nurses = tuple(
        Nurse(id=f"n{n}", name=name, groups=(Membership(("east", "west")[n % 2]),))
        for n, name in enumerate(names)
    )
    roster = {nurse.id: tuple(("DDN-LD-" * 6)[n % 7 :][:31]) for n, nurse in enumerate(nurses)}
    open_grid(replace(small_ward(), days=31, nurses=nurses, rules=(), roster=roster))
    page.get_by_text("Print and files").click()
    follow(page, "Print", exact=True)
    for paper, width in WIDTHS.items():
        follow(page, paper)
        page.wait_for_selector(f".{paper} .paper[data-ready]")
        filled, cut = page.evaluate(CUT_OFF)
        assert 0.9 < filled <= 1
        assert cut == []
        pdf = page.pdf(prefer_css_page_size=True)
        (printed,) = re.findall(rb"/MediaBox \[0 0 ([\d.]+)", pdf)
        assert abs(float(printed) - width) < 2
