"""The keywords that several functions share: their types, and their place in signatures and docstrings.

At run time the settings come from the core's table. `MeasureKeywords` and `SearchKeywords` repeat their names only for
type checkers, and a test keeps the two in step.
"""

from __future__ import annotations

import inspect
import os
import textwrap
from collections.abc import Callable, Collection, Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, TypeVar

from ._settings import SETTINGS

if TYPE_CHECKING:
    import pandas

Path: TypeAlias = "str | os.PathLike[str]"
# A networkx graph is an iterable too.
Graph: TypeAlias = "Path | Iterable[Any] | pandas.DataFrame"
Probability: TypeAlias = "float | str"
Function = TypeVar("Function", bound=Callable[..., Any])


class ReadKeywords(TypedDict, total=False):
    """Reading the network (each is detected unless given):
    weight: The attribute or column that holds the probabilities, or weights to be mapped.
        One with a name such as `failure` holds chances of failure.
    mapping: The probability that an edge of weight w works:
        "probability": w.
        "failure": 1 - w.
        "percent": w / 100.
        "divided": w / `divide_by`, or else w / the next power of ten from the largest weight.
        "scaled": w / the largest weight.
        "tries": 1 - (1 - alpha) ** w, for w independent tries.
        "uniform": alpha, whatever w is.
    divide_by: What the weights are divided by.
    repeats: Whether a repeated edge counts "once", or each repeat as an "independent" link.
        It is "once" by default, but "independent" for an undirected networkx MultiGraph.
    vertices: More nodes, or their attributes such as `lat` and `lon`: a path, a table with a
        column `id` or with the nodes as its index, a dict of dicts, or a list.
    label: The attribute of the nodes that the picture shows.
    columns: A table's two columns of nodes.
    format, header, separator, encoding, part: For a file, as on the command line.
    """

    weight: Hashable | None
    mapping: Literal["probability", "percent", "divided", "tries", "scaled", "failure", "uniform"] | None
    divide_by: float | None
    repeats: Literal["once", "independent"] | None
    vertices: Graph | None
    label: Hashable | None
    columns: tuple[Hashable, Hashable] | list[Any] | None
    format: str | None
    header: bool | None
    separator: str | None
    encoding: str | None
    part: str | None


class MeasureKeywords(ReadKeywords, total=False):
    """The keywords of `proximity` and `reach`."""

    alpha: Probability | None
    spread: Probability | None
    faults_per_1000km: float | None
    repair_hours: float | None
    length: Hashable | None
    new_alpha: Probability | None
    source: Any
    sources: Iterable[Hashable] | None
    any_source: bool | None
    largest_component: bool | None
    method: Literal["auto", "exact", "sampled"] | None
    effort: Literal["quick", "standard", "thorough"] | None
    worlds: int | None
    seed: int | None
    threads: int | None
    progress: bool | Callable[[str, float], object] | None


class SearchKeywords(MeasureKeywords, total=False):
    """The keywords of `improve` and `compare`."""

    spend: float | None
    max_length: float | None
    pin: Iterable[Any] | None
    candidates: Graph | None
    only_candidates: bool | None
    as_proved: bool | None
    epsilon: float | None


# The help for the keywords that only Python has.
_PYTHON_ONLY = {
    "sources": "sources: A list of nodes, in place of `source`.",
    "progress": "progress: Whether to show a bar, or a function to call with the stage and the fraction done.\n"
    "    By default a run of over a second shows one in a terminal or a notebook.",
}


def takes(*stages: str, undocumented: Collection[str] = ()) -> Callable[[Function], Function]:
    """Put keywords in a function's signature and docstring, where `help` and a notebook find them.

    These are the settings of the `stages`, and the keywords for reading a network. Those that are `undocumented` are
    accepted, but not described.
    """
    names = []
    sections = []
    for stage in stages:
        entries = {it.name: it.documentation() for it in SETTINGS.values() if it.stage == stage}
        if stage == "measuring":
            entries |= _PYTHON_ONLY
        names += list(entries)
        described = "\n".join(entry for name, entry in entries.items() if name not in undocumented)
        sections.append(f"{stage.capitalize()}:\n{textwrap.indent(described, '    ')}")
    names += list(ReadKeywords.__annotations__)
    sections.append(inspect.cleandoc(ReadKeywords.__doc__ or "").replace("\n", "\n    "))

    def decorate(function: Function) -> Function:
        own = inspect.signature(function).parameters
        parameters = [it.replace(annotation=it.empty) for it in own.values() if it.kind != it.VAR_KEYWORD]
        for name in names:
            if name not in own:
                parameters.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None))
        function.__dict__["__signature__"] = inspect.Signature(parameters)
        function.__doc__ = "\n\n".join([inspect.cleandoc(function.__doc__ or ""), *sections])
        return function

    return decorate
