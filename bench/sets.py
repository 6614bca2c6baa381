"""The public level sets, and Gridplan's results on them, checked against the reference optima."""

import csv
import functools
import json
import os
import statistics
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import run

ROOT = Path(__file__).resolve().parents[1]
LEVELS = Path(os.environ.get("GRIDPLAN_LEVELS", ROOT / "../shared/levels")).resolve()
GRIDPLAN = ROOT / "target/release/gridplan"
RESULTS = ROOT / "target/bench"
# The first pack of each game with a SAT engine, which has the harder levels.
PACKS = [
    ROOT / "levels" / name for name in ("plotting.txt", "puzznic.txt", "snowman.txt", "sokoban.sok")
]

Report = dict[str, Any]


@dataclass(frozen=True)
class Set:
    pattern: str
    limit: int
    flags: tuple[str, ...] = ()
    # Levels that need one core each are run two at a time.
    at_once: int = 1


SETS = {
    "snowman": Set("snowman/*.txt", 60),
    "snowman-small": Set("snowman/*.txt", 60, ("--memory-limit", "512")),
    "snowman-moves": Set("snowman/*.txt", 60, ("--metric", "moves")),
    "snowman-sat": Set(
        "snowman/*.txt", 60, ("--engine", "sat", "--memory-limit", "2048"), at_once=2
    ),
    "snowman-parallel": Set(
        "snowman/*.txt",
        60,
        ("--encoding", "parallel", "--any", "--memory-limit", "2048"),
        at_once=2,
    ),
    "microban": Set("sokoban/Microban*", 10),
    "microban-moves": Set("sokoban/Microban*", 10, ("--metric", "moves")),
    "xsokoban": Set("sokoban/XSokoban*", 10),
    "xsokoban-long": Set("sokoban/XSokoban*", 60),
    "xsokoban-any": Set("sokoban/XSokoban*", 60, ("--any",)),
    "xsokoban-moves": Set("sokoban/XSokoban*", 10, ("--metric", "moves")),
    "suite": Set("sokoban/Large*", 10, ("--any", "--statistics")),
    "suite-quick": Set("sokoban/Large*", 1, ("--any", "--statistics")),
    "field-any": Set("sokoban/Field*", 10, ("--any",)),
    "puzznic": Set("puzznic/*", 60),
    "vexed": Set("vexed/*", 10),
    "plotting": Set("plotting/*.prob", 10),
}


def is_proven(report: Report) -> bool:
    return report["status"] in ("optimal", "unsolvable")


def name_of(report: Report) -> str:
    stem = Path(report["file"]).name.split(".")[0]
    return (
        stem if Path(report["file"]).suffix not in (".xsb", ".vxl") else f"{stem} {report['level']}"
    )


def board_of(report: Report) -> str:
    return str(json.loads(run(gridplan("show", report, "--json")).output)["board"])


def gridplan(verb: str, report: Report, *flags: str) -> list[str | Path]:
    """The command line for one more look at a report's level."""
    return [GRIDPLAN, verb, report["file"], "--level", str(report["level"]), *flags]


