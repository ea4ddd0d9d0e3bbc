"""report.html, copied away from its folder, in a real browser."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
SHOWN = "#steps article:visible"


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("no browser: chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser, reports, tmp_path):
    page = browser.new_page(viewport={"width": 1280, "height": 900}, offline=True)
    address, faults = shutil.copy(reports / "report.html", tmp_path), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda r: r.url.endswith("/report.html") or faults.append(r.url))
    page.goto((tmp_path / address).as_uri())
    yield page
    page.close()
    assert not faults


def test_the_first_screen_has_the_answer_and_the_rest_is_drawn(page):
    assert page.inner_text(".answer").startswith("The theorems hold on complete graphs")
    assert page.locator("header .status").all_inner_texts() == ["proved"] * 5
    assert "(1/2, 1/2, 1)" in page.inner_text("#answer-theorem-4")
    assert page.locator("#answer-theorem-4").bounding_box()["y"] < 900
    assert page.evaluate("document.fonts.ready.then(f => [...f].map(g => g.status))") == ["loaded"]
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 6
    above, below = (page.locator("header mfrac > *").nth(k).bounding_box() for k in (0, 1))
    assert above["y"] < below["y"]


@pytest.mark.slow
def test_the_filter_works_from_the_keyboard(page):
    assert page.locator(SHOWN).count() == 0
    page.locator("#tables a").last.focus()
    while page.evaluate("!document.activeElement.closest('#steps, #trust')"):
        page.keyboard.press("Tab")
    for _ in range(page.locator(".filter input").count()):
        if page.evaluate("document.activeElement.value") != "corrected":
            page.keyboard.press("ArrowRight")
    errata = page.locator("#errata article").count()
    assert page.locator(f"{SHOWN} > .status").all_inner_texts() == ["corrected"] * errata

    page.click("#answer-theorem-3 a")  # The filter hides it.
    assert page.is_visible("#own-theorem-3")


def test_an_erratum_leads_to_its_evidence_inside_a_fold(page):
    page.locator("#errata article a").first.click()
    assert "Evidence" in page.locator(f"{SHOWN}:target").inner_text()


@pytest.mark.slow
def test_nothing_sticks_out_of_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    wide = "[...document.querySelectorAll('dd')].map(e => e.scrollWidth > e.clientWidth + 2)"
    scrolling = page.evaluate(wide)
    assert sum(scrolling) < len(scrolling) / 20


@pytest.mark.slow
def test_printing_opens_the_folds_and_cuts_nothing_off(page):
    folded = page.locator("details:not([open])").count()
    page.set_viewport_size({"width": 672, "height": 900})  # A4, less the margins.
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator(SHOWN).count() == page.locator("#steps article").count()
    assert page.evaluate("document.documentElement.scrollWidth") <= 672
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.locator("details:not([open])").count() == folded
