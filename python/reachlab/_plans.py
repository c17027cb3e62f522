"""A plan, and several side by side."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import TYPE_CHECKING, Any

from . import _native
from ._keywords import Path
from ._nodes import Nodes
from ._results import CurvePoint, Edge, Estimate, Reach

if TYPE_CHECKING:
    import networkx
    import pandas

# A picture of more edges is unreadable, takes several megabytes, and is slow to make.
_MAX_EDGES_SHOWN = 20_000
_MAX_EDGES_IN_REPR = 8


@dataclass(frozen=True, repr=False)
class Plan:
    """The edges that `improve` chose, and what is known of them. `print` gives a summary, and a notebook the picture.

    Attributes:
        added: The new edges as tuples (u, v, probability), the pinned ones first. See `Edge`.
        before, after: The reach without and with them. `after` rests on worlds that had no part in choosing them.
        ceiling: A reach that no plan within the budget can beat. It is proved, and rests on no sampling.
        ceiling_failure, ceiling_log10, ceiling_reason: 1 minus the ceiling, its logarithm, and why it holds.
        ceiling_kind: The argument behind the ceiling, as a word such as "complete_search". If it is "withdrawn", the
            measured reach contradicted the ceiling that was computed, which is a fault in Reachlab, and `ceiling` is 1.
        optimal: Whether it is proved that no plan within the budget does better.
        best_with_pins: Whether there are pins, and it is proved that no plan that keeps them does better.
        target_met: With `target`, whether the lower end of the interval meets it.
        least_edges, least_cost: With `target`, it is proved that no plan with fewer edges, or no cheaper plan, meets
            it, whether or not that plan keeps the pins. Each is None where it is not proved.
        spent: What the new edges cost, if each has a cost.
        algorithm, guarantee: The algorithm's id, and what its theorem promises here, if anything.
        notes: How the network was read, why nothing was added, or what was cut short; a sentence each.
        seconds: How long the search took.
        losses: If asked for, the reach that the plan would have without each of its edges.
        curve: If asked for, what each budget up to this one buys. It starts at 0, or at the least that affords
            the pins.
        explanation: If asked for, the command line's JSON `explanation` and `steps`, with your own nodes.
    """

    added: list[Edge]
    before: Reach
    after: Reach
    ceiling: float
    ceiling_failure: float
    ceiling_log10: float
    ceiling_reason: str
    optimal: bool
    best_with_pins: bool
    target_met: bool | None
    spent: float | None
    algorithm: str
    guarantee: str | None
    notes: tuple[str, ...]
    seconds: float = field(compare=False)
    losses: list[Estimate] | None
    curve: list[CurvePoint] | None
    explanation: dict[str, Any] | None
    # The saved project: the network, every setting and the plan.
    _project: str = field(compare=False)
    _nodes: Nodes = field(compare=False)
    # These have defaults, so that a plan that was pickled without them still loads.
    ceiling_kind: str | None = None
    least_edges: int | None = None
    least_cost: float | None = None

    def to_networkx(self) -> networkx.Graph:
        """The augmented graph, simple and undirected. Each edge has `added`, and the `probability` that was used."""
        return self._nodes.to_networkx(self.export("json"))

    def export(self, to: str) -> str:
        """The text of a file: "svg", "tikz", "report", "plan", "vertices", "project", or a format such as "graphml"."""
        return _native.Problem(self._saved(), {}, 0, None).export(to)

    def write(self, path: Path, to: str | None = None) -> None:
        """Write what `export` gives to a file, by its extension unless `to` is given. A further .gz compresses it."""
        _native.Problem(self._saved(), {}, 0, None).write(path, to)

    def _saved(self) -> _native.Network:
        return _native.Network("", self._project.encode(), {"format": "project"})

    def _repr_svg_(self) -> str | None:
        if self._saved().size()[1] > _MAX_EDGES_SHOWN:
            return None
        svg = self.export("svg")
        return svg[svg.index("<svg") :]

    def __repr__(self) -> str:
        added = ", ".join(repr(edge[:2]) for edge in self.added[:_MAX_EDGES_IN_REPR]) or "nothing"
        if len(self.added) > _MAX_EDGES_IN_REPR:
            added += f" and {len(self.added) - _MAX_EDGES_IN_REPR} more"
        verdict = "optimal" if self.optimal else f"ceiling {_written_ceiling(self)}"
        return f"<Plan adding {added}: reach from {self.before} to {self.after}, {verdict}>"

    def __str__(self) -> str:
        rows = [("Add", _written_edge(edge)) for edge in self.added] or [("Add", "nothing")]
        if self.spent:
            rows.append(("Spent", f"{self.spent:,.6g}"))
        algorithm = self.algorithm
        if self.optimal:
            algorithm += "; this plan is optimal"
        elif self.best_with_pins:
            algorithm += "; the best that keeps your pins"
        rows.append(("Algorithm", algorithm))
        for when, reach in [("before", self.before), ("after", self.after)]:
            source, target = reach.worst_pair
            rows.append((f"Reach {when}", f"{reach}; worst pair {source!r} and {target!r}"))
        if self.ceiling_kind == "withdrawn":
            rows.append(("Ceiling", self.ceiling_reason))
        else:
            rows += [("Ceiling", _written_ceiling(self)), ("", self.ceiling_reason)]
        if self.guarantee:
            rows.append(("Guarantee", self.guarantee))
        return _table(rows + [("Note", note) for note in self.notes])


class Comparison(Mapping[str, Plan]):
    """The plan of each algorithm that applies, by its id, with the highest reach first.

    Attributes:
        before: The reach without any plan.
        ceiling: The lowest of the plans' ceilings.
        skipped: Why each other algorithm does not apply, by its id.
        notes: What holds for all the plans, and what came of checking each against the ceiling; a sentence each.
    """

    notes: tuple[str, ...] = ()

    def __init__(self, plans: Iterable[Plan], skipped: dict[str, str], notes: Iterable[str] = ()) -> None:
        ranked = sorted(plans, key=lambda plan: -plan.after.log10)
        self._plans = {plan.algorithm: plan for plan in ranked}
        self.before: Reach = ranked[0].before
        self.ceiling: float = min(plan.ceiling for plan in ranked)
        self.skipped: dict[str, str] = skipped
        self.notes = tuple(notes)

    def __getitem__(self, algorithm: str) -> Plan:
        if algorithm in self.skipped:
            raise KeyError(self.skipped[algorithm])
        return self._plans[algorithm]

    def __iter__(self) -> Iterator[str]:
        return iter(self._plans)

    def __len__(self) -> int:
        return len(self._plans)

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each algorithm, with its reach and interval."""
        import pandas

        rows = [
            {part: getattr(plan.after, part) for part in ("value", "low", "high", "failure", "exact")}
            | {"edges": len(plan.added), "spent": plan.spent, "optimal": plan.optimal, "seconds": plan.seconds}
            for plan in self.values()
        ]
        return pandas.DataFrame(rows, index=pandas.Index(list(self), name="algorithm"))

    def __repr__(self) -> str:
        lowest = min(self.values(), key=lambda plan: plan.ceiling_log10)
        facts = [("Reach before", str(self.before)), ("Ceiling", _written_ceiling(lowest))]
        if self.skipped:
            facts.append(("Skipped", ", ".join(self.skipped)))
        facts += [("Note", note) for note in self.notes]
        rows = [("Algorithm", "Reach", "Edges", "Time", "")]
        for id, plan in self.items():
            claim = "optimal" if plan.optimal else ""
            rows.append((id, str(plan.after), str(len(plan.added)), f"{plan.seconds:.2f} s", claim))
        return f"{_table(facts)}\n\n{_table(rows)}"


