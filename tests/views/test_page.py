"""The HTML pages, in a real browser."""

import json
import re
from contextlib import closing
from itertools import groupby
from math import hypot

import pytest
from playwright.sync_api import sync_playwright
from pypdfium2 import PdfDocument, raw

from bdp_sat import Instance, Result, Table, load_result, render_result
from bdp_sat.views.html import plan
from plans import fair, mentoring, mixer, one_customer, rotation
from support import DATA, ROOT, flags, need_program, run

SPRING = ROOT / "instances" / "spring-dinners.yaml"
PLACE = (
    "seats => seats.map(seat => [+seat.closest('.dinner').dataset.dinner, "
    "+seat.closest('.table').dataset.table, seat.textContent])"
)


@pytest.fixture(scope="module")
def browser():
    chromium = need_program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    page, requests, errors = browser.new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []
    assert [url[:5] for url in requests] == ["file:"]


def open_plan(page, folder, *instance):
    run("optimize", *instance, "--time-limit", 0, "-o", folder / "result.json")
    run("show", folder / "result.json", "-o", folder / "plan.html")
    page.goto((folder / "plan.html").as_uri())
    return json.loads((folder / "result.json").read_text())


def seats_of(document, name):
    return [
        [number, position, name]
        for number, dinner in enumerate(document["schedule"], 1)
        for position, table in enumerate(dinner, 1)
        if name in table["suppliers"] + table["customers"]
    ]


def test_the_search_box_highlights_one_guests_seats(page, tmp_path):
    document = open_plan(page, tmp_path, SPRING)
    names = document["instance"]["suppliers"] + document["instance"]["customers"]
    for typed, name in [*zip(names, names, strict=True), ("kaserei", "Käserei Zirbelbach")]:
        page.fill("#search", typed)
        assert page.eval_on_selector_all(".seat.highlight", PLACE) == seats_of(document, name)
    page.fill("#search", "nobody")
    assert page.locator(".highlight").count() == 0


def test_the_grid_says_who_meets_when(page, tmp_path):
    document = open_plan(page, tmp_path, *flags(2, 5, 6, 2, 3))
    rows = [row.locator("td").all_inner_texts() for row in page.locator("#meetings tr").all()[1:]]
    for number, dinner in enumerate(document["schedule"], 1):
        for table in dinner:
            cells = {rows[i - 1][k - 1] for i in table["suppliers"] for k in table["customers"]}
            assert cells == {str(number)}
    assert page.locator(".itinerary").count() == 11
    assert page.inner_text(".verdict").startswith("No shorter plan can exist")


def test_markup_in_a_name_stays_text(page, tmp_path):
    name = '</script><img src="x.png"><b>&amp;'
    instance = {"name": name, "t": 1, "sigma": 1, "gamma": 1, "s": [name], "c": ["Bo"]}
    (tmp_path / "instance.json").write_text(json.dumps(instance))
    open_plan(page, tmp_path, tmp_path / "instance.json")
    assert page.locator("img, b").count() == 0
    assert page.title() == page.inner_text(".seat.supplier") == name


@pytest.mark.parametrize("instance", [[SPRING], flags(10, 40, 60, 3, 4)], ids=["11", "100"])
def test_it_fits_a_phone(page, tmp_path, instance):
    page.set_viewport_size({"width": 360, "height": 700})
    open_plan(page, tmp_path, *instance)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def open_result(page, folder, result, parts="all", audience="organiser"):
    html = render_result(result, "html", parts=parts, audience=audience)
    (folder / "plan.html").write_text(html, "utf-8")
    page.goto((folder / "plan.html").as_uri())
    return (folder / "plan.html").stat().st_size


def printed(page):
    """The text of each sheet of Letter paper, which holds less than A4, and the smallest type."""
    texts, sizes = [], set()
    for sheet in PdfDocument(page.pdf()):
        texts.append(" ".join(sheet.get_textpage().get_text_range().split()))
        for run_of_text in sheet.get_objects([raw.FPDF_PAGEOBJ_TEXT]):
            sizes.add(run_of_text.get_font_size() * hypot(*run_of_text.get_matrix().get()[:2]))
    return texts, min(sizes)


def squeezed(text):
    return re.sub(r"[\s;]", "", text)


