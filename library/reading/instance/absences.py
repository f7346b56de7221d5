"""The dinners that somebody misses, as people write them: `2`, `1, 3` or `dinners 2-4`."""

import re

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Words
from bdp_sat.reading.values import as_number, quoted, trim

MAX_DINNER = 10_000

_THROUGH = re.compile(r"(?<=\d) ?(?:-|–|\.\.|to) ?(?=\d)")
_BETWEEN = re.compile(r"[\s,;|&\[\]]+|\band\b")


def parse_dinners(text: str, words: Words, place: str) -> list[int]:
    one, many = words.one("dinner"), words.many("dinner")
    if (number := as_number(text)) is not None:
        parts = [str(number)]
    else:
        nouns = "|".join(map(re.escape, (many, one, "dinners", "dinner")))
        bare = " ".join(re.sub(f"(?i){nouns}", " ", text).split())
        parts = [part for part in _BETWEEN.split(_THROUGH.sub("..", bare)) if part]
    dinners: set[int] = set()
    for part in dict.fromkeys(parts or [trim(text)]):
        start, through, end = part.partition("..")
        first, last = as_number(start), as_number(end if through else start)
        if first is None or last is None or first > last:
            wanted = f"the numbers of {many}, as in '1, 3' or '2-4'"
            raise InputError(f"{place}: absent must list {wanted}, not {quoted(text)}")
        if first == 0:
            raise InputError(f"{place}: absent: {many} count from 1, so there is no {one} 0")
        if last > MAX_DINNER:
            raise InputError(f"{place}: absent: {one} {last} is past the limit of {MAX_DINNER:,}")
        dinners.update(range(first, last + 1))
    return sorted(dinners)
