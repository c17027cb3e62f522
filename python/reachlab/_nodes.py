"""Between the user's nodes and the core's vertices, whose ids are text.

Python's objects reach the core as node-link JSON, so they follow just the rules that a file does.
"""

from __future__ import annotations

import json
import math
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from ._objects import Attributes, Listing

if TYPE_CHECKING:
    import networkx


class Nodes:
    """The user's nodes by id. Those of a file are its ids themselves."""

    def __init__(self, listing: Listing | None = None, *, has_more_ids: bool = False) -> None:
        self.listing = listing
        # Whether a file has vertices besides the listed nodes.
        self._has_more_ids = has_more_ids or listing is None
        self._by_id = _assign_ids(listing.nodes if listing else ())
        self._ids = {node: id for id, node in self._by_id.items()}

    def __contains__(self, node: Any) -> bool:
        try:
            return node in self._ids
        except TypeError:
            return False

    def node(self, id: str) -> Any:
        return self._by_id.get(id, id)

    def id(self, node: Any, role: str) -> str:
        """The id of `node`; in a file, the name for the core to look up. `role` is for an error."""
        try:
            return self._ids[node]
        except (KeyError, TypeError):
            if self._has_more_ids:
                return str(node)
        lookalikes = [other for other in self._ids if str(other) == str(node)]
        hint = f"; did you mean {lookalikes[0]!r}?" if lookalikes else ""
        raise ValueError(f"{role}: there is no node {node!r}{hint}")

    def json(self, listing: Listing, role: str) -> bytes:
        """`listing`, whose nodes are among these, as the core reads it. Edge n is on line n, for messages."""
        ids = {node: self.id(node, role) for node in listing.nodes}
        edges = ",\n".join(json.dumps([ids[u], ids[v], _plain(attributes)]) for u, v, attributes in listing.edges)
        nodes = json.dumps([_plain_node(ids[node], attributes) for node, attributes in listing.nodes.items()])
        return f'{{"edges": [{edges}], "nodes": {nodes}}}'.encode()

    def to_networkx(self, exported: str) -> networkx.Graph:
        """The graph that the core has exported as JSON, with the user's own nodes and attributes."""
        import networkx

        data = json.loads(exported)
        own = self.listing or Listing()
        graph = networkx.Graph()
        graph.graph.update(own.attributes)
        for attributes in data["nodes"]:
            node = self.node(attributes.pop("id"))
            graph.add_nodes_from([(node, attributes if self._has_more_ids else {})])
            graph.nodes[node].update(own.nodes.get(node, {}))
        # A repeated edge has the attributes of its first listing.
        listed = {frozenset((u, v)): attributes for u, v, attributes in reversed(own.edges)}
        for attributes in data["edges"]:
            u, v = (self.node(attributes.pop(end)) for end in ("source", "target"))
            if (given := listed.get(frozenset((u, v)))) is not None:
                # The exported probability may include the tries already, so the user's must not count again.
                kept = {name: value for name, value in given.items() if name != "tries"}
                attributes = kept | {it: attributes[it] for it in ("probability", "tries", "added") if it in attributes}
            graph.add_edges_from([(u, v, attributes)])
        return graph


def _assign_ids(nodes: Iterable[Hashable]) -> dict[str, Any]:
    """The nodes by id. An id is the node's text; if that is taken or unprintable, its repr, numbered if need be."""
    by_id: dict[str, Any] = {}
    for place, node in enumerate(nodes):
        id = str(node)
        if id in by_id or not id or not id.isprintable() or id != id.strip():
            id = ascii(node)
        while id in by_id or not id:
            id = f"{id} ({place})"
        by_id[id] = node
    return by_id


def _plain_value(value: Any) -> str | float | None:
    """The value as JSON can hold it, or None for one that is neither text nor a number."""
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="replace").decode()
    if getattr(value, "shape", None) == ():
        # A numpy scalar.
        value = value.item()
    if isinstance(value, int):
        return value
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else str(number)


def _plain(attributes: Attributes) -> dict[str, Any]:
    return {str(name): plain for name, value in attributes.items() if (plain := _plain_value(value)) is not None}


def _plain_node(id: str, attributes: Attributes) -> dict[str, Any]:
    plain = {name: value for name, value in _plain(attributes).items() if name.strip().lower() != "id"}
    position = attributes.get("pos")
    if isinstance(position, Iterable) and not isinstance(position, str):
        plain["pos"] = [_plain_value(coordinate) for coordinate in position]
    return {"id": id, **plain}
