"""The key `requests`: pairs of names, inline or in a file."""

from collections.abc import Iterator

from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.people import Directory

from .cells import Request, as_requests
from .files import read_request_file


def read_requests(entry: Entry, directory: Directory, inputs: Inputs) -> list[Request]:
    if entry.is_text:
        return read_request_file(entry.path(), directory, inputs)
    if not (requests := list(_inline(entry, directory))):
        inputs.note(f"{entry.place}: the list of requests is empty, so nobody has to meet")
    return requests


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
