"""The figures for probabilities near 1 and near 0, for the ceiling in each range, and for proofs of the optimum."""

import math
import tempfile
from pathlib import Path
from statistics import geometric_mean, mean, median

import rivals
from shared import corpus_table, edges_of, improve, print_table, print_verdict, run, write_edges

# Each is a network and a number of edges.
CEILING_CASES = [
    ("geant", 3),
    ("grid-8x8", 3),
    ("strip-40x3", 3),
    ("netscience", 3),
    ("cogentco", 10),
    ("kdl", 10),
    ("euroroad", 10),
]
# Each is a network, α, a number of edges, and the seconds that the proof may take.
PROOF_CASES = [("karate", 0.4, 3, 60), *(("geant", alpha, 2, 10) for alpha in [0.1, 0.5, 0.9, 0.9999])]


def nines() -> None:
    cases = corpus_table("networks/nines.tsv")
    rows = []
    failure_ratios = []
    time_ratios = []
    for case in cases:
        near_one = improve(case["network"], case["alpha"], case["k"])
        ordinary = improve(case["network"], 0.9, case["k"])
        failure = near_one.result["after"]["failure"]
        rows.append(
            [
                f"{case['network']}, {case['alpha']}",
                case["k"],
                case["annealing"],
                f"{failure:.3e}",
                f"{near_one.result['ceiling_failure']:.2e}",
                f"{near_one.processor_seconds:.2f}",
                f"{ordinary.processor_seconds:.2f}",
            ]
        )
        failure_ratios.append(failure / float(case["annealing"]))
        time_ratios.append(near_one.processor_seconds / ordinary.processor_seconds)
    print_table(["network, α", "k", "annealing", "`best`", "floor", "seconds", "at α 0.9"], rows)
    print_verdict("The failure against annealing, at worst", max(failure_ratios), at_most=1.1)
    print_verdict("The same in geometric mean", geometric_mean(failure_ratios), at_most=1.02)
    print_verdict("The time against α 0.9, at worst", max(time_ratios), at_most=3)
    for network in sorted({case["network"] for case in cases}):
        compare_with_networkx(network)


def compare_with_networkx(network: str) -> None:
    """Gives `best` as many edges as networkx needs to leave no bridge, and compares the failures."""
    added = rivals.augmentation(network)
    with tempfile.TemporaryDirectory() as folder:
        file = write_edges(Path(folder, "augmented.edges"), edges_of(network) + added)
        theirs = run("reach", file, "--alpha", 0.9999).result["reach"]["failure"]
    ours = improve(network, 0.9999, len(added)).result["after"]["failure"]
    what = f"{network} at k {len(added)}: {ours:.3g} against networkx's {theirs:.3g}"
    print_verdict(what, ours / theirs, at_most=1.02)


def rare() -> None:
    at_half = improve("power-grid", 0.5, 3)
    ordinary = improve("power-grid", 0.9, 3)
    seconds = at_half.processor_seconds
    what = f"power-grid, {seconds:.1f} s at α 0.5 against α 0.9"
    print_verdict(what, seconds / ordinary.processor_seconds, at_most=1.5)
    for when in ["before", "after"]:
        low = at_half.result[when]["low"]
        high = at_half.result[when]["high"]
        print_verdict(f"Its interval {when}, {low:.2g} to {high:.2g}", high / low, at_most=3)


def ceilings() -> None:
    rows = []
    ceiling_gaps = []
    floor_gaps = []
    for network, k in CEILING_CASES:
        at_half = improve(network, 0.5, k).result
        near_one = improve(network, 0.9999, k).result
        ceiling_gaps.append(at_half["ceiling"] / at_half["after"]["value"])
        floor_gaps.append(near_one["after"]["failure"] / near_one["ceiling_failure"])
        rows.append([network, k, f"{ceiling_gaps[-1]:.3g}", f"{floor_gaps[-1]:.3g}"])
    print_table(["network", "k", "ceiling / reach at α 0.5", "failure / floor at α 0.9999"], rows)
    print_verdict("At α 0.5, the mean of ln(ceiling / reach)", mean(map(math.log, ceiling_gaps)), at_most=2.43)
    print_verdict("Near 1, the failure over its floor, in the median", median(floor_gaps), at_most=2)


def proofs() -> None:
    for network, alpha, k, allowed_seconds in PROOF_CASES:
        proof = improve(network, alpha, k, "--algorithm", "optimal")
        seconds = proof.processor_seconds if proof.result["optimal"] else math.inf
        what = f"{network} at α {alpha}, k {k}: {seconds:.1f} s against {allowed_seconds} s"
        print_verdict(what, seconds / allowed_seconds, at_most=1)
