"""The forms that a network can have, and the user's nodes."""

import pathlib
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import reachlab
from reachlab import ReachlabWarning

EDGES = [("a", "b", 0.9), ("b", "c", 0.5)]


def graph_with(attribute, values, kind=nx.Graph):
    return kind([(u, v, {attribute: value}) for (u, v, _), value in zip(EDGES, values, strict=True)])


@pytest.mark.parametrize(
    ("network", "keywords"),
    [
        (EDGES, {}),
        (iter(EDGES), {}),
        ([["a", "b", "90%"], ("b", "c", Fraction(1, 2))], {}),
        (graph_with("p", [np.float64(0.9), np.float32(0.5)]), {}),
        (graph_with("weight", [0.9, 0.5]).edges(data=True), {}),
        (graph_with("bond", [0.9, 0.5]), {"weight": "bond"}),
        (graph_with("load", [np.int64(90), 50]), {"weight": "load", "mapping": "percent"}),
        (graph_with("failure_probability", [0.1, 0.5]), {}),
        (graph_with("failure", [0.1, 0.5]), {"weight": "failure"}),
        (pd.DataFrame(EDGES), {}),
        (pd.DataFrame({"id": [7, 8], "p": [0.9, 0.5], "to": ["b", "c"], "from": ["a", "b"]}), {}),
        (pd.DataFrame(EDGES, columns=["cat", "dog", "p"])[["p", "cat", "dog"]], {"columns": ("cat", "dog")}),
        (nx.to_pandas_edgelist(graph_with("probability", [0.9, 0.5])), {}),
    ],
)
def test_every_form_gives_the_same_network(network, keywords):
    network = reachlab.read(network, **keywords)
    assert (network.nodes, network.edges) == (["a", "b", "c"], EDGES)
    reach = reachlab.reach(network)
    assert (reach.value, reach.failure, reach.exact, reach.worst_pair) == (approx(0.45), approx(0.55), True, ("a", "c"))


def test_a_file_has_its_ids_as_nodes_and_finds_labels():
    path = pathlib.Path("links.txt")
    path.write_text("1;2;90\n2;3;50\n")
    vertices = {1: {}, 2: {}, 3: {"label": "Oslo"}, 4: {}}
    network = reachlab.read(path, format="csv", weight=3, mapping="percent", vertices=vertices)
    assert repr(network) == "<Network of 4 nodes and 2 edges from links.txt>"
    assert reachlab.proximity(network, 1, "Oslo").value == approx(0.45)
    row = {node: float(estimate) for node, estimate in reachlab.proximity(network, "2").items()}
    assert row == approx({"1": 0.9, "2": 1, "3": 0.5, "4": 0})
    assert network.to_networkx().nodes["3"]["label"] == "Oslo"


class Alike:
    """Nodes that differ and print the same."""

    def __repr__(self):
        return "alike"


def test_any_hashable_node_comes_back_as_itself():
    nodes = [1, "1", "'1'", (1, 2), "(1, 2)", frozenset([3]), "", " ", "a\nb", "\ud800", "é", "e\u0301", 2.5, b"1"]
    nodes += [Alike(), Alike(), Alike()]
    graph = nx.path_graph(nodes)
    row = reachlab.proximity(graph, 1, alpha=0.5)
    assert all(found is node for found, node in zip(row, nodes, strict=True))
    assert [estimate.value for estimate in row.values()] == approx([0.5**steps for steps in range(len(nodes))])
    plan = reachlab.improve(graph, k=2, alpha=0.5, pin=[("1", nodes[-1]), ((1, 2), "")], explain=True)
    assert [{u, v} for u, v, _ in plan.added] == [{"1", nodes[-1]}, {(1, 2), ""}]
    assert list(plan.to_networkx()) == nodes and set(plan.explanation["edges"][0]["pair"]) <= set(nodes)


def test_a_tuple_is_one_source_if_it_is_a_node():
    graph = nx.path_graph([0, (0, 1), 1, 2])
    assert reachlab.reach(graph, alpha=0.5, source=(0, 1)).value == approx(0.25)
    assert reachlab.reach(graph, alpha=0.5, sources=(0, 1)).value == approx(0.125)
    assert reachlab.reach(graph, alpha=0.5, source=[0, 1], any_source=True).value == approx(0.5)


def test_numpy_numbers_serve_as_nodes_and_keywords():
    edges = np.array([[0, 1], [1, 2], [2, 3]])
    plan = reachlab.improve(edges, np.int64(1), alpha=np.float32(0.5), seed=np.uint8(3), sources=np.array([0]))
    assert plan == reachlab.improve(edges.tolist(), 1, alpha=0.5, seed=3, source=0)


def test_parallel_edges_of_a_multigraph_are_independent_and_other_repeats_are_one():
    twice = [(0, 1), (1, 0)]
    assert reachlab.reach(nx.MultiGraph(twice), alpha=0.5).value == approx(0.75)
    assert reachlab.reach(nx.MultiGraph(twice), alpha=0.5, repeats="once").value == approx(0.5)
    assert reachlab.reach(twice, alpha=0.5, repeats="independent").value == approx(0.75)
    with pytest.warns(ReachlabWarning, match=r"1 repeated edge \(edge 2\)"):
        assert reachlab.reach(twice, alpha=0.5).value == approx(0.5)


def test_directions_are_dropped_with_a_warning_at_the_callers_line():
    with pytest.warns(ReachlabWarning, match="directions") as warnings:
        assert reachlab.proximity(graph_with("p", [0.9, 0.5], nx.DiGraph), "c", "a").value == approx(0.45)
    assert [warning.filename for warning in warnings] == [__file__]


