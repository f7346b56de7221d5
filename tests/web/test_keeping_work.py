"""Nothing that an organiser has entered is lost, and the command line's files open."""

import json

from playwright.sync_api import expect

from bdp_sat import load_instance
from support import ROOT, STAYS_OPEN, flags, run

LABELS = ("Tables", "Supplier names", "Customer names", "Supplier seats", "Customer seats")


def test_work_survives_a_reload_and_can_be_saved_opened_and_erased(planner):
    planner.example("A career fair")
    planner.field("A fixed number").check()
    planner.unfold("Title")
    planner.fill({"Name of the event": "Ours", "Rounds": 2})
    planner.make_plan()
    headline = planner.plan.locator(".headline").inner_text()
    planner.page.reload()
    planner.unfold("Title")
    expect(planner.field("Name of the event")).to_have_value("Ours")
    expect(planner.plan.locator(".headline")).to_have_text(headline)

    event, plan = planner.save(), planner.save("Save the plan, with its event")
    assert run("verify", event, plan, "--allow-missed").returncode == 0
    planner.press("Erase")
    planner.press("Erase and start anew")
    expect(planner.field("Name of the event")).to_have_value("")
    planner.page.reload()
    expect(planner.field("Supplier names")).to_have_value("")
    planner.give("Open", event)
    expect(planner.page.get_by_role("textbox", name="Rounds", exact=True)).to_have_value("2")
    planner.give("Open", plan)
    planner.press("Replace it")
    expect(planner.plan.locator(".headline")).to_have_text(headline)


def test_the_command_lines_files_open_with_every_condition(planner, tmp_path):
    replanned = ROOT / "instances" / "replanned.yaml"
    planner.give("Open", replanned)
    expect(planner.field("Supplier names (4)")).to_be_visible()
    assert load_instance(planner.save()) == load_instance(replanned)

    declined = replanned.read_text() + "declined: [[Sorrel Mills, Larkspur Inns]]\n"
    (tmp_path / "declined.yaml").write_text(declined)
    planner.give("Open", tmp_path / "declined.yaml")
    planner.press("Replace it")
    expect(planner.page.get_by_text("The form cannot edit")).to_be_visible()
    planner.fill({"Tables": 3})
    saved = load_instance(planner.save())
    assert (saved.tables, len(saved.declined)) == (3, 1)

    planner.give("Open", ROOT / "instances" / "career-fair.yaml")
    expect(planner.page.get_by_role("alert")).to_contain_text("career-fair-requests.csv")
    expect(planner.field("Supplier names (4)")).to_be_visible()

    run("optimize", *flags(3, 6, 5, 2, 1), "-o", tmp_path / "result.json")
    planner.give("Open", tmp_path / "result.json")
    planner.press("Replace it")
    expect(planner.page.frame_locator(".seating").locator("body")).to_contain_text("on trust")


def test_bad_input_gets_the_command_lines_message_beside_its_field(planner):
    planner.fill({"Supplier names": ["Ada", "Bo"], "Customer names": ["Zed"], "Tables": "two-ish"})
    tables = planner.page.get_by_role("textbox", name="Tables", exact=True)
    expect(tables).to_have_attribute("aria-invalid", "true")
    message = planner.page.get_by_role("alert").inner_text()
    expect(tables).to_have_accessible_description(message)
    unfinished = planner.save()
    assert message in run("optimize", unfinished).stderr

    planner.fill({"Tables": 2})
    planner.unfold("Keep apart")
    planner.pick("Never at one table", "Ada", "Bo")
    planner.press("Keep these apart")
    planner.unfold("Keep apart")
    planner.fill({"Supplier names": ["Ada", "Cy"]})
    expect(planner.page.locator("details[open]", has_text="Keep apart")).to_contain_text("'Bo'")

    planner.give("Open", unfinished)
    planner.press("Replace it")
    expect(tables).to_have_value("two-ish")


def test_stop_and_a_crash_keep_the_best_plan_and_the_input(planner):
    page = planner.page
    page.add_init_script(
        "window.workers = []; window.Worker = class extends Worker {"
        "  constructor(...given) { super(...given); workers.push(this); } };"
    )
    page.reload()
    planner.fill(dict(zip(LABELS, STAYS_OPEN, strict=True)))
    planner.unfold("Time to search")
    planner.fill({"Seconds": 600})
    planner.press("Make the plan")
    expect(planner.plan.get_by_text("Not proved best")).to_be_visible()
    planner.press("Stop and keep the best")
    planner.settled()
    plan = planner.hand_out("The saved plan")
    assert json.loads(plan.read_text())["status"] == "feasible"
    assert run("verify", *flags(*STAYS_OPEN), plan).returncode == 0

    planner.press("Make the plan")
    expect(planner.plan.get_by_role("progressbar")).to_be_visible()
    page.evaluate("workers.at(-1).dispatchEvent(new ErrorEvent('error', {message: 'no memory'}))")
    expect(page.get_by_role("alert")).to_contain_text("no memory")
    expect(planner.field("Supplier names")).to_have_value("84")
    expect(planner.plan.get_by_text("Not proved best")).to_be_visible()
    planner.fill({"Supplier names": 2})
    planner.make_plan()
    expect(planner.plan.get_by_text("Proved best", exact=True)).to_be_visible()
