"""Runs the parts of the benchmark that are named, or all but first-run."""

import argparse
import functools
import subprocess
import sys
import time
from collections.abc import Callable

import ablation
import against
import browser
import festival
import foreign
import making
import models
import reviewing
import rivals
import scale
import scripted
import sets
import witness
import workbench
from first_run import first_run

# These measure the built command and site on the public level sets.
PARTS: dict[str, Callable[[], None]] = {
    **{name: functools.partial(sets.summarise, name) for name in sets.SETS},
    **festival.PARTS,
    "finders": ablation.finders,
    "provers": ablation.provers,
    "giant": scale.giant,
    "chromium": browser.chromium,
    "confirmed": browser.confirmed,
    "what-if": browser.what_if,
    **workbench.PARTS,
    **witness.PARTS,
    **scripted.PARTS,
    "generate": making.generate,
    "unique": making.unique,
    "analysis": making.analysis,
    "reviews": reviewing.reviews,
    "causes": reviewing.causes,
    "grading": reviewing.grading,
    "random-plotting": making.random_plotting,
    "prove-plotting": making.prove_plotting,
    "bound-plotting": making.bound_plotting,
    "reading": making.reading,
    "pictures": foreign.pictures,
    "renderings": foreign.renderings,
    "large-picture": foreign.large_picture,
    "alphabets": foreign.alphabets,
    "encodings": models.encodings,
    "solvers": models.solvers,
    "vexed-sat": models.short_vexed,
    "soukoban": rivals.soukoban,
    "cadical": rivals.cadical,
    "downward": rivals.downward,
}


def prepare() -> None:
    if not (sets.LEVELS / "optima.tsv").is_file():
        sys.exit("set GRIDPLAN_LEVELS to the public level sets that docs/benchmarks.md describes")
    subprocess.run(["bash", "bench/prepare.sh"], cwd=sets.ROOT, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./build.sh bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--against", metavar="COMMIT", help="also measure this commit")
    arguments = parser.parse_args()
    parts = PARTS | {"first-run": functools.partial(first_run, arguments.against)}
    names = arguments.parts or list(PARTS)
    if unknown := [name for name in names if name not in parts]:
        parser.error(f"no part is called {unknown[0]}; there are {', '.join(parts)}")
    if arguments.against and not {*against.PARTS, "first-run"} & {*names}:
        parser.error(f"--against is for the parts {', '.join(against.PARTS)} and first-run")
    if any(name in PARTS for name in names):
        prepare()
    for name in names:
        started = time.perf_counter()
        print(f"== {name}", flush=True)
        parts[name]()
        if arguments.against and name in against.PARTS:
            against.PARTS[name](arguments.against)
        print(f"({time.perf_counter() - started:.0f} s)\n", flush=True)


if __name__ == "__main__":
    main()
