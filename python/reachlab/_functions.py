"""The package's functions."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._checks import checked
from ._errors import warn
from ._keywords import Graph, MeasureKeywords, Path, Probability, ReadKeywords, SearchKeywords, takes
from ._network import Network, is_path, read_network
from ._node_keywords import is_collection
from ._plans import Comparison, Plan
from ._results import Estimate, Reach
from ._run import start_run

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SOURCE_KEYWORDS = ("source", "sources", "any_source")


@takes()
def read(network: Graph | Network, **keywords: Unpack[ReadKeywords]) -> Network:
    """Read a network once, to see how it was understood or to use it many times.

    `network` is the path of a graph file or a saved project, a networkx graph, a pandas table with an edge a row, or a
    list of edges (u, v), (u, v, probability) or (u, v, attributes). Directions and loops are dropped. An attribute such
    as `probability` or `p` gives the probabilities, and so does a `weight` that lies in (0, 1].

    A guess that may be wrong gives a `ReachlabWarning`. Bad input raises a ValueError that names the cause.
    """
    return read_network(network, checked(read, keywords))


@takes("measuring")
def reach(network: Graph | Network, **keywords: Unpack[MeasureKeywords]) -> Reach:
    """The least proximity between a source and any node, and a pair that has it. `network` is as for `read`.

    >>> reach([("a", "b", 0.9), ("b", "c", 0.5)])
    <Reach 0.45 (exact), worst pair ('a', 'c')>
    """
    with start_run(network, checked(reach, keywords)) as run:
        answer = run.problem.reach()
        notes = run.notes
        if answer["estimate"]["log10"] == -math.inf:
            notes += ("The network is not connected, so its reach is exactly 0. (see `largest_component`)",)
        return run.reach(answer, notes)


@overload
def proximity(  # type: ignore[overload-overlap]  # None is hashable, but is no node.
    network: Graph | Network, u: Hashable, v: None = None, **keywords: Unpack[MeasureKeywords]
) -> dict[Any, Estimate]: ...
@overload
def proximity(network: Graph | Network, u: Hashable, v: Hashable, **keywords: Unpack[MeasureKeywords]) -> Estimate: ...
@takes("measuring", undocumented=_SOURCE_KEYWORDS)
def proximity(
    network: Graph | Network, u: Hashable, v: Hashable = None, **keywords: Unpack[MeasureKeywords]
) -> Estimate | dict[Any, Estimate]:
    """The chance that `u` and `v` are connected; without `v`, a dict of it by node. `network` is as for `read`.

    `source`, `sources` and `any_source` have no effect here, and give a warning.

    >>> proximity([(1, 2), (2, 3), (3, 1)], 1, 3, alpha=0.5)
    <Estimate 0.625 (exact)>
    """
    given = checked(proximity, keywords)
    warn(f"`{name}` has no effect on a proximity, which is from `u`." for name in _SOURCE_KEYWORDS if name in given)
    without_sources = {name: value for name, value in given.items() if name not in _SOURCE_KEYWORDS}
    with start_run(network, without_sources) as run:
        source = run.nodes.id(u, "`u`")
        if v is None:
            return {run.nodes.node(id): Estimate(**estimate) for id, estimate in run.problem.proximities(source)}
        return Estimate(**run.problem.proximity(source, run.nodes.id(v, "`v`")))


@takes("improving", "searching", "measuring")
def improve(
    network: Graph | Network,
    k: int | None = None,
    *,
    target: Probability | None = None,
    algorithm: str | None = None,
    explain: bool = False,
    losses: bool = False,
    curve: bool = False,
    output: Path | Iterable[Path] | None = None,
    to: str | None = None,
    **keywords: Unpack[SearchKeywords],
) -> Plan:
    """Choose new edges that raise the reach, and prove a ceiling that no plan within the budget can beat.

    >>> improve([(1, 2), (2, 3)], k=1, alpha=0.5)
    <Plan adding (1, 3): reach from 0.25 (exact) to 0.625 (exact), optimal>

    Args:
        network: As for `read`.
        explain, losses, curve: Also work out the plan's `explanation`, `losses` or `curve`.
        output, to: A file to write, or several, as `Plan.write` does.
    """
    given = checked(improve, keywords, k=k, target=target, algorithm=algorithm)
    paths = _checked_paths(output, to)
    with start_run(network, given) as run:
        plan = run.improve(losses=losses, curve=curve, explain=explain)
        for path in paths:
            try:
                run.problem.write(path, to)
            except ValueError as error:
                # An exception would lose the plan.
                warn([f"The plan was not written: {error}"])
        return plan


def _checked_paths(output: Any, to: str | None) -> list[Path]:
    """The files that `output` names. They are checked before any long work."""
    if output is None:
        return []
    paths = list(output) if is_collection(output) else [output]
    for path in paths:
        if not is_path(path):
            raise ValueError(f"`output` must be a path or a list of them, not {output!r}")
        _native.check_output(path, to)
    return paths


@takes("searching", "measuring")
def compare(network: Graph | Network, k: int | None = None, **keywords: Unpack[SearchKeywords]) -> Comparison:
    """Run every algorithm that applies. `network` is as for `read`.

    >>> compare([(1, 2), (2, 3)], k=1, alpha=0.5)["best"].added
    [(1, 3, 0.5)]
    """
    with start_run(network, checked(compare, keywords, k=k)) as run:
        return run.compare()


def algorithms() -> list[str]:
    """The ids of the algorithms, with the default, "best", first."""
    return _native.algorithms()
