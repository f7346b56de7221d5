"""The words by which a list says that somebody works at the event."""

import re

from bdp_sat.reading.values import as_phrase

_CREW = (
    "staff|organi[sz](?:ers?|ing|ation team)|crew|volunteers?|helpers?|hosts?|admin|team"
    "|moderators?|facilitators?|(?:keynote |guest )?speakers?|press|photographers?|committee"
    "|administrators?|coordinators?|event manager"
)
_STAFF = re.compile(rf"(?:(?:event|meeting|co|our) )?(?:(?:{_CREW}) ?)+(?:ticket|pass|member)?")
_WITH_STAFF = re.compile(r"\b(?:staff|organi[sz]ers?|crew|volunteers?)\b")


def is_staff(cell: str, loosely: bool = False) -> bool:
    phrase = as_phrase(cell)[:60]
    return bool(_WITH_STAFF.search(phrase) if loosely else _STAFF.fullmatch(phrase))
