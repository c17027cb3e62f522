"""Figures and edges. They are plain data, so they pickle."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, repr=False)
class Estimate:
    """A probability, exact or with its 95% interval. `float` gives its value, and `str` the digits that are known.

    Attributes:
        value, low, high: The best guess and the ends of the interval.
        failure, failure_low, failure_high: 1 minus those, with all their digits however close to 1 the value is.
        log10: The value's logarithm, which holds where the value underflows; -inf for exactly 0.
        exact: Whether it was computed rather than estimated.
        text: What `str` gives.
    """

    value: float
    low: float
    high: float
    failure: float
    failure_low: float
    failure_high: float
    log10: float
    exact: bool
    text: str

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        return self.text

    def __format__(self, specification: str) -> str:
        return format(self.value, specification) if specification else self.text

    def __repr__(self) -> str:
        return f"<Estimate {self}>"


@dataclass(frozen=True, repr=False)
class Reach(Estimate):
    """The least proximity between a source and any node, as an `Estimate`.

    Attributes:
        worst_pair: A source and a node that have it. With `any_source`, the first source stands for them all.
        notes: From `reach`, how the network was read and what the keywords did to it.
    """

    worst_pair: tuple[Any, Any]
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Reach {self}, worst pair {self.worst_pair!r}>"


class Edge(tuple[Any, Any, float]):
    """A new edge, as the tuple (source, target, probability).

    Attributes:
        km, cost: Its length and its cost, or None where they are not known.
        tie_breaker: Whether it is in the plan only to lift the next-worst pairs, and does not raise the reach.
    """

    km: float | None
    cost: float | None
    tie_breaker: bool

    def __new__(
        cls,
        source: Any,
        target: Any,
        probability: float,
        km: float | None = None,
        cost: float | None = None,
        tie_breaker: bool = False,
    ) -> Edge:
        edge = super().__new__(cls, (source, target, probability))
        edge.km = km
        edge.cost = cost
        edge.tie_breaker = tie_breaker
        return edge

    def __reduce__(self) -> tuple[Any, ...]:
        return Edge, (*self, self.km, self.cost, self.tie_breaker)

    @property
    def source(self) -> Any:
        """One end."""
        return self[0]

    @property
    def target(self) -> Any:
        """The other end."""
        return self[1]

    @property
    def probability(self) -> float:
        """The chance that it works."""
        return self[2]


@dataclass(frozen=True)
class CurvePoint:
    """What one budget buys.

    Attributes:
        k: The budget in edges; along a curve by cost, the edges that the plan has.
        spend: Along a curve by cost, the sum that may be spent.
        added, reach: The plan for this budget, and the reach with it.
        ceiling, ceiling_failure, ceiling_log10: As in a `Plan`.
    """

    k: int
    spend: float | None
    added: list[Edge]
    reach: Estimate
    ceiling: float
    ceiling_failure: float
    ceiling_log10: float
