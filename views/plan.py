"""The seating plan as a page to hand out."""

from collections.abc import Iterator

from ..problem.instance import Instance, Role
from ..problem.result import Result
from ..problem.schedule import Schedule
from .itineraries import itineraries
from .page import escape, page
from .sentences import describe, headline, remarks, verdict
from .words import count, guest_name

_SEARCH = """<nav>
<input id="search" type="search" list="names" placeholder="Find a guest" aria-label="Find a guest"
 autocomplete="off"><datalist id="names"></datalist>
<a href="#dinners">Dinners</a> <a href="#guests">Guests</a> <a href="#meetings">Who meets when</a>
<output id="found" for="search" aria-live="polite"></output>
</nav>"""


def plan_page(result: Result) -> str:
    instance, schedule = result.instance, result.schedule
    title = instance.name or "Seating plan"
    summary = headline(result) if schedule is None else count(len(schedule), "dinner")
    body = [
        f"<header><h1>{escape(title)}</h1>",
        f"<p>{summary}. {describe(instance)}.</p>",
        f'<p class="verdict {result.status}">{escape(verdict(result))}</p>',
        *(f"<p>{escape(remark)}</p>" for remark in remarks(result)),
        "</header>",
    ]
    if schedule is None:
        return page(title, body, "plan.css")
    body += [_SEARCH, "<main>"]
    for part in (_dinners, _guests, _meetings):
        body += part(instance, schedule)
    return page(title, [*body, "</main>"], "plan.css", "plan.js")


def _guest(role: Role, person: int) -> str:
    """What the search box finds all of one guest's places by."""
    return f'data-guest="{role[0]}{person + 1}"'


def _dinners(instance: Instance, schedule: Schedule) -> Iterator[str]:
    def side(role: Role, people: tuple[int, ...]) -> str:
        seats = "".join(
            f'<li class="seat {role}" {_guest(role, person)}>'
            f"<bdi>{escape(guest_name(instance, role, person))}</bdi></li>"
            for person in people
        )
        return f'<ul aria-label="{role}s">{seats}</ul>'

    yield '<div id="dinners"><p class="legend"><span class="supplier">Suppliers</span> '
    yield '<span class="customer">Customers</span></p>'
    for number, dinner in enumerate(schedule, 1):
        yield f'<section class="dinner" data-dinner="{number}"><h2>Dinner {number}</h2><div>'
        for position, table in enumerate(dinner, 1):
            yield (
                f'<div class="table" data-table="{position}">{side("supplier", table.suppliers)}'
                f"<h3>Table {position}</h3>{side('customer', table.customers)}</div>"
            )
        yield "</div></section>"
    yield "</div>"


def _guests(instance: Instance, schedule: Schedule) -> Iterator[str]:
    yield '<section id="guests"><h2>Each guest\'s itinerary</h2><div>'
    for role, person, name, evenings in itineraries(instance, schedule):
        yield f'<article class="itinerary" {_guest(role, person)}>'
        yield f'<h3><bdi>{escape(name)}</bdi> <small class="{role}">{role}</small></h3>'
        yield "<table><tr><th>Dinner<th>Table<th>With"
        for when, table, company in evenings:
            others = " · ".join(f"<bdi>{escape(other)}</bdi>" for other in company)
            seat = (
                '<td colspan="2" class="off">evening off' if table is None else f"<td>{table}<td>"
            )
            yield f"<tr><td>{when}{seat}{others}"
        yield "</table></article>"
    yield "</div></section>"


def _meetings(instance: Instance, schedule: Schedule) -> Iterator[str]:
    when = [[0] * instance.customers for _ in range(instance.suppliers)]
    for number, dinner in enumerate(schedule, 1):
        for suppliers, customers in dinner:
            for supplier in suppliers:
                for customer in customers:
                    when[supplier][customer] = number

    def heading(role: Role, person: int, scope: str) -> str:
        name = escape(guest_name(instance, role, person))
        return f'<th scope="{scope}" {_guest(role, person)}><bdi>{name}</bdi>'

    yield '<section id="meetings"><h2>Who meets when</h2>'
    yield "<p>The dinner at which each supplier (row) meets each customer (column).</p>"
    yield f'<div><table style="--columns: {instance.customers + 10}"><tr><td>'
    yield "".join(heading("customer", person, "col") for person in range(instance.customers))
    for supplier, row in enumerate(when):
        yield f"<tr>{heading('supplier', supplier, 'row')}{''.join(f'<td>{d}' for d in row)}"
    yield "</table></div></section>"
