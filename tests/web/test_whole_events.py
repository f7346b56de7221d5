"""From a spreadsheet to the downloads, which the command line then checks."""

import json

import openpyxl
import yaml
from playwright.sync_api import expect

from support import DATA, run

HOSTILE = ["<img src=x onerror=alert(1)>", "</script><script>alert(2)</script>", "No", "=1+1"]


def assert_passes(*arguments, printing=""):
    done = run(*arguments)
    assert done.returncode == 0, done.stdout + done.stderr
    assert printing in done.stdout


def stored(path):
    return json.loads(path.read_text("utf-8"))


def test_an_export_becomes_a_certified_plan_with_every_hand_out(planner):
    planner.give("Choose a guest list", DATA / "exports" / "eventbrite-report.csv")
    expect(planner.dialog.get_by_role("group", name="Left out")).to_contain_text("Cass Drummel")
    expect(planner.dialog.get_by_role("group", name="Read")).to_contain_text("Orla Quennell")
    assert planner.faults() == []
    planner.press("Use these 4 guests")
    expect(planner.dialog).to_have_count(0)
    planner.fill({"Tables": 1, "Supplier seats": 1, "Customer seats": 2})
    planner.unfold("Times and days")
    planner.fill({"Day": "2027-03-04", "First start": "09:00", "Last start": "10:00", "Every": 30})
    planner.press("Add to the timetable")
    planner.fill({"A round lasts": 20, "Time zone": "Europe/Paris"})
    planner.unfold("Away for some rounds")
    planner.choose({"Who": "Tobit Ferrand"})
    planner.fill({"Away for rounds": "09:00"})
    planner.press("Add the absence")
    planner.make_plan()
    expect(planner.plan.get_by_text("Proved best", exact=True)).to_be_visible()

    event = planner.save()
    for title in ("Workbook", "List of seats", "The saved plan"):
        assert_passes("verify", event, planner.hand_out(title), printing="Valid")
    proof = planner.hand_out("Certificate") / "certificate"
    assert_passes("audit", proof, "--instance", event, printing="certificate holds")
    for title in ("Slips", "Table cards", "A page for all guests", "Your overview"):
        assert "Tobit Ferrand" in planner.hand_out(title).read_text("utf-8")
    calendars = list(planner.hand_out("A file for each guest").glob("*.ics"))
    assert len(calendars) == 4
    book = openpyxl.load_workbook(planner.folder / "plan.xlsx")
    assert "orla@example.org" in {cell for sheet in book for row in sheet.values for cell in row}
    planner.press("Print: Slips")
    expect(planner.page.frame_locator(".printing").locator("body")).to_contain_text("09:30")


