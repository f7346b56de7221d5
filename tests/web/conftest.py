"""These tests drive the built file, from disk and with the network cut: `make test-web`."""

import pytest
from playwright.sync_api import sync_playwright

from planner_page import BUILT, PATIENCE_MS, Planner
from support import need_program


@pytest.fixture(scope="session")
def browser():
    assert BUILT.exists(), "the planner is not built: run `make web`"
    chromium = need_program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def planner(browser, tmp_path):
    context = browser.new_context(offline=True, viewport={"width": 1366, "height": 850})
    context.set_default_timeout(PATIENCE_MS)
    page, requests, errors = context.new_page(), [], []
    context.on("request", lambda request: requests.append(request.url[:80]))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("dialog", lambda dialog: (errors.append(dialog.message), dialog.dismiss()))
    page.goto(BUILT.as_uri())
    yield Planner(page, tmp_path)
    context.close()
    assert errors == []
    assert [url for url in requests if not url.startswith(("file:", "data:", "blob:"))] == []
