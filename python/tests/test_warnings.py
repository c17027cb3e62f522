"""What the user gave is used as it was meant, or a warning says that it is not. Any other warning fails a test."""

import pathlib

import networkx as nx
import pandas as pd
import pytest
from pytest import approx

import reachlab
from reachlab import ReachlabWarning


def path(**columns):
    """The path 0, 1, 2 as a list of edges, each with its value from every column."""
    return [(u, u + 1, {name: values[u] for name, values in columns.items()}) for u in range(2)]


def warned(function, *arguments, **keywords):
    """The result, and its warnings as lines."""
    with pytest.warns(ReachlabWarning) as warnings:
        result = function(*arguments, **keywords)
    return result, "\n".join(str(warning.message) for warning in warnings)


def test_the_advice_on_a_column_of_failures_gives_the_right_answer():
    edges = path(failure=[0.01, 0.01])
    assert 'mapping "failure"' in warned(reachlab.reach, edges)[1]
    assert reachlab.reach(edges, weight="failure").value == approx(0.9801)
    assert reachlab.reach(edges, weight="failure", mapping="failure").value == approx(0.9801)


def test_a_named_weight_that_is_not_used_names_the_edge():
    assert 'the edge 0 – 1 (edge 1) has "4"' in warned(reachlab.reach, path(w=[4, 5]), weight="w", alpha=0.4)[1]
    _, text = warned(reachlab.reach, path(trust=[0.9, 0]), weight="trust")
    assert '1 – 2 (edge 2) has "0"' in text and "can be mapped" in text and "gives no probabilities" not in text


@pytest.mark.parametrize("keywords", [{"alpha": 0.4}, {"spread": 0.5}, {"faults_per_1000km": 2}])
def test_overriding_probabilities_that_were_given_or_asked_for_warns(keywords):
    pathlib.Path("links.csv").write_text("source,target,p,km\n0,1,0.9,5\n1,2,0.8,5\n")
    scaled = reachlab.read(path(weight=[4, 5], km=[5, 5]), mapping="scaled")
    for network in (path(p=[0.9, 0.8], km=[5, 5]), scaled, reachlab.read("links.csv", weight="p")):
        assert f"`{next(iter(keywords))}` takes the place" in warned(reachlab.reach, network, **keywords)[1]
    assert any("takes the place" in note for note in reachlab.reach("links.csv", **keywords).notes)


@pytest.mark.parametrize(
    ("used", "idle", "warning"),
    [
        ({"faults_per_1000km": 50}, {"alpha": 0.3}, "`alpha` is not used, since `faults_per_1000km` is given."),
        ({"spread": 0.9}, {"alpha": 0.3}, "`alpha` is not used, since `spread` is given."),
        ({"spread": 0.9}, {"faults_per_1000km": 50}, "`faults_per_1000km` is not used, since `spread` is given."),
        ({"alpha": 0.3}, {"any_source": True}, "`any_source` needs the sources"),
        ({"alpha": 0.3}, {"only_candidates": True}, "`only_candidates` needs `candidates`"),
    ],
)
def test_a_keyword_that_is_overruled_or_idle_warns(used, idle, warning):
    network = path(km=[400, 600])
    plan, text = warned(reachlab.improve, network, 1, new_alpha=0.5, **used, **idle)
    assert warning in text and plan.before.value == reachlab.reach(network, **used).value


def test_alpha_is_silent_where_it_overrides_nothing():
    assert reachlab.reach(path(weight=[1, 2]), mapping="tries", alpha=0.5).value == approx(0.5 * 0.75)
    assert reachlab.reach(path(p=[0.9, 0.8]), mapping="uniform", alpha=0.5).value == approx(0.25)


def test_alpha_is_not_advised_for_a_missing_probability():
    reach, text = warned(reachlab.reach, [(1, 2, 0.9), (2, 3)])
    assert reach.value == approx(0.45) and "The third item has no value" in text and "`alpha` would replace" in text


def test_a_pin_keeps_its_probability_or_warns():
    graph = nx.path_graph(6)
    first = reachlab.improve(graph, 1, alpha=0.5, candidates=[(0, 5, 0.9)], only_candidates=True)
    for pin in (first.added, first.added[0], [(5, 0, 0.9)], (0, 5, 0.9)):
        plan, text = warned(reachlab.improve, graph, 1, alpha=0.5, pin=pin)
        assert plan.added[0].probability == 0.5 and "0.5 here, not 0.9" in text
        assert reachlab.improve(graph, 1, alpha=0.5, pin=pin, candidates=first.added).after == first.after
    assert warned(reachlab.compare, graph, 1, alpha=0.5, pin=first.added)[1].count("The pin") == 1


def test_a_choice_among_attributes_or_on_a_weak_name_warns():
    network, text = warned(reachlab.read, path(trust=[0.1, 0.2], weight=[0.9, 0.8]))
    assert network.edges[0][2] == 0.9 and '"weight" is taken' in text and '"trust" could' in text
    assert '"similarity" is taken' in warned(reachlab.read, path(similarity=[0.9, 0.8]))[1]
    assert reachlab.read(path(score=[0.1, 0.2], weight=[0.9, 0.8]), weight="score").edges[0][2] == 0.1


@pytest.mark.parametrize("column", [{"p": [0.9, 0.8]}, {"availability": [90, 80]}, {"p": ["90%", "80%"]}])
def test_a_column_of_probabilities_is_no_end(column):
    network, text = warned(reachlab.read, pd.DataFrame({**column, "a": [1, 2], "b": [2, 3]}))
    assert network.edges == [(1, 2, 0.9), (2, 3, 0.8)] and "'a' and 'b'" in text
    assert reachlab.read(pd.DataFrame({"p": [1, 2], "q": [2, 3]})).nodes == [1, 2, 3]


def test_proximity_neither_offers_sources_nor_ignores_them_in_silence():
    assert "source reaches it" in reachlab.reach.__doc__ and "source reaches it" not in reachlab.proximity.__doc__
    estimate, text = warned(reachlab.proximity, nx.path_graph(3), 0, 2, alpha=0.5, source=1)
    assert estimate.value == approx(0.25) and "`source` has no effect" in text


def test_messages_count_edges_in_a_list_and_lines_in_a_file_and_leave_names_alone():
    with pytest.raises(ValueError, match=r"edge 1: the edge the file – on line 3 has \"7\" in the third item"):
        reachlab.read([("the file", "on line 3", 7)])
    assert "The network gives no probabilities" in warned(reachlab.reach, [(1, 2)])[1]
    pathlib.Path("pairs.csv").write_text("source,target\n0,2\n2,0\n")
    _, text = warned(reachlab.improve, path(p=[0.9, 0.8]), 1, alpha=0.5, candidates="pairs.csv")
    assert "the network's probabilities" in text
    notes = reachlab.improve(path(p=[0.9, 0.8]), 1, candidates="pairs.csv").notes
    assert any("1 repeated edge (line 3)" in note for note in notes)
