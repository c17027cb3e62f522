"""Runs the benchmarks and prints their figures as Markdown, each ratio beside its target. `scripts/bench` starts it."""

import functools
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

import extremes
import planning
import rivals
import steadiness
from shared import BUILD_FOLDER, JsonObject, Run, generate, network_file, print_table, print_verdict, run


def json_lines_of(*command: str | Path) -> list[JsonObject]:
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [json.loads(line) for line in output.splitlines()]


@functools.cache
def natively(part: str) -> list[JsonObject]:
    """The lines of one part of the `figures` benchmark."""
    return json_lines_of("cargo", "bench", "--quiet", "--bench", "figures", "--", part)


def in_browser(part: str, profile: str = "page") -> list[JsonObject]:
    """The same in Chromium, as built in this Cargo profile."""
    return json_lines_of("node", "benches/browser.js", BUILD_FOLDER / f"bench-{profile}", part)


class SecondsPerWorld(NamedTuple):
    cynetdiff: float
    plain: float
    ours: float
    plain_in_browser: float
    ours_in_browser: float


def sampler() -> None:
    cases = {}
    measurements = zip(natively("sampler"), in_browser("sampler"), in_browser("sampler", "release"), strict=True)
    for native, as_shipped, built_for_speed in measurements:
        # This network is measured only for the part `scale`.
        if native["network"] == "email-enron":
            continue
        cases[f"{native['network']}, {native['alpha']}"] = SecondsPerWorld(
            cynetdiff=rivals.cascade_seconds(native["network"], native["alpha"]),
            plain=native["plain"],
            ours=native["ours"],
            plain_in_browser=built_for_speed["plain"],
            ours_in_browser=as_shipped["ours"],
        )
    print_table(
        ["µs a world", "cynetdiff", "plain search", "Reachlab", "plain, in Chromium", "Reachlab, in Chromium"],
        ([name, *(f"{1e6 * seconds:.3g}" for seconds in case)] for name, case in cases.items()),
    )
    mean = SecondsPerWorld(*map(geometric_mean, zip(*cases.values(), strict=True)))
    print_verdict("Natively, against the plain search", mean.plain / mean.ours, at_least=100)
    speedup_in_browser = mean.plain_in_browser / mean.ours_in_browser
    print_verdict("In Chromium, against the plain search there", speedup_in_browser, at_least=15)
    print_verdict("Natively, against cynetdiff", mean.cynetdiff / mean.ours, at_least=120)
    print_verdict("In Chromium, against cynetdiff", mean.cynetdiff / mean.ours_in_browser, at_least=60)


def exact() -> None:
    ours = sum(pair["seconds"] for pair in natively("exact"))
    theirs = rivals.exact_seconds()
    print_verdict(f"{ours:.3f} s against graphillion's {theirs:.2f} s", theirs / ours, at_least=5)


def quality() -> None:
    cases = natively("peers")
    rows = []
    for case in cases:
        others = [case["heuristic"], case["annealing"] or ""]
        ours = [f"{case['reach']:.4f}", f"{case['ceiling']:.3f}", f"{case['seconds']:.1f}"]
        rows.append([case["network"], case["k"], *others, *ours])
    print_table(["network", "k", "best heuristic", "annealing", "`best`", "ceiling", "seconds"], rows)

    over_heuristic = [case["reach"] / case["heuristic"] for case in cases]
    over_annealing = [case["reach"] / case["annealing"] for case in cases if case["annealing"]]
    ceiling_gaps = [case["ceiling"] / case["reach"] for case in cases]
    print_verdict("Against the best heuristic, at worst", min(over_heuristic), at_least=0.99)
    print_verdict("Against the best heuristic, in geometric mean", geometric_mean(over_heuristic), at_least=1.04)
    print_verdict("Against annealing, at worst", min(over_annealing), at_least=0.985)
    print_verdict("The ceiling over the reach, in the median", median(ceiling_gaps), at_most=1.12)


