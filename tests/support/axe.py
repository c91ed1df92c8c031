"""axe's judgement of the page that a browser shows."""

from axe_playwright_python.sync_playwright import Axe

_FAULTS = """async () => {
  if (!window.axe) loadAxe();
  return (await axe.run({ resultTypes: ["violations"] })).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => [location.pathname, id, nodes[0].html]);
}"""


def provide_axe(context):
    """The browser compiles this once for all pages, and runs it only in those that are checked."""
    context.add_init_script(f"window.loadAxe = () => {{\n{Axe().axe_script}\n}}")


def faults(page):
    """The serious and critical ones. They are sifted in the page, as the whole report is large."""
    page.wait_for_load_state()
    return page.evaluate(_FAULTS)


def unfold(page):
    page.wait_for_load_state()
    page.evaluate("document.querySelectorAll('main details').forEach((each) => each.open = true)")
