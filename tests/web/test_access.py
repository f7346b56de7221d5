"""For a phone, a keyboard and a screen reader."""

from playwright.sync_api import expect

from planner_page import BUILT


def assert_accessible(planner):
    assert planner.faults() == []
    assert planner.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_every_screen_fits_a_phone_and_has_no_serious_fault(planner):
    planner.page.set_viewport_size({"width": 360, "height": 740})
    expect(planner.field("Supplier names")).to_be_visible()
    assert_accessible(planner)
    planner.example("A class at stations")
    folded = planner.page.locator("details:not([open]) > summary")
    while folded.count():
        folded.first.click()
    for tab in planner.page.get_by_role("tab").all():
        tab.click()
        assert_accessible(planner)
    for name in ("Examples", "Save", "Erase", "Licences"):
        planner.press(name)
        assert_accessible(planner)
        planner.page.keyboard.press("Escape")


def test_every_example_gives_a_plan(planner):
    titles = planner.plan.locator("button strong")
    expect(titles.first).to_be_visible()
    for title in titles.all_inner_texts():
        planner.press("Examples")
        planner.dialog.get_by_role("button", name=title).click()
        planner.page.locator(".headline, .problem").first.wait_for()
        assert planner.page.locator(".problem").all_inner_texts() == [], title
        planner.press("Erase")
        planner.press("Erase and start anew")


def test_the_keyboard_alone_makes_a_plan_and_downloads_it(planner):
    page, keys = planner.page, planner.page.keyboard

    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(60):
            if target.evaluate("one => one === document.activeElement"):
                return
            keys.press("Tab")
        raise AssertionError(f"the Tab key never reaches {target}")

    for label, names in (("Supplier names", "Ada\nBo"), ("Customer names", "Yan\nZed")):
        tab_to(planner.field(label))
        keys.type(names)
    tab_to(page.get_by_role("button", name="Make the plan"))
    keys.press("Enter")
    planner.settled()
    tab_to(page.get_by_role("tab", name="Seating"))
    keys.press("ArrowRight")
    tab_to(page.get_by_role("button", name="Download: Slips"))
    with page.expect_download() as started:
        keys.press("Enter")
    assert "Zed" in started.value.path().read_text("utf-8")


def test_the_file_is_small_and_carries_its_licences(planner):
    assert BUILT.stat().st_size < 25_000_000
    planner.press("Licences")
    for name in ("Pyodide", "python-sat", "CaDiCaL", "preact", "openpyxl", "icalendar", "PyYAML"):
        expect(planner.dialog).to_contain_text(name)
