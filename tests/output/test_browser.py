"""The HTML report, clicked through in headless Chromium."""

import http.server
import shutil
import threading

import pytest
from playwright.sync_api import sync_playwright

from tests.support.hostile import NAMES, hostile_project
from tests.support.office import FILES, office_project
from tests.support.pages import require_tool
from tests.support.projects import calculate, example
from verif import InputError
from verif.output import html, pdf

_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    require_tool(chromium := shutil.which("chromium") or shutil.which("chromium-browser"), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET)


@pytest.fixture
def show(browser, tmp_path):
    page, faults = browser.new_page(viewport={"width": 1500, "height": 900}), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("request", lambda request: request.url.startswith("data:") or page.requested.append(request.url))

    def open_report(text):
        (file := tmp_path / "bericht.html").write_text(text, encoding="utf-8")
        page.requested = []
        page.goto(file.as_uri())
        page.requested.remove(file.as_uri())
        return page

    yield open_report
    page.close()
    assert faults == []


def symbol_id(result, name):
    return next(symbol.id for symbol in result.ledger.symbols if symbol.name == name)


def test_a_click_shows_the_definition_and_what_depends_on_it(show):
    result = calculate(office_project(), FILES)
    page = show(html.standalone(result))
    panel, phi, phi_d = page.locator("#inspector"), symbol_id(result, "φ_k"), symbol_id(result, "φ_d")
    assert panel.is_hidden()

    page.locator(f".math a[href='#{phi_d}']").first.click()
    # arctan(tan 32,5° / 1,15) = 28,985°
    assert panel.locator("h2").inner_text() == "φd = 28,985°"
    assert "arctan" in panel.locator(".definition").inner_text()
    assert "Zweikörper" in panel.locator(".checks").inner_text()
    users = {link.get_attribute("href")[1:] for link in panel.locator(".users a").all()}
    printed = page.locator(f"section .step[id]:has(a[href='#{phi_d}'])").all()
    assert {step.get_attribute("id") for step in printed} <= users
    assert printed and all("dependent" in step.get_attribute("class") for step in printed)

    panel.locator(f".sources a[href='#{phi}']").click()
    assert "boeden.Sand.reibungswinkel" in panel.locator(".origin").inner_text()
    assert panel.locator(f".users a[href='#{phi_d}']").count() == 1
    panel.get_by_text("Im Bericht zeigen").click()
    assert 0 < page.locator(f"#{phi}").bounding_box()["y"] < 900
    panel.get_by_text("Zurück").click()
    assert panel.locator("h2").inner_text() == "φd = 28,985°"
    page.keyboard.press("Escape")
    assert panel.is_hidden()
    assert page.locator(".dependent").count() == 0

    page.locator(".check var").click()
    assert "Ausnutzung" in panel.inner_text()
    panel.get_by_text("Schließen").click()
    page.locator(".entry").last.click()
    assert panel.is_hidden()
    assert "#k" in page.url
    assert page.evaluate("[...document.images].map(image => image.naturalWidth)") == [600, 1200]
    assert page.requested == []


def test_every_symbol_of_a_slope_opens_its_own_entry(show):
    circle = (
        "    lamellen: 50",
        "    lamellen: 20\n    gleitflaeche:\n      mittelpunkt: 14 m; 12 m\n      radius: 13,5 m",
    )
    result = calculate(example("boeschung", circle, ("bishop, spencer, janbu, janbu_korrigiert", "spencer")))
    page = show(html.standalone(result))
    wrong, count = page.evaluate("""() => {
        const all = [...document.querySelectorAll(
            ".math a, .legend a, a.symbol, .math > var, .math > nobr > var, .legend > var[id], [data-symbol] var")];
        const distinct = [...new Map(all.map(symbol => [symbol.outerHTML, symbol])).values()];
        const wrong = distinct.filter(symbol => {
            symbol.click();
            return !symbol.textContent.startsWith(document.querySelector("#inspector h2 var").textContent);
        });
        return [wrong.map(symbol => symbol.outerHTML), distinct.length];
    }""")
    assert (wrong, count > 60) == ([], True)
    page.locator(f"#{symbol_id(result, 'μ_i')} var").click()
    assert "linke Seite" in page.locator("#inspector .sources").inner_text()


def test_users_text_stays_text_on_the_page_and_in_the_panel(show):
    page = show(html.standalone(calculate(hostile_project())))
    assert page.locator("script").count() == 2
    assert page.locator("img").count() == 0
    assert all(name in page.locator("body").inner_text() for name in NAMES)
    page.evaluate("document.querySelectorAll('tr[id] var, td[id] var, .given').forEach(symbol => symbol.click())")
    page.locator(".given", has_text="kN/m³").first.click()
    assert NAMES[0] in page.locator("#inspector .origin").inner_text()
    assert (page.locator("img").count(), page.evaluate("window.run"), page.requested) == (0, None, [])


def test_a_template_makes_neither_page_nor_pdf_fetch_or_run_anything(show, tmp_path):
    asked = []

    class Server(http.server.BaseHTTPRequestHandler):
        def handle(self):
            asked.append(self.client_address)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Server) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        (tmp_path / "report.html").write_text(
            f'<style>@import "{url}/a";</style><img alt="b" src="{url}/b"><script src="{url}/c"></script>'
            f'<p style="background: url({url}/d)">Text</p><object data="{url}/e"></object><script>run = 1</script>',
            encoding="utf-8",
        )
        result = calculate(example("baugrube"))
        try:
            assert show(html.standalone(result, tmp_path)).evaluate("window.run") is None
            with pytest.raises(InputError, match="lädt er nicht"):
                pdf.report(result, tmp_path)
        finally:
            server.shutdown()
    assert asked == []
