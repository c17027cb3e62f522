"""One call of a function: from its keywords to the core's problem, and from the core's answers to the user's nodes."""

from __future__ import annotations

import json
import math
import numbers
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeGuard

from . import _native
from ._faults import warn
from ._keywords import ReadKeywords
from ._network import file, is_path, read_network
from ._nodes import Nodes
from ._objects import listing
from ._plans import Plan
from ._progress import Progress
from ._results import CurvePoint, Edge, Estimate, Reach


@contextmanager
def started(graph: Any, keywords: dict[str, Any]) -> Iterator[Run]:
    """A run on `graph` with these checked keywords, whose progress is shown until it ends."""
    with Progress(keywords.pop("progress", None)) as progress:
        yield Run(graph, keywords, progress)


class Run:
    def __init__(self, graph: Any, keywords: dict[str, Any], progress: Progress) -> None:
        network = read_network(graph, {it: keywords.pop(it) for it in ReadKeywords.__annotations__ if it in keywords})
        self.nodes, self.progress = network._nodes, progress
        self._budget = [keywords.pop(name, None) for name in ("k", "spend", "target")]
        threads = keywords.pop("threads", 0)
        self._pins = _pins(keywords.pop("pin", []), self.nodes)
        keywords = _with_ids(keywords, self.nodes) | {"pin": [(u, v) for u, v, _ in self._pins]}
        _put_candidates(keywords, self.nodes)
        self.problem = _native.Problem(network._core, keywords, threads, progress)
        self.notes = tuple(self.problem.notes())
        given = network._core.warnings()
        warn(text for text in self.problem.warnings() if text not in given)
        if network._has_chosen_probabilities():
            warn(self.problem.overriding_notes())

    def reach(self, answer: dict[str, Any], notes: tuple[str, ...] = ()) -> Reach:
        source, target = map(self.nodes.node, answer["worst_pair"])
        return Reach(**answer["estimate"], worst_pair=(source, target), notes=notes)

    def plan(
        self, problem: _native.Problem, *, losses: bool = False, curve: bool = False, explain: bool = False
    ) -> Plan | str:
        """The plan for this problem, or why its algorithm does not apply."""
        start = time.perf_counter()
        answer, refusal = problem.improve(*self._budget)
        if answer is None:
            return refusal
        self._check_pins(answer["added"])
        answer.update(
            seconds=time.perf_counter() - start,
            added=self._edges(answer["added"]),
            before=self.reach(answer["before"]),
            after=self.reach(answer["after"]),
            notes=(*self.notes, *answer["notes"]),
            losses=[Estimate(**it) for it in problem.losses()] if losses else None,
            curve=[self._point(it) for it in problem.curve()] if curve else None,
            explanation=self._explanation(json.loads(problem.explain())) if explain else None,
            **_ceiling(answer["ceiling"]),
        )
        return Plan(**answer, _project=problem.export("project"), _nodes=self.nodes)

    def _check_pins(self, added: list[Any]) -> None:
        """Warn, once a run, of the pins that came with another probability than they have in a plan."""
        pins, self._pins = self._pins, []
        # The pinned edges come first, but a file's pins may name their ends by label.
        used = {frozenset((u, v)): probability for u, v, probability, *_ in added}
        for place, (u, v, own) in enumerate(pins):
            if own is None or place >= len(added):
                continue
            probability = used.get(frozenset((u, v)), added[place][2])
            if not math.isclose(own, probability, rel_tol=1e-12):
                pin = (self.nodes.node(u), self.nodes.node(v))
                advice = "to keep its own, list it in `candidates` too"
                warn([f"The pin {pin!r} has probability {probability} here, not {own}; {advice}."])

    def _edges(self, edges: list[Any]) -> list[Edge]:
        return [Edge(self.nodes.node(u), self.nodes.node(v), *rest) for u, v, *rest in edges]

    def _point(self, point: dict[str, Any]) -> CurvePoint:
        point.update(added=self._edges(point["added"]), reach=Estimate(**point["reach"]), **_ceiling(point["ceiling"]))
        return CurvePoint(**point)

    def _explanation(self, explanation: dict[str, Any]) -> dict[str, Any]:
        node = self.nodes.node
        for edge in explanation["edges"]:
            edge.update(helped=list(map(node, edge["helped"])), pair=tuple(map(node, edge["pair"])))
        for edge in explanation["bottlenecks"]:
            edge.update(source=node(edge["source"]), target=node(edge["target"]))
        return explanation


def _ceiling(ceiling: dict[str, Any]) -> dict[str, float]:
    return {"ceiling": ceiling["value"], "ceiling_failure": ceiling["failure"], "ceiling_log10": ceiling["log10"]}


def _with_ids(keywords: dict[str, Any], nodes: Nodes) -> dict[str, Any]:
    """The keywords, with an id for each source."""
    if "source" in keywords:
        source = keywords.pop("source")
        keywords["sources"] = source if is_collection(source) and not _is_one_node(source, nodes) else [source]
    if "sources" in keywords:
        if not is_collection(keywords["sources"]):
            raise ValueError(f"`sources` must be a list of nodes, not {keywords['sources']!r}; one node is a `source`")
        sources = tuple(keywords["sources"])
        if sources in nodes and not all(source in nodes for source in sources):
            raise ValueError(f"the sources must be a list of nodes; for the one node, give `source={sources!r}`")
        keywords["sources"] = [nodes.id(source, "a source") for source in sources]
        if not keywords["sources"]:
            raise ValueError("the list of sources is empty; leave it out to make every node one")
    return keywords


def _is_one_node(source: Any, nodes: Nodes) -> bool:
    """Whether a collection is a node, or is meant for one in a network whose nodes are tuples."""
    if source in nodes:
        return True
    has_tuples = nodes.listing is not None and any(isinstance(node, tuple) for node in nodes.listing.nodes)
    return has_tuples and isinstance(source, tuple) and not any(it in nodes or is_collection(it) for it in source)


def _put_candidates(keywords: dict[str, Any], nodes: Nodes) -> None:
    """Make a file of the candidates among the keywords."""
    if "candidates" not in keywords:
        if keywords.get("only_candidates"):
            raise ValueError("`only_candidates` needs `candidates`")
    elif is_path(candidates := keywords.pop("candidates")):
        keywords["candidates"] = (*file(candidates), "file")
    elif (found := listing(candidates)).edges:
        keywords["candidates"] = ("candidates", nodes.json(found, "a candidate"), found.medium)


def is_collection(value: Any) -> TypeGuard[Iterable[Any]]:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _pins(pins: Any, nodes: Nodes) -> list[tuple[str, str, float | None]]:
    """The ids of each pin's ends, and the probability that came with it. One pin may stand for a list of one."""
    pins = list(pins) if is_collection(pins) else [pins]
    is_one = len(pins) == 2 or len(pins) == 3 and not is_collection(pins[2])
    if is_one and all(pin in nodes or not is_collection(pin) for pin in pins):
        pins = [tuple(pins)]
    found = []
    for pin in pins:
        match list(pin) if is_collection(pin) else None:
            case [u, v] | [u, v, None]:
                probability = None
            case [u, v, numbers.Real() as third] if 0 < float(third) <= 1:
                probability = float(third)
            case _:
                raise ValueError(f"a pin must be a pair of nodes or (u, v, probability), not {pin!r}")
        found.append((nodes.id(u, "a pin"), nodes.id(v, "a pin"), probability))
    return found
