"""The failures that a user can cause or meet, each with its exit code."""


class BdpError(Exception):
    """A failure whose message is one line, fit to show as it is."""

    exit_code = 3


class InputError(BdpError, ValueError):
    """Bad input. The message names the cause and the place."""

    exit_code = 2
    #: The top-level key of an instance's file that caused it, in its long form, if one did.
    key: str | None = None


class SolverError(BdpError):
    """A solver or checker is missing, crashed or gave a false answer."""

    exit_code = 3