def expected_itinerary(document, name, role):
    """As it should stand on paper, worked out from the result's document alone."""
    other = "suppliers" if role == "customer" else "customers"
    seats = {
        number: (position, table[other], [one for one in table[f"{role}s"] if one != name])
        for number, dinner in enumerate(document["schedule"], 1)
        for position, table in enumerate(dinner, 1)
        if name in table[f"{role}s"]
    }
    first = next(iter(seats.values()))[2]
    always = [one for one in first if all(one in beside for *_, beside in seats.values())]
    words = [name, role, *["Always with:"] * bool(always), *always, "Dinner Table Meets"]
    for seated, alike in groupby(range(1, document["dinners"] + 1), seats.__contains__):
        numbers = list(alike)
        if not seated:
            words += ["–".join(map(str, sorted({numbers[0], numbers[-1]}))), "evening off"]
        for number in numbers * seated:
            table, met, beside = seats[number]
            beside = [one for one in beside if one not in always]
            words += [number, table, *met, *["with"] * bool(beside), *beside]
    return squeezed("".join(map(str, words)))


def test_a_plan_for_150_guests_prints_whole_on_few_pages(page, tmp_path):
    document = json.loads((DATA / "plan-150.json").read_text())
    open_result(page, tmp_path, load_result(DATA / "plan-150.json"))
    texts, smallest = printed(page)
    assert len(texts) < 80
    assert 7 <= smallest < 8
    sheets = list(map(squeezed, texts))
    for role in ("supplier", "customer"):
        for name in document["instance"][f"{role}s"]:
            itinerary = expected_itinerary(document, name, role)
            assert any(itinerary in sheet for sheet in sheets), name
    grid = "".join(sheet for sheet in sheets if "Whomeetswhen" in sheet)
    assert all(squeezed(name) in grid for name in document["instance"]["customers"])
    assert [text.split()[:2] for text in texts[-15:]] == [["Table", str(n + 1)] for n in range(15)]


def test_dinners_alone_get_a_page_each(page, tmp_path):
    open_result(page, tmp_path, mentoring(), "dinners")
    texts, _ = printed(page)
    assert [re.findall(r"Round \d", text) for text in texts] == [[f"Round {n}"] for n in "1234"]
    assert squeezed("Free: Bo; Dee; Uma Absent: Zed") in squeezed(texts[1])
    assert "itinerary" not in squeezed("".join(texts))


@pytest.mark.parametrize(
    ("result", "part", "heading"),
    [
        (rotation(110, 1, dinners=1), "dinners", "Dinner 1"),
        (one_customer(110), "guests", "Only customer"),
        (one_customer(110), "grid", "Who meets when"),
        (one_customer(110), "cards", "Table 1"),
    ],
    ids=["dinners", "guests", "grid", "cards"],
)
def test_a_continued_page_repeats_its_heading(page, tmp_path, result, part, heading):
    open_result(page, tmp_path, result, part)
    page.evaluate("all('#missed, .itinerary:has(.supplier)').forEach(part => part.remove())")
    texts, smallest = printed(page)
    holding = [text for text in map(squeezed, texts) if "Suppliernumber" in text]
    assert len(holding) > 1
    assert all(squeezed(heading) in text for text in holding)
    assert len(set(re.findall(r"Suppliernumber\d+Ltd", "".join(holding)))) == 110
    assert smallest >= 7


