"""A file name for each guest that is safe and distinct on Linux, macOS and Windows."""

import re
import unicodedata
from collections import Counter
from hashlib import sha256

from bdp_sat.views.content.handout import Handout

#: At four bytes each, that leaves room within the usual limit of 255.
_MOST_LETTERS = 48
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


def file_stems(handout: Handout) -> list[str]:
    """Such as `Zoë-O-Brien`. Where that will not do, `_` and a digest of the name follow.

    Unlike a running number, the digest never passes to another guest when the list changes.
    """
    stems = list(map(_stem, handout.names))
    uses = Counter(map(_folded, stems))
    for guest, stem in enumerate(stems):
        if not stem or uses[_folded(stem)] > 1 or _WINDOWS_DEVICE.fullmatch(_folded(stem)):
            digest = sha256(ascii((handout.role(guest), handout.labels[guest])).encode())
            stems[guest] = f"{stem or 'guest'}_{digest.hexdigest()[:10]}"
    return stems


def _stem(name: str) -> str:
    letters = unicodedata.normalize("NFC", name)
    kept = "".join(one if unicodedata.category(one)[0] in "LMN" else " " for one in letters)
    return "-".join(kept.split())[:_MOST_LETTERS].rstrip("-")


def _folded(stem: str) -> str:
    """Equal for two names that a file system may take for the same."""
    return unicodedata.normalize("NFKD", stem).upper().casefold()