def test_isolated_nodes_are_kept_and_loops_dropped():
    graph = nx.Graph([(0, 1), (1, 1)])
    graph.add_node("alone")
    reach = reachlab.reach(graph, alpha=0.5)
    assert (reach.value, reach.exact) == (0, True) and "not connected" in reach.notes[-1] and "loop" in reach.notes[0]
    assert "alone" in reachlab.improve(graph, 1, alpha=0.5).added[0]
    assert list(reachlab.proximity(graph, 0, alpha=0.5, largest_component=True)) == [0, 1]


def test_guesses_are_warned_of_once():
    pathlib.Path("unclear.txt").write_text("1 2 7\n2 3 8\n")
    with pytest.warns(ReachlabWarning, match="ambiguous"):
        network = reachlab.read("unclear.txt")
    reachlab.reach(network, alpha=0.5)
    with pytest.warns(ReachlabWarning, match="probability 0.5; `alpha`"):
        reachlab.reach([(1, 2)])
    with pytest.warns(ReachlabWarning, match="'cat' and 'dog'"):
        reachlab.read(pd.DataFrame(EDGES, columns=["cat", "dog", "p"]))
    with pytest.warns(ReachlabWarning, match="no value for 1 edge"):
        reachlab.read(pd.DataFrame([("a", "b", 0.9), ("b", "c", None)], columns=["u", "v", "p"]))


@pytest.mark.parametrize(
    ("network", "keywords", "cause"),
    [
        ([(1, 2, 0.5), (2, 3, 7)], {}, 'edge 2: the edge 2 – 3 has "7"'),
        (nx.MultiGraph([(1, 2)]).edges, {}, '"0" in the third item'),
        ([(1, 2, {"probability": 4})], {}, '"4" in "probability"'),
        (EDGES, {"candidates": [("a", "c", 5)]}, '"5" in the third item'),
        (pd.DataFrame({"p": [0.9], "a": [1]}), {}, "two columns of nodes"),
        (nx.grid_2d_graph(2, 2), {"alpha": 0.5, "sources": (0, 0)}, "`source=(0, 0)`"),
        (nx.grid_2d_graph(2, 2), {"alpha": 0.5, "source": (9, 9)}, "no node (9, 9)"),
        (EDGES, {"pin": [("a", "c", 2)]}, "(u, v, probability)"),
        (EDGES, {"k": None, "target": 0.99}, "no plan of up to"),
        ([(1, 2, float("nan"))], {}, "not a probability"),
        ([(1, 2), "ab"], {}, "edge 2 must be"),
        ([(1, [2])], {}, "not hashable"),
        (pd.DataFrame({"source": [1, 2], "target": [2, None]}), {}, "edge 2: a node is missing"),
        (pd.DataFrame(EDGES), {"columns": (0, 9)}, "two of the table's"),
        (nx.to_numpy_array(nx.path_graph(3)), {}, "adjacency matrix"),
        (nx.to_pandas_adjacency(nx.path_graph(5)), {}, "adjacency matrix"),
        ({(1, 2): 0.5}, {}, "not 'dict'"),
        (7, {}, "not 'int'"),
        (nx.Graph(), {}, "no nodes"),
        ("missing.csv", {}, "missing.csv"),
        (".", {}, "could not be read"),
        (EDGES, {"alpha": 40}, "`alpha` must be a probability"),
        (EDGES, {"alpha": "much"}, "`alpha` must be a probability"),
        (EDGES, {"target": 0.5}, "give `k` or `target`, not both"),
        (EDGES, {"source": "a", "sources": ["b"]}, "not both"),
        (EDGES, {"k": -1}, "`k` must be a whole number"),
        (EDGES, {"k": 1.5}, "`k` must be a whole number"),
        (EDGES, {"k": None}, "how many edges"),
        (EDGES, {"seed": 2**64}, "`seed`"),
        (EDGES, {"effort": "huge"}, "'quick', 'standard', 'thorough'"),
        (EDGES, {"algorithm": "magic"}, "choose one of best"),
        (EDGES, {"weight": "load"}, 'no weight named "load"'),
        (EDGES, {"separator": ";"}, "for a file"),
        (EDGES, {"sources": []}, "empty"),
        (EDGES, {"sources": "ab"}, "list of nodes"),
        (EDGES, {"repair_hours": 3}, "needs `faults_per_1000km`"),
        (EDGES, {"pin": [("a", "b")]}, "already joined"),
        (EDGES, {"pin": [("a", "b", "c")]}, "pair of nodes"),
        (EDGES, {"candidates": [("a", "z")]}, "a candidate: there is no node 'z'"),
        (EDGES, {"candidates": [("a", "c", 2)]}, "candidates, edge 1: "),
        ([(1, 2)], {"faults_per_1000km": 2}, "need lengths"),
        (EDGES, {"output": "plan.xyz"}, "no extension that can be written"),
        ([(1, 2, 0.5)], {"source": "1"}, "no node '1'; did you mean 1?"),
        (nx.path_graph(60), {"alpha": 0.5, "algorithm": "witness-3"}, "witness-3"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(network, keywords, cause):
    with pytest.raises(ValueError) as error:
        reachlab.improve(network, **{"k": 1, **keywords})
    assert cause in str(error.value)


def test_a_keyword_that_does_not_apply_is_refused():
    with pytest.raises(TypeError, match="did you mean 'alpha'"):
        reachlab.reach(EDGES, aplha=0.5)
    with pytest.raises(TypeError, match="'pin'"):
        reachlab.reach(EDGES, pin=[("a", "c")])
    with pytest.raises(ValueError, match="read already"):
        reachlab.reach(reachlab.read(EDGES), weight="p")