@functools.cache
def optima() -> dict[tuple[str, int, str], str]:
    with open(LEVELS / "optima.tsv", encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return {
            (str(LEVELS / row["file"]), int(row["level"]), row["metric"]): row["optimum"]
            for row in rows
        }


def check(report: Report) -> None:
    """Ends the benchmark if a bound or a plan contradicts the reference."""
    reference = optima().get((report["file"], report["level"], report.get("metric", "")), ">=0")
    least = float("inf") if reference == "unsolvable" else int(reference.removeprefix(">="))
    most = float("inf") if reference.startswith(">=") else least
    lower, upper = report.get("lower_bound", float("inf")), report.get("cost", float("inf"))
    if report["status"] == "invalid" or lower > most or upper < least:
        sys.exit(f"{name_of(report)} contradicts the reference {reference}: {report}")


@functools.cache
def results(name: str, program: Path = GRIDPLAN) -> tuple[list[Report], float]:
    """Gridplan's reports on a set, and its peak memory. A set runs once for all parts."""
    chosen = SETS[name]
    files = sorted(LEVELS.glob(chosen.pattern))
    command: list[str | Path] = [
        program,
        "solve",
        "--json",
        "--time-limit",
        str(chosen.limit),
        # Earlier commits may not know this flag.
        *(flag for flag in chosen.flags if program == GRIDPLAN or flag != "--statistics"),
    ]
    batches = [files] if chosen.at_once == 1 else [[file] for file in files]
    with ThreadPoolExecutor(chosen.at_once) as pool:
        runs = list(pool.map(lambda batch: run([*command, *batch]), batches))
    output = "".join(each.output for each in runs)
    if program == GRIDPLAN:
        RESULTS.mkdir(parents=True, exist_ok=True)
        (RESULTS / f"{name}.jsonl").write_text(output, encoding="utf-8")
    reports = [json.loads(line) for line in output.splitlines()]
    for report in reports:
        check(report)
    return reports, max(each.megabytes for each in runs)


def summarise(name: str) -> None:
    reports, megabytes = results(name)
    proven = [report for report in reports if is_proven(report)]
    plans = sum("cost" in report for report in reports)
    unsolvable = sum(report["status"] == "unsolvable" for report in reports)
    print(
        f"{len(proven)} of {len(reports)} proven within {SETS[name].limit} s "
        f"({unsolvable} unsolvable), in {sum(report['seconds'] for report in proven):.2f} s "
        f"together; {plans} plans; peak {megabytes:.0f} MB"
    )
    if "--any" in SETS[name].flags:
        summarise_first_plans(reports)
    else:
        summarise_open_levels([report for report in reports if not is_proven(report)])
    if name == "snowman":
        summarise_papers_levels(reports)
    if name == "xsokoban-long":
        summarise_records(reports)


def summarise_first_plans(reports: list[Report]) -> None:
    solved = [report for report in reports if "cost" in report]
    for seconds in (1, 10):
        print(f"plans within {seconds} s: {sum(r['seconds'] <= seconds for r in solved)}")
    print(f"all plans in {sum(r['seconds'] for r in solved):.1f} s together")
    parts = (part for report in solved for part in report.get("components", []))
    if finders := Counter(part["name"] for part in parts if part["first_plan"]):
        print("first plans:", ", ".join(f"{name} {n}" for name, n in finders.most_common()))
    missed = [str(r["level"]) for r in reports if "cost" not in r and not is_proven(r)]
    print("no plan:", " ".join(missed) or "none")


def summarise_open_levels(reports: list[Report]) -> None:
    bounds = (f"{name_of(r)} [{r.get('lower_bound', '?')}, {r.get('cost', '?')}]" for r in reports)
    print("open:", "; ".join(bounds) or "none")
    if gaps := [r["cost"] / r["lower_bound"] for r in reports if "cost" in r]:
        mean, median = statistics.geometric_mean(gaps), statistics.median(gaps)
        print(f"their cost over lower bound: geometric mean {mean:.3f}, median {median:.3f}")


def summarise_records(reports: list[Report]) -> None:
    """Compares the pushes with the players' records, on the levels that had no proof."""
    lines = (LEVELS / "sokoban/xsokoban-records.tsv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t")
    records = {int(row["level"]): int(row["record_pushes"]) for row in rows}
    costs = {report["level"]: report.get("cost") for report in reports}
    others = [f"{it} ({costs[it]} for {best})" for it, best in records.items() if costs[it] != best]
    print(f"{len(records) - len(others)} of {len(records)} records equalled; not:", *others)
    print(f"proven within 10 s: {sum(is_proven(it) and it['seconds'] <= 10 for it in reports)}")


def summarise_papers_levels(reports: list[Report]) -> None:
    """The paper's table spells a few names differently."""
    with open(LEVELS / "snowman/all_instances_results.csv", encoding="utf-8") as table:
        times = {row["Name"]: row["SAT_r_counting time"] for row in csv.DictReader(table)}

    def paper_time(name: str) -> str:
        spellings = (name, name.replace("_snow", "2"), name.removesuffix("_snow"), name + "1")
        return next(times[spelling] for spelling in spellings if spelling in times)

    solved = [report for report in reports if paper_time(name_of(report))]
    print(
        f"the paper's {len(solved)}: {sum(map(is_proven, solved))} proven, "
        f"in {sum(r['seconds'] for r in solved):.2f} s"
    )
