"""Exports with more in them than guests: other languages, add-ons, and columns of their own."""

import json

import pytest
from savings import saved, with_guests, workbook

from bdp_sat import InputError, load_instance
from support import assert_refused, run

TWO = "\nAda,Ash,Seller,{0}\nBo,Birch,Buyer,{0}\nCy,Cole,Buyer,{1}"
PAIR = "\nAda Ash,F,Seller\nBo Birch,G,Buyer"
SEATED = (("Ada Ash",), ("Bo Birch",))


def read(folder, rows, **flags):
    instance = with_guests(saved(folder, rows), **flags)
    return (instance.supplier_names, instance.customer_names), " ".join(instance.notes)


@pytest.mark.parametrize(
    ("header", "coming", "not_coming"),
    [
        ("Vorname,Nachname,Ticket,Status", "Bestätigt", "Storniert"),
        ("Prénom,Nom,Tarif,Statut", "Confirmé", "Annulée"),
        ("Nombre,Apellidos,Entrada,Estado", "Confirmado", "Cancelado"),
        ("Förnamn,Efternamn,Biljett,RSVP", "Ja", "Nej"),
        ("Billing first name,Billing last name,Item,Status", "Paid", "Dropped out"),
        ("First,Last,Type,Can you make it?", "Yes", "Sorry - can't make it"),
        ("First,Last,Type,Valid", "Yes", "No"),
        ("First,Last,Type,Cancellation date", "", "3 March"),
        ("First,Last,Type,Not attending", "No", "Yes"),
        ("First,Last,Type,Unable to attend", "", "x"),
        ("First,Last,Type,Waitlisted", "No", "Yes"),
        ("First,Last,Type,Refund status", "Not refunded", "Refunded"),
        ("First,Last,Type,Status", "Confirmed (from waitlist)", "Waitlist"),
        ("First,Last,Type,Can you attend?", "Yes", "No - travelling"),
        ("First,Last,Type,Can you attend?", "Yes", "I won't be joining"),
        ("firstName,lastName,type,isCancelled", "false", "true"),
        ("First,Last,Type,WillAttend", "Yes", "NotAttending"),
        ("First,Last,Type,Will you be at the dinner?", "Yes", "No"),
        ("First,Last,Type,RSVP", "✅", "❌"),
    ],
)
def test_who_is_not_coming(tmp_path, header, coming, not_coming):
    guests, note = read(tmp_path, header + TWO.format(coming, not_coming))
    assert guests == SEATED
    assert "left out: Cy Cole" in note
    assert "not understood" not in note


