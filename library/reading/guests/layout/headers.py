"""What the header of an exported column says about it."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from bdp_sat.reading.values import as_phrase, parted

Part = Literal["full", "first", "last", "company"]


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words})\b")


#: Each is searched for in a header's phrase.
ROLE_HEADER = _any_of("roles?|type|ticket|product|category|categories|side|group|labels?|tags?")
TICKET_HEADER = _any_of("ticket|product|registration type|attendee type")
LABEL_HEADER = _any_of("labels?|tags?|categories|group membership")
WANTED_HEADER = _any_of("meet|looking for|interested|seeking")
EMAIL_HEADER = _any_of("e ?mail")
DETAIL_HEADER = _any_of("title|job|position|department|city|town|country|branch|phone|middle")
NOTES_HEADER = _any_of("notes?|comments?|remarks?")
#: Nearly the header of a column of conditions.
CONDITION_HEADER = re.compile(
    r"\b(?:absen[tc]\w*|absnet|abscent|(?:un)?availab\w*)\b|^away\b"
    r"|\b(?:dinners?|evenings?|rounds?|dates?) .*\b(?:cant|cannot|not|unable|miss)\b"
    r"|^(?:tables|parties|together|apart|table (?:no|nr|number|name)|party (?:name|id))$"
)
#: Neither who somebody is, nor whether they are coming.
OTHER_MATTER = _any_of(
    r"consent|newsletter|marketing|photo\w*|e ?mail|sms|diet\w*|allerg\w*|meal|food|gender|terms"
    r"|check ?in|checked|before|previous\w*|last year|why|how|hotel|parking|delivery|with"
    r"|join time"
)

_FILLER = _any_of(r"what|whats|is|are|your|my|the|of|please|enter|give|tell|us|required|\d+")
_ATTENDEE = _any_of("attendees?|participants?|ticket|holder|registrants?|delegates?")
_OTHER_NAME = _any_of("preferred|legal")
_SOMEBODY = _any_of(
    "guests?|contacts?|members?|invitees?|person|people|employee|respondent|badge|who"
)
_PARTS: dict[Part, str] = {
    "full": "names?|full ?names?|display name|name full|first (name )?(and )?last names?"
    "|name (and )?surname|name first (and )?last|nom|nom complet|nombre|nome|naam|namn|navn"
    "|(nombre|nome) completo|nombre y apellidos?|nom et prenom|vor und nachname|imie i nazwisko",
    "first": "(name )?(first|given|fore|christian) ?(names?)?|fname|vorname|prenom|voornaam"
    "|fornamn|fornavn|etunimi|imie|jmeno",
    "last": "(name )?(last|family|sur) ?(names?)?|lname|nachname|apellidos?|cognome|achternaam"
    "|familienname|nom de famille|sobrenome|efternamn|e[ft]ternavn|sukunimi|nazwisko|prijmeni",
    "company": "(name )?(company|organi[sz]ation|business|firm|employer|institution|firma|org)"
    "( (or )?organi[sz]ation)?( names?)?"
    "|unternehmen|societe|entreprise|empresa|azienda|bedrijf|foretag",
}
_TOTAL = re.compile(r"(?i)(grand |sub ?)?(totals?|count|sum)\b[ a-z]{0,20}[:=]\s*\d*|totals? \d+")


class NameHeader(NamedTuple):
    part: Part
    #: 0 for the attendee's own name, 1 for a plain "Name", 2 for one that may be somebody else's.
    rank: int
    #: A header such as "Guest", which does not say that it holds names.
    vague: bool = False


@lru_cache(maxsize=4096)
def name_header(title: str) -> NameHeader | None:
    """What stands in brackets, or after a question, counts only if it makes sense there."""
    short = re.sub(r"\(.*|(?<=\?).*", "", title)
    header = _name_header(title) or _name_header(parted(title))
    if header is None and "name" in as_phrase(short).split() and (header := _name_header(short)):
        return header._replace(rank=2)  # "Name (of your partner)" must not outdo "Name"
    return header


def is_company_header(title: str) -> bool:
    header = name_header(title)
    return header is not None and header.part == "company"


def _name_header(title: str) -> NameHeader | None:
    phrase = _FILLER.sub(" ", re.sub(r"(?<=[a-z])\d+$", "", as_phrase(title)))
    if phrase.split() in (["ticket"], ["ticket", "name"]):  # the kind of ticket
        return None
    rank = 0 if _ATTENDEE.search(phrase) else 2 if _SOMEBODY.search(phrase) else 1
    if "name" in phrase and _OTHER_NAME.search(phrase):
        phrase, rank = _OTHER_NAME.sub(" ", phrase), 2
    core = " ".join(_SOMEBODY.sub(" ", _ATTENDEE.sub(" ", phrase)).split())
    for part, pattern in _PARTS.items():
        if re.fullmatch(pattern, core):
            return NameHeader(part, rank)
    is_vague = not core and rank != 1 and not re.search(r"[#\d]", title)
    return NameHeader("full", 2, vague=True) if is_vague else None


def is_total(cell: str) -> bool:
    """Such as `Total: 2`. Without a colon or a number, it could be a firm."""
    return bool(_TOTAL.fullmatch(cell))
