"""Runs the benchmarks and prints their figures as Markdown, each ratio beside its target. `scripts/bench` starts it."""

import functools
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median

import extremes
import planning
import rivals
import steadiness
from shared import COMMAND, TARGET, Figures, Run, run, table, verdict


def lines_of(*command: str | Path) -> list[Figures]:
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [json.loads(line) for line in output.splitlines()]


@functools.cache
def native(part: str) -> list[Figures]:
    return lines_of("cargo", "bench", "--quiet", "--bench", "figures", "--", part)


def in_browser(part: str, profile: str = "page") -> list[Figures]:
    return lines_of("node", "benches/browser.js", TARGET / f"bench-{profile}", part)


def sampler() -> None:
    cases = list(zip(native("sampler")[:3], in_browser("sampler"), in_browser("sampler", "release"), strict=False))
    rows = [
        (rivals.cascade_seconds(it["network"], it["alpha"]), it["plain"], it["ours"], fast["plain"], web["ours"])
        for it, web, fast in cases
    ]
    names = [f"{here['network']}, {here['alpha']}" for here, _, _ in cases]
    table(
        "µs a world | cynetdiff | plain search | Reachlab | plain, in Chromium | Reachlab, in Chromium",
        (" | ".join([name, *(f"{1e6 * cell:.3g}" for cell in row)]) for name, row in zip(names, rows, strict=True)),
    )
    for what, slow, fast, least in [
        ("Natively, against the plain search", 1, 2, 100),
        ("In Chromium, against the plain search there", 3, 4, 15),
        ("Natively, against cynetdiff", 0, 2, 120),
        ("In Chromium, against cynetdiff", 0, 4, 60),
    ]:
        verdict(what, geometric_mean(row[slow] / row[fast] for row in rows), least=least)


def exact() -> None:
    ours, theirs = sum(figures["seconds"] for figures in native("exact")), rivals.exact_seconds()
    verdict(f"{ours:.3f} s against graphillion's {theirs:.2f} s", theirs / ours, least=5)


def quality() -> None:
    rows = native("peers")
    table(
        "network | k | best heuristic | annealing | `best` | ceiling | seconds",
        (
            f"{row['network']} | {row['k']} | {row['heuristic']} | {row['annealing'] or ''} | {row['reach']:.4f} | "
            f"{row['ceiling']:.3f} | {row['seconds']:.1f}"
            for row in rows
        ),
    )
    gains = [row["reach"] / row["heuristic"] for row in rows]
    verdict("Against the best heuristic, at worst", min(gains), least=0.99)
    verdict("Against the best heuristic, in geometric mean", geometric_mean(gains), least=1.04)
    annealed = [row["reach"] / row["annealing"] for row in rows if row["annealing"]]
    verdict("Against annealing, at worst", min(annealed), least=0.985)
    verdict(
        "The ceiling over the reach, in the median", median(row["ceiling"] / row["reach"] for row in rows), most=1.12
    )


def baseline() -> None:
    standard = {(row["network"], row["k"]): row for row in native("peers")}
    rows = [(row, standard[row["network"], row["k"]]) for row in native("baseline")]
    table(
        "network | k | table baseline | quick | standard",
        (
            f"{row['network']} | {row['k']} | {row['reach']:.4f} in {row['seconds']:.2f} s | "
            f"{row['quick_reach']:.4f} in {row['quick_seconds']:.2f} s | {full['reach']:.4f} in {full['seconds']:.1f} s"
            for row, full in rows
        ),
    )
    verdict("Quick's reach, at worst", min(row["quick_reach"] / row["reach"] for row, _ in rows), least=0.99)
    verdict("Quick's time, at worst", max(row["quick_seconds"] / row["seconds"] for row, _ in rows), most=0.5)
    verdict("Standard's time, at worst", max(full["seconds"] / row["seconds"] for row, full in rows), most=3)


def platforms() -> None:
    rows = list(zip(native("best"), in_browser("best"), strict=True))
    if any(here["reach"] != web["reach"] for here, web in rows):
        sys.exit("the browser and the native build disagree")
    table(
        "seconds | k | one thread | two threads | Chromium",
        (f"{it['network']} | {it['k']} | {it['one']:.2f} | {it['two']:.2f} | {web['one']:.2f}" for it, web in rows),
    )
    verdict("Chromium's time, at worst", max(web["one"] / here["one"] for here, web in rows), most=2.5)
    verdict("Two threads' speed, in geometric mean", geometric_mean(it["one"] / it["two"] for it, _ in rows), least=1.6)


def improve_quickly(file: Path) -> Run:
    return run("improve", file, "--alpha", 0.5, "-k", 20, "--effort", "quick")


def scale() -> None:
    runs = {"email-enron": improve_quickly(rivals.corpus_file("email-enron.edges"))}
    kinds, sizes = ["preferential", "geometric"], [5_000, 50_000]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.csv")
        for kind, size in ((kind, size) for kind in kinds for size in sizes):
            subprocess.run([COMMAND, "generate", kind, f"vertices={size}", "-o", file], check=True, capture_output=True)
            runs[f"{kind}, {size:,}"] = improve_quickly(file)
    table(
        "graph | reach before | after | seconds | MiB",
        (
            f"{name} | {outcome['before']['value']:.2g} | {outcome['after']['value']:.2g} | {seconds:.1f} | {peak:.0f}"
            for name, (outcome, seconds, peak) in runs.items()
        ),
    )
    cascades = 50_000 * native("sampler")[3]["plain"]
    verdict(f"email-enron against 50,000 plain cascades ({cascades:.0f} s)", runs["email-enron"][1] / cascades, most=1)
    verdict("email-enron against 1 GiB", runs["email-enron"][2] / 1024, most=1)
    for kind in kinds:
        small, large = (runs[f"{kind}, {size:,}"] for size in sizes)
        verdict(f"Growth of time, {kind}", large[1] / small[1], most=15)
        verdict(f"Growth of memory, {kind}", large[2] / small[2], most=15)


PARTS: list[Callable[[], None]] = [
    *(sampler, exact, quality, baseline, platforms, scale, steadiness.steady, steadiness.examples),
    *(extremes.nines, extremes.rare, extremes.ceilings, extremes.proofs, planning.backbones, planning.cities),
]

if __name__ == "__main__":
    for part in PARTS:
        if len(sys.argv) == 1 or part.__name__ in sys.argv[1:]:
            print(f"\n## {part.__name__}\n")
            part()
            sys.stdout.flush()
