"""The failures that a user can cause or meet, each with its exit code."""


class BdpError(Exception):
    """A failure whose message is one line, fit to show as it is."""

    exit_code = 3


class InputError(BdpError, ValueError):
    """Bad input. The message names the cause and the place."""

    exit_code = 2


class SolverError(BdpError):
    """A solver or checker is missing, crashed or gave a false answer."""

    exit_code = 3
