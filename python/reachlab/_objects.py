"""The nodes and edges of a networkx graph, a list or a pandas table."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import _native
from ._errors import warn
from ._results import Edge

Attributes: TypeAlias = dict[Any, Any]

_NETWORK_FORMS = "a networkx graph, a list of edges, a pandas table or a path"
_SAMPLED_ROWS = 1000


@dataclass
class Listing:
    """A copy of what the user gave, down to the dictionaries of attributes."""

    nodes: dict[Any, Attributes] = field(default_factory=dict)
    edges: list[tuple[Any, Any, Attributes]] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)
    is_directed: bool = False
    is_multigraph: bool = False
    # For the core's messages: "triples" if the attribute "probability" stands only for the third items of tuples.
    medium: str = "list"

    def add_node(self, node: Any, attributes: Mapping[Any, Any], place: str) -> None:
        try:
            is_missing = node is None or (isinstance(node, float) and math.isnan(node))
            self.nodes.setdefault(node, {}).update(attributes)
        except TypeError:
            raise ValueError(f"{place}: {node!r} cannot be a node, since it is not hashable") from None
        if is_missing:
            raise ValueError(f"{place}: a node is missing")

    def add_edge(self, u: Any, v: Any, attributes: Mapping[Any, Any]) -> None:
        for end in (u, v):
            self.add_node(end, {}, f"edge {len(self.edges) + 1}")
        self.edges.append((u, v, dict(attributes)))

    def add_vertices(self, vertices: Any) -> None:
        """Add the nodes of a table, a dict of dicts or a list."""
        described: Iterable[tuple[Any, Any]]
        if is_table(vertices):
            ids = next((name for name in vertices.columns if str(name).lower() == "id"), None)
            table = vertices if ids is None else vertices.set_index(ids)
            described = zip(table.index.tolist(), _rows(table), strict=True)
            if ids is None and self.nodes and self.nodes.keys().isdisjoint(table.index):
                raise ValueError("`vertices` needs a column 'id', or the nodes as its index")
        elif isinstance(vertices, Mapping):
            described = vertices.items()
        elif isinstance(vertices, Iterable):
            described = ((node, {}) for node in vertices)
        else:
            raise ValueError(f"`vertices` must be a path, a table, a dict of dicts or a list, not {vertices!r}")
        for node, attributes in described:
            if not isinstance(attributes, Mapping):
                raise ValueError(f"`vertices`: the attributes of {node!r} must be a dict, not {attributes!r}")
            self.add_node(node, attributes, "`vertices`")


def _is_instance(value: Any, module: str, name: str) -> bool:
    """Whether it is of a class of an optional package, which is not imported for this."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_table(value: Any) -> bool:
    return _is_instance(value, "pandas", "DataFrame")


def listing(graph: Any, columns: tuple[Any, ...] | None = None) -> Listing:
    """What is in `graph`. `columns` are a table's two columns of nodes."""
    if is_table(graph):
        return _from_table(graph, columns)
    if columns is not None:
        raise ValueError("`columns` is for a table or a file")
    if _is_instance(graph, "networkx", "Graph"):
        nodes = {node: dict(attributes) for node, attributes in graph.nodes(data=True)}
        edges = [(u, v, dict(attributes)) for u, v, attributes in graph.edges(data=True)]
        return Listing(nodes, edges, dict(graph.graph), graph.is_directed(), graph.is_multigraph())
    if _is_instance(graph, "numpy", "ndarray") and graph.ndim == 2:
        graph = graph.tolist()
    # A view of a graph's edges is a mapping too, and a set.
    is_dict = isinstance(graph, Mapping) and not isinstance(graph, Set)
    if is_dict or isinstance(graph, bytes) or not isinstance(graph, Iterable) or hasattr(graph, "read"):
        raise ValueError(f"a network must be {_NETWORK_FORMS}, not {type(graph).__name__!r}")
    return _from_list(list(graph))


