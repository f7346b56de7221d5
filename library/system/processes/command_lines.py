"""Command lines as this platform's shell reads and writes them."""

import re
import shlex
import sys


def split_command(command: str) -> list[str]:
    """Raises ValueError for an open quote."""
    if sys.platform != "win32":
        return shlex.split(command)
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    lexer.escape, lexer.quotes = "", '"'  # backslashes and apostrophes are parts of paths
    return list(lexer)


def shell_word(word: str) -> str:
    """For a command that a message suggests."""
    if sys.platform != "win32":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w+=:./\\-]+", word) else '"{}"'.format(word.replace('"', '""'))
