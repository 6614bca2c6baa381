"""How long new levels take to make, and a first plan for a large random Plotting grid."""

import json
import statistics

from measure import run
from sets import GRIDPLAN

SEEDS = range(1, 11)
REQUESTS = [
    "sokoban --size 8x8 --length 12",
    "snowman --size 7x7 --length 9",
    "puzznic --size 8x7 --length 9",
    "plotting --size 4x4 --length 6",
    "puzznic --size 10x6 --length 5 --blocks 20 --patterns 3 --method sat",
]


def spread(seconds: list[float]) -> str:
    return f"{len(seconds)} of {len(SEEDS)} seeds, median {statistics.median(seconds):.3f} s, slowest {max(seconds):.3f} s"


def generate() -> None:
    for request in REQUESTS:
        runs = [run([GRIDPLAN, "generate", *request.split(), "--seed", str(seed)]) for seed in SEEDS]
        print(f"{request}: {spread([each.seconds for each in runs if each.output])}")


def random_plotting() -> None:
    request = "plotting --method random --size 9x9 --colours 4 --goal 20".split()
    levels = [run([GRIDPLAN, "generate", *request, "--seed", str(seed)]).output for seed in SEEDS]
    runs = [run([GRIDPLAN, "solve", "-", "--any", "--json", "--time-limit", "10"], text=level) for level in levels]
    print(f"a first plan: {spread([each.seconds for each in runs if 'plan' in json.loads(each.output)])}")
