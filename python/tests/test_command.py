"""The same seed gives the same answer as the command line, and the wheel's command is that command."""

import inspect
import os
import pathlib
import re
import subprocess
import sys

import networkx as nx
import pytest

import reachlab
from reachlab._keywords import MeasureKeywords, ReadKeywords, SearchKeywords
from reachlab._settings import SETTINGS

FIGURES = ["value", "low", "high", "failure", "failure_low", "failure_high", "log10", "exact"]
PLAN_KEYS = ["algorithm", "ceiling", "ceiling_kind", "ceiling_reason", "optimal", "best_with_pins", "spent"]
PLAN_KEYS += ["target_met", "least_edges", "least_cost"]
SAMPLED = {"method": "sampled", "effort": "quick"}


@pytest.fixture
def graph():
    graph = nx.connected_watts_strogatz_graph(20, 4, 0.3, seed=1)
    for u, v in graph.edges:
        graph.edges[u, v].update(p=0.2 + (u * v % 7) / 11, km=10.0 + u + v)
    nx.write_graphml(graph, "graph.graphml")
    pathlib.Path("offers.csv").write_text("source,target,km,cost\n0,10,50,3\n1,11,20,2\n5,15,70,2\n3,12,40,4\n")
    return graph


def flags(keywords):
    """The command line's flags for these keywords. A list repeats its flag, and a tuple gives it several values."""
    words = []
    for name, value in keywords.items():
        flag = {"k": "-k", "sources": "--source"}.get(name, "--" + name.replace("_", "-"))
        for item in value if isinstance(value, list) else [value]:
            words.append(flag)
            if isinstance(item, tuple):
                words.extend(item)
            elif item is not True:
                words.append(item)
    return " ".join(map(str, words))


def same_estimate(estimate, printed):
    return [getattr(estimate, key) for key in FIGURES] == [printed[key] for key in FIGURES]


def same_plan(plan, printed):
    added = [(it["source"], it["target"], it["probability"], it["tie_breaker"]) for it in printed["added"]]
    assert [(str(it.source), str(it.target), it.probability, it.tie_breaker) for it in plan.added] == added
    assert [getattr(plan, key) for key in PLAN_KEYS] == [printed[key] for key in PLAN_KEYS]
    return same_estimate(plan.before, printed["before"]) and same_estimate(plan.after, printed["after"])


@pytest.mark.filterwarnings("ignore:.* takes the place of")
@pytest.mark.parametrize(
    "keywords",
    [
        {"k": 2, "alpha": 0.4, "seed": 7, **SAMPLED},
        {"k": 2, "new_alpha": 0.9, "algorithm": "random", "seed": 2**64 - 1, "worlds": 999, **SAMPLED},
        {"k": 2, "spread": 0.5, "sources": [0, 9], "any_source": True, "pin": [(0, 10)], "seed": 3, **SAMPLED},
        {"k": 2, "algorithm": "ball-packing", "as_proved": True, "epsilon": 0.5, "largest_component": True, **SAMPLED},
        {"target": 0.45, "alpha": 0.5, "source": 0, **SAMPLED},
        {
            "spend": 5,
            "faults_per_1000km": 9,
            "repair_hours": 99,
            "candidates": "offers.csv",
            "max_length": 60,
            **SAMPLED,
        },
    ],
)
def test_improve(graph, command, keywords):
    printed = command(f"improve graph.graphml {flags(keywords)}")
    assert same_plan(reachlab.improve(graph, **keywords), printed)
    assert same_plan(reachlab.improve("graph.graphml", threads=1, **keywords), printed)


def test_measurements_follow_the_seed(graph, command):
    keywords = {"seed": 5, **SAMPLED}
    reach = reachlab.reach(graph, **keywords)
    assert same_estimate(reach, command(f"reach graph.graphml {flags(keywords)}")["reach"])
    assert not reach.exact and reach.value != reachlab.reach(graph, **SAMPLED).value
    printed = command(f"proximity graph.graphml 0 9 {flags(keywords)}")
    assert same_estimate(reachlab.proximity(graph, 0, 9, **keywords), printed["proximity"])
    printed = command(f"proximity graph.graphml 0 {flags(keywords)}")["proximities"]
    row = reachlab.proximity(graph, 0, **keywords)
    assert all(same_estimate(estimate, printed[str(node)]) for node, estimate in row.items())


