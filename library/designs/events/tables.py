"""Giving the companies of one dinner a table each, in a room of unequal tables and hosts."""

from .units import NO_HOME, Units

Limit = tuple[int, int]


def place_companies(units: Units, companies: list[list[int]]) -> list[list[int]]:
    """A company for each table, which may be empty. As many as can be get one that fits.

    The others get what is left, if anything is, and the caller has to cut them down.
    """
    limits = units.rules.limits
    tables: list[list[int]] = [[] for _ in limits]
    if units.is_level:
        return [*filter(None, companies), *tables][: len(limits)]
    roaming = []
    for company in sorted(filter(None, companies), key=lambda one: -sum(units.loads(one))):
        home = max(units.home[unit] for unit in company)
        if home == NO_HOME or tables[home]:
            roaming.append(company)
        else:
            tables[home] = company
    free: dict[Limit, list[int]] = {}
    for number in sorted(range(len(limits)), key=lambda number: sum(limits[number])):
        if not tables[number]:
            free.setdefault(limits[number], []).append(number)
    matching = _Matching(units, {limit: len(numbers) for limit, numbers in free.items()})
    unplaced = [company for company in roaming if not matching.place(company, set())]
    for limit, numbers in reversed(free.items()):
        for number in numbers:
            waiting = matching.placed[limit] or unplaced
            tables[number] = waiting.pop(0) if waiting else []
    return tables


class _Matching:
    """Augmenting paths, over the sizes of table and not the tables."""

    def __init__(self, units: Units, counts: dict[Limit, int]) -> None:
        self._units, self._counts = units, counts
        self.placed: dict[Limit, list[list[int]]] = {limit: [] for limit in counts}

    def place(self, company: list[int], tried: set[Limit]) -> bool:
        suppliers, customers = self._units.loads(company)
        fitting = [one for one in self._counts if one[0] >= suppliers and one[1] >= customers]
        for limit in fitting:
            if limit not in tried and len(self.placed[limit]) < self._counts[limit]:
                self.placed[limit].append(company)
                return True
        untried = [limit for limit in fitting if limit not in tried]
        tried.update(untried)
        for limit in untried:
            for position, other in enumerate(self.placed[limit]):
                if self.place(other, tried):
                    self.placed[limit][position] = company
                    return True
        return False
