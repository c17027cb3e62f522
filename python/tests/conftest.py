"""What the tests share."""

import itertools
import json
import math
import os
import subprocess

import networkx as nx
import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the command line that Cargo built, and gives its JSON."""

    def run(line):
        done = subprocess.run([os.environ["REACHLAB_COMMAND"], *line.split(), "--json"], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout or "null")

    return run


@pytest.fixture
def true_reach():
    """The reach of a small graph whose edges have a `probability`, from every outcome of the edges."""

    def reach(graph):
        chances = dict.fromkeys(itertools.combinations(graph, 2), 0.0)
        edges = list(graph.edges(data="probability"))
        for outcome in itertools.product([True, False], repeat=len(edges)):
            joined = nx.utils.UnionFind()
            chance = 1.0
            for (u, v, probability), works in zip(edges, outcome, strict=True):
                chance *= probability if works else 1 - probability
                if works:
                    joined.union(u, v)
            for u, v in chances:
                chances[u, v] += chance * (joined[u] == joined[v])
        return pytest.approx(min(chances.values(), default=math.nan))

    return reach
