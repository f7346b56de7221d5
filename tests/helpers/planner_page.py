"""The built planner in a browser, used by its labels as an organiser would use it."""

import zipfile

from playwright.sync_api import expect

from support import ROOT

BUILT = ROOT / "build" / "web" / "bdp-sat.html"
AXE = ROOT / "web" / "node_modules" / "axe-core" / "axe.min.js"
PATIENCE_MS = 90_000

expect.set_options(timeout=PATIENCE_MS)


class Planner:
    def __init__(self, page, folder):
        self.page, self.folder = page, folder
        self.plan = page.get_by_role("region", name="The plan")
        self.dialog = page.get_by_role("dialog")

    def field(self, label):
        return self.page.get_by_label(label).locator("visible=true").last

    def fill(self, fields):
        for label, value in fields.items():
            box = self.page.get_by_role("textbox", name=label).first
            box.fill("\n".join(value) if isinstance(value, list) else str(value))

    def choose(self, choices):
        for label, option in choices.items():
            self.page.get_by_role("combobox", name=label).select_option(label=option)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def unfold(self, title):
        self.page.locator("summary", has_text=title).click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def pick(self, label, *guests):
        for guest in guests:
            self.choose({label: guest})
            self.press(f"Add: {label}")

    def give(self, label, *paths):
        self.page.get_by_label(label, exact=True).set_input_files(paths)

    def example(self, title):
        self.press("Examples")
        self.dialog.get_by_role("button", name=title).click()
        self.settled()

    def make_plan(self):
        self.press("Make the plan")
        self.settled()

    def settled(self):
        """Waits until the search has ended and its plan is shown."""
        done = '#plan[aria-busy="false"]:not(:has(> .note)) [role=tab]'
        self.page.locator(f"{done}, .problem").first.wait_for()
        assert self.page.locator(".problem").all_inner_texts() == []

    def download(self, button):
        with self.page.expect_download() as started:
            self.press(button)
        path = self.folder / started.value.suggested_filename
        started.value.save_as(path)
        if path.suffix != ".zip":
            return path
        zipfile.ZipFile(path).extractall(self.folder / path.stem)
        return self.folder / path.stem

    def hand_out(self, title):
        self.tab("Hand-outs")
        return self.download(f"Download: {title}")

    def save(self, button="Save the event"):
        self.press("Save")
        path = self.download(button)
        self.press("Close")
        return path

    def faults(self):
        """What axe-core finds serious, in the page and in the plan that it frames."""
        found = []
        for frame in self.page.frames:
            frame.evaluate(AXE.read_text("utf-8"))
            violations = frame.evaluate("axe.run({iframes: false}).then(all => all.violations)")
            found += [
                (one["id"], one["nodes"][0]["html"])
                for one in violations
                if one["impact"] in ("serious", "critical")
            ]
        return found
