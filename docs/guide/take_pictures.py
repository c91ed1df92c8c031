"""Retake the guide's pictures of the fictional demo ward, in one language.

    python docs/guide/take_pictures.py ja [--demo DATA_DIR]

The first run makes a demo in DATA_DIR and solves its next month, which takes a minute or two.
Later runs take the pictures from a copy of it. Delete DATA_DIR for a new roster.
"""

import argparse
import io
import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

HERE = Path(__file__).resolve().parent
WARD, NEXT_MONTH = "/wards/1/", "/periods/2/"
WIDTH, HEIGHT = 1366, 768
MARGIN = 8
MOST_BYTES = 120_000
SOLVE_MS = 90_000


@contextmanager
def demo_site(browser: Browser, language: str, data: Path) -> Iterator[Page]:
    """A demo server on `data`, and a page that is signed in to it."""
    password = secrets.token_urlsafe()
    settings = {
        "WARDROSTER_DATA_DIR": str(data),
        "WARDROSTER_DEMO_PASSWORD": password,
        "WARDROSTER_LANGUAGE": language,
    }
    command = [sys.executable, str(HERE.parents[1] / "manage.py"), "serve", "--demo", "--port", "0"]
    with subprocess.Popen(
        command, env=os.environ | settings, stdout=subprocess.PIPE, encoding="utf-8"
    ) as server:
        try:
            said = (re.search(r"http://\S+/", line) for line in server.stdout or ())
            address = next(filter(None, said), None)
            if not address:
                sys.exit("The demo server did not start.")
            with browser.new_page(
                base_url=address[0], locale=language, viewport={"width": WIDTH, "height": HEIGHT}
            ) as page:
                sign_in(page, password)
                yield page
        finally:
            server.terminate()


@dataclass
class Camera:
    page: Page
    language: str

    def take(
        self, name: str, *parts: Locator, height: int = 2 * HEIGHT, whole_page: bool = True
    ) -> None:
        """The rectangle round `parts`, cut off at `height`. With no parts, the whole window."""
        picture = Image.open(io.BytesIO(self.page.screenshot(full_page=whole_page))).convert("RGB")
        if boxes := [box for part in parts if (box := part.bounding_box())]:
            left = max(min(box["x"] for box in boxes) - MARGIN, 0)
            top = max(min(box["y"] for box in boxes) - MARGIN, 0)
            right = min(max(box["x"] + box["width"] for box in boxes) + MARGIN, picture.width)
            bottom = min(max(box["y"] + box["height"] for box in boxes) + MARGIN, top + height)
            picture = picture.crop((left, top, right, bottom))
        path = HERE / "pictures" / f"{name}-{self.language}.png"
        with_palette(picture).save(path, optimize=True)
        if path.stat().st_size > MOST_BYTES:
            sys.exit(f"{path.name} is too large.")
        print(f"{path.name}: {path.stat().st_size // 1000} KB")


def with_palette(picture: Image.Image) -> Image.Image:
    """The commonest colours stay exact. Pillow's own choice would merge the page's pale tints."""
    counted = sorted(picture.getcolors(picture.width * picture.height) or [], reverse=True)
    commonest = np.array([colour for _, colour in counted[:64]])
    others = picture.quantize(80, Image.Quantize.FASTOCTREE).getpalette() or []
    palette = np.vstack([commonest, np.reshape(others, (-1, 3))[:80]])
    packed, places = np.unique(np.asarray(picture) @ (1 << 16, 1 << 8, 1), return_inverse=True)
    colours = packed[:, None] >> (16, 8, 0) & 255
    nearest = ((colours[:, None] - palette) ** 2).sum(axis=2).argmin(axis=1)
    result = Image.frombytes("P", picture.size, nearest.astype(np.uint8)[places].tobytes())
    result.putpalette(palette.astype(np.uint8).tobytes())
    return result


def sign_in(page: Page, password: str) -> None:
    page.goto("/")
    page.fill("[name=username]", "head")
    page.fill("[name=password]", password)
    page.keyboard.press("Enter")
    page.wait_for_selector(".periods")


