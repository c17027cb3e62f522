"""Compares the plans that two builds of the command line find on the benchmark's cases.

Each ratio is above 1 where the new build's plan is the better one. It needs GNU time, and REACHLAB_CORPUS.
"""

import argparse
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from shared import backbone_file, corpus_table, improve, improve_within, network_file, print_table, run, write_edges

# These take most of the time, so they are run only when they are asked for.
LARGE_NETWORKS = {"krogan", "ca-grqc", "power-grid"}
# No search is given this seed, so plans are judged on worlds that they were not chosen on.
JUDGING_SEED = 1_000_003


class Result(NamedTuple):
    # The plan's reach, or the reciprocal of its failure. Higher is better.
    score: float
    processor_seconds: float


class Case(NamedTuple):
    name: str
    # Takes the command and the seed.
    solve: Callable[[Path, int], Result]


def solve_by_count(row: dict[str, str], judge: Path, command: Path, seed: int) -> Result:
    edges = [line.split() for line in network_file(row["network"]).read_text().splitlines()]
    has_probabilities = len(edges[0]) > 2
    # In a network with probabilities of its own, the case's α is only for the new edges.
    alpha_flag = "--new-alpha" if has_probabilities else "--alpha"
    flags = [alpha_flag, row["alpha"], "-k", row["k"], "--seed", seed]
    found = run("improve", network_file(row["network"]), *flags, command=command)

    edges += [[edge["source"], edge["target"]] for edge in found.result["added"]]
    with_probabilities = (edge if len(edge) > 2 else [*edge, row["alpha"]] for edge in edges)
    with tempfile.TemporaryDirectory() as folder:
        file = write_edges(Path(folder, "improved.edges"), with_probabilities)
        flags = ["--mapping", "probability", "--effort", "thorough", "--seed", JUDGING_SEED]
        judged = run("reach", file, *flags, command=judge)
    return Result(judged.result["reach"]["value"], found.processor_seconds)


def solve_near_one(row: dict[str, str], command: Path, seed: int) -> Result:
    found = improve(row["network"], row["alpha"], row["k"], "--seed", seed, command=command)
    return Result(1 / found.result["after"]["failure"], found.processor_seconds)


def solve_by_cost(row: dict[str, str], command: Path, seed: int) -> Result:
    found = improve_within(row["km"], backbone_file(row["network"]), "--seed", seed, command=command)
    return Result(1 / found.result["after"]["failure"], found.processor_seconds)


def cases_of(part: str, judge: Path) -> Iterator[Case]:
    if part == "cost":
        for row in corpus_table("backbones/peers.tsv"):
            yield Case("{network}, {km} km".format(**row), partial(solve_by_cost, row))
        return
    for row in corpus_table("networks/nines.tsv" if part == "nines" else "networks/peers.tsv"):
        name = "{network}, α {alpha}, k {k}".format(**row)
        if part == "nines":
            yield Case(name, partial(solve_near_one, row))
        elif (row["network"] in LARGE_NETWORKS) == (part == "large"):
            yield Case(name, partial(solve_by_count, row, judge))


def compare(part: str, old: Path, new: Path, seed_count: int) -> None:
    rows = []
    ratios = []
    for case in cases_of(part, judge=new):
        old_results = [case.solve(old, seed) for seed in range(seed_count)]
        new_results = [case.solve(new, seed) for seed in range(seed_count)]
        old_score = geometric_mean(result.score for result in old_results)
        new_score = geometric_mean(result.score for result in new_results)
        ratios.append(new_score / old_score)
        old_seconds = sum(result.processor_seconds for result in old_results) / seed_count
        new_seconds = sum(result.processor_seconds for result in new_results) / seed_count
        rows.append([case.name, f"{ratios[-1]:.3f}", f"{old_seconds:.1f}", f"{new_seconds:.1f}"])
    print(f"## {part}\n")
    print_table(["case", "new over old", "old, seconds", "new, seconds"], rows)
    print(f"Geometric mean {geometric_mean(ratios):.3f}, worst {min(ratios):.3f}\n", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path)
    parser.add_argument("new", type=Path)
    parser.add_argument(
        "--parts", nargs="+", choices=["count", "large", "nines", "cost"], default=["count", "nines", "cost"]
    )
    parser.add_argument("--seeds", type=int, default=1, help="how many seeds each case is averaged over")
    arguments = parser.parse_args()
    for part in arguments.parts:
        compare(part, arguments.old.resolve(), arguments.new.resolve(), arguments.seeds)