def _from_list(edges: list[Any]) -> Listing:
    _refuse_matrix(edges)
    listed = Listing()
    triple_count = 0
    for number, edge in enumerate(edges, 1):
        is_row = isinstance(edge, Iterable) and not isinstance(edge, str | bytes | Mapping)
        match list(edge) if is_row else None:
            case [u, v, _] if isinstance(edge, Edge):
                listed.add_edge(u, v, {"probability": edge.probability, "km": edge.km, "cost": edge.cost})
            case [u, v] | [u, v, None]:
                listed.add_edge(u, v, {})
            case [u, v, Mapping() as attributes] | [u, v, _, Mapping() as attributes]:
                listed.add_edge(u, v, attributes)
            case [u, v, probability] if isinstance(probability, str) or not isinstance(probability, Iterable):
                listed.add_edge(u, v, {"probability": probability})
                triple_count += 1
            case _:
                raise ValueError(f"edge {number} must be (u, v), (u, v, probability) or (u, v, dict), not {edge!r}")
    probability_count = sum("probability" in attributes for _, _, attributes in listed.edges)
    if triple_count > 0 and triple_count == probability_count:
        listed.medium = "triples"
    return listed


def _refuse_matrix(rows: list[Any]) -> None:
    """A small adjacency matrix would pass for a list of edges."""
    indices = range(len(rows))
    is_square = len(rows) > 1 and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    if is_square and all(rows[i][i] == 0 and rows[i][j] == rows[j][i] for i in indices for j in indices):
        raise ValueError("this is an adjacency matrix and not a list of edges; make a networkx graph of it")


def _rows(table: Any) -> list[Attributes]:
    """The cells of each row, by column and without the empty ones."""
    rows: list[Attributes] = [{} for _ in range(len(table))]
    for name, column in table.items():
        for row, value, is_empty in zip(rows, column.tolist(), column.isna().tolist(), strict=True):
            if not is_empty:
                row[name] = value
    return rows


def _from_table(table: Any, columns: tuple[Any, ...] | None) -> Listing:
    names = list(table.columns)
    if len(set(names)) < len(names):
        raise ValueError(f"some of the table's columns have the same name: {names}")
    if len(table) == len(names):
        _refuse_matrix(table.to_numpy().tolist())
    source, target = columns or _end_columns(table)
    if source == target or source not in names or target not in names:
        raise ValueError(f"`columns` must be two of the table's, which are {names}, not {columns}")
    listed = Listing()
    for row in _rows(table):
        listed.add_edge(row.pop(source, None), row.pop(target, None), row)
    return listed


def _end_columns(table: Any) -> tuple[Any, Any]:
    """The columns that the reader of files knows for the ends, or else the first two that hold no probabilities."""
    names = list(table.columns)
    # The reader is given one edge whose cells are the columns' numbers, so its two vertices name the columns.
    row = {str(name): f"column {place}" for place, name in enumerate(names)}
    try:
        sample = _native.Network("", json.dumps({"edges": [row]}).encode(), {"format": "json", "mapping": "uniform"})
    except ValueError:
        return _guess_end_columns(table)
    source, target = (names[int(end.removeprefix("column "))] for end in sample.vertices())
    return source, target


def _guess_end_columns(table: Any) -> tuple[Any, Any]:
    cells = {name: column.dropna().tolist() for name, column in table.items()}
    names = [name for name in cells if not _gives_probabilities(name, cells[name])]
    if len(names) < 2:
        raise ValueError(f"a table of edges needs two columns of nodes, and this has {names} (see `columns`)")
    others = [name for name in names if not _are_fractions(cells[name])]
    source, target = (others if len(others) >= 2 else names)[:2]
    if len(cells) > 2 and [source, target] != [0, 1]:
        warn([f"Took the columns {source!r} and {target!r} for the ends of the edges. (see `columns`)"])
    return source, target


def _gives_probabilities(name: Any, cells: list[Any]) -> bool:
    """Whether the reader of files takes the first cells under this name for probabilities."""
    if not isinstance(name, str):
        return False
    edges = [[0, place, {name: str(cell)}] for place, cell in enumerate(cells[:_SAMPLED_ROWS], 1)]
    try:
        sample = _native.Network("", json.dumps({"edges": edges}).encode(), {"format": "json"})
    except ValueError:
        return False
    return any(probability is not None for _, _, probability in sample.edges())


def _are_fractions(cells: list[Any]) -> bool:
    """Whether all the cells lie from 0 to 1, and some strictly between."""
    return all(isinstance(cell, float) and 0 <= cell <= 1 for cell in cells) and any(0 < cell < 1 for cell in cells)
