"""python -m benchmarks.search FOLDER: run what is missing from the results, then report."""

import argparse
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from benchmarks.search import report
from benchmarks.search.measure import BASELINE, Case, Run, measure
from benchmarks.search.redraw import redrawn, reordered
from solver.formats import read_problem, ward_file
from solver.search import METHODS

_VARIATIONS = {"reordered": reordered, "redrawn": redrawn}


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.search", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="searched for .ros and .txt instances")
    add("--only", default=".*", metavar="REGEX", help="the instances whose whole name matches")
    add("--method", choices=METHODS, default="auto")
    add("--seconds", type=float, default=60.0)
    add("--workers", type=int, default=2)
    add("--seeds", type=int, default=3, help="for each .ros instance; a text instance gets one")
    add("--baseline-seeds", type=int, default=1, metavar="N", help="0 leaves the baseline out")
    add("--vary", choices=_VARIATIONS, help="change each instance at random first")
    add("--results", type=Path, default=Path("build/benchmark"), help="delete it to start afresh")
    return parser.parse_args()


def _instances(options: argparse.Namespace) -> Iterator[tuple[str, Path, int]]:
    """Each instance's name, file and number of seeds."""
    files = [path for path in options.folder.rglob("*") if path.suffix in (".ros", ".txt")]
    for path in sorted(
        files, key=lambda path: (path.suffix, re.sub(r"\d+", lambda n: n[0].zfill(5), path.stem))
    ):
        if not re.fullmatch(options.only, path.stem):
            continue
        name, file = path.stem, path
        if options.vary:
            name, file = f"{name} {options.vary}", options.results / f"{name}-{options.vary}.json"
            varied = _VARIATIONS[options.vary](read_problem(path), seed=1)
            file.write_text(ward_file.dumps(varied), encoding="utf-8")
        yield name, file, options.seeds if path.suffix == ".ros" else 1


def main() -> None:
    options = _options()
    options.results.mkdir(parents=True, exist_ok=True)
    log = options.results / "runs.jsonl"
    log.touch()
    stored = map(json.loads, log.read_text(encoding="utf-8").splitlines())
    done = {Case(*run["case"]): Run(**run | {"case": Case(*run["case"])}) for run in stored}
    subprocess.run([sys.executable, "-m", "solver.search.warm_up"], check=True)
    runs = []
    for name, file, seeds in _instances(options):
        for method, count in (
            (options.method, seeds),
            (BASELINE, min(seeds, options.baseline_seeds)),
        ):
            for seed in range(count):
                case = Case(name, method, options.seconds, options.workers, seed)
                if case not in done:
                    done[case] = run = measure(case, file)
                    print(f"{name}, {method}: {run.penalty} after {run.seconds} s", file=sys.stderr)
                    with log.open("a", encoding="utf-8") as appended:
                        print(json.dumps(asdict(run)), file=appended)
                runs.append(done[case])
    if not runs:
        sys.exit(f"No instance in {options.folder} matches {options.only}")
    known = report.best_known(options.folder)
    print(report.table(runs, known))
    report.draw(runs, known, options.results / "penalty.png")


if __name__ == "__main__":
    main()
