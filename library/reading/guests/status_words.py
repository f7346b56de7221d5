"""The words by which a list says that somebody is coming, is not, or is staff.

The patterns are for phrases (`as_phrase`), so they have no capitals, accents or punctuation.
"""

import re

from bdp_sat.reading.values import as_phrase

YES = ("yes", "y", "true", "1", "x", "checked", "ja", "oui", "si", "sim")
NO = ("no", "n", "false", "0", "unchecked", "nein", "non", "nee", "nej", "nao", "nope")

_CREW = (
    "staff|organi[sz](?:ers?|ing|ation team)|crew|volunteers?|helpers?|hosts?|admin|team"
    "|moderators?|facilitators?|(?:keynote |guest )?speakers?|press|photographers?|committee"
    "|administrators?|coordinators?|event manager"
)
_STAFF = re.compile(rf"(?:(?:event|meeting|co|our) )?(?:(?:{_CREW}) ?)+(?:ticket|pass|member)?")
_WITH_STAFF = re.compile(r"\b(?:staff|organi[sz]ers?|crew|volunteers?)\b")
NOT_COMING = re.compile(
    r"\b(?<!\bnot )(?<!\bnon )(?<!\bfrom )(?<!\boff )(?<!\bfrom the )(?<!\boff the )"
    r"(?:decline[ds]?|cancell?ed|cancellation|(?<!partially )(?<!partly )refunded|rejected|denied"
    r"|void|voided|deleted|removed|expired|withdrawn|withdrew|regrets?|abandoned"
    r"|transferred(?! in\b| from\b)"
    r"|dropped out|apologies|wait ?list(?:ed)?|waiting list|no show|not (?:approved|accepted)"
    r"|(?:not|cant|cannot|can not|wont|unable to) ?(?:be |(?:be )?able to )?"
    r"(?:attend|attending|come|coming|go|going|make it|be there|join|joining|participat(?:e|ing))"
    r"|abgesagt|absage|storniert|abgelehnt|abgemeldet|warteliste|annulee?|refusee?|remboursee?"
    r"|cancelad[oa]|rechazad[oa]|anulad[oa]|annullat[oa]|rifiutat[oa]|geannuleerd|afgemeld)\b"
)
UNSURE = re.compile(
    r"(?:pending|awaiting|maybe|tentative|not sure"
    r"|invited|unconfirmed|incomplete|visited|inactive)\b.*"
    r"|none|no (?:response|reply|answer)|not responded"
)
COMING = re.compile(
    r"(?:yes|ok|attending|approved|accept(?:ed|s)|confirmed|going|coming|registered|active|paid"
    r"|valid|validated|completed?|(?:not )?checked in|(?:not|part(?:ial)?ly) refunded"
    r"|zugesagt|bestatigt|bezahlt"
    r"|angemeldet|confirmee?|confirmad[oa]|confermat[oa]|bevestigd)\b.*"
)
_EXCUSE = "i|im|we|sorry|thanks?|sadly|unfortunately|not"
PLAIN_NO = re.compile(rf"(?:{'|'.join(NO)})(?: (?:{_EXCUSE})\b.*)?")


def is_staff(cell: str, loosely: bool = False) -> bool:
    phrase = as_phrase(cell)[:60]
    return bool(_WITH_STAFF.search(phrase) if loosely else _STAFF.fullmatch(phrase))


def is_not_coming(text: str) -> bool:
    return bool(NOT_COMING.search(as_phrase(text)))


def is_status_word(cell: str) -> bool:
    return any(one.fullmatch(as_phrase(cell)) for one in (NOT_COMING, UNSURE, COMING))
