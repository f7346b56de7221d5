"""What the marks in a file of requests are worth."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from bdp_sat.errors import InputError
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.values import Moment, Unreadable, listing, name_key
from bdp_sat.reading.vocabulary.answers import Answer, number_in, rank_in
from bdp_sat.reading.vocabulary.marks import answers_of, only_mark, shown, tally

#: A request's weight, or why there is none. `nothing` is no answer, and `no` a plain no.
Verdict = int | Literal["no", "never", "nothing"]

MAX_WEIGHT = 1_000_000
EXAMPLE = "{must: 100, want: 1, avoid: never}"

_STARS = "★⭐*+"


@dataclass(frozen=True)
class Marks:
    """What the organiser has said about a file's marks."""

    scale: Literal["ranks", "scores"] | None = None
    #: By `mark_key`.
    stated: Mapping[str, Verdict] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.scale or self.stated)

    def read(self, cells: Iterable[tuple[str, str]], unknown: Verdict | None = None) -> "Reading":
        """`cells` are marks with their places. In a list of requests, `unknown` is what an empty
        or unknown mark means. In a grid the other marks decide that."""
        reading, places = Reading(), dict[str, str]()
        for mark, place in cells:
            reading.counts[mark] += 1
            places.setdefault(mark, place)
        answers = answers_of([mark for mark in places if mark_key(mark) not in self.stated])
        ranks = max(filter(None, map(rank_in, answers)), default=1)
        for mark, place in places.items():
            answer = answers.get(mark)
            if mark not in answers:
                reading.verdicts[mark] = self.stated[mark_key(mark)]
            elif not mark:
                reading.verdicts[mark] = unknown or "nothing"
            elif answer in ("no", "never", "nothing"):
                reading.verdicts[mark] = answer
            elif self:
                reading.verdicts[mark] = self._weight(mark, answer, ranks, place)
            else:
                reading.guess(mark, answers, unknown, place)
        return reading

    def _weight(self, mark: str, answer: Answer | None, ranks: int, place: str) -> int:
        readable(mark, "a mark", place)
        if self.scale is None:
            if answer is None:
                raise InputError(f"{place}: the mark {shown(mark)} is not among those under marks")
            return 1
        value = rank_in(mark) if self.scale == "ranks" else _score(mark)
        if not value or max(value, ranks) > MAX_WEIGHT:
            kind = f"a whole number up to {MAX_WEIGHT:,}, or a no"
            raise InputError(f"{place}: with {self.scale}, a mark is {kind}, not {shown(mark)}")
        return ranks + 1 - value if self.scale == "ranks" else value


@dataclass
class Reading:
    """How the marks of one grid or column were read."""

    counts: Counter[str] = field(default_factory=Counter)
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    not_understood: set[str] = field(default_factory=set)

    def guess(
        self, mark: str, answers: Mapping[str, Answer | None], unknown: Verdict | None, place: str
    ) -> None:
        if answers[mark] is not None:
            self.verdicts[mark] = 1
            return
        if not isinstance(mark, Moment):
            readable(mark, "a mark", place)
        self.not_understood.add(mark)
        if unknown or "yes" in answers.values():
            self.verdicts[mark] = unknown or "nothing"
        elif only_mark(answers):
            self.verdicts[mark] = 1
        else:
            found = listing((f"{shown(one)} ({n:,})" for one, n in self.counts.items()), 12)
            raise InputError(
                f"{place}: it is not clear which of the marks {found} are requests; "
                f"say so, as in requests: {{file: FILE, marks: {EXAMPLE}}}"
            )

    @property
    def is_obvious(self) -> bool:
        """One kind of mark, which is a yes."""
        return list(self.verdicts.values()) == [1] and not self.not_understood

    def sentence(self) -> str:
        weighed = any(isinstance(one, int) and one > 1 for one in self.verdicts.values())
        readings = {
            mark: _meaning(verdict, weighed) + " (not understood)" * (mark in self.not_understood)
            for mark, verdict in self.verdicts.items()
        }
        kinds = {mark.casefold() for mark, one in self.verdicts.items() if one == 1 and mark}
        is_open = self.not_understood or (len(kinds) > 1 and not weighed)
        advice = "; `marks` gives them weights or other meanings"
        return f"read {tally(self.counts, readings)}{advice if is_open else ''}"


def mark_key(mark: str) -> str:
    """Equal for `Must` and `must`, and for `1` and `1.0`."""
    number = None if isinstance(mark, Unreadable) else number_in(mark)
    return name_key(mark).casefold().replace("\ufe0f", "") if number is None else str(number)


def _score(mark: str) -> int | None:
    stars = mark.replace("\ufe0f", "").rstrip("☆")
    if not stars.strip(_STARS):
        return len(stars)
    number = number_in(mark)
    return int(number) if number and number % 1 == 0 else None


def _meaning(verdict: Verdict, weighed: bool) -> str:
    if isinstance(verdict, int):
        return f"weight {verdict}" if weighed else "a request"
    return "kept apart" if verdict == "never" else "no request"
