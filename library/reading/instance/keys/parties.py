"""The parties that a guest list's column `party` makes."""

import re
from collections.abc import Sequence

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Guest
from bdp_sat.reading.guests.wishes import Wish
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import as_number, listing, name_key, quoted, suggestion

_MOST_SHOWN = 30


def read_parties(wishes: Sequence[Wish], directory: Directory, inputs: Inputs) -> list[list[Guest]]:
    """A cell is a label that the members share, or it names other members."""
    labelled: dict[str, list[Wish]] = {}
    for wish in wishes:
        labelled.setdefault(name_key(wish.text).casefold(), []).append(wish)
    parties, alone = list[list[Guest]](), list[Wish]()
    for same in labelled.values():
        label, place = same[0].text, same[-1].place
        named, strangers = _named(label, directory)
        party = list(dict.fromkeys([*directory.staying(named), *(wish.guest for wish in same)]))
        require_one_role(party, directory, f"{place}: the party {quoted(label)}")
        if strangers:
            unknown = listing(map(quoted, strangers))
            inputs.note(f"{place}: the party {quoted(label)} has no guest called {unknown}")
        if len(party) > 1:
            parties.append(party)
        elif not named:
            alone.append(same[0])
    source = wishes[0].place.rpartition(", ")[0] if wishes else ""
    if parties:
        shown = (" + ".join(map(directory.call, party)) for party in _merged(parties))
        inputs.note(f"{source}: the parties are {listing(shown, _MOST_SHOWN)}")
    if alone:
        known = [*directory.everybody, *(same[0].text for same in labelled.values())]
        shown = (_lone(wish, known, directory) for wish in alone[:_MOST_SHOWN])
        more = f", and {len(alone) - _MOST_SHOWN:,} more" * (len(alone) > _MOST_SHOWN)
        inputs.note(f"{source}: a label with one member is no party: {', '.join(shown)}{more}")
    return parties


def require_one_role(party: Sequence[Guest], directory: Directory, place: str) -> None:
    one_of_each = {guest.role: directory.call(guest) for guest in party}
    if len(one_of_each) > 1:
        who = (f"{quoted(name)} is a {directory.words.one(r)}" for r, name in one_of_each.items())
        raise InputError(f"{place}: a party is of one role, but {listing(who)}")


def _named(label: str, directory: Directory) -> tuple[list[Guest], list[str]]:
    """The guests whom a cell names and, if it names any, the parts that name none."""
    if as_number(label) is not None:
        return [], []
    guests, strangers = directory.split(re.sub(r"(?i)^with ", "", label))
    return guests, strangers if guests else []


def _merged(parties: list[list[Guest]]) -> list[list[Guest]]:
    """Those with a member in common are one."""
    party_of: dict[Guest, set[Guest]] = {}
    for party in parties:
        whole = set(party).union(*(party_of.get(guest, ()) for guest in party))
        party_of.update(dict.fromkeys(whole, whole))
    return [sorted(party) for party in {id(one): one for one in party_of.values()}.values()]


def _lone(wish: Wish, known: Sequence[str], directory: Directory) -> str:
    name = directory.call(wish.guest)
    hint = suggestion(wish.text, (one for one in known if one not in (wish.text, name)), 0.8)
    return f"{quoted(wish.text)} ({name}{hint})"
