"""Scores that count trials, not windows.

`shares` is (trials, classes): the part of each trial in which each command was given.
`targets` is (trials,): the column of the class that the trial asked for.
"""

import numpy as np
from scipy import stats

from acquisition.arrays import FloatArray, IntArray
from classifiers.model import Scores

_SHUFFLES = 9999
# Each trial is tested once but also trains the other folds, so two alike trials help each other
# twice. By luck a cross-validated score varies up to twice as much as a held-out one.
_FOLD_DEPENDENCE = np.sqrt(2)


def score_trials(shares: FloatArray, targets: IntArray) -> Scores:
    members = [np.flatnonzero(targets == column) for column in range(shares.shape[1])]
    confusion = np.array([shares[rows].mean(axis=0) for rows in members])
    score, chance = float(np.mean(np.diag(confusion))), 1 / len(members)
    margin = _margin([shares[rows, column] for column, rows in enumerate(members)], chance)
    return Scores(
        score=score,
        chance=chance,
        interval=(max(0.0, score - margin), min(1.0, score + margin)),
        p_value=_p_value(shares, members, chance),
        confusion=tuple(map(tuple, confusion.tolist())),
        trials=tuple(map(len, members)),
    )


def _margin(hit_rates: list[FloatArray], chance: float) -> float:
    """Half a 95% t interval for the mean over classes of the mean over trials."""
    # One imagined trial at chance keeps a few perfect ones from claiming certainty.
    variances = [np.var(np.append(hits, chance), ddof=1) / len(hits) for hits in hit_rates]
    freedom = sum(len(hits) - 1 for hits in hit_rates)
    return float(stats.t.ppf(0.975, freedom) * np.sqrt(sum(variances)) / len(hit_rates))


def _p_value(shares: FloatArray, members: list[IntArray], chance: float) -> float:
    """How often the same decisions score as well with the trials' labels dealt anew."""

    def balanced_accuracy(*dealt: FloatArray, axis: int) -> FloatArray:
        hits = [shares[rows.astype(int), column].mean(axis) for column, rows in enumerate(dealt)]
        return np.mean(hits, axis=0)

    test = stats.permutation_test(
        members, balanced_accuracy, vectorized=True, n_resamples=_SHUFFLES, batch=1000, rng=0
    )
    lucky = chance + _FOLD_DEPENDENCE * (test.null_distribution - chance)
    as_good = int(np.sum(lucky >= test.statistic - 1e-12))
    # A sample of the possible deals must count the true one too; the full set already does.
    unseen = len(lucky) == _SHUFFLES
    return (as_good + unseen) / (len(lucky) + unseen)
