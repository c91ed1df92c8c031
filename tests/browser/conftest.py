import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from roster.models import User
from roster.services.wards import import_ward
from tests.support.pages import sign_in

expect.set_options(timeout=15_000)


# Each new window would load its address bar as two pages, which costs more than most tests.
_COSTLY = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,"
_COSTLY += "WebUIReloadButton,SpareRendererForSitePerProcess"
# The option replaces Playwright's own, which keeps pages steady and the browser to itself.
_UNSTEADY = "PaintHolding,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,MediaRouter,AimEnabled,"
_UNSTEADY += "DestroyProfileOnBrowserClose,AvoidUnnecessaryBeforeUnloadCheckSync,LensOverlay,"
_UNSTEADY += "OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,"
_UNSTEADY += "ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect"


@pytest.fixture(scope="package")
def browser():
    """For this folder only: Playwright's event loop would get in the way of other tests."""
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("Chromium is not installed")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(
            executable_path=program,
            args=["--disable-gpu", f"--disable-features={_COSTLY},{_UNSTEADY}"],
        )
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    """A ward PC's screen."""
    yield from _watched(browser, viewport={"width": 1366, "height": 768})


@pytest.fixture
def phone(browser):
    size = {"width": 360, "height": 700}
    yield from _watched(browser, viewport=size, has_touch=True, is_mobile=True)


def _watched(browser, **device):
    """A script error, a policy breach or an outside request fails the test."""
    context = browser.new_context(locale="en", **device)
    faults = []
    context.on("weberror", lambda event: faults.append(event.error))
    context.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    context.on(
        "request",
        lambda sent: (
            "//localhost:" in sent.url or "//127.0.0.1:" in sent.url or faults.append(sent.url)
        ),
    )
    yield context.new_page()
    context.close()
    assert faults == []


@pytest.fixture
def open_grid(live_server, transactional_db, page):
    def open_(ward):
        period = import_ward(ward, heads=[User.objects.create_user("head", password="secret")])
        page.goto(f"{live_server.url}/periods/{period.pk}/")
        sign_in(page, "secret")
        page.wait_for_url(f"**/periods/{period.pk}/")
        return period

    return open_