def test_compare_and_the_report_on_a_plan(command):
    graph = nx.lollipop_graph(3, 3)
    nx.write_graphml(graph, "graph.graphml")
    keywords = {"k": 1, "alpha": 0.6, "seed": 2, "effort": "quick"}
    comparison = reachlab.compare(graph, **keywords)
    printed = command(f"compare graph.graphml {flags(keywords)}")
    assert all(same_plan(*pair) for pair in zip(comparison.values(), printed["results"], strict=True))
    assert list(comparison.skipped) == [it["algorithm"] for it in printed["skipped"]]

    keywords |= {"explain": True, "losses": True, "curve": True}
    plan = reachlab.improve("graph.graphml", **keywords)
    printed = command(f"improve graph.graphml {flags(keywords)} -o picture.svg")
    assert same_estimate(plan.losses[0], printed["added"][0]["reach_without"])
    assert all(same_estimate(point.reach, it["reach"]) for point, it in zip(plan.curve, printed["curve"], strict=True))
    assert (plan.explanation["gains"], plan.explanation["steps"]) == (printed["explanation"]["gains"], printed["steps"])
    assert plan.export("svg") == pathlib.Path("picture.svg").read_text()


@pytest.mark.parametrize("name", ["proximity", "reach", "improve", "compare"])
def test_every_flag_is_a_documented_keyword(name):
    function = getattr(reachlab, name)
    usage = subprocess.check_output([os.environ["REACHLAB_COMMAND"], name, "-h"], text=True)
    listed = {flag.replace("-", "_") for flag in re.findall(r"^ {2,6}(?:-\w, )?--([\w-]+)", usage, re.MULTILINE)}
    keywords = listed - {"help", "json", "no_header", "budget"}
    assert "alpha" in keywords and keywords <= inspect.signature(function).parameters.keys()
    assert keywords <= set(re.findall(r"\w+", function.__doc__))


def test_type_checkers_know_every_keyword():
    for function, typed in [
        (reachlab.read, ReadKeywords),
        (reachlab.reach, MeasureKeywords),
        (reachlab.compare, SearchKeywords),
    ]:
        assert inspect.signature(function).parameters.keys() - {"network", "k"} == typed.__annotations__.keys()


@pytest.mark.filterwarnings("ignore::reachlab.ReachlabWarning")
@pytest.mark.parametrize("name", [it.name for it in SETTINGS.values() if it.kind in ("probability", "number", "whole")])
def test_python_and_the_command_accept_and_refuse_the_same_numbers(name):
    pathlib.Path("links.csv").write_text("source,target,probability,km\na,b,1,10\nb,c,1,10\n")
    pathlib.Path("free.csv").write_text("source,target,km,cost\na,c,0,0\n")
    others = {"candidates": "free.csv"} | ({} if name == "target" else {"k": 1})
    if name == "repair_hours":
        others["faults_per_1000km"] = 2
    verdicts = set()
    for value in [-1, 0, 1e-7, 0.9, 1, 1.5, 1025, 2**32, 2**64, float("nan"), float("inf")]:
        keywords = others | {name: value}
        words = [os.environ["REACHLAB_COMMAND"], "improve", "links.csv", *flags(keywords).split()]
        exit_code = subprocess.run(words, capture_output=True).returncode
        try:
            reachlab.improve("links.csv", **keywords)
            assert exit_code == 0, value
        except ValueError:
            assert exit_code == 2, value
        verdicts.add(exit_code)
    assert verdicts == {0, 2}


@pytest.mark.parametrize("line", ["improve - -k 1 --alpha 0.5", "reach - --source z", "reach --nonsense", "-h"])
def test_the_installed_command(line):
    def run(program):
        done = subprocess.run([program, *line.split()], input=b"a b\nb c\n", capture_output=True)
        return done.returncode, done.stdout, done.stderr

    assert run(pathlib.Path(sys.executable).with_name("reachlab")) == run(os.environ["REACHLAB_COMMAND"])
