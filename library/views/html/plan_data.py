"""The plan as data for the page's scripts. Its size follows the seats."""

import json

from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.views.content.grid import APART, MISSED
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import LONGEST_LISTED_BREAK
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.wording.words import capital


def plan_data(handout: Handout, grid_blocks: list[range]) -> str:
    words, requests = handout.words, handout.requests
    data = {
        "names": list(map(printable, handout.names)),
        "suppliers": len(handout.suppliers),
        "roles": [printable(words.one(role)) for role in BOTH_ROLES],
        "sides": [printable(handout.heading(role)) for role in BOTH_ROLES],
        "dinner": printable(words.one("dinner")),
        "dinnerHeading": printable(capital(words.one("dinner"))),
        "off": handout.off,
        "offHeading": capital(handout.off),
        "longestListedBreak": LONGEST_LISTED_BREAK,
        "tableNames": [printable(one.name or "") for one in handout.instance.conditions.tables],
        "hosts": list(handout.hosts.items()),
        "absences": [(guest, sorted(away)) for guest, away in handout.absences.items()],
        "held": handout.held,
        "requests": None if requests is None else _by_supplier(handout, requests),
        "excused": _by_supplier(handout, handout.excused),
        "marks": {"missed": MISSED, "apart": APART},
        "gridBlocks": [(block.start, block.stop) for block in grid_blocks],
        "dinners": list(map(_by_position, handout.dinners)),
    }
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" id="plan">{text}</script>'


def _by_position(dinner: list[Sitting]) -> list[tuple[int, ...]]:
    tables: list[tuple[int, ...]] = [()] * (dinner[-1].table if dinner else 0)
    for sitting in dinner:
        tables[sitting.table - 1] = sitting.guests
    return tables


def _by_supplier(handout: Handout, pairs: set[tuple[int, int]]) -> list[list[int]]:
    customers: list[list[int]] = [[] for _ in handout.suppliers]
    for supplier, customer in sorted(pairs):
        customers[supplier].append(customer)
    return customers
