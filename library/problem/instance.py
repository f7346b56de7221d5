"""The five numbers of an instance, the names of its people, and its conditions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from bdp_sat.errors import BdpError, InputError

from .conditions.keys import NO_CONDITIONS, Conditions
from .conditions.keys import PARAMETERS as PARAMETERS
from .conditions.values import NO_LIMIT, Span
from .guests import BOTH_ROLES, Guest, Words, checked_names
from .guests import Label as Label
from .guests import Role as Role
from .previous import PreviousPlan
from .references import References
from .timetable import Timetable

PAPER_WORDS = Words()


def ceil_div(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


@dataclass(frozen=True)
class Instance:
    """`Instance(t, s, c, σ, γ)`, in the paper's order.

    Where the conditions list the tables, σ and γ become the largest limits of any table.
    `Instance.of_people` makes an event of one role.
    """

    tables: int
    suppliers: int
    customers: int
    max_suppliers_per_table: int = NO_LIMIT
    max_customers_per_table: int = NO_LIMIT
    name: str | None = None
    supplier_names: tuple[str, ...] | None = None
    customer_names: tuple[str, ...] | None = None
    conditions: Conditions = NO_CONDITIONS
    words: Words = PAPER_WORDS
    #: What there is to say about how it was read, such as who was left out.
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
    #: Everybody stands on the suppliers' side, there are no customers, and σ follows the seats.
    one_role: bool = False
    #: These are no conditions: no bound, formula or comparison of instances looks at them.
    previous: PreviousPlan | None = field(default=None, compare=False, repr=False)
    emails: Mapping[Guest, str] = field(default_factory=dict, compare=False, repr=False)
    #: Names the dinners. It is no condition either: a plain instance stays plain.
    timetable: Timetable | None = None
    #: The pairs of whom one has said a plain no. A result names those who share a table.
    declined: tuple[tuple[Guest, Guest], ...] = field(default=(), compare=False, repr=False)

    @classmethod
    def of_people(
        cls,
        tables: int,
        people: int | Sequence[str],
        seats: int | tuple[int, int] | None = None,
        *,
        conditions: Conditions = NO_CONDITIONS,
        words: Words = PAPER_WORDS,
        name: str | None = None,
    ) -> "Instance":
        """An event of one role. `seats` may be left to the conditions."""
        names = tuple(people) if isinstance(people, list | tuple) else None
        count: Any = people if names is None else len(names)
        if seats is not None:
            conditions = replace(conditions, seats=seats)  # type: ignore[arg-type]
        return cls(tables, count, 0, 1, 1, name, names, None, conditions, words, one_role=True)

    def __post_init__(self) -> None:
        if not isinstance(self.conditions, Conditions):
            raise InputError(f"conditions must be a Conditions, not {self.conditions!r}")
        if not isinstance(self.timetable, Timetable | None):
            raise InputError(f"timetable must be a Timetable, not {self.timetable!r}")
        numbers = dict(zip(PARAMETERS, self.parameters, strict=True))
        if self.one_role:
            numbers = {"tables": self.tables, "people": self.suppliers}
        for key, value in numbers.items():
            if type(value) is not int or value < 1:
                raise InputError(f"{key} must be a whole number of at least 1, not {value!r}")
        self._check_names()
        if self.one_role:
            self._fit_one_role()
        elif NO_LIMIT in self.parameters[3:] or not self.is_plain:
            self._fit_two_roles()

    def _check_names(self) -> None:
        seen: set[str] = set()
        for key, count, names in (
            ("supplier_names", self.suppliers, self.supplier_names),
            ("customer_names", self.customers, self.customer_names),
        ):
            if names is not None:
                object.__setattr__(self, key, checked_names(key, count, names, seen))

    def _fit_one_role(self) -> None:
        if self.customers:
            raise InputError("an event of one role has no customers")
        conditions = self.conditions.fitted(*self.parameters)
        word = "person" if self.words.supplier == "supplier" else self.words.supplier
        object.__setattr__(self, "conditions", conditions)
        object.__setattr__(self, "words", Words.of_people(word, self.words.dinner))
        object.__setattr__(self, "max_suppliers_per_table", conditions.most_seats)
        object.__setattr__(self, "max_customers_per_table", 1)

    def _fit_two_roles(self) -> None:
        for key, everybody in zip(PARAMETERS[3:], self.parameters[1:3], strict=True):
            if getattr(self, key) == NO_LIMIT:
                if self.conditions.most_seats is None:
                    raise InputError(f"{key} is needed, unless every table has seats")
                object.__setattr__(self, key, everybody)
        conditions = self.conditions.fitted(*self.parameters)
        object.__setattr__(self, "conditions", conditions)
        for limit in ("max_suppliers", "max_customers") if conditions.tables else ():
            largest = max(getattr(table, limit) for table in conditions.tables)
            object.__setattr__(self, f"{limit}_per_table", largest)

    @property
    def is_plain(self) -> bool:
        """Whether the five numbers say it all."""
        return self.conditions is NO_CONDITIONS or self.conditions == NO_CONDITIONS

    @property
    def format_3_keys(self) -> list[str]:
        """The keys in use that formats 1 and 2 do not have."""
        conditions = self.conditions
        used = {
            "people": self.one_role,
            "people_meet": conditions.people_meet,
            "acquainted": conditions.acquainted,
            "seats": conditions.seats or any(table.seats for table in conditions.tables),
            "attend": conditions.attend,
            "weight": conditions.weights,
            "dinners of a request": conditions.request_dinners,
            "minimize": conditions.minimize,
        }
        return [key for key, value in used.items() if value]

    def refuse_format_3_keys(self, what: str) -> None:
        if keys := self.format_3_keys:
            raise InputError(f"{what} cannot honour these keys: {', '.join(keys)}")

    def fixed_dinners(self, asked: int | None) -> int | None:
        """The number of dinners that was asked for, or else the timetable's."""
        if self.timetable is None:
            return asked
        if (asked or 0) > len(self.timetable):
            listed = self.words.count(len(self.timetable), "dinner")
            raise InputError(f"the timetable has {listed}, so a plan cannot have {asked}")
        return len(self.timetable) if asked is None else asked

    @property
    def roles(self) -> tuple[Role, ...]:
        return BOTH_ROLES[:1] if self.one_role else BOTH_ROLES

    def pair(self, one: int, other: int) -> tuple[Guest, Guest]:
        """The guests of a request, or of a missed meeting."""
        return Guest("supplier", one), Guest(self.roles[-1], other)

    def guest(self, name: str) -> Guest:
        """The one with exactly this name, or `supplier 3`, or `person 3`."""
        try:
            return self.references.guest(name)
        except KeyError:
            raise InputError(f"there is no guest {name!r}") from None

    @property
    def has_names(self) -> bool:
        return self.supplier_names is not None or self.customer_names is not None

    @property
    def guests(self) -> list[Guest]:
        """The suppliers, and then the customers."""
        suppliers = [Guest("supplier", person) for person in range(self.suppliers)]
        return suppliers + [Guest("customer", person) for person in range(self.customers)]

    def require_plain(self, what: str) -> None:
        if not self.is_plain:
            keys = ", ".join(["people"] * self.one_role + list(self.condition_keys()))
            raise InputError(f"{what} cannot honour this instance's conditions ({keys})")

    @property
    def parameters(self) -> tuple[int, int, int, int, int]:
        """`(t, s, c, σ, γ)`."""
        return (
            self.tables,
            self.suppliers,
            self.customers,
            self.max_suppliers_per_table,
            self.max_customers_per_table,
        )

    @property
    def groups(self) -> int:
        """`G = ⌈c/γ⌉`, the fewest tables that seat every customer."""
        return ceil_div(self.customers, self.max_customers_per_table)

    @property
    def unnamed(self) -> "Instance":
        return Instance(*self.parameters, conditions=self.conditions, one_role=self.one_role)

    @property
    def grouped(self) -> "Instance":
        """The instance in which each group is one customer. Its optimum can be higher."""
        self.require_plain("fixed customer groups")
        return Instance(self.tables, self.suppliers, self.groups, self.max_suppliers_per_table, 1)

    def is_no_harder_than(self, other: "Instance") -> bool:
        """Whether every schedule for `other` serves here too, once spare people are dropped."""
        if not (self.is_plain and other.is_plain):
            return self.unnamed == other.unnamed
        return (
            self.tables >= other.tables
            and self.suppliers <= other.suppliers
            and self.customers <= other.customers
            and self.max_suppliers_per_table >= other.max_suppliers_per_table
            and self.max_customers_per_table >= other.max_customers_per_table
        )

    def label(self, role: Role, person: int) -> Label:
        """What users call the person with this index from 0: a name, or a number from 1."""
        names = self.supplier_names if role == "supplier" else self.customer_names
        return person + 1 if names is None else names[person]

    @cached_property
    def references(self) -> References:
        """How a stored document names guests and roles."""
        return self._new_references()

    def reference(self, guest: Guest) -> str:
        """The inverse of `guest`: a name, or a text such as `supplier 3`."""
        return self.references.of_guest(guest)

    def _new_references(self) -> References:
        people = self.supplier_names or self.suppliers, self.customer_names or self.customers
        return References(dict(zip(self.roles, people, strict=False)), self.words)

    def call(self, guest: Guest) -> str:
        """How a sentence names the guest, in the organiser's words."""
        label = self.label(*guest)
        return label if isinstance(label, str) else f"{self.words.one(guest.role)} {label}"

    def condition_keys(self) -> dict[str, Any]:
        """The part of the document that holds the conditions."""
        if self.is_plain:
            return {}
        from .documents.write_conditions import write_conditions

        return dict(write_conditions(self.conditions, self.references))

    def to_document(self) -> dict[str, Any]:
        """The mapping that an instance file or a result document holds."""
        from .documents.instance import write_fields

        document = write_fields(vars(self), self.condition_keys())
        if not self.is_plain and self.from_document(document).unnamed != self.unnamed:
            raise BdpError("the instance would not mean the same when it is read back")
        return document

    @classmethod
    def from_document(cls, document: object) -> "Instance":
        """The strict inverse of `to_document`, for files that we wrote ourselves."""
        from .documents.instance import has_conditions, read_fields
        from .documents.read_conditions import read_conditions

        if not isinstance(document, dict):
            raise InputError("the instance is not a mapping")
        fields = read_fields(document)
        if not has_conditions(document):
            return cls(**fields)
        # The conditions name people, whom an instance with stand-in conditions checks first.
        names = cls(**fields, conditions=Conditions(seats=Span(0, 1)))._new_references()
        conditions = read_conditions(document, names)
        return cls(**fields, conditions=conditions, notes=tuple(names.doubts.values()))

    def __str__(self) -> str:
        if self.one_role:
            people = self.words.count(self.suppliers, "supplier")
            tables = f"{self.tables} table{'s' * (self.tables != 1)}"
            others = self.conditions != Conditions(seats=Span(0, self.max_suppliers_per_table))
            room = f"{people} at {tables} of {self.max_suppliers_per_table}"
            return room + " with conditions" * others
        numbers = "({},{},{},{},{})".format(*self.parameters)
        return numbers if self.is_plain else f"{numbers} with conditions"