@pytest.mark.parametrize(
    ("column", "usual", "other", "said"),
    [
        ("Status", "Paid", "Peruttu", "not understood, and seated unless --only says otherwise"),
        ("Confirmed", "Y", "N", "seated, unless --only says otherwise: Cy Cole"),
        ("Registration", "Early", "Cancelled", "seated, unless --only says otherwise: Cy Cole"),
        ("Active", "TRUE", "FALSE", "seated, unless --only says otherwise: Cy Cole"),
        ("Cancelled by", "-", "Invitee", "seated, unless --only says otherwise: Cy Cole"),
        ("Is your partner coming?", "Yes", "No", "not understood, and seated"),
        ("First time attending?", "Yes", "No", "not understood, and seated"),
        ("Join our mailing list?", "Yes", "No", "not understood, and seated"),
    ],
)
def test_a_doubtful_status_keeps_its_seat_with_a_note(tmp_path, column, usual, other, said):
    rows = f"First,Last,Type,{column}" + TWO.format(usual, other)
    guests, note = read(tmp_path, rows)
    assert guests[1] == ("Bo Birch", "Cy Cole")
    assert said in note
    assert repr(other) in note
    assert read(tmp_path, rows, only=(f"{column}={usual}",))[0] == SEATED


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("Name,Company,Ticket" + PAIR + "\nAda Ash,F,Parking", "rows with 'Parking' for Ada"),
        ("Name,Company,Ticket" + PAIR + "\nBo Birch,G,Buyer", "seated once"),
        ("Name,Company,Ticket" + PAIR + "\nCy,H,Organizer (free)", "Cy (staff"),
        ("Name,Company,Ticket" + PAIR + "\nInfo Requested,,Buyer", "line 4 (no name)"),
        (
            "Name,Company,Labels\nAda Ash,F,Seller\n,Bo Birch,Buyer\nMum,,",
            "as the company: Bo Birch",
        ),
        (
            "Name,Email,Type\nAda Ash,,Seller\nbo birch,b@x.org,Buyer\nBo Birch,B@x.org,Buyer",
            "once",
        ),
        (
            "Name,RSVP,Type\nAda Ash,yes,Seller\nBo Birch,no,Buyer\nBo Birch,yes,Buyer",
            "another row",
        ),
        ("Your name,Firm,Are you a\nOpen-Ended Response,,Response" + PAIR, "'Are you a'"),
        ('Name,Firm,Type\n"{""ImportId"":""QID1""}",x,y' + PAIR, "'Type'"),
        ("Full name (as on your badge),Company,Type" + PAIR, "names from 'Full name"),
        ("Preferred name,Company,Type" + PAIR, "names from 'Preferred name'"),
        ("Name,Name (partner),Type" + PAIR, "names from 'Name',"),
        ("Name,Company,Ticket" + PAIR + "\nCy,H,Keynote speaker", "Cy (staff"),
        ("Name,Attending?,Type\nAda Ash,checked,Seller\nBo Birch,,Buyer", "'Attending?' is empty"),
        ("Name,Role,Type\nAda Ash,Buyer,Seller\nBo Birch,Buyer,Buyer", "roles from 'Type'"),
        ("name,role,absences\nAda Ash,supplier,2\nBo Birch,customer,", "no conditions from"),
        (
            "Event,Name,Company,Type\nE,Ada Ash,F,Seller\nE,Bo Birch,G,Buyer\nConfidential\nBy Zed",
            "names from 'Name'",
        ),
        ("Name,Side\nAda Ash,Seller looking for buyers\nBo Birch,Buyer seeking sellers", "'Side'"),
        (
            "profile.first_name,profile.last_name,profile.name,type\n"
            "Ada,Ash,Ada Ash,Seller\nBo,Birch,Bo Birch,Buyer",
            "names from 'profile.first_name' and",
        ),
        ("Seller name,Buyer name\nAda Ash,Bo Birch", "suppliers from 'Seller name'"),
        ("Customer,Vendor,Name,Ticket\nO,Shop,Ada Ash,Seller\nP,Shop,Bo Birch,Buyer", "'Ticket'"),
    ],
    ids=lambda value: value[:20],
)
def test_a_layout(tmp_path, rows, said):
    guests, note = read(tmp_path, rows)
    assert guests == SEATED
    assert said in note


def test_the_role_that_is_sought_is_not_ones_own(tmp_path):
    rows = "Name,Type\nAda Ash,Looking for buyers\nBo Birch,Looking for sellers"
    with pytest.raises(InputError, match="add --words"):
        read(tmp_path, rows)
    words = ("supplier=looking for buyers,customer=looking for sellers",)
    assert read(tmp_path, rows, words=words)[0] == SEATED


def test_a_cancellation_in_a_name_is_noted(tmp_path):
    note = read(tmp_path, "name,role\nAda,supplier\nBo (cancelled),customer")[1]
    assert "the name says not coming" in note


def test_speakers_are_no_staff_where_they_are_a_role(tmp_path):
    rows = "Name,Side,Ticket\nAda Ash,Speaker,Speaker\nBo Birch,Customer,Standard"
    assert read(tmp_path, rows, words=("supplier=speaker",))[0] == SEATED


