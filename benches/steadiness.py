"""How much `best` depends on its seed, and whether any other algorithm beats it on the bundled examples."""

import random
import tempfile
from pathlib import Path
from statistics import mean

from shared import JsonObject, edges_of, generate, print_table, print_verdict, run, write_edges

SEED_COUNT = 10
# Each is a network, α and a number of edges. The small ones have up to 200 vertices.
SMALL_CASES = [
    ("karate", 0.4, 3),
    ("dolphins", 0.5, 15),
    ("lesmis", 0.4, 10),
    ("geant", 0.7, 10),
    ("cogentco", 0.85, 4),
]
LARGE_CASES = [("netscience", 0.6, 10), ("kdl", 0.9, 10), ("euroroad", 0.85, 25)]
# A plan that the exact solver cannot judge is sampled. The worlds times the edges are this many, which gives ±0.3%.
JUDGING_EDGE_WORLDS = 400_000_000
MAX_JUDGING_WORLDS = 1_500_000


def reach_and_seconds(network: str, alpha: float, k: int, seed: int) -> tuple[float, float]:
    """The reach of the plan for this seed, and the run's time. The seed also shuffles the vertices and the edges."""
    edges = edges_of(network)
    shuffled = random.Random(seed).sample(edges, len(edges))
    with tempfile.TemporaryDirectory() as folder:
        file = write_edges(Path(folder, "shuffled.edges"), shuffled)
        found = run("improve", file, "--alpha", alpha, "-k", k, "--seed", seed)
        edges += [(edge["source"], edge["target"]) for edge in found.result["added"]]
        file = write_edges(Path(folder, "augmented.edges"), edges)
        worlds = min(JUDGING_EDGE_WORLDS // len(edges), MAX_JUDGING_WORLDS)
        judged = run("reach", file, "--alpha", alpha, "--worlds", worlds)
    return judged.result["reach"]["value"], found.processor_seconds


def steady() -> None:
    for cases, allowed_spread in [(SMALL_CASES, 0.01), (LARGE_CASES, 0.025)]:
        rows = []
        best_over_worst = []
        for network, alpha, k in cases:
            runs = [reach_and_seconds(network, alpha, k, seed) for seed in range(SEED_COUNT)]
            reaches, times = zip(*runs, strict=True)
            worst = min(reaches)
            best = max(reaches)
            figures = [f"{worst:.4f}", f"{best:.4f}", f"{1 - worst / best:.1%}", f"{mean(times):.1f}"]
            rows.append([f"{network}, {alpha}", k, *figures])
            best_over_worst.append(best / worst)
        print_table(["network, α", "k", "worst", "best", "spread", "seconds"], rows)
        allowed_ratio = round(1 / (1 - allowed_spread), 4)
        print_verdict("The best plan over the worst, at most", max(best_over_worst), at_most=allowed_ratio)


def lead_over_best(comparison: JsonObject, k: int) -> tuple[float, str]:
    """The greatest ratio of a plan's odds to those of `best` that the intervals guarantee, and its algorithm."""
    plans = [plan for plan in comparison["results"] if "after" in plan and len(plan["added"]) <= k]
    reach_of_best = next(plan["after"] for plan in plans if plan["algorithm"] == "best")
    highest_odds_of_best = reach_of_best["high"] / reach_of_best["failure_low"]
    leads = []
    for plan in plans:
        lowest_odds = plan["after"]["low"] / plan["after"]["failure_high"]
        leads.append((lowest_odds / highest_odds_of_best, plan["algorithm"]))
    return max(leads)


def examples() -> None:
    leads = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "example.reachlab")
        for generator in run("generate").result["generators"]:
            generate(file, generator["id"])
            for k in range(1, 6):
                lead, algorithm = lead_over_best(run("compare", file, "-k", k).result, k)
                leads.append(lead)
                if lead > 1 + 1e-9:
                    print(f"- {generator['id']}, k {k}: {algorithm} leads by {lead - 1:.2%}", flush=True)
    what = f"Another algorithm's odds over those of `best`, at worst of {len(leads)}"
    print_verdict(what, max(leads), at_most=1.005)
