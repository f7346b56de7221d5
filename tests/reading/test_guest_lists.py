"""Exports load as they are. Every guess is in a note, and two readings are an error."""

import json
import random
import re
import shlex

import pytest
from savings import delimited, open_document, saved, with_guests, workbook

from bdp_sat import InputError, load_instance
from bdp_sat.reading.formats.workbooks.number_formats import shown_number
from support import DATA, assert_refused, run

SUPPLIERS = ("Orla Quennell", "Bram Voskuyl", "Ines Maravell")
CUSTOMERS = ("Tobit Ferrand", "Yuna Okenshaw", "Cass Drummel")
NAMESAKES = ("Cass Drummel (Wychelm Stores)", "Cass Drummel (Ashgrove Delis)")
ROOM = ("-t", "2", "--sigma", "2", "--gamma", "3")
EXPORTS = sorted((DATA / "exports").iterdir())


def names(instance):
    return instance.supplier_names, instance.customer_names


@pytest.mark.parametrize(
    ("file", "suppliers", "customers", "note"),
    [
        ("eventbrite.csv", SUPPLIERS, CUSTOMERS, "'Last Name', roles from 'Ticket Type'"),
        ("first-last-role.csv", SUPPLIERS, CUSTOMERS, "'First Name' and 'Last Name'"),
        ("google-forms.csv", SUPPLIERS, CUSTOMERS, "'Are you a supplier or a customer?'"),
        ("company.csv", ("A",), ("B",), "names from 'Company', roles from 'Type'"),
        ("luma.csv", SUPPLIERS, CUSTOMERS[:2], "left out: Cass Drummel ('approval_status' is"),
        ("roles-buyer-seller.csv", SUPPLIERS, CUSTOMERS, "'seller' as supplier"),
        ("with-organiser.csv", SUPPLIERS, CUSTOMERS, "left out: Wren Halloway (staff"),
        ("same-name.csv", SUPPLIERS, (*CUSTOMERS[:2], *NAMESAKES), "namesakes"),
        ("sheet-per-role.xlsx", ("A Mill", "B Mill"), ("C Inn",), "on the sheet 'Customers'"),
        ("total-row.csv", ("A Mill", "B Mill"), ("C Inn", "D Inn", "E Inn"), "'Total: 2'"),
        ("case-dup.csv", ("Acme Ltd", "ACME LTD"), ("B",), "differ only in capitals"),
        ("cp1250b.csv", ("Dvoøák a syn",), ("Èerný Mlýn",), "Windows-1252, which gives 'Dvoøák'"),
        ("hidden.xlsx", ("A", "B"), ("C", "D"), "Cancelled (a hidden row)"),
        ("escapes.xlsx", ("A", "B"), ("C", "D", "Acme\nLtd", "Unit_x0041_B", "a_x005F_b"), None),
        ("formats.xlsx", ("A", "B"), ("C", "D", "1.10", "S-007", "50%", "123-45"), None),
    ],
    ids=lambda value: value if str(value).endswith(("csv", "xlsx")) else "",
)
def test_a_list_that_used_to_go_wrong(file, suppliers, customers, note):
    instance = with_guests(DATA / "guests" / file)
    assert names(instance) == (suppliers, customers)
    assert [note in one for one in instance.notes] == ([True] if note else [])


@pytest.mark.parametrize("path", EXPORTS, ids=lambda path: path.name)
def test_an_export(path):
    instance = with_guests(path)
    assert names(instance) == (SUPPLIERS[:2], CUSTOMERS[:2])
    assert instance.is_plain
    (note,) = instance.notes
    assert re.search("names from .*, roles from .*; left out: .*Cass Drummel", note)


def test_a_ticket_may_say_more_than_its_role(tmp_path):
    rows = "Name,Ticket\nA,Supplier (non-refundable)\nB,Buyer - no wine\nC,Buyer waitlist"
    assert names(with_guests(saved(tmp_path, rows))) == (("A",), ("B",))


def test_a_list_in_our_own_form_needs_no_note():
    instance = with_guests(DATA / "guests" / "forty.csv")
    assert (instance.suppliers, instance.customers, instance.notes) == (15, 25, ())


def test_a_formula_that_was_never_computed_is_no_guest():
    with pytest.raises(InputError, match="row 6: the name is a formula that was never computed"):
        with_guests(DATA / "guests" / "xlsxwriter-formula.xlsx")


def test_what_yaml_cuts_from_a_name_is_noted(tmp_path):
    assert "line 5: YAML reads '&Pizza Inc' as" in load_instance(DATA / "guests/amp.yaml").notes[0]
    assert "'Store #1' as 'Store'" in load_instance(DATA / "guests" / "hash.yaml").notes[0]
    assert load_instance(DATA / "guests" / "null.json").name is None
    room = "t: &two 2 #1\nsigma: *two\ngamma: 2\nc: 2\ns:\n"
    assert load_instance(saved(tmp_path, room + "- 'Store #1'\n- B  # new\n")).notes == ()
    with pytest.raises(InputError, match=r"listed twice .* 'Store #2' as 'Store'"):
        load_instance(saved(tmp_path, room + "- Store #1\n- Store #2\n"))


