"""Results for the tests of the views, written out so that no search can change them."""

from dataclasses import replace

from bdp_sat import Instance, Result, Table

MENTORS = ["Ada", "Bo", "Cy", "Dee"]
APPRENTICES = ["Wen", "Xia", "Yan", "Zed", "Uma"]
#: Every kind of thing that a view has to show. Dee and Uma never have a seat.
MENTORING = {
    "name": "Mentoring day",
    "tables": [
        {"name": "Garden", "hosts": ["Ada"]},
        {"max_suppliers": 1, "max_customers": 1},
        {"name": "Library", "max_suppliers": 1, "max_customers": 2},
    ],
    "suppliers": MENTORS,
    "customers": APPRENTICES,
    "max_suppliers_per_table": 2,
    "max_customers_per_table": 3,
    "words": {"supplier": "mentor", "customer": "apprentice", "dinner": "round"},
    "requests": [
        *([mentor, apprentice] for mentor in MENTORS[:2] for apprentice in APPRENTICES[:4]),
        ["Cy", "Wen"],
        ["Cy", "Zed"],
    ],
    "absent": {"Zed": [2]},
    "apart": [["Dee", "Wen"]],
    "held": [[{"table": 1, "suppliers": ["Ada", "Bo"], "customers": ["Wen", "Xia"]}]],
}


def mentoring():
    """Four rounds, of which the third is empty. Zed misses Bo and Cy, and Cy meets Xia unasked."""
    schedule = [
        [Table((0, 1), (0, 1))],
        [Table((0,), (2,)), Table((), ()), Table((2,), (0, 1))],
        [],
        [Table((0,), (3,)), Table((1,), (2,))],
    ]
    instance = Instance.from_document(MENTORING)
    fixed = {"asked_dinners": 4, "missed_lower_bound": 0, "complete_dinners": 5}
    return Result(instance, schedule, 4, "diary", **fixed)


def rotation(tables, gamma, dinners=None):
    """Each table has a supplier, and the groups of customers move on by one table a dinner."""
    suppliers = tuple(f"Supplier number {n} Ltd" for n in range(tables))
    customers = tuple(f"Customer number {n} & Co" for n in range(tables * gamma))
    instance = Instance(tables, tables, tables * gamma, 1, gamma, None, suppliers, customers)
    groups = [tuple(range(n * gamma, (n + 1) * gamma)) for n in range(tables)]
    schedule = [
        [Table((n,), groups[(n + step) % tables]) for n in range(tables)]
        for step in range(dinners or tables)
    ]
    if dinners is None:
        return Result(instance, schedule, tables, "lb1")
    missed = tables * gamma * (tables - dinners)
    fixed = {"asked_dinners": dinners, "missed_lower_bound": missed, "complete_dinners": tables}
    return Result(instance, schedule, tables, "lb1", missed_lower_bound_reason="room", **fixed)


def one_customer(suppliers):
    """As many dinners as suppliers, each of whom comes once."""
    names = tuple(f"Supplier number {n} Ltd" for n in range(suppliers))
    instance = Instance(1, suppliers, 1, 1, 1, None, names, ("Only",))
    return Result(instance, [[Table((n,), (0,))] for n in range(suppliers)], suppliers, "lb1")


#: Summer time starts between the two days.
TWO_DAYS = {
    "zone": "Europe/Paris",
    "minutes": 20,
    "starts": [f"2027-03-{day} 09:{minute:02}" for day in (27, 28) for minute in (0, 20, 40)],
}
#: With all that guests must not learn. Dee avoids Wen, and Ada's wish for Zed is missed.
FAIR = {
    "name": "Spring fair",
    "tables": [{"name": "Garden", "hosts": ["Ada"]}, {}],
    "suppliers": ["Ada", "Bo", "Dee"],
    "customers": ["Wen", "Xia", "Zed"],
    "max_suppliers_per_table": 1,
    "max_customers_per_table": 2,
    "words": {"supplier": "seller", "customer": "buyer", "dinner": "slot"},
    "requests": [
        {"between": ["Ada", "Wen"], "weight": 7919},
        {"between": ["Ada", "Zed"], "weight": 7919},
        ["Ada", "Xia"],
        ["Bo", "Wen"],
        ["Dee", "Xia"],
    ],
    "absent": {"Zed": [1, 2, 3]},
    "apart": [["Dee", "Wen"]],
    "timetable": TWO_DAYS,
}
FAIR_PLAN = [
    [Table((0,), (0, 1))],
    [],
    [],
    [Table((), ()), Table((1,), (0,))],
    [],
    [Table((), ()), Table((2,), (1,))],
]


def fair(schedule=FAIR_PLAN, previous=None, **keys):
    instance = Instance.from_document(FAIR | keys)
    emails = {instance.guest("Wen"): "wen@example.org"}
    instance = replace(instance, emails=emails, previous=previous)
    fixed = {"asked_dinners": 6, "missed_lower_bound": 0, "notes": ("Wen said no to Bo.",)}
    return Result(instance, schedule, 2, "room", found_by="annealing", **fixed)


def mixer(**keys):
    """One role. Of six people, Fay never has a seat, and Ada and Bo know each other."""
    event = {"tables": 2, "people": ["Ada", "Bo", "Cy", "Dee", "Eve", "Fay"], "seats": 3}
    instance = Instance.from_document(event | {"acquainted": [["Ada", "Bo"]]} | keys)
    schedule = [[(0, 2, 3), (1, 4)], [(0, 1, 4)], [(1, 2, 3)]]
    tables = [[Table(people, ()) for people in dinner] for dinner in schedule]
    return Result(instance, tables, 3, "room", asked_dinners=3, missed_lower_bound=0)
