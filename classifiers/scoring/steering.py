"""Balanced accuracy that counts trials, not windows."""

from itertools import combinations

import numpy as np
from scipy import stats

from acquisition.arrays import FloatArray, IntArray
from classifiers.scores import Scores
from classifiers.scoring.figures import Windows, precision_recall_f, with_intervals
from classifiers.scoring.permutation import dealt_scores
from classifiers.scoring.predictions import FOLD_DEPENDENCE, Predictions

_NEGLIGIBLE = 0.01  # recordings never have quite the same mix of classes


def steering_scores(predictions: Predictions) -> Scores:
    """The balanced accuracy of the rule's commands, with Miah et al.'s other figures."""
    classes, settled = predictions.classes, predictions.joined("settled")
    answers = [
        classes.index(command) if command in classes else 0  # a held ball, with no class of rest
        for stretch, votes in zip(predictions.stretches, predictions.settings, strict=True)
        for command in predictions.commands(stretch.readings, votes)[stretch.lead_in :]
    ]
    numbers, trial = np.unique(predictions.joined("trial")[settled], return_inverse=True)
    parts = np.zeros_like(numbers) if predictions.parts is None else predictions.parts[numbers]
    target, probabilities = (
        predictions.joined("target")[settled],
        predictions.probabilities()[settled],
    )
    windows = Windows(trial, target, np.array(answers)[settled], probabilities)

    def figures(weights: FloatArray) -> dict[str, float]:
        table = windows.table(weights)
        precision, recall, f_score = (
            np.array(precision_recall_f(table)) @ table.sum(1) / table.sum()
        )
        return {
            "accuracy": np.trace(table) / table.sum(),
            "precision": precision,
            "recall": recall,
            "f_score": f_score,
            "auc": windows.auc(weights),
        }

    shares = windows.counts / windows.counts.sum(axis=1, keepdims=True)
    score, interval, p_value = balanced_accuracy(shares, windows.targets, parts)
    chance, by_recording = 1 / len(classes), _luck(shares, windows.targets, parts)
    return Scores(
        score=score,
        chance=by_recording if by_recording > chance + _NEGLIGIBLE else chance,
        interval=interval,
        p_value=p_value,
        confusion=windows.confusion(),
        trials=windows.sizes(),
        figures=with_intervals(figures, windows.targets),
        roc=windows.roc(),
        pairs=_pairs(classes, probabilities, target, parts[trial]),
    )


def balanced_accuracy(
    shares: FloatArray, targets: IntArray, parts: IntArray | None = None
) -> tuple[float, tuple[float, float], float]:
    """The score, its 95% interval and its p-value.

    `shares` is (trials, classes): the part of each trial in which each command was given.
    `targets` is (trials,): the column of the class that the trial asked for.
    `parts` is (trials,): the recording that it is from.
    """
    members = [np.flatnonzero(targets == column) for column in range(shares.shape[1])]
    hits = [shares[rows, column] for column, rows in enumerate(members)]
    score, chance = float(np.mean([each.mean() for each in hits])), 1 / len(members)
    margin = _margin(hits, chance)
    interval = max(0.0, score - margin), min(1.0, score + margin)
    parts = np.zeros_like(targets) if parts is None else parts
    luck = _luck(shares, targets, parts)
    credit = shares / np.bincount(targets) / len(members)
    dealt, is_exact = dealt_scores(credit, targets, parts)
    as_good = int(np.sum(luck + FOLD_DEPENDENCE * (dealt - luck) >= score - 1e-12))
    # A sample of the possible deals must count the true one too; the full set already does.
    p_value = as_good / len(dealt) if is_exact else (as_good + 1) / (len(dealt) + 1)
    return score, interval, p_value


def _pairs(
    classes: tuple[str, ...], probabilities: FloatArray, target: IntArray, part: IntArray
) -> dict[str, float]:
    """How well each two movements are told apart, in the recordings that hold both."""
    pairs = {}
    for one, other in combinations(range(1, len(classes)), 2):
        shared = np.isin(part, np.intersect1d(part[target == one], part[target == other]))
        if shared.any():
            lean = np.sign(probabilities[:, one] - probabilities[:, other])
            gap = lean[shared & (target == one)].mean() - lean[shared & (target == other)].mean()
            pairs[f"{classes[one]},{classes[other]}"] = float(0.5 + gap / 4)
    return pairs


def _margin(hit_rates: list[FloatArray], chance: float) -> float:
    """Half a 95% t interval for the mean over classes of the mean over trials."""
    # One imagined trial at chance keeps a few perfect ones from claiming certainty.
    variances = [np.var(np.append(hits, chance), ddof=1) / len(hits) for hits in hit_rates]
    freedom = sum(len(hits) - 1 for hits in hit_rates)
    return float(stats.t.ppf(0.975, freedom) * np.sqrt(sum(variances)) / len(hit_rates))


def _luck(shares: FloatArray, targets: IntArray, parts: IntArray) -> float:
    """The mean score with the labels dealt anew within each recording."""
    expected = np.empty(len(targets))
    for part in np.unique(parts):
        own = parts == part
        expected[own] = shares[own].mean(axis=0)[targets[own]]
    return float(np.mean(np.bincount(targets, expected) / np.bincount(targets)))
