"""Files as people save them give the same result as clean ones, or a message with the place."""

import csv
import io
import json
import zipfile
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from savings import LAYOUTS, SAVINGS, delimited, every_saving, saved, with_guests, workbook

from bdp_sat import InputError, Instance, load_instance, load_schedule, optimize, render_result
from support import assert_refused, run, run_json

SUPPLIERS, CUSTOMERS = ("Zoë", "Smith, Jr.", "007"), ("No", "1:30", "null", "O’Hara")  # noqa: RUF001
NAMED = Instance(2, 3, 4, 2, 3, None, SUPPLIERS, CUSTOMERS)
YAML = (
    "tables: 2\nsigma: 2\ngamma: 3\nsuppliers:\n"
    + "".join(f"  - {name}\n" for name in SUPPLIERS)
    + f"customers: [{', '.join(CUSTOMERS)}]\n"
)
GUESTS = [
    ["name", "role"],
    *([name, "supplier"] for name in SUPPLIERS),
    *([name, "customer"] for name in CUSTOMERS),
]


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
@pytest.mark.parametrize(
    "text",
    [
        YAML,
        YAML.replace("tables: 2", 'TABLES: "2"').replace("sigma", "Max suppliers per table"),
        "---\n# a comment\n" + YAML.replace("  - ", "\t- "),
        json.dumps(NAMED.to_document(), indent="\t", ensure_ascii=False),
    ],
    ids=["plain", "keys", "tabs", "json"],
)
def test_an_instance(tmp_path, save, text):
    assert load_instance(saved(tmp_path, save(text))) == NAMED


@pytest.mark.parametrize("count", ["2.0", "+2", "02", "2.00E+00", "\uff12", "'2 '"])
def test_a_count(tmp_path, count):
    assert load_instance(saved(tmp_path, YAML.replace("tables: 2", f"tables: {count}"))) == NAMED


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_a_guest_list(tmp_path, layout):
    columns = [["supplier", "customer"], *zip([*SUPPLIERS, ""], CUSTOMERS, strict=True)]
    for rows in (GUESTS, columns):
        for content in every_saving(layout(rows)):
            assert with_guests(saved(tmp_path, content)) == NAMED, content


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_a_schedule(tmp_path, layout):
    result = optimize(NAMED)
    rows = list(csv.reader(render_result(result, "csv").lstrip("\ufeff").splitlines()))
    for content in every_saving(layout(rows)):
        assert load_schedule(NAMED, saved(tmp_path, content)) == (result.seating, []), content


def test_a_guest_list_is_found_beside_its_instance(tmp_path):
    saved(tmp_path, workbook(GUESTS), "people.xlsx")
    path = saved(tmp_path, "t: 2\nsigma: 2\ngamma: 3\nguests: people.xlsx\n")
    assert run_json("bounds", path, cwd="/")["instance"] == NAMED.to_document()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (YAML.replace("tables: 2", "tables: 0"), ["line 1", "at least 1"]),
        (YAML.replace("sigma: 2", "sigma: -2"), ["line 2", "'-2'"]),
        (YAML.replace("sigma: 2", "sigma: 2.5"), ["line 2", "'2.5'"]),
        (YAML.replace("sigma: 2", "sigma: true"), ["line 2", "'true'"]),
        (YAML.replace("sigma: 2", "sigma:"), ["line 2", "empty"]),
        (YAML.replace("sigma: 2\n", ""), ["no value for max_suppliers_per_table"]),
        (YAML.replace("tables", "tabels"), ["line 1", "did you mean 'tables'"]),
        (YAML + "t: 3\n", ["line 9", "given twice"]),
        (YAML.replace("007", "Zoe\u0308"), ["line 7", "listed twice"]),
        (YAML.replace("007", "No"), ["line 8", "both a supplier and a customer"]),
        (YAML.replace("007", "''"), ["line 7", "name is empty"]),
        (YAML.replace("007", "Acme: Paris"), ["line 7", "in quotes"]),
        (YAML.replace("]", ""), ["line 8", "not valid YAML"]),
        (YAML + "guests: people.csv\n", ["line 9", "not both"]),
        ("tables: !!python/tuple [1]\n", ["line 1", "not allowed"]),
        ("", ["is empty"]),
        ("[" * 100, ["limit of 32 levels"]),
        ("[" * 100_000, ["line 1", "nest"]),
        ("# comment\n" * 500_000, ["limit of 4 MB"]),
        (
            "suppliers:\n- &n0 x\n"
            + "".join(f"- &n{n + 1} [{f'*n{n}, ' * 9}]\n" for n in range(50)),
            ["line 3", "must be a name"],
        ),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_a_bad_instance(tmp_path, text, words):
    assert_refused(run("bounds", saved(tmp_path, text, "bad.yaml")), "bad.yaml", *words)


def swollen_workbook():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 40_000_000)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("name,role\nAda,suplier\n", "line 2: unknown role 'suplier'; did you mean 'supplier'"),
        ("name,role\nAda,\n", "line 2: the role is empty"),
        ("name,role\n,customer\n", "line 2: a customer's name is empty"),
        ("name,role\nAda,supplier\nAda,supplier\n", "line 3: 'Ada' is listed twice"),
        ("role,name\nsupplier,Smith, Jr.\n", "line 2: more values than the header"),
        ('name,role\n"Ada,supplier\nBo,customer\n', "line 2: a quotation mark"),
        ("name,role,name\n", "line 1: two columns"),
        ("name,rolle\nAda,suplier\n", "did you mean 'supplier'"),
        ("name,role\nAda,supplier\n", "lists no customers"),
        ("name,role\nПётр,supplier\n".encode("cp1251"), "line 2: the text is not UTF-8"),  # noqa: RUF001
        ("name,role\nタカ,supplier\n".encode("cp932"), "line 2: the text is not UTF-8"),
        (workbook([["name", "role"], ["=A9", "supplier"]]), "row 2: the name is a formula"),
        (workbook(GUESTS)[:900], "not a readable XLSX"),
        (swollen_workbook(), "limit of 32 MB"),
    ],
    ids=lambda value: "",
)
def test_a_bad_guest_list(tmp_path, content, words):
    with pytest.raises(InputError, match="people") as refusal:
        with_guests(saved(tmp_path, content, "people"))
    assert words in str(refusal.value)


@given(st.data())
def test_a_damaged_file_is_read_or_refused_and_never_crashes(tmp_path_factory, data):
    folder, result = tmp_path_factory.getbasetemp(), replace(optimize(NAMED), seconds=0)
    for read, text in (
        (load_instance, YAML),
        (with_guests, delimited(GUESTS)),
        *(
            (lambda path: load_schedule(NAMED, path), render_result(result, f))
            for f in ("csv", "json")
        ),
    ):
        clean = text.encode()
        start = data.draw(st.integers(0, len(clean)))
        damaged = clean[:start] + data.draw(st.binary(max_size=4)) + clean[start + 2 :]
        try:
            outcome = read(saved(folder, damaged))
        except InputError as error:
            outcome = str(error)
        assert not isinstance(outcome, str) or str(folder) in outcome
