"""The examples in the README, the manual and the docstrings run as they are written."""

import doctest
import pathlib
import re

import reachlab

ROOT = pathlib.Path(__file__).parents[2]


def run(page, number):
    """Runs one of a page's Python examples as a script, and gives its variables."""
    code = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)[number]
    variables = {"__name__": "__main__"}
    exec(compile(code, page, "exec"), variables)
    return variables


def test_the_readme():
    plan = run("README.md", 0)["plan"]
    assert len(plan.added) == 3 and plan.before.high < plan.after.low
    assert plan.ceiling_kind != "withdrawn" and plan.ceiling < 1


def test_the_manual():
    variables = run("docs/python.md", 0)
    assert variables["better"].number_of_edges() == variables["G"].number_of_edges() + 2
    assert "Medici" in pathlib.Path("better.svg").read_text(encoding="utf-8")


def test_a_sweep_on_dask_gives_what_one_process_does():
    variables = run("docs/python.md", 1)
    networks, plans = variables["networks"], variables["plans"]
    assert plans == [reachlab.improve(networks[name], k, alpha=alpha) for name, alpha, k in variables["cases"]]
    assert plans[-1].to_networkx().has_edge(*plans[-1].added[0][:2])


def test_the_docstrings():
    for module in (reachlab, reachlab._functions):
        failed, attempted = doctest.testmod(module)
        assert attempted > 0 and failed == 0
