"""Balanced accuracy that counts trials, not windows."""

from itertools import combinations

import numpy as np
from scipy import stats

from acquisition.arrays import FloatArray, IntArray
from classifiers.scoring.figures import Windows, precision_recall_f, with_intervals
from classifiers.scoring.heard import FOLD_DEPENDENCE, Hearing
from classifiers.scoring.scores import Scores

_SHUFFLES = 9999


def score_steering(hearing: Hearing) -> Scores:
    classes, settled = hearing.classes, hearing.joined("settled")
    answers = [
        classes.index(command)
        for stretch, votes in zip(hearing.stretches, hearing.settings, strict=True)
        for command in hearing.commands(stretch.readings, votes)[stretch.lead_in :]
    ]
    trial = np.unique(hearing.joined("trial")[settled], return_inverse=True)[1]
    target, probabilities = hearing.joined("target")[settled], hearing.probabilities()[settled]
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
    score, interval, p_value = balanced_accuracy(shares, windows.targets)
    return Scores(
        score=score,
        chance=1 / len(classes),
        interval=interval,
        p_value=p_value,
        confusion=windows.confusion(),
        trials=windows.sizes(),
        figures=with_intervals(figures, windows.targets),
        roc=windows.roc(),
        pairs={
            f"{classes[one]},{classes[other]}": _told_apart(probabilities, target, one, other)
            for one, other in combinations(range(1, len(classes)), 2)
        },
    )


def balanced_accuracy(
    shares: FloatArray, targets: IntArray
) -> tuple[float, tuple[float, float], float]:
    """The score, its 95% interval and its p-value.

    `shares` is (trials, classes): the part of each trial in which each command was given.
    `targets` is (trials,): the column of the class that the trial asked for.
    """
    members = [np.flatnonzero(targets == column) for column in range(shares.shape[1])]
    hits = [shares[rows, column] for column, rows in enumerate(members)]
    score, chance = float(np.mean([each.mean() for each in hits])), 1 / len(members)
    margin = _margin(hits, chance)
    interval = max(0.0, score - margin), min(1.0, score + margin)
    return score, interval, _p_value(shares, members, chance)


def _told_apart(probabilities: FloatArray, target: IntArray, one: int, other: int) -> float:
    lean = np.sign(probabilities[:, one] - probabilities[:, other])
    return float(0.5 + (lean[target == one].mean() - lean[target == other].mean()) / 4)


def _margin(hit_rates: list[FloatArray], chance: float) -> float:
    """Half a 95% t interval for the mean over classes of the mean over trials."""
    # One imagined trial at chance keeps a few perfect ones from claiming certainty.
    variances = [np.var(np.append(hits, chance), ddof=1) / len(hits) for hits in hit_rates]
    freedom = sum(len(hits) - 1 for hits in hit_rates)
    return float(stats.t.ppf(0.975, freedom) * np.sqrt(sum(variances)) / len(hit_rates))


def _p_value(shares: FloatArray, members: list[IntArray], chance: float) -> float:
    """How often the same decisions score as well with the trials' labels dealt anew."""

    def mean_hits(*dealt: FloatArray, axis: int) -> FloatArray:
        hits = [shares[rows.astype(int), column].mean(axis) for column, rows in enumerate(dealt)]
        return np.mean(hits, axis=0)

    test = stats.permutation_test(
        members, mean_hits, vectorized=True, n_resamples=_SHUFFLES, batch=1000, rng=0
    )
    lucky = chance + FOLD_DEPENDENCE * (test.null_distribution - chance)
    as_good = int(np.sum(lucky >= test.statistic - 1e-12))
    # A sample of the possible deals must count the true one too; the full set already does.
    unseen = len(lucky) == _SHUFFLES
    return (as_good + unseen) / (len(lucky) + unseen)