def test_a_workbook_with_unknown_roles_is_corrected_by_choosing(planner, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Name", "Side", "Paid"])
    for index, name in enumerate(["Imke", "Rafael", "Amara", "Benno", "Cléo", "Dov"]):
        book.active.append([name, "Coach" if index < 2 else "Founder", "AB"[name == "Dov"]])
    book.save(tmp_path / "list.xlsx")
    planner.give("Choose a guest list", tmp_path / "list.xlsx")
    expect(planner.dialog.get_by_role("alert")).to_contain_text("list.xlsx")
    planner.choose({"Groups are in": "Side", "First group": "coach", "Second group": "founder"})
    planner.unfold("Choose rows and columns")
    planner.field("Seat only “A”").check()
    planner.press("Use these 5 guests")
    expect(planner.field("Founder names")).to_have_value("Amara\nBenno\nCléo")

    (tmp_path / "wishes.csv").write_text(",Amara,Benno\nImke,must,want\nRafael,,want\n")
    planner.unfold("Who wants to meet whom")
    planner.unfold("Wishes from a spreadsheet")
    planner.choose({"marks a wish": "words of its own"})
    planner.give("Choose a file of wishes", tmp_path / "wishes.csv")
    expect(planner.page.get_by_text("Imke and Amara, priority 100")).to_be_visible()
    planner.fill({"Tables": 1, "Coach seats": 1, "Founder seats": 1})
    planner.field("A fixed number").check()
    planner.fill({"Rounds": 1})
    planner.make_plan()
    plan = stored(planner.hand_out("The saved plan"))
    assert (plan["status"], plan["missed_weight"]) == ("optimal", 2)


def test_a_refutation_found_in_the_page_passes_the_audit(planner):
    planner.fill({"Supplier names": 6, "Customer names": 5, "Tables": 3, "Customer seats": 1})
    planner.make_plan()
    plan = stored(planner.hand_out("The saved plan"))
    assert (plan["dinners"], plan["lower_bound_reason"]) == (6, "unsat")
    assert_passes("audit", planner.hand_out("Certificate") / "certificate", printing="holds")


def test_a_mixer_with_hostile_names_is_moved_by_hand_and_planned_again(planner):
    names = [*HOSTILE, "Zoë", "Ada", "Bo", "Cy"]
    planner.field("Everybody mixes").check()
    planner.fill({"Names": names, "Tables": 2, "Chairs at a table": 4})
    planner.field("A fixed number").check()
    planner.unfold("Keep apart")
    planner.pick("Never at one table", "Ada", "Bo")
    planner.press("Keep these apart")
    planner.unfold("Time to search")
    planner.fill({"Rounds": 2, "Seconds": 3})
    planner.make_plan()
    expect(planner.page.frame_locator(".seating").locator("body")).to_contain_text(HOSTILE[1])
    before = stored(planner.hand_out("The saved plan"))

    planner.tab("Move a guest")
    (of_bo,) = (one["table"] for one in before["schedule"][0] if "Bo" in one["people"])
    planner.press("Ada")
    planner.press(f"Move here: Table {of_bo}")
    expect(planner.plan.locator(".effects .problem")).to_contain_text("apart")
    assert planner.faults() == []
    assert stored(planner.hand_out("The saved plan"))["schedule"] == before["schedule"]
    planner.tab("Move a guest")
    planner.press("Ada")
    planner.press("Move here: No seat")
    expect(planner.plan.locator(".effects .problem")).to_have_count(0)
    expect(planner.plan.locator(".effects .note")).to_contain_text("Ada")
    assert stored(planner.hand_out("The saved plan"))["found_by"] == "given"
    planner.tab("Move a guest")
    planner.press("Undo the last move")
    planner.press("Undo the last move")

    planner.tab("On the day")
    planner.pick("Not coming", "Bo")
    planner.fill({"New person names": "Dee", "Rounds already over": 1})
    planner.press("Plan again with few changes")
    expect(planner.field("Names (8)")).to_have_value("\n".join([*names[:6], "Cy", "Dee"]))
    planner.settled()
    after = planner.hand_out("The saved plan")
    assert any("Dee" in table["people"] for table in stored(after)["schedule"][1])
    assert "Dee" in planner.hand_out("Changed slips").read_text("utf-8")
    (planner.folder / "earlier-plan.json").write_text(json.dumps(before))
    event = planner.save()
    assert yaml.safe_load(event.read_text("utf-8"))["people"][:4] == HOSTILE
    assert_passes("verify", event, after, "--allow-missed")


def test_rooms_are_compared_and_one_is_taken(planner):
    planner.example("Business dinners")
    planner.tab("Compare rooms")
    planner.fill({"Tables to try": "1..2"})
    planner.press("Compare")
    rows = planner.plan.locator("tbody tr")
    expect(rows).to_have_count(2)
    assert planner.faults() == []
    rows.first.get_by_role("button").click()
    expect(planner.page.get_by_role("textbox", name="Tables", exact=True)).to_have_value("1")
    planner.settled()
    assert stored(planner.hand_out("The saved plan"))["instance"]["tables"] == 1
