"""The arguments of each C function, in the order of its struct. The C files say what they mean.

`library.py` compares every class here with the C side when the kernel loads.
"""

from array import array
from dataclasses import dataclass
from typing import Annotated, ClassVar, TypeAlias

# An array's type code, and the C type of a pointer to it.
Bytes: TypeAlias = Annotated["array[int]", "b", "char *"]
Ints: TypeAlias = Annotated["array[int]", "i", "int *"]
OptionalInts: TypeAlias = Annotated["array[int] | None", "i", "int *"]
Longs: TypeAlias = Annotated["array[int]", "q", "int64_t *"]
Words: TypeAlias = Annotated["array[int]", "Q", "uint64_t *"]
Doubles: TypeAlias = Annotated["array[float]", "d", "double *"]


class Struct:
    """The function may write to the arrays."""

    function: ClassVar[str]


@dataclass(kw_only=True)
class GroupSeating(Struct):
    function = "repair_groups"
    suppliers: int
    groups: int
    cells: int
    largest: int
    resources: int
    keep_tables: int
    pair: Ints
    evening: OptionalInts
    dinner: OptionalInts
    room: Ints
    cell_of: Ints


@dataclass(kw_only=True)
class PlanePoints(Struct):
    function = "choose_points"
    order: int
    slopes: int
    points: int
    chosen: int
    tables: int
    largest: int
    table_price: int
    excess_price: int
    last_temperature: float
    row_price: Ints
    lines_of: Ints
    best: Ints


@dataclass(kw_only=True)
class GroupAction(Struct):
    function = "search_orbits"
    order: int
    suppliers: int
    dinners: int
    bases: int
    largest: int
    tables: int
    last_temperature: float
    supplier_image: Ints
    group_image: Ints
    dinner_image: Ints
    base_group: Ints
    quota: Ints
    dinner_of: Ints


@dataclass(kw_only=True)
class MeetingDates(Struct):
    function = "repair_meetings"
    anchors: int
    members: int
    dinners: int
    tables: int
    largest: int
    set_count: int
    conflict: int
    crowding: int
    repeat: int
    good_enough: int
    price: Ints
    size: Ints
    member_home: Ints
    anchor_home: Ints
    home_seats: Ints
    most: Ints
    spare: Ints
    anchor_away: Bytes
    member_away: Bytes
    roaming_sets: Words
    home_sets: Words
    set_size: Ints
    date: Ints
    best_date: Ints
    best_score: Ints


@dataclass(kw_only=True)
class EventSeats(Struct):
    function = "anneal_seats"
    units: int
    suppliers: int
    dinners: int
    tables: int
    largest: int
    chain_share: int
    complete: int
    counts_breaks: int
    most_changed: int
    price: Doubles
    size: Ints
    home: Ints
    most_dinners: Ints
    lacking: OptionalInts
    limits: Ints
    wanted: Ints
    most: Ints
    spare: OptionalInts
    dated: OptionalInts
    closed: Bytes
    away: Bytes
    before: Ints
    previous: OptionalInts
    counted: Ints
    good_enough: Longs
    seat: Ints
    best_seat: Ints
    best_score: Longs


@dataclass(kw_only=True)
class ComfortSeats(Struct):
    function = "improve_comfort"
    parties: int
    supplier_parties: int
    dinners: int
    held: int
    tables: int
    keepers: int
    may_mix: int
    counts_breaks: int
    days: int
    day: Ints
    size: Ints
    seat: Ints
    evening: Ints
    barred: Ints
    room: Ints
    most: Ints
    score: Longs
    ceiling: Longs
    price: Longs


@dataclass(kw_only=True)
class MixerSeats(Struct):
    function = "anneal_mixing"
    people: int
    seats: int
    tables: int
    dinners: int
    order: int
    good_enough: int
    image: Ints
    inverse: Ints
    first_table: Ints
    fixes_dinner: Words
    fixes_table: Words
    size: Ints
    guests: Ints
    best_size: Ints
    best_guests: Ints


@dataclass(kw_only=True)
class PairDates(Struct):
    function = "anneal_pairs"
    people: int
    meetings: int
    dinners: int
    kinds: int
    good_enough: int
    crowding: float
    waiting: Doubles
    guests: Ints
    kind: Ints
    tables: Ints
    open: Words
    held: Words
    date: Ints
    best_date: Ints
    fewest: Ints
