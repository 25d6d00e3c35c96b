"""Lets a command print any text."""

import io
import sys


def escape_what_stdout_lacks() -> None:
    """Windows gives a file or a pipe an encoding such as cp1252. Python already does this for stderr."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
