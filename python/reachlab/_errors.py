"""Warnings and errors."""

import contextlib
import inspect
import warnings
from collections.abc import Iterable


class ReachlabWarning(UserWarning):
    """Something was guessed, assumed or left out, and the answer depends on it."""


class MissingFileError(FileNotFoundError, ValueError):
    """A path that leads nowhere. Like all bad input, it is a ValueError."""


def warn(texts: Iterable[str]) -> None:
    """Give each text as a warning at the line that called the package."""
    # Walk up the stack past this package, and past contextlib, through which it calls itself.
    internal_modules = (__package__, contextlib.__name__)
    frame = inspect.currentframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in internal_modules:
        frame = frame.f_back
        level += 1
    for text in texts:
        warnings.warn(text, ReachlabWarning, stacklevel=level)
