"""The figures for plans within a budget of kilometres."""

import itertools
import json
import math
import random
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

import networkx

from shared import backbone_file, corpus_table, improve_within, print_table, print_verdict

KM_TO_SPEND_PER_CITY = 10
# The generated cities are sorted into square cells this wide, in which their neighbours are looked for.
CELL_DEGREES = 1.5
NEIGHBOUR_COUNT = 7
# Near 45° north, a degree of longitude is this long beside one of latitude.
LONGITUDE_SCALE = 0.7


def backbones() -> None:
    rows = []
    failure_ratios = []
    spent_shares = []
    times = []
    for case in corpus_table("backbones/peers.tsv"):
        plan, seconds, _ = improve_within(case["km"], backbone_file(case["network"]))
        failure = plan["after"]["failure"]
        ours = [f"{failure:.3e}", f"{plan['ceiling_failure']:.2e}", f"{plan['spent']:.0f}", f"{seconds:.1f}"]
        rows.append([case["network"], case["km"], case["annealing"], *ours])
        failure_ratios.append(failure / float(case["annealing"]))
        spent_shares.append(plan["spent"] / float(case["km"]))
        times.append(seconds)
    print_table(["network", "km", "annealing", "`best`", "floor", "spent", "seconds"], rows)
    print_verdict("The failure against annealing, at worst", max(failure_ratios), at_most=1.1)
    print_verdict("The same in geometric mean", geometric_mean(failure_ratios), at_most=1)
    print_verdict("The share of the budget that is spent, at most", max(spent_shares), at_most=1)
    print_verdict("The time against 2 s, in geometric mean", geometric_mean(times) / 2, at_most=1)


def generated_backbone(city_count: int) -> dict[str, object]:
    """Cities scattered about 60 km apart, joined by their shortest tree and one in eight of the other short links."""
    rng = random.Random(1)
    scale = math.sqrt(city_count / 1000)
    places = [(45 + scale * rng.uniform(-8, 8), scale * rng.uniform(-12, 12)) for _ in range(city_count)]
    cells = defaultdict(list)
    for city, (north, east) in enumerate(places):
        cells[north // CELL_DEGREES, east // CELL_DEGREES].append(city)

    # The short links are those from each city to its nearest neighbours.
    short_links = networkx.Graph()
    for city, (north, east) in enumerate(places):
        nearby = []
        for row_step, column_step in itertools.product([-1, 0, 1], repeat=2):
            for other in cells[north // CELL_DEGREES + row_step, east // CELL_DEGREES + column_step]:
                other_north, other_east = places[other]
                if other != city:
                    nearby.append((math.hypot(north - other_north, LONGITUDE_SCALE * (east - other_east)), other))
        for distance, other in sorted(nearby)[:NEIGHBOUR_COUNT]:
            short_links.add_edge(city, other, weight=distance)

    tree = networkx.minimum_spanning_tree(short_links)
    links = [link for link in short_links.edges if tree.has_edge(*link) or rng.random() < 1 / 8]
    return {
        "nodes": [{"id": str(city), "latitude": north, "longitude": east} for city, (north, east) in enumerate(places)],
        "links": [{"source": str(u), "target": str(v)} for u, v in links],
    }


def cities() -> None:
    runs = {}
    with tempfile.TemporaryDirectory() as folder:
        for city_count in [1000, 10_000]:
            file = Path(folder, "backbone.json")
            file.write_text(json.dumps(generated_backbone(city_count)))
            runs[city_count] = improve_within(KM_TO_SPEND_PER_CITY * city_count, file)
    rows = []
    for city_count, (plan, seconds, mebibytes) in runs.items():
        failures = [f"{plan[when]['failure']:.2g}" for when in ["before", "after"]]
        rows.append([f"{city_count:,}", *failures, len(plan["added"]), f"{seconds:.1f}", f"{mebibytes:.0f}"])
    print_table(["cities", "failure before", "after", "edges", "seconds", "MiB"], rows)
    print_verdict("1,000 cities against 30 s", runs[1000].processor_seconds / 30, at_most=1)
    print_verdict("1,000 cities against 1 GiB", runs[1000].peak_mebibytes / 1024, at_most=1)
    print_verdict("Growth of time", runs[10_000].processor_seconds / runs[1000].processor_seconds, at_most=15)
