"""Other people's tools on the same questions: cynetdiff samples, graphillion solves exactly, and networkx augments."""

import time

import networkx
from cynetdiff.utils import networkx_to_ic_model
from graphillion import GraphSet, Universe

from shared import corpus_table, edges_of

# The cascades in one timed run, times the edges.
EDGE_CASCADES = 5_000_000
TIMED_RUNS = 7


def cascade_seconds(network: str, alpha: float) -> float:
    """Seconds for one cascade from the file's first vertex. Its result is not read out, which favours cynetdiff."""
    edges = edges_of(network)
    model, index_of = networkx_to_ic_model(networkx.Graph(edges), activation_prob=alpha, rng=1)
    model.set_seeds([index_of[edges[0][0]]])
    cascade_count = EDGE_CASCADES // len(edges)
    times = []
    for _ in range(TIMED_RUNS):
        started = time.perf_counter()
        for _ in range(cascade_count):
            model.reset_model()
            model.advance_until_completion()
        times.append(time.perf_counter() - started)
    return min(times) / cascade_count


def exact_seconds() -> float:
    """Seconds for all the pairs whose proximity is known. Each is solved from its bare edges."""
    total = 0.0
    for pair in corpus_table("networks/exact.tsv"):
        edges = edges_of(pair["network"])
        started = time.perf_counter()
        Universe.set_universe(edges)
        GraphSet.reliability(dict.fromkeys(edges, float(pair["alpha"])), [pair["u"], pair["v"]])
        total += time.perf_counter() - started
    return total


def augmentation(network: str) -> list[tuple[str, str]]:
    """The fewest new edges that leave no bridge, by networkx."""
    return list(networkx.k_edge_augmentation(networkx.Graph(edges_of(network)), k=2))
