"""A comparison as tables of plain numbers, for other programs. Shares run from 0 to 1."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import astuple
from typing import TypeVar

import numpy as np

from classifiers.lab.comparison import Comparison
from classifiers.lab.jobs import Outcome
from classifiers.lab.paired import paired_tests
from classifiers.lab.summary import Row, rows_of

Table = Sequence[Sequence[object]]
"""A header, and then the rows."""

_Fact = TypeVar("_Fact", bound=Hashable)


def tables_of(comparison: Comparison) -> dict[str, Table]:
    """Every table by name. Those of tests that could not be made are left out."""
    rows = rows_of(comparison)
    tables = {
        "methods": _methods(rows),
        "people": _people(comparison),
        "confusion": _confusions(rows),
        "roc": _roc_curves(rows),
        "files": _files(comparison),
        "channels": _channels(comparison),
        "folds": _folds(comparison),
    }
    if tests := paired_tests(rows):
        anova = tests.anova
        tables["anova"] = [
            ("people", "f", "freedom_of_methods", "freedom_of_error", "p_value"),
            (tests.people, anova.f, *anova.freedom, anova.p_value),
        ]
        header = ("better", "worse", "difference", "holm_p_value")
        tables["pairs"] = [header, *map(astuple, tests.pairs)]
    return tables


def _methods(rows: Sequence[Row]) -> Table:
    names = ["score", *rows[0].figures]
    with_intervals = [name + ending for name in names for ending in ("", "_low", "_high")]
    header = ("method", "people", "usable", "chance", *with_intervals, "training_s", "decision_ms")
    table: list[Sequence[object]] = [header]
    for row in rows:
        figures = [number for figure in row.figures.values() for number in astuple(figure)]
        counts, times = (len(row.people), row.usable), (row.training_s, row.decision_ms)
        table.append((row.title, *counts, row.chance, row.score, *row.interval, *figures, *times))
    return table


def _people(comparison: Comparison) -> Table:
    header = ("person", "method", "trials", "chance", "score", "score_low", "score_high")
    table: list[Sequence[object]] = [(*header, "p_value", "usable")]
    for person in comparison.people:
        for title, by_person in comparison.outcomes.items():
            if own := by_person[person].scores:
                score = (own.chance, own.score, *own.interval, own.p_value)
                table.append((person, title, sum(own.trials), *score, own.usable))
    return table


def _confusions(rows: Sequence[Row]) -> Table:
    return [("method", "asked", "decided", "share")] + [
        (row.title, row.classes[asked], row.classes[decided], float(share))
        for row in rows
        for (asked, decided), share in np.ndenumerate(row.confusion)
    ]


def _roc_curves(rows: Sequence[Row]) -> Table:
    return [("method", "false_positives", "true_positives")] + [
        (row.title, at / (len(row.roc) - 1), rate)
        for row in rows
        for at, rate in enumerate(row.roc)
    ]


def _files(comparison: Comparison) -> Table:
    files = comparison.origin.files if comparison.origin else ()
    return [("person", "recording", "simulated", "path", "sha256")] + [
        (file.person, file.name, file.simulated, path, digest)
        for file in files
        for path, digest in file.hashes.items()
    ]


def _channels(comparison: Comparison) -> Table:
    return [("person", "methods", "channels")] + [
        (person, methods, " ".join(channels))
        for person, methods, channels in _shared(comparison, lambda outcome: outcome.channels)
    ]


def _folds(comparison: Comparison) -> Table:
    """A method that can read nothing of some trial has folds of its own."""
    return [("person", "methods", "fold", "recording", "from_s", "to_s", "trials")] + [
        (person, methods, number, *astuple(span))
        for person, methods, folds in _shared(comparison, lambda outcome: outcome.folds)
        for number, fold in enumerate(folds, start=1)
        for span in fold
    ]


def _shared(
    comparison: Comparison, fact_of: Callable[[Outcome], _Fact]
) -> Iterator[tuple[str, str, _Fact]]:
    """For each person, each value of a fact once, with the methods that have it."""
    for person in comparison.people:
        titles_by_fact: dict[_Fact, list[str]] = {}
        for title, by_person in comparison.outcomes.items():
            if by_person[person].scores:
                titles_by_fact.setdefault(fact_of(by_person[person]), []).append(title)
        for fact, titles in titles_by_fact.items():
            is_all = len(titles) == len(comparison.contenders)
            yield person, "all" if is_all else ", ".join(titles), fact
