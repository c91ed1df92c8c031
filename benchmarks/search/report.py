"""Runs as a table and as a chart of penalty over time."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from statistics import median_low

from matplotlib.figure import Figure

from benchmarks.search.measure import BASELINE, Run

_BEST_KNOWN_WARDS = {
    "Ikegami-2Shift-DATA1": 0,
    "Ikegami-3Shift-DATA1": 2,
    "Ikegami-3Shift-DATA1.1": 3,
    "Ikegami-3Shift-DATA1.2": 3,
    "Valouxis-1": 20,
    "Millar-2Shift-DATA1": 0,
    "Millar-2Shift-DATA1.1": 0,
    "BCV-4.13.1": 10,
}
_HEADINGS = (
    "Instance",
    "Best known",
    "Penalty",
    "Gap",
    "Bound",
    "First sound (s)",
    "Ended (s)",
    "Memory (MB)",
    "CP-SAT",
)
_CHARTS_ACROSS = 5


def best_known(folder: Path) -> dict[str, int]:
    """The wards' values, and the text instances' from any `results.csv` in `folder`."""
    known = dict(_BEST_KNOWN_WARDS)
    for path in folder.rglob("results.csv"):
        with path.open(newline="", encoding="utf-8") as file:
            known |= {
                f"Instance{row['instance']}": int(row["best_known"]) for row in csv.DictReader(file)
            }
    return known


def _by_instance(runs: Iterable[Run]) -> dict[str, tuple[list[Run], list[Run]]]:
    """The product's runs and the baseline's."""
    grouped: dict[str, tuple[list[Run], list[Run]]] = defaultdict(lambda: ([], []))
    for run in runs:
        grouped[run.case.instance][run.case.method == BASELINE].append(run)
    return grouped


def _middle(values: Iterable[float | None]) -> float:
    return median_low([math.inf if value is None else value for value in values] or [math.nan])


def _text(value: float, style: str = ".0f") -> str:
    return "" if math.isnan(value) else "none" if math.isinf(value) else format(value, style)


def table(runs: Iterable[Run], known: dict[str, int]) -> str:
    """Markdown, with the median over seeds in each cell."""
    rows = [_HEADINGS, ("---", *["---:"] * (len(_HEADINGS) - 1))]
    for instance, (ours, theirs) in _by_instance(runs).items():
        best = known.get(instance.removesuffix(" reordered"), math.nan)
        penalty = _middle(run.penalty for run in ours)
        cells = (
            _text(best),
            _text(penalty),
            _text(0 if penalty == best else (penalty - best) / (best or math.nan), ".1%"),
            _text(_middle(run.bound for run in ours)),
            _text(_middle(run.progress[0][0] if run.progress else None for run in ours), ".1f"),
            _text(_middle(run.seconds for run in ours), ".1f"),
            _text(_middle(run.megabytes for run in ours)),
            _text(_middle(run.penalty for run in theirs)),
        )
        rows.append((instance, *cells))
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def draw(runs: Iterable[Run], known: dict[str, int], path: Path) -> None:
    grouped = _by_instance(runs)
    down = math.ceil(len(grouped) / _CHARTS_ACROSS)
    figure = Figure(figsize=(3 * _CHARTS_ACROSS, 2.2 * down + 0.5), layout="constrained")
    figure.suptitle(
        "Penalty by seconds: Wardroster (blue), plain CP-SAT (orange), best known (dotted)"
    )
    for position, (instance, sides) in enumerate(grouped.items(), 1):
        axes = figure.add_subplot(down, _CHARTS_ACROSS, position, title=instance)
        axes.set_yscale("symlog")
        for side, colour in zip(sides, ("tab:blue", "tab:orange"), strict=True):
            for run in side:
                if run.progress and run.penalty is not None:
                    seconds, penalties = zip(*run.progress, (run.seconds, run.penalty), strict=True)
                    axes.step(seconds, penalties, where="post", color=colour, linewidth=1.2)
        if instance in known:
            axes.axhline(known[instance], color="grey", linestyle=":")
    figure.savefig(path, dpi=70)
