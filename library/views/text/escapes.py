"""Keeping names harmless in terminals."""

import re

# Control characters, line separators, changes of writing direction, and lone surrogates.
UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """With each unsafe character spelt out, as in `\\x1b`."""
    return UNSAFE.sub(lambda unsafe: unsafe[0].encode("unicode_escape").decode(), text)