def _written_edge(edge: Edge) -> str:
    text = f"{edge.source!r} – {edge.target!r}"
    if edge.km is not None:
        text += f", {edge.km:,.4g} km" if edge.km < 1000 else f", {edge.km:,.0f} km"
    if edge.cost not in (None, edge.km):
        text += f", costs {edge.cost:,.6g}"
    if edge.tie_breaker:
        text += " (tie-breaker)"
    return text


def _written_ceiling(plan: Plan) -> str:
    """The ceiling, rounded up so that it still holds; or with the reach's own digits, where an exact one attains it."""
    if plan.ceiling_kind == "withdrawn":
        return "withdrawn"
    if plan.after.exact and math.isclose(plan.after.log10, plan.ceiling_log10, rel_tol=1e-12):
        return str(plan.after)
    if 0 < plan.ceiling_failure < 0.01:
        return f"1 − {Context(3, ROUND_FLOOR).create_decimal(plan.ceiling_failure):g}"
    # A ceiling that has underflowed to 0 is rebuilt from its logarithm.
    ceiling = Decimal(repr(plan.ceiling)) if plan.ceiling else 10 ** Decimal(plan.ceiling_log10)
    return f"{Context(3, ROUND_CEILING).create_decimal(ceiling).normalize():g}"


def _table(rows: Iterable[tuple[str, ...]]) -> str:
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
