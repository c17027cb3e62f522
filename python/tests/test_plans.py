"""Plans, against enumeration and closed forms."""

import dataclasses
import gzip
import itertools
import pathlib
import pickle
import xml.etree.ElementTree as ET

import networkx as nx
import pandas as pd
import pytest
from pytest import approx

import reachlab


def test_the_plan_is_the_best_of_all_and_its_graph_has_its_reach(true_reach):
    graph = nx.Graph(name="kite")
    graph.add_node(0, club="red", pos=(0, 1))
    graph.add_weighted_edges_from([(0, 1, 0.9), (1, 2, 0.3), (2, 0, 0.6), (2, 3, 0.8), (3, 4, 0.4)], "probability")
    graph.edges[0, 1].update(source="survey", tags=["old"])
    plan = reachlab.improve(graph, k=1, new_alpha=0.7, algorithm="optimal", losses=True, curve=True)
    assert plan.before.value == true_reach(graph) == plan.losses[0].value == plan.curve[0].reach.value
    others = [nx.compose(graph, nx.Graph([(u, v, {"probability": 0.7})])) for u, v in nx.non_edges(graph)]
    assert plan.optimal and plan.after.value == approx(max(true_reach(other).expected for other in others))
    assert plan.ceiling == approx(plan.after.value) == 1 - plan.ceiling_failure

    graph.clear()
    better = plan.to_networkx()
    assert plan.after.value == true_reach(better) == reachlab.reach(better).value
    assert [{u, v} for u, v, added in better.edges(data="added") if added] == [set(plan.added[0][:2])]
    assert (better.name, better.nodes[0]) == ("kite", {"club": "red", "pos": (0, 1)})
    assert better.edges[0, 1] == {"probability": 0.9, "source": "survey", "tags": ["old"], "added": False}


def test_the_ends_of_the_range_keep_their_digits():
    assert reachlab.reach(nx.cycle_graph(4), alpha=1 - 1e-9).failure == approx(4e-18, rel=1e-5, abs=0)
    assert reachlab.reach(nx.path_graph(5000), alpha=0.1).log10 == approx(-4999)
    assert reachlab.reach(nx.path_graph(3), alpha="100%").failure == 0
    plan = reachlab.improve(nx.path_graph(400), k=0, alpha=0.1)
    assert plan.added == [] and "nothing" in repr(plan) and plan.after.log10 == approx(-399)
    assert plan.ceiling_kind != "withdrawn" and -399 - 1e-9 <= plan.ceiling_log10 < 0


def test_lengths_give_probabilities_and_costs_keep_to_a_sum():
    links = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 4], "km": [100, 200, 300]})
    offers = pd.DataFrame({"source": [1, 1, 2], "target": [4, 3, 4], "km": [500, 250, 450], "cost": [9, 2, 3]})
    plan = reachlab.improve(links, spend=4, faults_per_1000km=2, candidates=offers, only_candidates=True)
    works = {km: 1 / (1 + 2 * km / 1000 * 12 / 8760) for km in (100, 200, 300, 450)}
    assert plan.before.value == approx(works[100] * works[200] * works[300], rel=1e-12)
    [edge] = plan.added
    assert (edge, edge.km, edge.cost, plan.spent) == ((2, 4, approx(works[450], rel=1e-12)), 450, 3, 3)
    assert "2 – 4, 450 km, costs 3" in str(plan) and plan.to_networkx().edges[2, 4]["cost"] == 3


def test_places_give_the_lengths_of_new_edges():
    places = pd.DataFrame({"lat": [0, 1, 0], "lon": [0, 0.5, 1]}, index=["a", "b", "c"])
    plan = reachlab.improve([("a", "b"), ("b", "c")], spend=120, alpha=0.9, vertices=places)
    assert plan.added[0].km == approx(111.195, abs=0.001)
    assert not reachlab.improve([("a", "b"), ("b", "c")], 1, alpha=0.9, vertices=places, max_length=100).added


def test_a_target_takes_the_fewest_edges_and_a_plan_serves_as_pins():
    plan = reachlab.improve(nx.path_graph(5), target=0.3, alpha=0.5)
    assert (len(plan.added), plan.target_met, plan.least_edges, plan.least_cost) == (1, True, 1, None)
    assert reachlab.improve(nx.path_graph(5), 2, alpha=0.5, pin=plan.added).added[0] == plan.added[0]
    assert reachlab.improve(nx.path_graph(5), 1, alpha=0.5, pin=(0, 2)).added == [(0, 2, 0.5)]


def test_edges_that_only_break_ties_are_marked():
    # Two edges touch at most four of the five leaves, so the reach stays 0.5.
    plan = reachlab.improve(nx.star_graph(5), 2, alpha=0.5, source=0)
    assert [edge.tie_breaker for edge in pickle.loads(pickle.dumps(plan)).added] == [True, True]
    assert str(plan).count("(tie-breaker)") == 2
    assert not reachlab.improve(nx.path_graph(5), 1, alpha=0.5).added[0].tie_breaker


def test_a_withdrawn_ceiling_is_printed_only_as_its_sentence():
    plan = reachlab.improve(nx.path_graph(5), 1, alpha=0.5)
    plan = dataclasses.replace(plan, optimal=False, ceiling=1.0, ceiling_kind="withdrawn", ceiling_reason="None given.")
    [line] = [line for line in str(plan).splitlines() if line.startswith("Ceiling")]
    assert line.split() == ["Ceiling", "None", "given."] and "ceiling withdrawn" in repr(plan)


def test_a_comparison_is_ranked_and_says_what_it_skipped():
    comparison = reachlab.compare(nx.path_graph(6), 1, alpha=0.5, effort="quick")
    assert sorted([*comparison, *comparison.skipped]) == sorted(reachlab.algorithms())
    table = comparison.to_pandas()
    assert all(a >= b for a, b in itertools.pairwise(table["value"]))
    # The best plan closes a ring of six, whose opposite nodes are joined by two paths of three edges.
    assert comparison.ceiling == approx(1 - (1 - 0.5**3) ** 2)
    assert table.loc["best", "value"] == comparison["best"].after.value and "farthest-first" in repr(comparison)


def test_a_notebook_gets_the_picture_with_the_nodes_names():
    graph = nx.Graph([("<a>", (1, 2)), ((1, 2), "c")], name="St. Anne's")
    svg = ET.fromstring(reachlab.improve(graph, 1, alpha=0.5)._repr_svg_())
    assert {"St Anne's", "<a>", "(1, 2)", "c"} <= {text.text for text in svg.findall("{*}text")}
    assert "with 1 added edge" in svg.find("{*}desc").text


def test_files_are_written_and_a_project_brings_its_settings():
    plan = reachlab.improve(nx.path_graph("abcde"), 1, alpha=0.8, source="b", output=["a.reachlab", "a.graphml.gz"])
    assert nx.read_graphml(gzip.open("a.graphml.gz")).number_of_edges() == 5
    assert reachlab.improve("a.reachlab") == plan
    assert reachlab.reach("a.reachlab", alpha=0.5).value == approx(0.125)
    plan.write(pathlib.Path("report"), to="report")
    assert "<h1>" in pathlib.Path("report").read_text()
    with pytest.raises(ValueError, match="folder does not exist"):
        plan.write("nowhere/a.svg")