@pytest.mark.parametrize("name", ["W" * 21, "W" * 90, "A WHOLESALER & MORE " * 2], ids=len)
def test_long_names_stay_on_the_paper(page, tmp_path, name):
    """A browser would shrink the whole print-out, or cut it."""
    names = [f"{n} {name}" for n in range(42)]
    event = {"tables": [{"name": name, "hosts": names[:1]}], "words": {"customer": name}}
    event |= {"suppliers": names[:2], "customers": names[2:]}
    event |= {"max_suppliers_per_table": 1, "max_customers_per_table": 20}
    schedule = [[Table((n // 2,), tuple(range(n % 2, 40, 2)))] for n in range(4)]
    open_result(page, tmp_path, Result(Instance.from_document(event), schedule, 4, "lb3"))
    for media, width in (("screen", 360), ("print", 718)):  # a phone, and A4 less its margins
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= width, media


def test_the_page_speaks_the_organisers_words(page, tmp_path):
    open_result(page, tmp_path, mentoring())
    page.fill("#search", "zed")
    assert page.inner_text("#found") == "Zed: round 4, Garden"
    assert not re.search("supplier|customer|dinner|evening", page.inner_text("body"), re.I)
    rows = [row.locator("td").all_inner_texts() for row in page.locator("#meetings tbody tr").all()]
    assert rows[2:] == [["2", "2", "", "!", ""], ["×", "", "", "", ""]]
    assert page.locator("#meetings .extra").count() == 1
    assert "Hosted by: Ada" in page.inner_text(".card")


@pytest.mark.parametrize(
    ("result", "audience"),
    [
        (mentoring(), "organiser"),
        (one_customer(30), "organiser"),
        (mixer(apart=[["Cy", "Fay"]]), "organiser"),
        (fair(), "organiser"),
        (fair(), "guests"),
    ],
    ids=["event", "long breaks", "one role", "two days", "for guests"],
)
def test_a_folded_page_prints_what_a_written_one_holds(
    browser, tmp_path, monkeypatch, result, audience
):
    def pieces():
        with closing(browser.new_page()) as page:
            open_result(page, tmp_path, result, audience=audience)
            folds = page.locator("details").count()
            page.evaluate("dispatchEvent(new Event('beforeprint'))")
            script = "all('.dinner, .itinerary, .block, .card').map(piece => piece.outerHTML)"
            return folds, page.evaluate(script)

    _, written = pieces()
    monkeypatch.setattr(plan, "MOST_NAMES_WRITTEN", 0)
    folds, built = pieces()
    assert built == written
    assert folds == len(written) > 10


def test_the_page_for_1500_guests_is_small_and_finds_a_guest(page, tmp_path):
    assert open_result(page, tmp_path, rotation(100, 14)) < 1_000_000
    page.fill("#search", "customer number 1399 ")
    assert page.inner_text("#found").startswith("Customer number 1399 & Co: dinner 1, table 100;")
    assert page.locator("#match tbody tr").count() == 100
    page.click("#dinners summary >> nth=1")
    seat = page.wait_for_selector(".seat.highlight")
    assert seat.evaluate("seat => seat.closest('.table').dataset.table") == "99"
    texts, _ = printed(page)
    assert len(texts) <= 3
    assert "Supplier number 0 Ltd" in "".join(texts)


def test_on_a_phone_a_guest_finds_their_slip_without_scrolling(page, tmp_path):
    page.set_viewport_size({"width": 360, "height": 640})
    open_result(page, tmp_path, fair(), None, "guests")
    assert page.locator("#search").bounding_box()["y"] < 20
    page.fill("#search", "xia")
    box = page.locator("#match .itinerary").bounding_box()
    assert box["y"] < 100
    assert box["x"] + box["width"] <= 360
    assert squeezed(page.inner_text("#match tbody")) == squeezed(
        "Sat 27 Mar 09:00 Garden Ada (host) with Wen 09:20–10:00 free "
        "Sun 28 Mar 09:00–09:40 free 09:40 2 Dee"
    )


def test_slips_print_large_and_whole(page, tmp_path):
    result = rotation(6, 4)
    open_result(page, tmp_path, result, "guests", None)
    texts, smallest = printed(page)
    assert smallest >= 9.9
    slips = [text.count("Dinner Table Meets") for text in texts]
    assert min(slips) >= 1
    assert sum(slips) == 30  # one that went on to a second page would repeat its heading
    assert "canexist" not in squeezed("".join(texts))


def test_no_line_starts_with_a_semicolon(page, tmp_path):
    open_result(page, tmp_path, rotation(1, 6), "guests,cards", "guests")
    page.emulate_media(media="print")
    strays = """widths => widths.flatMap(width => {
      document.body.style.width = `${width}px`;
      return all('bdi').filter(name => name.nextSibling?.data?.startsWith(';')).map(name => {
        const mark = new Range();
        mark.selectNode(name.nextSibling);
        return mark.getClientRects()[0].top > [...name.getClientRects()].at(-1).bottom - 2;
      });
    })"""
    found = page.evaluate(strays, list(range(400, 720, 4)))
    assert found
    assert not any(found)


def test_a_report_shows_each_value_and_its_reasons(page, tmp_path):
    results = tmp_path / "sweep.jsonl"
    run("sweep", *flags(3, 6, "3,5", 2, 1), "--time-limit", 0, "-o", results)
    run("report", results, "-o", tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    assert page.inner_text("td.optimal").split() == ["3", "≥", "lb1", "≤", "howell"]
    assert page.inner_text("td.feasible b").startswith("5–")
