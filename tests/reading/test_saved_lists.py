"""Guest lists as address books and spreadsheets save them, and the conditions in their columns."""

import io
import json
import random
import zipfile
from dataclasses import asdict

import pytest
from openpyxl import Workbook
from savings import saved, with_guests, workbook

from bdp_sat import InputError, Instance, load_instance, load_schedule
from bdp_sat.reading.instance.choices import Flags
from bdp_sat.reading.instance.load import preview_guests
from support import DATA, run

FILES = DATA / "inputs"
CARDS = b"BEGIN:VCARD\r\nFN:Orla\r\nCATEGORIES:Supplier\r\nEND:VCARD\r\n"
CARDS += b"BEGIN:VCARD\r\nVERSION:%s\r\n%s\r\nCATEGORIES:Customer\r\nEND:VCARD\r\n"


def names(instance):
    return " ".join(instance.supplier_names), " ".join(instance.customer_names)


@pytest.mark.parametrize(
    ("file", "name"),
    {
        "qp-charset": "Jürgen Müller",
        "qp-softspace": "Anna Berg",
        "fold21": "Anna Berg",
        "quoted-colon": "Cass Drummel",
        "n-only": "Cass Drummel",
        "two-categories": "Cass Drummel",
        "agent": "Cass Drummel",
        "split-utf8": "Renée Roux",
    }.items(),
)
def test_a_vcard(file, name):
    instance = with_guests(FILES / "vcards" / f"{file}.vcf")
    assert instance.customer_names == ("Tobit Ferrand", name)


@pytest.mark.parametrize(
    ("version", "lines", "name"),
    [
        (b"3.0", b"FN:An\r\n na Berg", "Anna Berg"),
        (b"2.1", b"N;CHARSET=UTF-8;QUOTED-PRINTABLE:M=C3=\r\n=BCller;Jo;;Dr.;", "Jo Müller"),
        (b"2.1", b"FN;CHARSET=SHIFT_JIS:" + "山田".encode("shift_jis"), "山田"),
        (b"2.1", b"FN;CHARSET=ISO-8859-1:" + "Zoë".encode(), "Zoë"),
        (b"2.1", b"FN;ENCODING=BASE64:Wm/Dqw==", "Zoë"),
        (b"4.0", b"FN:\r\nitem1.N:Berg\\;Ek;Anna,Lis;;;", "Anna Lis Berg;Ek"),
        (b"3.0", b"FN:Ren\xe9e", "Renée"),
    ],
)
def test_other_vcards(tmp_path, version, lines, name):
    assert with_guests(saved(tmp_path, CARDS % (version, lines))).customer_names == (name,)


@pytest.mark.parametrize("path", sorted((FILES / "workbooks").iterdir()), ids=lambda one: one.name)
def test_a_workbook_is_read_as_its_sheet_shows_it(path):
    customers = "Tobit" if "hidden" in path.name else "Tobit Cass"
    assert names(with_guests(path)) == ("Orla Piet", customers)


def test_merged_titles_names_and_statuses(tmp_path):
    book, stream = Workbook(), io.BytesIO()
    rows = [["Our guests"], ["name", "role", "status", "phone"], ["A", "supplier", "ok", "1"]]
    rows += [["", "", "", "2"], ["B", "customer", "declined"], ["C", "", "ok"], ["D"]]
    for row in rows:
        book.active.append(row)
    for cells in ("A1:D1", "A3:A4", "B3:B4", "B5:B7", "C5:C6"):
        book.active.merge_cells(cells)
    book.save(stream)
    assert names(with_guests(saved(tmp_path, stream.getvalue()))) == ("A", "D")