def baseline() -> None:
    at_standard_effort = {(case["network"], case["k"]): case for case in natively("peers")}
    rows = []
    quick_reach_ratios = []
    quick_time_ratios = []
    standard_time_ratios = []
    for case in natively("baseline"):
        standard = at_standard_effort[case["network"], case["k"]]
        rows.append(
            [
                case["network"],
                case["k"],
                f"{case['reach']:.4f} in {case['seconds']:.2f} s",
                f"{case['quick_reach']:.4f} in {case['quick_seconds']:.2f} s",
                f"{standard['reach']:.4f} in {standard['seconds']:.1f} s",
            ]
        )
        quick_reach_ratios.append(case["quick_reach"] / case["reach"])
        quick_time_ratios.append(case["quick_seconds"] / case["seconds"])
        standard_time_ratios.append(standard["seconds"] / case["seconds"])
    print_table(["network", "k", "table baseline", "quick", "standard"], rows)
    print_verdict("Quick's reach, at worst", min(quick_reach_ratios), at_least=0.99)
    print_verdict("Quick's time, at worst", max(quick_time_ratios), at_most=0.5)
    print_verdict("Standard's time, at worst", max(standard_time_ratios), at_most=3)


def platforms() -> None:
    rows = []
    browser_slowdowns = []
    thread_speedups = []
    for native, browser in zip(natively("best"), in_browser("best"), strict=True):
        if native["reach"] != browser["reach"]:
            sys.exit("the browser and the native build disagree")
        times = [native["one_thread"], native["two_threads"], browser["one_thread"]]
        rows.append([native["network"], native["k"], *(f"{seconds:.2f}" for seconds in times)])
        browser_slowdowns.append(browser["one_thread"] / native["one_thread"])
        thread_speedups.append(native["one_thread"] / native["two_threads"])
    print_table(["seconds", "k", "one thread", "two threads", "Chromium"], rows)
    print_verdict("Chromium's time, at worst", max(browser_slowdowns), at_most=2.5)
    print_verdict("Two threads' speed, in geometric mean", geometric_mean(thread_speedups), at_least=1.6)


def improve_quickly(file: Path) -> Run:
    return run("improve", file, "--alpha", 0.5, "-k", 20, "--effort", "quick")


def scale() -> None:
    generators = ["preferential", "geometric"]
    sizes = [5_000, 50_000]
    enron = improve_quickly(network_file("email-enron"))
    runs = {"email-enron": enron}
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.csv")
        for generator in generators:
            for size in sizes:
                generate(file, generator, f"vertices={size}")
                runs[f"{generator}, {size:,}"] = improve_quickly(file)
    print_table(
        ["graph", "reach before", "after", "seconds", "MiB"],
        (
            [name, f"{plan['before']['value']:.2g}", f"{plan['after']['value']:.2g}", f"{seconds:.1f}", f"{peak:.0f}"]
            for name, (plan, seconds, peak) in runs.items()
        ),
    )

    sampled = next(case for case in natively("sampler") if case["network"] == "email-enron")
    cascade_seconds = 50_000 * sampled["plain"]
    print_verdict(
        f"email-enron against 50,000 plain cascades ({cascade_seconds:.0f} s)",
        enron.processor_seconds / cascade_seconds,
        at_most=1,
    )
    print_verdict("email-enron against 1 GiB", enron.peak_mebibytes / 1024, at_most=1)
    for generator in generators:
        small, large = (runs[f"{generator}, {size:,}"] for size in sizes)
        print_verdict(f"Growth of time, {generator}", large.processor_seconds / small.processor_seconds, at_most=15)
        print_verdict(f"Growth of memory, {generator}", large.peak_mebibytes / small.peak_mebibytes, at_most=15)


# A part is chosen on the command line by its function's name.
PARTS: list[Callable[[], None]] = [
    sampler,
    exact,
    quality,
    baseline,
    platforms,
    scale,
    steadiness.steady,
    steadiness.examples,
    extremes.nines,
    extremes.rare,
    extremes.ceilings,
    extremes.proofs,
    planning.backbones,
    planning.cities,
]

if __name__ == "__main__":
    chosen = sys.argv[1:]
    for part in PARTS:
        if not chosen or part.__name__ in chosen:
            print(f"\n## {part.__name__}\n")
            part()
            sys.stdout.flush()
