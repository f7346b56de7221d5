"""The key `requests`: pairs of names, pairs with a weight and dinners, and files of wishes."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.conditions.values import MAX_WEIGHT
from bdp_sat.problem.guests import BOTH_ROLES, Guest
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.requests.cells import Preference, refusal_of
from bdp_sat.reading.requests.files import read_request_file
from bdp_sat.reading.requests.marks import EXAMPLE, Marks, Verdict, mark_key
from bdp_sat.reading.requests.source import Options
from bdp_sat.reading.values import as_key, as_number, listing, quoted
from bdp_sat.reading.vocabulary.answers import answer_of, is_nothing

from .absences import listed_dinners
from .event import Event, Fields

_Two = tuple[Guest, Guest]

_ITEM = "two names, as in requests: [[Ada, Zed], [Bo, Zed]]"
_PAIR_KEYS = {"between": "between", "weight": "weight", "dinners": "dinners", "dinner": "dinners"}
_FILE_KEYS = {key: key for key in ("file", "marks", "ignore_column")}


@dataclass
class _Requests:
    event: Event
    #: The weights that were stated. A bare pair has 0 here, and weighs 1 however often it is given.
    weights: dict[_Two, int] = field(default_factory=dict)
    dates: dict[_Two, DinnerSet] = field(default_factory=dict)
    never: dict[_Two, None] = field(default_factory=dict)
    no: dict[_Two, None] = field(default_factory=dict)

    def add(self, wish: Preference, adds_up: bool, dinners: DinnerSet | None = None) -> None:
        directory, place = self.event.directory, wish.place
        if len(directory.staying(wish[:2])) < 2:
            return
        one, other = sorted(wish[:2], key=lambda guest: (guest.role != "supplier", guest.person))
        two = one, other
        if not isinstance(wish.verdict, int):
            if wish.verdict != "nothing":
                (self.never if wish.verdict == "never" else self.no)[two] = None
            return
        if one == other or (one.role == other.role and not directory.has_one_role):
            raise refusal_of(two, directory, place)
        self.weights[two] = self.weights.get(two, 0) + wish.verdict * adds_up
        if self.weights[two] > MAX_WEIGHT:
            raise InputError(f"{place}: the weight is past the limit of {MAX_WEIGHT:,}")
        if dinners is not None:
            self.dates[two] = self.dates.get(two, dinners) & dinners
            if not self.dates[two]:
                one_dinner = directory.words.one("dinner")
                raise InputError(
                    f"{place}: this leaves {self.call(two)} no {one_dinner} to meet at"
                )

    def call(self, two: _Two) -> str:
        return " and ".join(map(self.event.directory.call, two))


def requests(entry: Entry, event: Event) -> Fields:
    found, has_files = _Requests(event), False
    if entry.is_list or entry.is_text or _is_a_file(entry, event):
        for item in entry.items("a list", "a request") if entry.is_list else [entry]:
            is_file = _names_a_file(item, entry) or _is_a_file(item, event)
            (_add_file if is_file else _add_pair)(item, found)
            has_files |= is_file
    else:
        _add_wishes(entry, found)
    if overruled := [found.call(two) for two in found.never if two in found.weights]:
        shown = "; ".join(overruled[:30]) + "; and more" * (len(overruled) > 30)
        event.inputs.note(f"{entry.place}: a never outweighs the request between {shown}")
    wanted = [two for two in found.weights if two not in found.never]
    if not wanted and has_files and not (overruled or event.directory.dropped):
        said = [note.partition(": ")[2] for note in event.inputs.notes if " read " in note][-1:]
        name = entry.path() if entry.is_text else entry.place
        raise InputError("; ".join([f"{name} holds no requests", *said]).removesuffix("."))
    if not wanted:
        event.inputs.note(f"{entry.place}: the list of requests is empty, so nobody has to meet")
    event.declined += (two for two in found.no if two not in found.never)
    pairs = {two: (two[0].person, two[1].person) for two in wanted}
    return {
        "requests": list(pairs.values()),
        "weights": {pair: found.weights[two] or 1 for two, pair in pairs.items()},
        "request_dinners": {pairs[two]: found.dates[two] for two in wanted if two in found.dates},
        "apart": list(found.never),
    }


def _names_a_file(item: Entry, entry: Entry) -> bool:
    suffixes = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
    return item.is_text and (item is entry or item.text().lower().endswith(suffixes))


def _is_a_file(item: Entry, event: Event) -> bool:
    labels = () if item.is_text or item.is_list else (one.key for one in item.pairs(_ITEM))
    own = (label for label in labels if as_key(label) in _FILE_KEYS)
    return any(item.key != "requests" or not event.directory.anybody(label) for label in own)


def _add_pair(item: Entry, found: _Requests) -> None:
    event, keys = found.event, {"between": item} if item.is_list else item.keys(_PAIR_KEYS, _ITEM)
    if "between" not in keys:
        raise item.error("a request needs between, as in {between: [Bo, Zed], weight: 5}")
    if len(names := keys["between"].items(_ITEM, "a guest")) != 2:
        raise item.error(f"a request must be two names, not {len(names)}")
    one, other = (
        event.directory.require(name.name(), f"{name.place}: requests", role)
        for name, role in zip(names, BOTH_ROLES, strict=True)
    )
    weight = keys["weight"].count() if "weight" in keys else 1
    dinners = listed_dinners(keys["dinners"], "dinners", event) if "dinners" in keys else None
    found.add(Preference(one, other, weight, item.place), not item.is_list, dinners)


def _add_wishes(entry: Entry, found: _Requests) -> None:
    for asker in entry.pairs("a file, or a list of pairs of names"):
        guest = found.event.directory.require(asker.key, f"{asker.place}: requests")
        for name in asker.one_or_more("followed by a list of names", "a guest"):
            (other,) = found.event.guests([name], "requests")
            found.add(Preference(guest, other, 1, name.place), adds_up=False)


def _add_file(item: Entry, found: _Requests) -> None:
    event = found.event
    keys = {"file": item} if item.is_text else item.keys(_FILE_KEYS, "a file")
    if "file" not in keys:
        raise item.error(f"marks are about a file, as in {{file: wishes.csv, marks: {EXAMPLE}}}")
    ignored = keys["ignore_column"].titles() if "ignore_column" in keys else ()
    marks = _marks(keys["marks"]) if "marks" in keys and not keys["marks"].node.is_null else Marks()
    options = Options(marks, ignored, is_detailed=item.key != "requests" or not item.is_text)
    path = keys["file"].path()
    wishes = read_request_file(path, options, event.directory, event.inputs)
    for wish in _last_words(wishes, found, str(path)):
        dinners = None
        if not is_nothing(wish.dinners):
            dinners = DinnerSet(event.dinners.parse(wish.dinners, "dinners", wish.place))
        found.add(wish, options.is_detailed, dinners)


def _last_words(wishes: list[Preference], found: _Requests, source: str) -> Iterator[Preference]:
    """Whoever fills in a form twice counts once. A never is not taken back."""
    last, changed = dict[_Two, Preference](), list[str]()
    for wish in wishes:
        earlier = last.setdefault(two := (wish.asker, wish.other), wish)
        if earlier.verdict == "never":
            continue
        last[two] = wish
        if (earlier.verdict, earlier.dinners) != (wish.verdict, wish.dinners):
            changed.append(found.call(two))
    if changed:
        sentence = f"answered twice, and the last answer counts: {listing(changed, 30)}"
        found.event.inputs.note(f"{source}: {sentence}")
    return iter(last.values())


def _marks(entry: Entry) -> Marks:
    kind = f"ranks, scores, or like {EXAMPLE}"
    if not entry.is_text:
        stated: dict[str, Verdict] = {}
        for one in entry.pairs(kind):
            if mark_key(one.key) in stated:
                raise one.error(f"the mark {quoted(one.key)} is given twice")
            stated[mark_key(one.key)] = _verdict(one)
        return Marks(stated=stated)
    if (scale := as_key(entry.text()).removesuffix("s")) not in ("rank", "score"):
        raise entry.error(f"marks must be {kind}, not {quoted(entry.text())}")
    return Marks("ranks" if scale == "rank" else "scores")


def _verdict(entry: Entry) -> Verdict:
    text = entry.text("a weight, no or never")
    if weight := as_number(text):
        return weight
    answer = answer_of(text)
    if not text.startswith("-") and (answer == "no" or answer == "never"):
        return answer
    if as_key(text) not in ("yes", "true"):
        raise entry.error(f"a mark is worth a whole number, no or never, not {quoted(text)}")
    return 1
