import shutil
import socket
from contextlib import contextmanager
from threading import Thread

import pytest
from django.templatetags.static import static
from playwright.sync_api import expect, sync_playwright

from roster.management.web_server import web_server
from roster.models import User
from roster.services.wards import import_ward
from tests.support.axe import provide_axe
from tests.support.pages import open_as
from tests.support.servers import PATIENCE

expect.set_options(timeout=1000 * PATIENCE)

_WARD_PC = {"locale": "en", "viewport": {"width": 1366, "height": 768}}
_PHONE = {"locale": "en", "viewport": {"width": 360, "height": 700}}
_PHONE |= {"has_touch": True, "is_mobile": True}

# Each new window would load its address bar as two pages, which costs more than most tests.
_COSTLY = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,"
_COSTLY += "WebUIReloadButton,SpareRendererForSitePerProcess,RenderDocument"
# The option replaces Playwright's own, which keeps pages steady and the browser to itself.
_UNSTEADY = "PaintHolding,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,MediaRouter,AimEnabled,"
_UNSTEADY += "DestroyProfileOnBrowserClose,AvoidUnnecessaryBeforeUnloadCheckSync,LensOverlay,"
_UNSTEADY += "OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,"
_UNSTEADY += "ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect"
# No page lives long enough to repay the optimising of its scripts, or of axe.
_NO_OPTIMISING = "--js-flags=--no-maglev --no-turbofan"


@pytest.fixture(scope="package")
def browser():
    """For this folder only: Playwright's event loop would get in the way of other tests."""
    # The shell is the same engine, and draws no window around the page.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("Chromium is not installed")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(
            executable_path=program,
            args=["--disable-gpu", _NO_OPTIMISING, f"--disable-features={_COSTLY},{_UNSTEADY}"],
        )
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def _web_server():
    """The site's own, in this process, so that it shares the test's database and settings."""
    listener = socket.create_server(("127.0.0.1", 0))
    Thread(target=web_server(listener, None), daemon=True).start()
    return f"http://127.0.0.1:{listener.getsockname()[1]}"


@pytest.fixture
def site_url(_web_server, transactional_db):
    return _web_server


@pytest.fixture(scope="package")
def _ward_pc(browser):
    """Its cache and its window last from test to test, as new ones cost more than most tests."""
    with _device(browser, _WARD_PC) as context:
        yield context


@pytest.fixture
def page(_ward_pc, _web_server):
    """A ward PC's screen."""
    with _watching(_ward_pc):
        yield _ward_pc.pages[0] if _ward_pc.pages else _ward_pc.new_page()
        for page in _ward_pc.pages:
            page.unroute_all()
            _ward_pc.set_offline(False)
            # A blank page of another origin would need another process.
            page.goto(_web_server + static("roster/today.js"))
            page.set_viewport_size(_WARD_PC["viewport"])
            page.mouse.move(0, 0)
        _ward_pc.clear_cookies()
        _ward_pc.clear_permissions()


@pytest.fixture
def own_page(browser):
    """The same, for a test that makes a lasting change to the PC, such as to its clock."""
    with _device(browser, _WARD_PC) as context, _watching(context):
        yield context.new_page()


@pytest.fixture
def phone(browser):
    with _device(browser, _PHONE) as context, _watching(context):
        yield context.new_page()


def _device(browser, traits):
    context = browser.new_context(**traits)
    context.set_default_timeout(1000 * PATIENCE)
    provide_axe(context)
    return context


@contextmanager
def _watching(context):
    """A script error, a policy breach or an outside request fails the test."""
    faults = []
    listeners = {
        "weberror": lambda event: faults.append(event.error),
        "console": lambda line: "Security Policy" in line.text and faults.append(line.text),
        "request": lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url),
    }
    for event, listener in listeners.items():
        context.on(event, listener)
    yield
    # Events arrive only during a call to the browser.
    context.cookies()
    for event, listener in listeners.items():
        context.remove_listener(event, listener)
    assert faults == []


@pytest.fixture
def open_grid(site_url, page):
    def open_(ward):
        head = User.objects.create_user("head", password="secret")
        period = import_ward(ward, heads=[head])
        open_as(page, head, f"{site_url}/periods/{period.pk}/")
        return period

    return open_