@pytest.mark.parametrize(
    ("rows", "suppliers", "customers"),
    [
        ("Name,I am,I want to meet\nA,Supplier,Customer\nB,Customer,Supplier", "A", "B"),
        ("Who,Firm name,Kind\nA,F,mentor\nB,G,student\nC,H,student\nD,I,staff", "A", "BC"),
        ("Name,Ticket\nA,Supplier pass\nB,Customer\nC,Sponsor\nD,Parking", "A", "B"),
        ("Name,Are you a supplier?\nA,Yes\nB,No\nC,No", "A", "BC"),
        ("Name,Role\nA,Exhibitor\nB,Visitor", "A", "B"),
        ("A,F,supplier\nB,G,customer", "A", "B"),
        ("Name,Type,Coming?,Join us?\nA,Supplier,Yes,No\nB,Buyer,Yes,Yes\nC,Buyer,No,No", "A", "B"),
    ],
    ids=lambda value: value[:24],
)
def test_two_readings_are_refused_with_an_option_that_works(tmp_path, rows, suppliers, customers):
    path = saved(tmp_path, rows)
    with pytest.raises(InputError) as refusal:
        with_guests(path)
    advice = str(refusal.value).partition(" or --")[0]
    flags = {}
    for flag, value in re.findall(r"--([a-z-]+) ('[^']*'|\S*[^\s,])", advice):
        key, (value,) = flag.replace("-", "_"), shlex.split(value)
        flags[key] = value if key.endswith("column") else (*flags.get(key, ()), value)
    assert names(with_guests(path, **flags)) == (tuple(suppliers), tuple(customers))


@pytest.mark.parametrize(
    "rows",
    [
        "name,role,Photo consent,Checked in\nA,supplier,Declined,No\nB,customer,Accepted,No",
        "name,role,Team,Speaker,Response\nA,supplier,1,Yes,No allergies\nB,customer,1,No,",
        "name,role,Payment status\nA,supplier,Partially refunded\nB,customer,Paid",
        "name,role,Which day can you attend?\nA,supplier,I can't come on Monday\nB,customer,Any",
        f"name,role,essay\nA,supplier,{'x' * 140_000}\nB,customer,",
        "Name:,Spring dinners\nSuppliers,Customers\nA,B",
    ],
    ids=lambda value: value[:30],
)
def test_other_columns_cost_nobody_a_seat(tmp_path, rows):
    instance = with_guests(saved(tmp_path, rows))
    assert (names(instance), instance.notes) == ((("A",), ("B",)), ())


@pytest.mark.parametrize(
    ("rows", "flags", "words"),
    [
        ("Name,Type\nA,Suplier\nB,Customer\nC,Supplier", {}, "line 2: unknown role 'Suplier'; did"),
        ("Name,Labels\nA,Suplier\nB,Customer\nC,Supplier", {}, "line 2: unknown role 'Suplier'"),
        ("Name,Type\nA,Supplier staff\nB,Customer\nC,Supplier", {}, "line 2: unknown role"),
        ("Name,Type\nA,Not a supplier\nB,Customer\nC,Supplier", {}, "line 2: unknown role"),
        ("Name,Whom to meet\nA,Supplier\nB,Customer", {}, "whom a guest wants to meet"),
        ("name,role,diet\nA,supplier,vegan\nA,supplier,fish", {}, "line 3: 'A' is listed twice"),
        ("Email,Type\na@example.org,Supplier\nb@example.org,Customer", {}, "--name-column"),
        ("name,role\nA,supplier", {"name_column": "nam"}, "no column 'nam' for --name-column; did"),
        ("name,role\nA,supplier", {"only": ("role=x",)}, "no row has in 'role' ('supplier')"),
        ("name,role,rsvp\nA,supplier,yes\nB,customer,no", {}, "no customers; names from"),
        ("name,role\nA,mentor\nB,studnet", {"words": ("mentor,student",)}, "mean 'student'"),
    ],
    ids=lambda value: "",
)
def test_a_bad_export(tmp_path, rows, flags, words):
    with pytest.raises(InputError, match="people") as refusal:
        with_guests(saved(tmp_path, rows, "people"), **flags)
    assert words in str(refusal.value)


