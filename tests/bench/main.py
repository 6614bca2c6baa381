"""Runs the parts of the benchmark that are named, or all of them."""

import functools
import sys
import time
from collections.abc import Callable

import browser
import making
import models
import rivals
import sets

PARTS: dict[str, Callable[[], None]] = {
    **{name: functools.partial(sets.summarise, name) for name in sets.SETS},
    "chromium": browser.chromium,
    "generate": making.generate,
    "random-plotting": making.random_plotting,
    "reading": making.reading,
    "encodings": models.encodings,
    "soukoban": rivals.soukoban,
    "cadical": rivals.cadical,
    "downward": rivals.downward,
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in PARTS]:
        sys.exit(f"no part is called {unknown[0]}; there are {', '.join(PARTS)}")
    if not (sets.LEVELS / "optima.tsv").is_file():
        sys.exit("set GRIDPLAN_LEVELS to the folder of public level sets that docs/benchmarks.md describes")
    for name in names or PARTS:
        started = time.perf_counter()
        print(f"== {name}", flush=True)
        PARTS[name]()
        print(f"({time.perf_counter() - started:.0f} s)\n", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