def solve(page: Page) -> None:
    page.goto(NEXT_MONTH)
    page.click("[data-post$='/solve/']")
    page.wait_for_selector("[data-solving]")
    page.wait_for_selector("[data-solving]", state="detached", timeout=SOLVE_MS)


def ask(page: Page, button: str) -> None:
    page.click(button)
    page.wait_for_url("**/questions/**")
    page.wait_for_selector("main:not(:has(progress))")
    page.wait_for_load_state()


def choose(page: Page, item: str) -> None:
    page.click(f"#menu {item}")
    expect(page.locator("[data-pending], [data-unsaved]")).to_have_count(0)


def ward_pages(page: Page, camera: Camera) -> None:
    page.goto(f"{WARD}rules/")
    camera.take("rules", page.locator("h1"), page.locator(".card").nth(1), height=620)
    page.goto(f"{WARD}fairness/?period=2")
    camera.take("fairness", page.locator(".card").first, height=344)


def grid(page: Page, camera: Camera) -> None:
    page.goto(NEXT_MONTH)
    hidden = page.locator(".scroller").evaluate("box => box.scrollHeight - box.clientHeight")
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT + hidden})
    for fold in page.locator("#findings summary").all()[-1:]:
        fold.click()
    camera.take("grid")
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})


def why_not(page: Page, camera: Camera) -> None:
    page.goto(f"{NEXT_MONTH}check/")
    refused = page.locator("a[href*='why-not/?']").evaluate_all("all => all.map(a => a.href)")
    for question in refused[:3]:
        page.goto(question)
        ask(page, "main form .primary")
        if page.locator(".proposal").count():
            camera.take("why-not", page.locator("h1"), page.locator(".proposal").first)
            return
    sys.exit("No refused request got a proposal.")


def other_rosters(page: Page, camera: Camera) -> None:
    page.goto(f"{NEXT_MONTH}check/")
    ask(page, "form[action$='alternatives/'] button")
    camera.take("others", page.locator(".side-by-side"), height=400)


def sick_call(page: Page, camera: Camera) -> None:
    page.goto(NEXT_MONTH)
    page.locator("[data-nurse=n07] .cell:has([data-holds=evening])").last.click()
    page.click("#menu a[href*=sick-call]")
    ask(page, "main form .primary")
    camera.take("sick", page.locator("h1"), page.locator(".card:has(.replacements)"))


def conflict(page: Page, camera: Camera) -> None:
    """An evening before a day shift leaves too little rest, and both are locked."""
    page.goto(NEXT_MONTH)
    day = "[data-nurse=n03] .cell:has([data-holds=day])"
    found = page.locator(f"{day} + .cell:has([data-holds=day])").first
    ids = found.evaluate("cell => [cell.previousElementSibling.id, cell.id]")
    first, second = (page.locator(f"#{each}") for each in ids)
    first.click()
    page.wait_for_selector("#menu .effect :visible")
    page.hover("#menu [data-shift=evening]")
    camera.take("menu", *map(page.locator, ("#grid thead th >> nth=0", "#menu", "#effects")))
    choose(page, "[data-shift=evening]")
    second.click()
    choose(page, "[data-action=lock]")
    ask(page, "#answers button")
    camera.take("conflict", page.locator(".card:has(.clashes)"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=("en", "ja"))
    parser.add_argument("--demo", type=Path, metavar="DATA_DIR", help="default: a temporary folder")
    options = parser.parse_args()
    language = options.language
    kept = options.demo or Path(tempfile.gettempdir(), f"wardroster-guide-{language}")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as copy:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-lcd-text"]
        )
        if not (kept / "solved").exists():
            with demo_site(browser, language, kept) as page:
                solve(page)
            (kept / "solved").touch()
        shutil.copytree(kept / "demo", Path(copy, "demo"))
        with demo_site(browser, language, Path(copy)) as page:
            for scene in (grid, ward_pages, other_rosters, why_not, sick_call, conflict):
                scene(page, Camera(page, language))


if __name__ == "__main__":
    main()
