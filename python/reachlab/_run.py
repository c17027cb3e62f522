"""One call of a function: from its keywords to the core's problem, and from the core's answers to the user's nodes."""

from __future__ import annotations

import json
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from . import _native
from ._errors import warn
from ._keywords import ReadKeywords
from ._network import read_network
from ._node_keywords import candidate_table, parse_pins, source_ids
from ._plans import Comparison, Plan
from ._progress import Progress
from ._results import CurvePoint, Edge, Estimate, Reach


@contextmanager
def start_run(graph: Any, keywords: dict[str, Any]) -> Iterator[Run]:
    """A run on `graph` with these checked keywords, whose progress is shown until it ends."""
    with Progress(keywords.pop("progress", None)) as progress:
        yield Run(graph, keywords, progress)


class Run:
    """The core's problem for one call, with the means to turn its answers into the package's results."""

    def __init__(self, graph: Any, keywords: dict[str, Any], progress: Progress) -> None:
        reading = {name: keywords.pop(name) for name in ReadKeywords.__annotations__ if name in keywords}
        network = read_network(graph, reading)
        self.nodes = network._nodes

        # The core knows a node only by its id.
        self._pins = parse_pins(keywords.get("pin", []), self.nodes)
        keywords["pin"] = [[pin.u, pin.v] for pin in self._pins]
        keywords["source"] = source_ids(keywords.get("source"), keywords.pop("sources", None), self.nodes)
        if "candidates" in keywords and (table := candidate_table(keywords.pop("candidates"), self.nodes)):
            keywords["candidates"] = table

        threads = keywords.pop("threads", 0)
        self.problem = _native.Problem(network._core, keywords, threads, progress)
        self.notes = tuple(self.problem.notes())

        # The network's own warnings were given when it was read.
        already_given = network._core.warnings()
        warn(text for text in self.problem.warnings() if text not in already_given)
        if network._has_chosen_probabilities():
            warn(self.problem.overriding_notes())

    def reach(self, answer: dict[str, Any], notes: tuple[str, ...] = ()) -> Reach:
        source, target = map(self.nodes.node, answer["worst_pair"])
        return Reach(**answer["estimate"], worst_pair=(source, target), notes=notes)

    def improve(self, *, losses: bool, curve: bool, explain: bool) -> Plan:
        """The plan, with each of the extras that is asked for."""
        start = time.perf_counter()
        answer = self.problem.improve()
        seconds = time.perf_counter() - start
        self._warn_of_changed_pins(answer["added"])
        if losses:
            answer["losses"] = [Estimate(**estimate) for estimate in self.problem.losses()]
        if curve:
            points, notes = self.problem.curve()
            answer["curve"] = [self._curve_point(point) for point in points]
            answer["notes"] += notes
        if explain:
            answer["explanation"] = self._explanation(json.loads(self.problem.explain()))
            answer["notes"] += answer["explanation"]["notes"]
        return self._plan(self.problem, answer, seconds)

    def compare(self) -> Comparison:
        answer = self.problem.compare()
        self._warn_of_changed_pins(answer["runs"][0]["plan"]["added"])
        plans = [self._plan(run["problem"], run["plan"], run["seconds"]) for run in answer["runs"]]
        return Comparison(plans, dict(answer["skipped"]), answer["notes"])

    def _plan(self, problem: _native.Problem, answer: dict[str, Any], seconds: float) -> Plan:
        fields: dict[str, Any] = {"losses": None, "curve": None, "explanation": None, **answer}
        fields.update(
            added=self._edges(answer["added"]),
            before=self.reach(answer["before"]),
            after=self.reach(answer["after"]),
            notes=(*self.notes, *answer["notes"]),
            **_ceiling_fields(answer["ceiling"]),
        )
        return Plan(**fields, seconds=seconds, _project=problem.export("project"), _nodes=self.nodes)

    def _warn_of_changed_pins(self, added: list[dict[str, Any]]) -> None:
        """Warn of each pin that came with another probability than it has in the plan."""
        by_ends = {frozenset((edge["source"], edge["target"])): edge for edge in added}
        for pin, edge_in_its_place in zip(self._pins, added, strict=False):
            # A pin in a file may name its ends by label. It is then known by its place, since the pins come first.
            used = by_ends.get(frozenset((pin.u, pin.v)), edge_in_its_place)["probability"]
            if pin.probability is not None and not math.isclose(pin.probability, used, rel_tol=1e-12):
                ends = (self.nodes.node(pin.u), self.nodes.node(pin.v))
                advice = "to keep its own, list it in `candidates` too"
                warn([f"The pin {ends!r} has probability {used} here, not {pin.probability}; {advice}."])

    def _with_nodes(self, edge: dict[str, Any]) -> dict[str, Any]:
        """The edge with the user's nodes in place of the ids of its ends."""
        return edge | {"source": self.nodes.node(edge["source"]), "target": self.nodes.node(edge["target"])}

    def _edges(self, edges: list[dict[str, Any]]) -> list[Edge]:
        return [Edge(**self._with_nodes(edge)) for edge in edges]

    def _curve_point(self, point: dict[str, Any]) -> CurvePoint:
        point["added"] = self._edges(point["added"])
        point["reach"] = Estimate(**point["reach"])
        point.update(_ceiling_fields(point["ceiling"]))
        return CurvePoint(**point)

    def _explanation(self, explanation: dict[str, Any]) -> dict[str, Any]:
        for edge in explanation["edges"]:
            edge["helped"] = list(map(self.nodes.node, edge["helped"]))
            edge["pair"] = tuple(map(self.nodes.node, edge["pair"]))
        explanation["bottlenecks"] = [self._with_nodes(edge) for edge in explanation["bottlenecks"]]
        return explanation


def _ceiling_fields(ceiling: dict[str, Any]) -> dict[str, float]:
    return {"ceiling": ceiling["value"], "ceiling_failure": ceiling["failure"], "ceiling_log10": ceiling["log10"]}
