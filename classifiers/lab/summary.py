"""A comparison as one row a contender."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from acquisition.errors import listing
from classifiers.lab.comparison import Comparison
from classifiers.lab.jobs import Outcome
from classifiers.scores import Figure, Scores
from classifiers.tasks import TASKS
from classifiers.verdict import UNFAIR

FIGURE_TITLES = {
    "accuracy": "accuracy",
    "precision": "precision",
    "recall": "recall",
    "f_score": "F-score",
    "auc": "AUC",
    "f1": "F1",
    "hits": "hits",
    "false_per_minute": "false a minute, in play",
    "delay_s": "delay, s",
    "sensitivity": "sensitivity",
    "specificity": "specificity",
    "balanced_accuracy": "balanced accuracy",
    "kappa": "kappa",
}
BELOW_ZERO = (
    "Chance is what the same firings would score at random times. It lies below zero, because "
    "false firings count against a switch; one that never fires scores zero."
)
_NOT_SHARES = ("false_per_minute", "delay_s")
_SHARE, _DIFFERENCE = (0.0, 1.0), (-1.0, 1.0)
_BOUNDS = {"kappa": _DIFFERENCE, **dict.fromkeys(_NOT_SHARES, (0.0, np.inf))}


@dataclass(frozen=True)
class Row:
    """Means over people. Intervals are over people too, or for one person over their trials."""

    title: str
    method: str
    augment: str
    joint: str
    score: float
    interval: tuple[float, float]
    chance: float
    usable: int  # for how many people
    figures: Mapping[str, Figure]
    training_s: float
    decision_ms: float
    classes: tuple[str, ...]
    confusion: Sequence[Sequence[float]]
    roc: Sequence[float]
    people: Mapping[str, float]  # each one's score


def rows_of(comparison: Comparison) -> list[Row]:
    """A row for each contender, best first. One that could be trained for nobody has none."""
    rows = []
    for title, by_person in comparison.outcomes.items():
        scored = {person: each.scores for person, each in by_person.items() if each.scores}
        if scored:
            outcomes = [by_person[person] for person in scored]
            rows.append(_row(comparison, title, scored, outcomes))
    return sorted(rows, key=lambda row: -row.score)


def notes_on(comparison: Comparison) -> list[str]:
    """Each problem and warning once, with whom it concerns."""
    concerns: dict[tuple[str, str], list[str]] = {}
    for title, by_person in comparison.outcomes.items():
        for person, outcome in by_person.items():
            texts = [outcome.problem] if outcome.problem else []
            if outcome.scores and not outcome.scores.fair_test:
                texts.append(UNFAIR)
            for text in [*texts, *outcome.warnings]:
                concerns.setdefault((person, text), []).append(title)
    notes = list(comparison.warnings)
    if comparison.simulated_people:
        notes.append(
            f"These figures mix real EEG with simulated signal, from "
            f"{listing(comparison.simulated_people)}; leave that out for a claim about people."
        )
    elif comparison.simulated:
        notes.append("The player is simulated, so none of this is about real EEG.")
    if any(row.chance < 0 for row in rows_of(comparison)):
        notes.append(BELOW_ZERO)
    for (person, text), titles in concerns.items():
        who = [person] if len(comparison.people) > 1 else []
        who += titles if len(titles) < len(comparison.contenders) else []
        notes.append(f"{', '.join(who)}: {text}" if who else text)
    return notes


def table_of(comparison: Comparison, intervals: bool = False) -> list[list[str]]:
    """A header, then the rows as text. Shares are in percent. The score always has its interval."""
    rows = rows_of(comparison)
    header = ["method", TASKS[comparison.task].score_name, "chance", "usable"]
    header += [FIGURE_TITLES[name] for name in rows[0].figures] + ["training, s", "decision, ms"]
    return [header] + [
        [
            row.title,
            figure_text("score", Figure(row.score, *row.interval)),
            f"{100 * row.chance:.1f}",
            f"{row.usable} of {len(row.people)}",
            *(figure_text(name, figure, intervals) for name, figure in row.figures.items()),
            f"{row.training_s:.1f}",
            f"{row.decision_ms:.2f}",
        ]
        for row in rows
    ]


def figure_text(name: str, figure: Figure, with_interval: bool = True) -> str:
    """Such as "61.5 (55 to 68)". A share is in percent."""
    scale, digits = (1, 1) if name in _NOT_SHARES else (100, 0)
    doubt = f" ({scale * figure.low:.{digits}f} to {scale * figure.high:.{digits}f})"
    return f"{scale * figure.value:.1f}{doubt if with_interval else ''}"


def _row(
    comparison: Comparison, title: str, scored: Mapping[str, Scores], outcomes: Sequence[Outcome]
) -> Row:
    options, scores = comparison.contenders[title], list(scored.values())
    bounds = TASKS[comparison.task].score_range
    score = _pooled([Figure(each.score, *each.interval) for each in scores], bounds)
    alike = [s for s, o in zip(scores, outcomes, strict=True) if o.classes == outcomes[0].classes]
    return Row(
        title=title,
        method=options.method,
        augment=options.augment,
        joint=options.joint,
        score=score.value,
        interval=(score.low, score.high),
        chance=float(np.mean([each.chance for each in scores])),
        usable=len([each for each in scores if each.usable]),
        figures={
            name: _pooled([each.figures[name] for each in scores], _BOUNDS.get(name, _SHARE))
            for name in scores[0].figures
        },
        training_s=float(np.mean([outcome.training_s for outcome in outcomes])),
        decision_ms=float(np.mean([outcome.decision_ms for outcome in outcomes])),
        classes=outcomes[0].classes,
        confusion=np.mean([each.confusion for each in alike], axis=0).tolist(),
        roc=np.mean([each.roc for each in scores], axis=0).tolist(),
        people={person: each.score for person, each in scored.items()},
    )


def _pooled(figures: Sequence[Figure], bounds: tuple[float, float]) -> Figure:
    """Over a few people, a t interval can reach beyond what the figure can be."""
    if len(figures) == 1:
        return figures[0]
    values = np.array([figure.value for figure in figures])
    margin = stats.t.ppf(0.975, len(values) - 1) * values.std(ddof=1) / np.sqrt(len(values))
    return Figure(*np.clip(values.mean() + np.array([0, -margin, margin]), *bounds).tolist())
