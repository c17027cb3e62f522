"""The core's table of settings, from which the keywords get their names, checks and help."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass

from . import _native

_HELP_WIDTH = 100

# What help adds for the settings that take Python's own values.
_PYTHON_FORMS = {
    "source": "It may be a list of nodes.",
    "pin": "Give a list of pairs of nodes. Like any new edge, each has its probability from `candidates` or "
    "`new_alpha`.",
    "candidates": "It may have any form that a network can have.",
    "target": "If no plan is found that gives it, that is a ValueError.",
}


@dataclass(frozen=True)
class Setting:
    """One keyword, as the core declares it.

    Attributes:
        kind: "probability", "number", "whole", "switch", "choice" or "name"; or "nodes" for a value that names nodes.
        stage: "measuring", "searching" or "improving". A function takes the settings of its stage and of earlier ones.
        requirement: Its range, as words to follow "must be".
    """

    name: str
    kind: str
    stage: str
    requirement: str
    help: str
    default: str | None

    def documentation(self) -> str:
        """Its entry in a function's docstring."""
        sentences = [f"{self.name}: {self.help}."]
        if self.kind == "choice":
            sentences.append(f"It is {self.requirement}.")
        if self.name in _PYTHON_FORMS:
            sentences.append(_PYTHON_FORMS[self.name])
        if self.default is not None:
            sentences.append(f"Default: {self.default}.")
        return textwrap.fill(" ".join(sentences), _HELP_WIDTH, subsequent_indent="    ")


SETTINGS = {declaration["name"]: Setting(**declaration) for declaration in _native.settings()}
