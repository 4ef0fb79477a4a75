"""Learning a player's class patterns: a Bayesian update of the starter's by their own trials.

A pattern is a movement's mean `whitened_vectors` less that of rest.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.labels import REST
from classifiers.features.geometry import shrunk
from classifiers.features.whitening import means_over
from classifiers.starter.prior import Prior

# These were tuned on the lenders of benchmarks/steering.py.
_TRIAL_S = 3  # a longer trial counts as several of this length
_STARTER_WORTH = 2.2  # in trials of the player's, times the root of the number of features
_STARTER_NOISE_WORTH_S = 2000.0  # the player's own noise helps only when there is a lot of it
_SHRINKAGE, _SHRINKAGE_WITHOUT_STARTER = 0.5, 0.8
_MIRROR_SHARE = 1 / 3  # of a hand's pattern that is the mirror image of the other hand's
_LEAST_OWN_SHARE = 0.4  # of a pattern that the starter does not know

# "move" has no twin, because it may be of one hand or of both.
_MIRRORED = {"left": "right", "right": "left", "hands": "hands", "feet": "feet"}


@dataclass(frozen=True, eq=False)
class Discriminant:
    """Logits are `vectors @ weights + offsets`."""

    weights: FloatArray  # (numbers, classes)
    offsets: FloatArray  # (classes,)
    class_logits: FloatArray  # (classes, classes): the logits that each class should give
    separation: float  # of unseen movement from rest, in logits


def learn_discriminant(
    vectors: FloatArray,
    labels: LabelArray,
    trials: IntArray,
    classes: Sequence[str],
    prior: Prior | None,
    mirror: IntArray | None,
) -> Discriminant:
    """A linear discriminant of `classes`. Those that the prior knows need no windows.

    `vectors` is (windows, numbers), in time order. `mirror` is their `mirrored_order`, if any.
    """
    windows = {name: np.flatnonzero(labels == name) for name in classes if name in labels}
    seconds = {name: means_over(vectors[rows], trials[rows]) for name, rows in windows.items()}
    own = {name: means_over(vectors[at], trials[at], _TRIAL_S) for name, at in windows.items()}
    root = _noise_root(seconds, prior)

    def whitened(rows: FloatArray) -> FloatArray:
        return linalg.solve_triangular(root, rows.T, lower=True, check_finite=False).T

    measured = _measured_patterns(own, mirror)
    patterns, own_shares = {REST: np.zeros(vectors.shape[1])}, {}
    for name in classes:
        known = prior.patterns.get(name) if prior else None
        if name != REST:
            patterns[name] = patterns[REST] if known is None else known
        if name in measured:
            news = own[name].mean(axis=0) - own[REST].mean(axis=0) - patterns[name]
            share = _share_beyond_noise(whitened(news), whitened(own[name]), whitened(own[REST]))
            least = _LEAST_OWN_SHARE if known is None else _usual_share(own[name], own[REST])
            own_shares[name] = max(share, least)
            patterns[name] = patterns[name] + own_shares[name] * (measured[name] - patterns[name])

    rest = np.average(
        [rows.mean(axis=0) - patterns[name] for name, rows in own.items()],
        weights=[len(rows) for rows in own.values()],
        axis=0,
    )
    means = rest + np.array([patterns[name] for name in classes])
    centre = means.mean(axis=0)
    weights = linalg.cho_solve((root, True), (means - centre).T, check_finite=False)
    offsets = -np.einsum("kn,nk->k", means + centre, weights) / 2
    offsets -= offsets.mean()
    separations = [
        _unseen_separation(
            whitened(patterns[name]), whitened(own[name]), whitened(own[REST]), share
        )
        for name, share in own_shares.items()
    ]
    separation = float(np.mean(separations)) if separations else np.inf
    return Discriminant(weights, offsets, means @ weights + offsets, separation)


def _noise_root(seconds: Mapping[str, FloatArray], prior: Prior | None) -> FloatArray:
    """The lower Cholesky factor of the covariance within classes."""
    spread = np.concatenate([rows - rows.mean(axis=0) for rows in seconds.values()])
    noise = spread.T @ spread / len(spread)
    if prior is None:
        noise = shrunk(noise, _SHRINKAGE_WITHOUT_STARTER) + 1e-9 * np.eye(len(noise))
    else:
        own_share = len(spread) / (len(spread) + _STARTER_NOISE_WORTH_S)
        noise = shrunk(own_share * noise + (1 - own_share) * prior.noise, _SHRINKAGE)
    return linalg.cholesky(noise, lower=True, check_finite=False)


def _measured_patterns(
    own: Mapping[str, FloatArray], mirror: IntArray | None
) -> dict[str, FloatArray]:
    """The pattern of each movement that has trials, helped by the mirror image of its twin's."""
    if REST not in own:
        return {}
    rest = own[REST].mean(axis=0)
    patterns = {name: rows.mean(axis=0) - rest for name, rows in own.items() if name != REST}
    helped = dict(patterns)
    for name, pattern in patterns.items():
        twin = _MIRRORED.get(name)
        if mirror is not None and twin in patterns:
            helped[name] = (1 - _MIRROR_SHARE) * pattern + _MIRROR_SHARE * patterns[twin][mirror]
    return helped


def _usual_share(movement: FloatArray, rest: FloatArray) -> float:
    """The weight of a player's own trials against the starter, if they are like most people."""
    count = 1.5 / (1 / len(movement) + 1 / len(rest))
    return count / (count + _STARTER_WORTH * movement.shape[1] ** 0.5)


def _share_beyond_noise(news: FloatArray, movement: FloatArray, rest: FloatArray) -> float:
    """James and Stein's weight: the part of the difference from the prior that is not noise."""
    if min(len(movement), len(rest)) < 2:
        return 0.0
    noise = sum(np.var(rows, axis=0, ddof=1).sum() / len(rows) for rows in (movement, rest))
    return float(1 - noise / max(news @ news, 1e-12))


def _unseen_separation(
    pattern: FloatArray, movement: FloatArray, rest: FloatArray, own_share: float
) -> float:
    """The difference between the classes' logits, had each trial been left out of the pattern."""
    difference = movement.mean(axis=0) - rest.mean(axis=0)
    # Each trial's noise is in the pattern too, and would be counted as signal.
    own_noise = sum(np.var(rows, axis=0).sum() / max(1, len(rows) - 1) for rows in (movement, rest))
    return float(pattern @ difference - own_share * own_noise)
