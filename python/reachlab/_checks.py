"""Turns the keywords of a call into plain values, and refuses those of the wrong type or out of range.

This module decides only which of Python's values count as a number or a truth value. The ranges are the core's.
"""

from __future__ import annotations

import difflib
import inspect
import math
import numbers
from collections.abc import Callable, Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from . import _native
from ._settings import SETTINGS


def checked(function: Callable[..., Any], keywords: Mapping[str, Any], **named: Any) -> dict[str, Any]:
    """Those of the keywords and the named arguments of `function` that are not None, as plain values."""
    known = inspect.signature(function).parameters
    for name in keywords.keys() - known.keys():
        hint = "".join(f"; did you mean {near!r}?" for near in difflib.get_close_matches(name, known, 1))
        raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}{hint}")
    given = {name: value for name, value in {**keywords, **named}.items() if value is not None}
    if "source" in given and "sources" in given:
        raise ValueError("give `source` or `sources`, not both")
    return {name: _checked_value(name, value) for name, value in given.items()}


def _checked_value(name: str, value: Any) -> Any:
    if name in SETTINGS and SETTINGS[name].kind in _CONVERTERS:
        setting = SETTINGS[name]
        requirement = setting.requirement
        plain = _CONVERTERS[setting.kind](value)
        is_accepted = _native.accepts(name, plain)
    elif name in _OTHER_KEYWORDS:
        convert, requirement = _OTHER_KEYWORDS[name]
        plain = convert(value)
        is_accepted = plain is not None
    else:
        # The value names nodes, so it is checked once the network has been read.
        return value
    if not is_accepted:
        raise ValueError(f"`{name}` must be {requirement}, not {value!r}")
    return plain


# Each converter gives the plain value, or None for a value of the wrong type.


def _as_number(value: Any) -> float | None:
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        return None
    try:
        number = float(value)
    except (OverflowError, ValueError):
        return None
    return number if math.isfinite(number) else None


def _as_probability(value: Any) -> float | None:
    """A number, or text such as "0.4" or "40%". Decimal arithmetic makes "33.3%" the same number as 0.333."""
    if not isinstance(value, str):
        return _as_number(value)
    try:
        return _as_number(Decimal(value[:-1]) / 100 if value.endswith("%") else Decimal(value))
    except ArithmeticError:
        return None


def _as_whole(value: Any) -> int | None:
    number = _as_number(value)
    return int(value) if number is not None and number.is_integer() else None


def _as_switch(value: Any) -> bool | None:
    return bool(value) if isinstance(value, Hashable) and value in (True, False) else None


def _as_word(value: Any) -> str | None:
    return value if isinstance(value, str) else None


def _as_repeats(value: Any) -> str | None:
    word = _as_word(value)
    return word if word in ("once", "independent") else None


def _as_separator(value: Any) -> str | None:
    separator = {"tab": "\t", "space": " "}.get(str(value), str(value))
    return separator if len(separator) == 1 else None


def _as_columns(value: Any) -> tuple[Any, ...] | None:
    columns = tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else ()
    return columns if len(columns) == 2 else None


def _as_progress(value: Any) -> Any:
    return value if callable(value) else _as_switch(value)


# The converter for each kind of setting in the core's table.
_CONVERTERS: dict[str, Callable[[Any], Any]] = {
    "probability": _as_probability,
    "number": _as_number,
    "whole": _as_whole,
    "switch": _as_switch,
    "choice": _as_word,
    "name": str,
}

# The keywords that are not settings, each with its converter and what it must be.
_OTHER_KEYWORDS: dict[str, tuple[Callable[[Any], Any], str]] = {
    **dict.fromkeys(["weight", "mapping", "label", "format", "encoding", "part"], (str, "a name")),
    "divide_by": (_as_number, "a number above 0"),
    "header": (_as_switch, "True or False"),
    "repeats": (_as_repeats, "one of 'once', 'independent'"),
    "separator": (_as_separator, "one character, 'tab' or 'space'"),
    "columns": (_as_columns, "two columns"),
    "progress": (_as_progress, "True, False or a function"),
}
