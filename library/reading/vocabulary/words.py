"""The words, in English, German, French, Spanish, Italian and Dutch.

The patterns are for phrases (`as_phrase`), so they have no capitals, accents or punctuation.
"""

import re

# A plain answer, as a form or a spreadsheet in that language writes it.
YES = re.compile(
    "yes|y|yep|yeah|true|1|x|checked|ja|j|wahr|oui|vrai|si|verdadero|vero|waar|sim|verdadeiro"
)
NO = re.compile("no|n|nope|false|0|unchecked|nein|falsch|non|faux|falso|nee|neen|onwaar|nej|nao")
#: What may follow a plain no without making it a sentence about something else.
EXCUSE = re.compile(
    "i|im|we|sorry|thanks?|sadly|unfortunately|not|danke|leider|ich|merci|desolee?|je"
    "|gracias|lo siento|grazie|purtroppo|bedankt|dank|helaas|ik"
)
#: No answer at all.
NOTHING = re.compile(
    r"n ?a|n [vdb]|nv|k a|s o|nvt|n v t|none|null|nil|nan|blank|empty|not applicable|unassigned"
    r"|tb[acd]|no (?:preference|opinion)|nobody|no ?one|keine?r?|keine angabe|niemand|aucune?"
    r"|personne|ningun[oa]?|nadie|nessun[oa]?|geen"
)

TICKS = "⭕✓✔✅☑☒🗸√●•◉○◯◎★⭐❤♥👍🟢+*"
CROSSES = "☓🙅✗✘✕✖×❌❎☐□👎🔴"
BANS = "⛔🚫"
DASHES = "-–—−_./[]()"

#: A denial in form only.
NO_OBJECTION = re.compile(
    "(?:no (?:problem|objections?)|why not|(?:i )?dont mind|kein problem|warum nicht"
    "|pourquoi pas|pas de probleme|por que no|perche no|geen probleem)"
)

# Statuses.
NOT_COMING = re.compile(
    r"\b(?<!\bnot )(?<!\bnon )(?<!\bfrom )(?<!\boff )(?<!\bfrom the )(?<!\boff the )"
    r"(?:decline[ds]?|cancell?ed|cancellation|(?<!partially )(?<!partly )refunded|rejected|denied"
    r"|void|voided|deleted|removed|expired|withdrawn|withdrew|regrets?|abandoned"
    r"|transferred(?! in\b| from\b)"
    r"|dropped out|apologies|wait ?list(?:ed)?|waiting list|no show|not (?:approved|accepted)"
    r"|(?:not|cant|cannot|can not|wont|unable to) ?(?:be |(?:be )?able to )?"
    r"(?:attend|attending|come|coming|go|going|make it|be there|join|joining|participat(?:e|ing))"
    r"|abgesagt|absage|storniert|abgelehnt|abgemeldet|warteliste|annulee?|refusee?|remboursee?"
    r"|declinee?|rejetee?|liste dattente|cancelad[oa]|rechazad[oa]|anulad[oa]|lista de espera"
    r"|annullat[oa]|rifiutat[oa]|disdett[oa]|lista dattesa"
    r"|geannuleerd|afgemeld|afgewezen|geweigerd|afgezegd|wachtlijst)\b"
)
UNSURE = re.compile(
    r"(?:pending|awaiting|maybe|perhaps|possibly|tentative|not sure|unsure|if need(?:ed| be)"
    r"|invited|unconfirmed|incomplete|visited|inactive|vielleicht|eventuell|ausstehend"
    r"|peut etre|en attente|quizas?|tal vez|pendiente|forse|in attesa|misschien)\b.*"
    r"|none|no (?:response|reply|answer)|not responded"
)
COMING = re.compile(
    r"(?:yes|ok|attending|approved|accept(?:ed|s)|confirmed|going|coming|registered|active|paid"
    r"|valid|validated|completed?|(?:not )?checked in|(?:not|part(?:ial)?ly) refunded"
    r"|zugesagt|zusage|bestatigt|bezahlt|angemeldet|angenommen|akzeptiert|confirmee?|acceptee?"
    r"|confirmad[oa]|aceptad[oa]|confermat[oa]|accettat[oa]|bevestigd|geaccepteerd)\b.*"
)

# Wishes. These are searched for anywhere in a cell or a header.
WANTED = re.compile(
    r"\b(?:must|wants?|wanted|wish\w*|like|love|keen|interest\w*|please|sure|definitely|absolutely"
    r"|meet|request\w*|prefer\w*|choices?|prio\w*|essential|required|important|nice to have"
    r"|optional|top|high|medium|low|selected|booked|scheduled|matched|first|second|third"
    r"|gerne?|muss|unbedingt|\w*wunsch\w*|hoch|mittel|niedrig|volontiers|souhait\w*|choix"
    r"|interesad[oa]|interesa|quiero|imprescindible|alta|media|baja|volentieri|bassa|graag"
    r"|geinteresseerd|hoog|laag)\b"
)
NEGATION = re.compile(
    r"\b(?:no|not|dont|doesnt|wont|cant|cannot|(?:un|dis)interested|unwanted|dislike[sd]?|^skip$|^pass$"
    r"|zero|nah|reject|refused?|ignored?|except|(?:un|de)selected|unmatched|(?:un|dis)approved"
    r"|ablehn\w+|ungern|uninteressant|ausser|refus|sans interet|sauf|rechazo|excepto"
    r"|rifiuto|tranne|behalve"
    r"|already (?:met|knows?)|nein|nicht|kein\w*|non|pas|sin|niet|geen)\b"
)
_WANT = r"(?:want|wish|like)s?(?: to)?"
_MEET = r"(?:meet|see|sit|seat|be seated|share|pair|match)"
NEVER = re.compile(
    r"\b(?:never(?! mind| met)|avoid\w*|veto\w*|^block$|block(?:ed| ?list\w*)|black ?list\w*"
    r"|banned|forbidden|excluded?|exclusions?|apart|keep away|no way|no go|conflicts? of interest"
    rf"|(?:not|dont|doesnt) {_WANT}|(?:not|dont)(?: to)? {_MEET}|must not|under no circumstances"
    r"|(?:will|mochten?) nicht|nicht gewunscht|unerwunscht"
    r"|nie|niemals|(?:ver)?meiden|auf keinen fall|keinesfalls|nicht(?: \w+){0,3} treffen"
    r"|gesperrt|sperrliste|ausschl(?:uss|iessen)|ausgeschlossen"
    r"|exclure|excluir|escludere|uitsluiten"
    r"|jamais|eviter|pas(?: \w+){0,2} rencontrer|nunca|jamas|evitar|no (?:quier|dese)\w+"
    r"|^mai$|evitare|non (?:v(?:uole|oglio|uoi)|desider\w|incontrare)"
    r"|nooit|vermijd\w*|niet(?: \w+){0,3} ontmoeten)\b"
)

# Presence, which means the same under `absent` and under `available`.
AWAY = re.compile(
    r"(?:away|absent\w*|unavailable|not (?:available|free|here|present)|busy|out|off|holiday|sick"
    r"|abwesend|verhindert|nicht (?:da|verfugbar)|indisponible?|(?:pas|non|no) disponib\w+"
    r"|occupee?|ausente|ocupad[oa]|assente|occupat[oa]|afwezig|bezet|niet beschikbaar)\b.*"
)
PRESENT = re.compile(
    r"(?:available|free|here|present[e]?|anwesend|verfugbar|frei|disponib\w+|libre|liber[oa]"
    r"|aanwezig|beschikbaar|vrij)\b.*"
)
