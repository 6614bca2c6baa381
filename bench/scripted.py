"""PuzzleScript games, against what the original engine makes of them."""

import csv
import gzip
import json
import os
import statistics
from collections.abc import Callable
from pathlib import Path

from measure import run
from sets import GRIDPLAN, LEVELS, ROOT, Report, gridplan, is_proven

FOLDER = LEVELS.parent / "puzzlescript"
ONE_CORE = ("--json", "--threads", "1", "--memory-limit", "2048")
SPEED_SECONDS = 1


def file_of(game: str) -> Path:
    return FOLDER / "games" / f"{game}.txt"


def levels() -> list[Report]:
    with open(FOLDER / "optima.tsv", encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return [{**it, "file": str(file_of(it["game"])), "level": int(it["level"])} for it in rows]


def solve(level: Report, seconds: float, *flags: str) -> Report:
    command = gridplan("solve", level, *ONE_CORE, "--time-limit", str(seconds), *flags)
    report: Report = json.loads(run(command).output)
    return report


def traces() -> None:
    for name in ("traces.jsonl.gz", "suite.jsonl.gz"):
        with gzip.open(FOLDER / name) as lines:
            recorded = [json.loads(line) for line in lines]
        same = 0
        for it in recorded:
            source = it.get("source") or file_of(it["game"]).read_text(encoding="utf-8")
            flags = ["--level", str(it["level"]), "--plan", it["plan"], "--json"]
            ours = json.loads(run([GRIDPLAN, "check", "-", *flags], text=source).output)
            if (ours.get("won"), ours.get("cells")) == (it["won"], it["cells"]):
                same += 1
            else:
                cause = ours.get("error", "another position")
                print(f"  {it.get('name') or it['game']}, level {it['level']}: {cause}")
        print(f"{name}: {same} of {len(recorded)} end in the same position")


def contradicts(report: Report, level: Report) -> bool:
    optimum, known = level["optimum"], level["shortest_known"]
    if optimum == "unsolvable":
        return "cost" in report
    least = int(optimum.removeprefix(">="))
    most = int(known) if known else None if optimum.startswith(">=") else least
    is_too_high = most is not None and report.get("lower_bound", most + 1) > most
    return report.get("cost", least) < least or is_too_high


def plans() -> None:
    for seconds in (0.25, 2):
        reports = [(solve(level, seconds), level) for level in levels()]
        wrong = [level for report, level in reports if contradicts(report, level)]
        assert not wrong, f"these contradict optima.tsv: {wrong}"
        planned = sum("plan" in report for report, _ in reports)
        proven = sum(is_proven(report) for report, _ in reports)
        print(f"{seconds} s on one core: {planned} of {len(reports)} with a plan, {proven} proven")


def speed() -> None:
    """A* on each game's first level that the reference leaves open. Our times include compiling."""
    if "PUZZLESCRIPT" not in os.environ:
        print("skipped: set PUZZLESCRIPT to a clone of the original engine")
        return
    firsts = {it["game"]: it for it in reversed(levels()) if it["optimum"].startswith(">=")}
    chosen = list(firsts.values())
    options = {"only": ["astar"], "threads": 1, "time_limit": SPEED_SECONDS}
    jobs = json.dumps([{**it, "seconds": SPEED_SECONDS, "options": options} for it in chosen])

    def rates(*command: str | Path) -> list[float]:
        reports = map(json.loads, run(["node", *command], text=jobs).output.splitlines())
        return [rate_of(report) for report in reports]

    original = rates(ROOT / "bench/original/search.js", os.environ["PUZZLESCRIPT"])
    native = [rate_of(solve(level, SPEED_SECONDS, "--only", "astar")) for level in chosen]
    print(f"the original: {statistics.geometric_mean(original):.0f} positions a second")
    for place, ours in (("native", native), ("Chromium", rates(ROOT / "bench/chromium/solve.js"))):
        ratios = [own / other for own, other in zip(ours, original, strict=True)]
        print(
            f"{place}: {statistics.geometric_mean(ratios):.1f} times as many on {len(ratios)} "
            f"levels, from {min(ratios):.1f} to {max(ratios):.0f}"
        )


def rate_of(report: Report) -> float:
    """A search that reported no position in its time counts as one."""
    return float(max(report["positions"], 1) / report["seconds"])


PARTS: dict[str, Callable[[], None]] = {
    "script-traces": traces,
    "script-plans": plans,
    "script-speed": speed,
}
