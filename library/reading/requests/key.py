"""The key `requests`: pairs of names, inline or in a file."""

from collections.abc import Iterator, Sequence
from itertools import product

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.people import Directory

Request = tuple[int, int]  # a supplier and a customer


def read_requests(entry: Entry, directory: Directory, inputs: Inputs) -> list[Request]:
    if entry.is_text:
        from .files import read_request_file

        return read_request_file(entry.path(), directory, inputs)
    if not (requests := list(_inline(entry, directory))):
        inputs.note(f"{entry.place}: the list of requests is empty, so nobody has to meet")
    return requests


def as_requests(guests: Sequence[Guest], directory: Directory, place: str) -> list[Request]:
    """One guest's requests: the others are all of the other role."""
    sides = [[one.person for one in dict.fromkeys(guests) if one.role == r] for r in BOTH_ROLES]
    if min(map(len, sides)) != 1:
        words = directory.words
        wanted = "one {} and one {}".format(*map(words.one, BOTH_ROLES))
        found = " and ".join(map(words.count, map(len, sides), BOTH_ROLES))
        raise InputError(f"{place}: a request names {wanted}, but this one names {found}")
    return list(product(sides[0], sides[1]))


def _inline(entry: Entry, directory: Directory) -> Iterator[Request]:
    if entry.is_list:
        for pair in entry.items("a list", "a request"):
            names = pair.items("two names, as in requests: [[Ada, Zed], [Bo, Zed]]", "a guest")
            if len(names) != 2:
                raise pair.error(f"a request must be two names, not {len(names)}")
            guests = [
                directory.require(name.name(), f"{name.place}: requests", role)
                for name, role in zip(names, BOTH_ROLES, strict=True)
            ]
            yield from as_requests(guests, directory, pair.place)
        return
    for asker in entry.pairs("a file, or a list of pairs of names"):
        guest = directory.require(asker.key, f"{asker.place}: requests")
        for name in asker.one_or_more("followed by a list of names", "a guest"):
            other = directory.require(name.name(), f"{name.place}: requests")
            yield from as_requests([guest, other], directory, name.place)