def test_choices_are_keys_and_flags_and_the_flag_wins(tmp_path):
    rows = (
        "Firm,Wer,Seite,Tag,Status\nDvořák,A,mentor,Mo,cancelled\nF,B,student,Mo,ok\n"
        "G,C,student,Di,ok\nH,D,student,Mi,ok\nI,E,student,Mo,late\n"
    )
    saved(tmp_path, rows.encode("cp1250"), "people.csv")
    path = saved(
        tmp_path,
        "guests: people.csv\nname_column: Firm\nrole_column: Seite\ninput_encoding: cp1250\n"
        "only: {Tag: [Mo, Di], Status: [cancelled, OK]}\nt: 2\nsigma: 2\ngamma: 3\n"
        "words: {supplier: mentor, customer: student}\n",
    )
    assert names(load_instance(path)) == (("Dvořák",), ("F", "G"))
    flags = ("--only", "tag=Mo", "--only", "tag=Mi", "--name-column", "Firm+Wer")
    done = run("bounds", path, *flags, "--words", "dinner=round", "--format", "json")
    instance = json.loads(done.stdout)["instance"]
    assert (instance["suppliers"], instance["customers"]) == (["Dvořák A"], ["F B", "H D"])
    assert instance["words"] == {"supplier": "mentor", "customer": "student", "dinner": "round"}
    assert re.fullmatch(r"Note: .*left out: G C .*, I E .*\n", done.stderr)


def test_a_choice_is_checked(tmp_path):
    assert_refused(run("bounds", *ROOM, "-s", 2, "-c", 2, "--only", "a=b"), "none is given")
    for flags, words in (
        ({"input_encoding": "hex"}, "unknown encoding"),
        ({"only": ("status",)}, "COLUMN=VALUE"),
        ({"words": ("mentor",)}, "not of the form"),
        ({"words": ("suplier=mentor",)}, "did you mean 'supplier'"),
        ({"words": ("guest,guest",)}, "both be called"),
    ):
        with pytest.raises(InputError, match=words):
            with_guests(saved(tmp_path, "name,role"), **flags)


def test_a_sheet_for_each_role_may_have_its_own_layout(tmp_path):
    book = workbook(
        Budget=[["item", "cost"], ["wine", 300]],
        Sellers=[["A"], ["B"]],
        **{"Cancelled buyers": [["name"], ["E"]]},
        Buyers=[["Our buyers"], ["Company", "Status"], ["C", "going"], ["D", "declined"]],
    )
    assert names(with_guests(saved(tmp_path, book))) == (("A", "B"), ("C",))
    export = [["Attendee", "Ticket"], ["A", "Seller"], ["B", "Buyer"]]
    book = workbook(Summary=[["Suppliers", "Customers"], [1, 2]], Export=export)
    assert names(with_guests(saved(tmp_path, book))) == (("A",), ("B",))
    both = [["name", "role"], ["A", "supplier"], ["B", "customer"]]
    with pytest.raises(InputError, match="'Old' and 'New' each hold a list"):
        with_guests(saved(tmp_path, workbook(Old=both, New=both)))


def test_an_ods_cell_is_read_as_shown_and_never_repeated_without_end(tmp_path):
    code = b'<t:table-cell o:value-type="float" o:value="7"><x:p>S-007</x:p></t:table-cell>'
    spaced = b'<t:table-cell><x:p>A<x:s x:c="2"/><x:span>B</x:span>C</x:p></t:table-cell>'
    rows = [["name", "role"], [code, "supplier"], [spaced, "customer"]]
    assert names(with_guests(saved(tmp_path, open_document(rows)))) == (("S-007",), ("A  BC",))
    wide = b'<t:table-cell t:number-columns-repeated="9999999999"><x:p>A</x:p></t:table-cell>'
    with pytest.raises(InputError, match="limit of 2,000,000 cells"):
        with_guests(saved(tmp_path, open_document([[wide]])))


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (1234567, "#,##0", "1,234,567"),
        (12345, "000", "12345"),
        (2.5, "0", "3"),
        (0.125, "0.0#%", "12.5%"),
        (5551234, r"\(000\)\ 0000;[Red]0", "(555) 1234"),
        (3, '"No. "0_)', "No. 3"),
        (3, "0.00E+00", "3"),
    ],
)
def test_a_number_format(value, code, shown):
    assert shown_number(value, code) == shown


def test_scrambled_exports_are_read_or_refused_in_one_line(tmp_path):
    rng, loaded = random.Random(13), 0
    texts = [path.read_text() for path in EXPORTS if path.suffix == ".csv"]
    cells = [*re.split("[,;\n]", "\n".join(texts)), "absent", "party", "table", "0", '"', "", ""]
    for _ in range(150):
        rows = [line.split(",") for line in rng.choice(texts).splitlines()]
        for _ in range(rng.randint(1, 6)):
            row = rng.choice(rows)
            at = rng.randrange(len(row) + 1)
            row[at : at + rng.choice((0, 1, 1, 1, 9))] = rng.choices(cells, k=rng.choice((0, 1, 1)))
        path = saved(tmp_path, delimited(rows[rng.random() < 0.1 :]), "people")
        try:
            outcome = with_guests(path)
        except InputError as error:
            outcome = str(error)
        assert not isinstance(outcome, str) or re.fullmatch(f"{re.escape(str(path))}.*", outcome)
        loaded += not isinstance(outcome, str)
    assert 20 < loaded < 140