def test_a_plan_is_read_whatever_the_size_of_the_other_sheets(tmp_path):
    plan = [["dinner", "table", "role", "name"], [1, 1, "supplier", 1], [1, 1, "customer", 1]]
    small, stream = workbook(Seats=plan, Grid=[["x"]] * 200), io.BytesIO()
    wide = (
        b'<row><c r="XFD1"><v>1</v></c></row>' * 1_000
        + random.Random(1).randbytes(400_000).hex().encode()
    )
    wide += b" " * 40_000_000
    with zipfile.ZipFile(io.BytesIO(small)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            more = wide if name.endswith("sheet2.xml") else b""
            data = old.read(name).replace(b"</sheetData>", more + b"</sheetData>")
            new.writestr(name, data, zipfile.ZIP_DEFLATED, 1)
    instance, path = Instance(1, 1, 1, 1, 1), saved(tmp_path, stream.getvalue())
    assert load_schedule(instance, path).violations(instance) == []
    with pytest.raises(InputError, match="unpacks to more than the limit of 32 MB"):
        with_guests(path)


@pytest.mark.parametrize("file", ["luma-blank-name.csv", "luma-blank-name-company.csv"])
def test_a_blank_name_is_taken_from_the_first_and_last_names(file):
    instance = with_guests(FILES / "guests" / file)
    assert instance.customer_names == ("Tobit Ferrand", "Cass")
    assert "taken from other columns: Tobit Ferrand" in instance.notes[0]


@pytest.mark.parametrize(
    ("rows", "customers"),
    [
        ("name,role,First name,Last name\nA,supplier,,\n,customer,B,C", "B C"),
        ("First name,Last name,Full name,Type\nA,,,Seller\nD,,,Buyer\n,,B C,Buyer", "D B C"),
        ("name,role\nB,\nA,supplier\nB,customer", "B"),
        ("name,role,Teilnahme\nA,supplier,WAHR\nB,customer,Ja\nC,customer,FALSCH", "B"),
        ("name,role,RSVP\nA,supplier,✓\nB,customer,N/A\nC,customer,Non merci\nD,customer,☐", "B"),
        ("name,role,Cancelled\nA,supplier,FAUX\nB,customer,-\nC,customer,VRAI", "B"),
        ("name,supplier,customer\nA,WAHR,FALSCH\nB,✗,✅\nC,-,x", "B C"),
    ],
    ids=lambda value: value[:30],
)
def test_who_is_a_guest(tmp_path, rows, customers):
    assert names(with_guests(saved(tmp_path, rows))) == ("A", customers)


def test_a_second_row_without_a_role_is_the_same_guest():
    instance = with_guests(FILES / "guests" / "zoom-rejoin.csv")
    assert names(instance) == ("Orla Quennell Yuna Prell", "Tobit Ferrand Cass Drummel")


def parties(instance):
    return sorted(sorted(map(instance.call, party)) for party in instance.conditions.together)


@pytest.mark.parametrize(
    ("file", "expected", "note"),
    [
        ("partytwo", [["Xi", "Yan", "Zed"]], "the parties are Zed + Yan + Xi"),
        ("partytypo", [], "one member is no party: 'Yan Cafez' (Zed Inns; did you mean 'Yan Cafes"),
        ("partyyes", [], "a yes or no names no party: 'Yes' (2)"),
    ],
)
def test_a_column_of_parties(file, expected, note):
    instance = with_guests(FILES / "guests" / f"{file}.csv")
    assert parties(instance) == expected
    assert note in instance.notes[-1]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("Ja|Nein|Ja|Nein", []),
        ("x||x|", []),
        ("1|0|1|0", []),
        ("TRUE|Inns|TRUE|inns", [["C", "E"]]),
        ("X|Y|X|Q", [["B", "D"]]),
        ("1|2|1|2", [["B", "D"], ["C", "E"]]),
        ("1|0|2|0", []),
        ("C and D|||", [["B", "C", "D"]]),
        ("with C & Quill|||", [["B", "C"]]),
    ],
)
def test_other_columns_of_parties(tmp_path, cells, expected):
    rows = (f"{name},customer,{cell}" for name, cell in zip("BCDE", cells.split("|"), strict=True))
    instance = with_guests(saved(tmp_path, "\n".join(["name,role,party", "A,supplier,", *rows])))
    assert parties(instance) == expected


def test_a_yes_or_no_names_no_table_and_no_dinner(tmp_path):
    rows = "name,role,table,absent\nA,supplier,Yes,Nein\nB,customer,No,FALSE\nC,customer,Yes,N/A"
    assert with_guests(saved(tmp_path, rows)).is_plain


def test_a_table_s_name_wins_in_a_list_and_its_position_in_a_plan():
    instance = load_instance(FILES / "guests" / "numbered-tables.yaml")
    hosts = [list(map(instance.call, table.hosts)) for table in instance.conditions.tables]
    assert hosts == [["Ada"], ["Bo"], []]
    done = run("show", "room.yaml", "room-plan.csv", "--format", "json", cwd=FILES / "guests")
    assert json.loads(done.stdout)["schedule"][0][0]["table"] == 2
    assert "position in the list, and not its name: 2 is '3', and not '2'" in done.stderr


def test_a_preview_says_who_was_read_from_where(tmp_path):
    found = preview_guests(DATA / "guests" / "luma.csv")
    uses = {one.title: one.use for one in found.sheets[0].columns if one.use}
    assert uses == {
        "name": "name",
        "email": "email",
        "approval_status": "status",
        "ticket_name": "role",
    }
    first = {"name": "Orla Quennell", "role": "supplier", "email": "orla@example.org", "doubt": ""}
    assert (asdict(found.guests[0]), found.error) == (first, None)
    assert [one.who for one in found.left_out] == ["Cass Drummel"]


def test_a_refused_preview_still_offers_the_choices(tmp_path):
    rows = [["name", "role"], ["A", "mentor"], ["B", "pupil"], ["C", "pupil"]]
    path = saved(tmp_path, workbook(Old=rows[:3], New=rows))
    refused = preview_guests(path)
    assert "add --words" in refused.error
    assert "name it with --sheet" in preview_guests(path, Flags(words=("mentor,pupil",))).error
    assert refused.sheets[1].columns[1].values == {"mentor": 1, "pupil": 2}
    chosen = preview_guests(path, Flags(sheet="new", words=("mentor,pupil",)))
    assert [sheet.is_read for sheet in chosen.sheets] == [False, True]
    assert [guest.role for guest in chosen.guests] == ["supplier", "customer", "customer"]
