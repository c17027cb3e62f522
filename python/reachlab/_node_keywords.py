"""The keywords that name the user's nodes: sources, pins and candidates."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from typing import Any, NamedTuple, TypeGuard

from ._network import is_path, read_file
from ._nodes import Nodes
from ._objects import listing


class Pin(NamedTuple):
    """The ids of a pinned edge's ends, and the probability that came with it."""

    u: str
    v: str
    probability: float | None


def is_collection(value: Any) -> TypeGuard[Iterable[Any]]:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def source_ids(source: Any, sources: Any, nodes: Nodes) -> list[str]:
    """The ids that the keyword `source` or `sources` names; an empty list if both are None."""
    if source is not None:
        is_several = is_collection(source) and not _is_one_node(source, nodes)
        sources = source if is_several else [source]
    if sources is None:
        return []
    if not is_collection(sources):
        raise ValueError(f"`sources` must be a list of nodes, not {sources!r}; one node is a `source`")
    listed = tuple(sources)
    if listed in nodes and not all(node in nodes for node in listed):
        raise ValueError(f"the sources must be a list of nodes; for the one node, give `source={listed!r}`")
    if not listed:
        raise ValueError("the list of sources is empty; leave it out to make every node one")
    return [nodes.id(node, "a source") for node in listed]


def _is_one_node(source: Any, nodes: Nodes) -> bool:
    """Whether a collection is a node, or is meant as one in a network whose nodes are tuples."""
    if source in nodes:
        return True
    has_tuples = nodes.listing is not None and any(isinstance(node, tuple) for node in nodes.listing.nodes)
    if not (has_tuples and isinstance(source, tuple)):
        return False
    return not any(item in nodes or is_collection(item) for item in source)


def candidate_table(candidates: Any, nodes: Nodes) -> tuple[str, bytes, str] | None:
    """The candidates as a file for the core: its name, content and medium. It is None for an empty list."""
    if is_path(candidates):
        return (*read_file(candidates), "file")
    listed = listing(candidates)
    if not listed.edges:
        return None
    return "candidates", nodes.json(listed, "a candidate"), listed.medium


def parse_pins(given: Any, nodes: Nodes) -> list[Pin]:
    """The pins in a list. A single pin may stand for a list of one."""
    items = list(given) if is_collection(given) else [given]
    has_length_of_pin = len(items) == 2 or (len(items) == 3 and not is_collection(items[2]))
    if has_length_of_pin and all(item in nodes or not is_collection(item) for item in items):
        items = [tuple(items)]
    pins = []
    for item in items:
        match list(item) if is_collection(item) else None:
            case [u, v] | [u, v, None]:
                probability = None
            case [u, v, numbers.Real() as third] if 0 < float(third) <= 1:
                probability = float(third)
            case _:
                raise ValueError(f"a pin must be a pair of nodes or (u, v, probability), not {item!r}")
        pins.append(Pin(nodes.id(u, "a pin"), nodes.id(v, "a pin"), probability))
    return pins