def test_a_firm_without_a_contact_on_a_sheet_of_one_role(tmp_path):
    buyers = [["Name", "Company"], ["Bo", "F"], ["Cy", "G"], ["", "Hale Inns"]]
    guests, note = read(tmp_path, workbook(Sellers=[["Name"], ["Ada"]], Buyers=buyers))
    assert guests == (("Ada",), ("Bo", "Cy", "Hale Inns"))
    assert "as the company: Hale Inns" in note


def test_an_unassigned_table_has_no_hosts(tmp_path):
    rows = "name,role,table\nAda Ash,supplier,Unassigned\nBo Birch,customer,Unassigned"
    assert with_guests(saved(tmp_path, rows)).is_plain


def test_a_slip_in_a_further_row_is_still_an_error(tmp_path):
    with pytest.raises(InputError, match="line 4: unknown role 'Suplier'"):
        read(tmp_path, "Name,Company,Ticket" + PAIR + "\nBo Birch,G,Suplier")


def test_a_number_of_staff_makes_nobody_staff(tmp_path):
    assert read(tmp_path, "name,role,staff\nAda Ash,supplier,12\nBo Birch,customer,1") == (
        SEATED,
        "",
    )


@pytest.mark.parametrize(
    ("column", "cells"),
    [
        ("table", "12"),
        ("table", "19"),
        ("table", "11"),
        ("party", "22"),
        ("absent", "y-"),
        ("status", ("gold", "expired")),
    ],
)
def test_a_column_that_means_something_else_has_a_way_out(tmp_path, column, cells):
    rows = "name,role,{}\nAda Ash,supplier,{}\nBo Birch,customer,{}".format(column.title(), *cells)
    try:
        said = read(tmp_path, rows)[1]
    except InputError as error:
        said = str(error)
    assert "means something else, add --ignore-column" in said
    assert read(tmp_path, rows, ignore_column=(column,)) == (SEATED, "")


def test_a_column_is_ignored_by_a_key_or_a_flag(tmp_path):
    saved(tmp_path, "name,role,table,party\nA,supplier,7,1\nB,customer,8,1", "people.csv")
    room = "guests: people.csv\nt: 1\nsigma: 1\ngamma: 1\nignore_column: "
    assert load_instance(saved(tmp_path, room + "[table, party]")).is_plain
    path = saved(tmp_path, room + "table")
    done = run("bounds", path, "--ignore-column", "Party", "--format", "json")
    assert json.loads(done.stdout)["lower_bound"] == 1
    assert_refused(run("bounds", path, "--ignore-column", "prty"), "did you mean 'party'")


@pytest.mark.parametrize("no", ["#N/A", "-1", "0%", "Nein danke", "x"])
def test_an_odd_no_does_not_turn_ticks_into_names(tmp_path, no):
    rows = f"name,supplier,customer\nAda,✓,{no}\nBo,✗,Yes please\nCy,,WAHR"
    names, notes = read(tmp_path, rows)
    assert names == (("Ada",), ("Bo", "Cy"))
    assert "'WAHR' (1) as a tick" in notes


def test_an_unknown_mark_among_ticks_is_refused(tmp_path):
    with pytest.raises(InputError, match="line 4: it is not clear if 'ask' under 'customer'"):
        read(tmp_path, "name,supplier,customer\nAda,yes,no\nBo,no,yes\nCy,no,ask")


@pytest.mark.parametrize("answer", ["alone", "Just me", "maybe", "Yes please", "?"])
def test_those_who_give_the_same_answer_are_no_party(tmp_path, answer):
    rows = f"name,role,party\nAda,supplier,\nBo,customer,{answer}\nCy,customer,{answer}"
    instance = with_guests(saved(tmp_path, rows))
    assert not instance.conditions.together
    assert f"names no party: {answer!r} (2)" in " ".join(instance.notes)


def test_who_is_not_present_gets_no_seat(tmp_path):
    rows = "Prénom,Nom,Tarif,Présent" + TWO.format("oui", "non")
    assert read(tmp_path, rows)[0] == SEATED
