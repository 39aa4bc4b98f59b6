"""The HTML report in a real browser: Chromium, Chrome or Edge."""

from pathlib import Path

import pytest
from playwright import sync_api

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "microsoft-edge")
MARKUP = '<script>window.ran = 1</script><img src=x onerror="window.ran = 1">'


@pytest.fixture(scope="module")
def browser(installed):
    program = installed(*BROWSERS)
    with sync_api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def report(manual, write, run):
    write("a&b's.md", f"Close the tool bar with `{MARKUP}`.\n")
    write("steps.md", "".join(f"Close the the window of host {number}.\n\n" for number in range(60)))
    run("check", "--select", "inconsistent-term,incomplete-parse,completed-parse", "-o", "report.html")
    return (manual / "report.html").as_uri()


@pytest.fixture
def page(browser, report):
    """Each test also shows that the page has no error, and asks for nothing."""
    with browser.new_context(offline=True) as context:
        page, events = context.new_page(), []
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error))
        page.on("request", lambda request: events.append(request.url))
        page.goto(report)
        yield page
        assert events == [report]


def shown(page):
    return page.locator("#findings .finding:visible")


def test_contents(page):
    assert 'Change "tool bar" to "toolbar"' in page.inner_text("#first")
    assert "steps.md\n60" in page.inner_text("#by-file")
    assert page.inner_text("#saved") == "4 words"
    assert "Open the toolbar. usage.md:3\n\nOpen the tool bar. draft.md:3" in page.inner_text("#twins")
    assert "toolbar\t10\ttool bar (2)" in page.inner_text("#terms")
    page.fill("#findings [name=search]", "script")
    first = shown(page).first
    assert MARKUP in first.inner_text()
    assert (first.locator("mark").inner_text(), first.locator("ins").inner_text()) == ("tool bar", "toolbar")
    assert "usage.md:" in first.inner_text()
    assert page.evaluate("[window.ran, document.scripts.length, document.images.length]") == [None, 1, 0]


def test_it_leads_with_what_is_left_to_do(page):
    left = " ".join(page.inner_text("#left").split())
    assert "60 faults" in left and "1 name to settle In 2 places." in left and "? open questions" in left
    assert "strict level was off" in page.inner_text("#unchecked") and "too long" in page.inner_text("#unchecked")
    page.click("#left >> text=name to settle")
    assert shown(page).count() == 2


def test_filters_by_keyboard(page):
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.dataset.rule") == "inconsistent-term":
            break
    page.keyboard.press("Enter")
    assert (shown(page).count(), page.inner_text("#findings .status")) == (2, "2 of 62 match.")
    page.keyboard.press("Tab"), page.keyboard.press("Tab")
    page.keyboard.type("DRAFT open\n")
    assert shown(page).count() == 1
    page.press("#findings [type=reset]", "Enter")
    assert shown(page).count() == 50
    page.press("#findings .more", "Enter")
    assert shown(page).count() == 62
    page.press("#first button", "Space")
    assert shown(page).count() == 2
    page.select_option("#findings [name=file]", "a&b's.md")
    assert shown(page).count() == 1


def test_print_has_every_finding_and_no_controls(page):
    page.emulate_media(media="print")
    assert (shown(page).count(), page.locator(":is(nav, form, .button):visible").count()) == (62, 0)


def test_a_narrow_window_needs_no_sideways_scrolling(page):
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_download_is_the_export(page, run):
    with page.expect_download() as download:
        page.click("text=Terms as TBX")
    assert Path(download.value.path()).read_bytes() == run("terms", "--format", "tbx").data


def test_without_scripts_everything_shows(browser, report):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(report)
        assert shown(page).count() == 62
