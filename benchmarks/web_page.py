"""The planner's size, its start, and the medium tier in it beside the command with one job.

Run `make web` first. A row's time in the page runs from the click to the plan on the screen.
"""

import json
import shutil
import time
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright
from report import ROOT, bdp_sat, flags
from tiers import PLAIN_LIMITS, all_cases

from bdp_sat import Instance

BUILT = ROOT / "build" / "web" / "bdp-sat.html"
STARTS = 3
LIMIT = PLAIN_LIMITS["medium"]
LABELS = ("Tables", "Supplier names", "Customer names", "Supplier seats", "Customer seats")

_MARK_THE_START = """
window.marks = {};
new MutationObserver(() => {
  if (document.querySelector("textarea")) marks.form ??= performance.now();
  if (document.querySelector("footer")?.textContent.includes("is ready"))
    marks.solver ??= performance.now();
}).observe(document, { subtree: true, childList: true, characterData: true });"""
_TIME_THE_PLAN = """() => new Promise((resolve) => {
  const started = performance.now();
  new MutationObserver(() => {
    if (document.querySelector('#plan[aria-busy="false"]:not(:has(> .note)) .badge'))
      resolve((performance.now() - started) / 1000);
  }).observe(document.getElementById("plan"), { subtree: true, childList: true, attributes: true });
  document.querySelector(".go .primary").click();
})"""


def start(browser: Browser) -> tuple[Page, dict[str, float]]:
    """A fresh profile, so that nothing is cached."""
    page = browser.new_context(offline=True).new_page()
    page.add_init_script(_MARK_THE_START)
    page.goto(BUILT.as_uri())
    page.wait_for_function("marks.solver")
    return page, page.evaluate("marks")


def in_the_page(page: Page, instance: Instance) -> tuple[bool, float]:
    for label, value in zip(LABELS, instance.parameters, strict=True):
        page.get_by_role("textbox", name=label).first.fill(str(value))
    time.sleep(0.3)  # the form checks what was typed
    seconds = page.evaluate(_TIME_THE_PLAN)
    return page.locator(".badge.optimal").count() == 1, seconds


def by_the_command(instance: Instance) -> tuple[bool, float]:
    options = ["--jobs", 1, "--time-limit", LIMIT, "--format", "json"]
    run = bdp_sat("optimize", *flags(instance), *options)
    return json.loads(run.output)["status"] == "optimal", run.seconds


def main() -> None:
    print(f"file: {BUILT.stat().st_size / 1e6:.1f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        marks = []
        for _ in range(STARTS):
            for context in browser.contexts:
                context.close()
            page, mark = start(browser)
            marks.append(mark)
        for name in ("form", "solver"):
            print(f"{name} ready: {median(mark[name] for mark in marks) / 1000:.2f} s")
        page.get_by_text("Time to search").click()
        page.get_by_label("Seconds").fill(str(LIMIT))
        instances = [case.instance for case in all_cases(["medium"])]
        rows = [(in_the_page(page, one), by_the_command(one)) for one in instances]
    shared = [row for row in rows if row[0][0]]
    for side, name in enumerate(("page", "command")):
        closed, seconds = sum(row[side][0] for row in rows), sum(row[side][1] for row in shared)
        print(f"{name}: closes {closed} of {len(rows)}; {seconds:.1f} s on the page's closed rows")


if __name__ == "__main__":
    main()
