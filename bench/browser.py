"""The same levels in Chromium's workers, as a ratio to the native time in this run."""

import json
import statistics
from pathlib import Path

from measure import run
from sets import GRIDPLAN, PACKS, RESULTS, ROOT, Report, check, gridplan, is_proven, results

# Shorter runs measure little but the start of a worker, and longer ones outgrow a tab's memory.
SECONDS = (0.3, 4.0)
LEVELS_PER_SET = 6
CONFIRMING_SECONDS = 10
ANSWERING_SECONDS = 5
ENGINES = {"auto": ["snowman", "microban", "puzznic", "vexed", "plotting"], "sat": ["snowman-sat"]}


def sample(name: str) -> list[Report]:
    """The slowest proven levels of a set that fall in the range. An earlier run may choose them."""
    saved = RESULTS / f"{name}.jsonl"
    reports = (
        map(json.loads, saved.read_text(encoding="utf-8").splitlines())
        if saved.exists()
        else results(name)[0]
    )
    fitting = [
        report
        for report in reports
        if is_proven(report) and SECONDS[0] <= report["seconds"] <= SECONDS[1]
    ]
    return sorted(fitting, key=lambda report: -report["seconds"])[:LEVELS_PER_SET]


def chromium() -> None:
    for engine, names in ENGINES.items():
        commands = [
            gridplan("solve", report, "--json", "--engine", engine)
            for name in names
            for report in sample(name)
        ]
        native = [json.loads(run(command).output) for command in commands]
        options = {"engine": engine, "time_limit": 15}
        jobs = [
            {"file": report["file"], "level": report["level"], "options": options}
            for report in native
        ]
        ran = run(["node", ROOT / "bench/chromium/solve.js"], text=json.dumps(jobs))
        page = [json.loads(line) for line in ran.output.splitlines()]
        for report in page:
            check(report)
        pairs = [
            (there["seconds"], here["seconds"])
            for there, here in zip(page, native, strict=True)
            if is_proven(there)
        ]
        total = sum(there for there, _ in pairs) / sum(here for _, here in pairs)
        mean = statistics.geometric_mean(there / here for there, here in pairs)
        print(
            f"{engine}: {len(pairs)} of {len(native)} proven; "
            f"{total:.2f} times the native time in total, {mean:.2f} as a geometric mean; "
            f"longest main-thread task {max(r['longest_task_ms'] for r in page):.0f} ms; "
            f"peak {ran.megabytes:.0f} MB for the whole browser"
        )


def levels_of(packs: list[Path]) -> list[Report]:
    shown = "".join(run([GRIDPLAN, "show", pack, "--json"]).output for pack in packs)
    return [json.loads(line) for line in shown.splitlines()]


def what_if() -> None:
    """The first packs at their optima, with one move of the model forbidden at a time."""
    jobs = [
        {"file": it["file"], "level": it["level"], "exploring": ANSWERING_SECONDS}
        for it in levels_of(PACKS)
    ]
    ran = run(["node", ROOT / "bench/chromium/solve.js"], text=json.dumps(jobs))
    page = [json.loads(line) for line in ran.output.splitlines()]

    def spread(seconds: list[float]) -> str:
        deciles = statistics.quantiles(seconds, n=10)
        late = sum(it >= ANSWERING_SECONDS for it in seconds)
        return (
            f"median {deciles[4]:.3f} s, 90th percentile {deciles[8]:.2f} s, "
            f"{late} of {len(seconds)} not within {ANSWERING_SECONDS} s"
        )

    print("what if:", spread([seconds for report in page for seconds in report["answers"]]))
    print("the first answer, with the workers' start:", spread([it["first"] for it in page]))
    print("a minimal core, one below the optimum:", spread([it["core"] for it in page]))


def confirmed() -> None:
    """All the shipped packs. The limit is for solving and confirming together."""
    options = {"confirm": True, "time_limit": CONFIRMING_SECONDS}
    packs = [path for path in sorted((ROOT / "levels").iterdir()) if path.suffix != ".md"]
    levels = levels_of(packs)
    jobs = [{"file": it["file"], "level": it["level"], "options": options} for it in levels]
    ran = run(["node", ROOT / "bench/chromium/solve.js"], text=json.dumps(jobs))
    page = [json.loads(line) for line in ran.output.splitlines()]
    for file in sorted({level["file"] for level in levels}):
        pack = [report for report in page if report["file"] == file]
        left = [str(report["level"]) for report in pack if not report.get("confirmed")]
        print(
            f"{file.rsplit('/', 1)[-1]}: {len(pack) - len(left)} of {len(pack)} confirmed within "
            f"{CONFIRMING_SECONDS} s; not: {' '.join(left) or 'none'}"
        )
