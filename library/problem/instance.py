"""The five numbers of an instance, the names of its people, and its conditions."""

from dataclasses import dataclass, field, replace
from typing import Any

from bdp_sat.errors import InputError

from .conditions.documents import conditions_from_document, conditions_to_document
from .conditions.keys import NO_CONDITIONS, Conditions
from .guests import Guest, Words
from .guests import Label as Label
from .guests import Role as Role

PARAMETERS = (
    "tables",
    "suppliers",
    "customers",
    "max_suppliers_per_table",
    "max_customers_per_table",
)
CONDITION_KEYS = tuple(key for key in vars(NO_CONDITIONS) if key != "tables")
PAPER_WORDS = Words()


def ceil_div(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


@dataclass(frozen=True)
class Instance:
    """`Instance(t, s, c, σ, γ)`, in the paper's order.

    Where the conditions list the tables, σ and γ become the largest limits of any table.
    """

    tables: int
    suppliers: int
    customers: int
    max_suppliers_per_table: int
    max_customers_per_table: int
    name: str | None = None
    supplier_names: tuple[str, ...] | None = None
    customer_names: tuple[str, ...] | None = None
    conditions: Conditions = NO_CONDITIONS
    words: Words = PAPER_WORDS
    #: What there is to say about how it was read, such as who was left out.
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)

    def __post_init__(self) -> None:
        for key, value in zip(PARAMETERS, self.parameters, strict=True):
            if type(value) is not int or value < 1:
                raise InputError(f"{key} must be a whole number of at least 1, not {value!r}")
        seen: set[str] = set()
        for key, count, names in (
            ("supplier_names", self.suppliers, self.supplier_names),
            ("customer_names", self.customers, self.customer_names),
        ):
            if names is None:
                continue
            object.__setattr__(self, key, tuple(names))
            if len(names) != count:
                raise InputError(f"{key} holds {len(names)} names for {count} people")
            for name in names:
                if not isinstance(name, str) or not name.strip():
                    raise InputError(f"{key} holds {name!r}, which is not a name")
                if name in seen:
                    raise InputError(f"the name {name!r} is used twice")
                seen.add(name)
        if not isinstance(self.conditions, Conditions):
            raise InputError(f"conditions must be a Conditions, not {self.conditions!r}")
        if not self.is_plain:
            self._fit_conditions()

    def _fit_conditions(self) -> None:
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
    def has_names(self) -> bool:
        return self.supplier_names is not None or self.customer_names is not None

    @property
    def guests(self) -> list[Guest]:
        """The suppliers, and then the customers."""
        suppliers = [Guest("supplier", person) for person in range(self.suppliers)]
        return suppliers + [Guest("customer", person) for person in range(self.customers)]

    def require_plain(self, what: str) -> None:
        if not self.is_plain:
            keys = ", ".join(key for key, _ in conditions_to_document(self))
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
        return Instance(*self.parameters, conditions=self.conditions)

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

    def reference(self, guest: Guest) -> str:
        """How a condition in a document names the guest: by name, or as `supplier 3`."""
        label = self.label(*guest)
        return label if isinstance(label, str) else f"{guest.role} {label}"

    def call(self, guest: Guest) -> str:
        """The same in a sentence, in the organiser's words."""
        label = self.label(*guest)
        return label if isinstance(label, str) else f"{self.words.one(guest.role)} {label}"

    def to_document(self) -> dict[str, Any]:
        """The mapping that an instance file or a result document holds."""
        document: dict[str, Any] = {} if self.name is None else {"name": self.name}
        document.update(zip(PARAMETERS, self.parameters, strict=True))
        if self.supplier_names is not None:
            document["suppliers"] = list(self.supplier_names)
        if self.customer_names is not None:
            document["customers"] = list(self.customer_names)
        document.update(conditions_to_document(self))
        words = vars(self.words).items()
        if own_words := {noun: word for noun, word in words if word != noun}:
            document["words"] = own_words
        return document

    @classmethod
    def from_document(cls, document: object) -> "Instance":
        """The strict inverse of `to_document`, for files that we wrote ourselves."""
        if not isinstance(document, dict):
            raise InputError("the instance is not a mapping")
        fields = {key: document.get(key) for key in (*PARAMETERS, "name")}
        if not isinstance(fields["name"], str | None):
            raise InputError("the instance's name is not text")
        for role in ("supplier", "customer"):
            people = fields[f"{role}s"]
            if isinstance(people, list):
                fields[f"{role}s"], fields[f"{role}_names"] = len(people), tuple(people)
        if listed := isinstance(tables := fields["tables"], list):
            fields["tables"] = len(tables)
        words = document.get("words", {})
        if not isinstance(words, dict) or not words.keys() <= vars(PAPER_WORDS).keys():
            raise InputError("the instance's 'words' is damaged")
        # __post_init__ checks the types.
        plain = cls(**fields, words=Words(**words))  # type: ignore[arg-type]
        if not listed and not any(key in document for key in CONDITION_KEYS):
            return plain
        NO_CONDITIONS.fitted(*plain.parameters)  # refuses a crowd before it is listed
        return replace(plain, conditions=conditions_from_document(plain, document))

    def __str__(self) -> str:
        return "({},{},{},{},{})".format(*self.parameters) + " with conditions" * (
            not self.is_plain
        )
