"""Scores as plots for a page or a paper. They need no display."""

import io
import re
from collections.abc import Mapping, Sequence
from itertools import cycle, product
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from classifiers.lab.summary import Row

# Okabe and Ito's colours, which those who are colour-blind can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_DASHES = ("-", "--", ":", "-.")
_GREY, _GRID = "#6b7280", "#e5e7eb"
_PRINT_DPI = 300


def score_plot(rows: Sequence[Row], score_name: str) -> Figure:
    """Each method's score with its interval, beside chance and each person's own."""
    figure, axes = _blank(5.6, 1.3 + 0.32 * len(rows))
    places, scores = np.arange(len(rows)), 100 * np.array([row.score for row in rows])
    lows, highs = 100 * np.transpose([row.interval for row in rows])
    axes.barh(places, highs - lows, 0.5, lows, color=_COLOURS[5], alpha=0.45, label="95% interval")
    axes.vlines(scores, places - 0.36, places + 0.36, _COLOURS[0], linewidth=3, label="score")
    each = [(100 * own, at) for at, row in enumerate(rows) for own in row.people.values()]
    if len(each) > len(rows):
        own_scores, own_places = np.transpose(each)
        axes.vlines(own_scores, own_places - 0.12, own_places + 0.12, "black", label="one person")
    chances = [100 * row.chance for row in rows]
    axes.vlines(chances, places - 0.5, places + 0.5, _GREY, "dotted", label="chance")
    axes.set_yticks(places, [row.title for row in rows])
    axes.set(xlabel=f"{score_name}, %", ylim=(len(rows) - 0.5, -0.5))
    axes.set_xlim(min(0, lows.min(), *chances, *(own for own, _ in each)) - 1, 101)
    axes.grid(axis="x", color=_GRID)
    figure.legend(loc="outside upper center", ncols=4, frameon=False, handlelength=1.2)
    return figure


def roc_plot(curves: Mapping[str, Sequence[float]]) -> Figure:
    """Each curve is true-positive rates at evenly spaced false-positive rates."""
    figure, axes = _blank(5.6, 3.6) if len(curves) > 1 else _blank(4.4, 2.8)
    axes.plot([0, 100], [0, 100], ":", color=_GREY, label="luck")
    looks = cycle(product(_DASHES, _COLOURS))
    for (title, rates), (dashes, colour) in zip(curves.items(), looks, strict=False):
        across, up = [0, *np.linspace(0, 100, len(rates))], [0, *np.multiply(100, rates)]
        axes.plot(across, up, dashes, color=colour, label=title, clip_on=False)
    axes.set(xlabel="false positives, %", ylabel="true positives, %", xlim=(0, 100), ylim=(0, 100))
    axes.set_aspect("equal")
    axes.grid(color=_GRID)
    axes.legend(loc="center left", bbox_to_anchor=(1.03, 0.5), frameon=False, fontsize="small")
    return figure


def confusion_plot(
    title: str, classes: Sequence[str], confusion: Sequence[Sequence[float]]
) -> Figure:
    """`confusion` is (asked, decided) in shares."""
    count = len(classes)
    figure, axes = _blank(1.3 + 0.7 * count, 1.1 + 0.55 * count)
    axes.pcolormesh(confusion, cmap="Blues", vmin=0, vmax=1, edgecolors="white")
    for (asked, decided), share in np.ndenumerate(confusion):
        ink = "white" if share > 0.55 else "black"
        axes.text(decided + 0.5, asked + 0.5, f"{share:.0%}", ha="center", va="center", color=ink)
    axes.set_xticks(np.arange(count) + 0.5, classes)
    axes.set_yticks(np.arange(count) + 0.5, classes)
    axes.set(xlabel="decided", ylabel="asked", ylim=(count, 0))
    axes.set_title(title, fontsize="medium", fontweight="bold")
    return figure


def save_plot(figure: Figure, path: Path) -> None:
    """As SVG or PNG, by the path's suffix."""
    if path.suffix == ".svg":
        path.write_text(_as_svg(figure), encoding="utf-8")
    else:
        figure.savefig(path, dpi=_PRINT_DPI)


def for_html(figure: Figure) -> str:
    """An <svg> element that refers to nothing outside itself."""
    document = _as_svg(figure)
    return re.sub(r' xmlns(:\w+)?="[^"]*"', "", document[document.index("<svg") :])


def _as_svg(figure: Figure) -> str:
    """Its text can be edited, and the same figures give the same file."""
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "muball"}):
        nothing = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(text := io.StringIO(), format="svg", metadata=nothing)
    return text.getvalue()


def _blank(inches_wide: float, inches_high: float) -> tuple[Figure, Axes]:
    figure = Figure((inches_wide, inches_high), facecolor="white", layout="constrained")
    axes = figure.add_subplot(axisbelow=True, frame_on=False)
    axes.tick_params(bottom=False, left=False)
    return figure, axes
