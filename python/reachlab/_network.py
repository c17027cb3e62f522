"""A network that has been read, from a file or from Python's objects."""

from __future__ import annotations

import csv
import io
import os
import re
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import MissingFileError, warn
from ._keywords import Path
from ._nodes import Nodes
from ._objects import Listing, listing

if TYPE_CHECKING:
    import networkx

# A larger file is cut off here. That is still more than the core takes, so the core refuses it and names its limit.
_MAX_BYTES_READ = 600_000_000
_ONLY_FOR_FILES = ("format", "header", "separator", "encoding", "part")


def is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def read_file(path: Path) -> tuple[str, bytes]:
    """The file's name and content."""
    name = os.fsdecode(path).encode(errors="replace").decode()
    try:
        with open(path, "rb") as stream:
            return name, stream.read(_MAX_BYTES_READ if os.path.getsize(path) > _MAX_BYTES_READ else -1)
    except FileNotFoundError as error:
        raise MissingFileError(error.errno, error.strerror, name) from None
    except OSError as error:
        raise ValueError(f"{name} could not be read: {error.strerror}") from error


class Network:
    """A network as `read` has understood it. Every function takes it, and it pickles."""

    def __init__(self, name: str, content: bytes, keywords: dict[str, Any], nodes: Nodes) -> None:
        self._name = name
        self._content = content
        self._keywords = keywords
        self._nodes = nodes

    @cached_property
    def _core(self) -> _native.Network:
        medium = self._nodes.listing.medium if self._nodes.listing else "file"
        return _native.Network(self._name, self._content, self._keywords, medium)

    def __reduce__(self) -> tuple[Any, ...]:
        return Network, (self._name, self._content, self._keywords, self._nodes)

    @property
    def nodes(self) -> list[Any]:
        """The nodes in order. Those of a file are its ids, as text."""
        return [self._nodes.node(id) for id in self._core.vertices()]

    @property
    def edges(self) -> list[tuple[Any, Any, float | None]]:
        """The ends of each edge, with its own probability or None."""
        return [(self._nodes.node(u), self._nodes.node(v), probability) for u, v, probability in self._core.edges()]

    @property
    def notes(self) -> list[str]:
        """What was guessed, merged or left out, a sentence each."""
        return self._core.notes()

    def to_networkx(self) -> networkx.Graph:
        """The network as a simple undirected graph, with its attributes, and with the plan if it is a saved project."""
        return self._nodes.to_networkx(_native.Problem(self._core, {}, 0, None).export("json"))

    def __repr__(self) -> str:
        nodes, edges = self._core.size()
        source = "" if self._nodes.listing else f" from {self._name}"
        return f"<Network of {nodes:,} node{'s' * (nodes != 1)} and {edges:,} edge{'s' * (edges != 1)}{source}>"

    def _has_chosen_probabilities(self) -> bool:
        """Whether its probabilities were given in Python or asked for, and did not just come with a file."""
        return bool(self._nodes.listing or self._keywords.keys() & {"weight", "mapping", "divide_by"})


def read_network(graph: Any, keywords: dict[str, Any]) -> Network:
    """Read `graph` as the checked keywords say, and give its warnings."""
    if isinstance(graph, Network):
        if keywords:
            raise ValueError(f"this network has been read already, so give `{next(iter(keywords))}` to `read`")
        return graph
    network = _from_file(graph, keywords) if is_path(graph) else _from_objects(graph, keywords)
    # A user who asks for repeated edges to count once needs no warning that they were merged.
    warn(network._core.doubtful_notes() if keywords.get("repeats") == "once" else network._core.warnings())
    return network


def _from_file(path: Path, keywords: dict[str, Any]) -> Network:
    keywords = dict(keywords)
    if "columns" in keywords:
        keywords["columns"] = tuple(map(str, keywords["columns"]))
    if "vertices" in keywords:
        vertices = keywords["vertices"]
        keywords["vertices"] = read_file(vertices) if is_path(vertices) else ("vertices.csv", _as_csv(vertices))
    return Network(*read_file(path), keywords, Nodes())


def _as_csv(vertices: Any) -> bytes:
    """The keyword `vertices` as a table of vertices, to go with a file of edges."""
    listed = Listing()
    listed.add_vertices(vertices)
    text = io.StringIO()
    names = dict.fromkeys(["id", *(name for attributes in listed.nodes.values() for name in attributes)])
    writer = csv.DictWriter(text, list(names))
    writer.writeheader()
    writer.writerows({**attributes, "id": node} for node, attributes in listed.nodes.items())
    return text.getvalue().encode()


def _from_objects(graph: Any, keywords: dict[str, Any]) -> Network:
    """A networkx graph, a list or a table, which reaches the core as node-link JSON."""
    for name in keywords.keys() & _ONLY_FOR_FILES:
        raise ValueError(f"`{name}` is for a file")
    keywords = {**keywords, "format": "json"}
    listed = listing(graph, keywords.pop("columns", None))
    if is_path(keywords.get("vertices")):
        keywords["vertices"] = read_file(keywords["vertices"])
    elif "vertices" in keywords:
        listed.add_vertices(keywords.pop("vertices"))
    if not listed.nodes:
        raise ValueError("the network has no nodes")
    if listed.is_directed:
        warn(["Dropped the directions of the edges, since a message may cross an edge either way."])
    elif listed.is_multigraph:
        keywords.setdefault("repeats", "independent")
    nodes = Nodes(listed, has_more_ids="vertices" in keywords)
    # The name becomes the picture's title, as a file's does: without its folder or its extension.
    name = " ".join(re.findall(r"[\w'’,()-]+", str(listed.attributes.get("name") or ""))) or "Network"
    return Network(name, nodes.json(listed, "the network"), keywords, nodes)
