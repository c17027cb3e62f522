"""What the benchmarks share: running the command line, reading the corpus, and printing tables and verdicts."""

import csv
import json
import math
import os
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

JsonObject = dict[str, Any]

BUILD_FOLDER = Path(os.environ.get("CARGO_TARGET_DIR", "target"))
COMMAND = BUILD_FOLDER / "release" / "reachlab"
CORPUS = Path(os.environ["REACHLAB_CORPUS"])


class Run(NamedTuple):
    result: JsonObject
    processor_seconds: float
    peak_mebibytes: float


def run(*arguments: object, command: Path = COMMAND) -> Run:
    """Runs the command line on one thread."""
    # GNU time starts it, because a child of this process would count this process's memory as its own.
    timed = ["time", "-f", "%U %S %M", str(command), *map(str, arguments), "--threads", "1", "--json"]
    done = subprocess.run(timed, check=True, capture_output=True)
    user_seconds, system_seconds, kibibytes = map(float, done.stderr.split()[-3:])
    return Run(json.loads(done.stdout), user_seconds + system_seconds, kibibytes / 1024)


def generate(file: Path, generator: str, *values: str) -> None:
    subprocess.run([COMMAND, "generate", generator, *values, "-o", file], check=True, capture_output=True)


def improve(network: str, alpha: object, k: object, *flags: object, command: Path = COMMAND) -> Run:
    """Adds k edges to a network of the corpus."""
    return run("improve", network_file(network), "--alpha", alpha, "-k", k, *flags, command=command)


def improve_within(km: object, file: Path, *flags: object, command: Path = COMMAND) -> Run:
    """Adds links of up to `km` kilometres in all to a backbone of long-haul fibre."""
    faults = ["--faults-per-1000km", 2, "--repair-hours", 12]
    return run("improve", file, *faults, "--spend", km, *flags, command=command)


def network_file(network: str) -> Path:
    return CORPUS / "networks" / f"{network}.edges"


def backbone_file(network: str) -> Path:
    return CORPUS / "backbones" / f"{network}.json"


def edges_of(network: str) -> list[tuple[str, str]]:
    lines = network_file(network).read_text().splitlines()
    return [(u, v) for u, v, *_ in map(str.split, lines)]


def write_edges(file: Path, edges: Iterable[Sequence[object]]) -> Path:
    file.write_text("".join(" ".join(map(str, edge)) + "\n" for edge in edges))
    return file


def corpus_table(name: str) -> list[dict[str, str]]:
    with (CORPUS / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table."""
    for cells in [headings, ["---"] * len(headings), *rows]:
        print("|", " | ".join(map(str, cells)), "|")
    print()


def print_verdict(what: str, ratio: float, *, at_least: float = 0, at_most: float = math.inf) -> None:
    """Prints a measured ratio beside its target."""
    target = f"at least {at_least}" if at_least else f"at most {at_most}"
    missed = "" if at_least <= ratio <= at_most else "; MISSED"
    print(f"- {what}: {ratio:.3g}× (target: {target}{missed})")
