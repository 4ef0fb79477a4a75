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
# What the starter is worth in trials of the player's, times the root of the number of unknowns.
_STARTER_WORTH = 2.4
_STARTER_NOISE_WORTH_S = 2000.0  # the player's own noise helps only when there is a lot of it
_SHRINKAGE, _SHRINKAGE_WITHOUT_STARTER = 0.4, 0.8
_LEAST_OWN_SHARE = 0.4  # of a pattern that the starter does not know

# "move" has no twin, because it may be of one hand or of both.
_MIRRORED = {"left": "right", "right": "left", "hands": "hands", "feet": "feet"}


@dataclass(frozen=True, eq=False)
class Discriminant:
    """Logits are `vectors @ weights + offsets`."""

    weights: FloatArray  # (numbers, classes)
    offsets: FloatArray  # (classes,)
    class_logits: FloatArray  # (classes, classes): the logits that each class should give
    separation: float  # of unseen movement from rest, in logits; infinite if there was none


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
    rows = {name: np.flatnonzero(labels == name) for name in classes if name in labels}
    noise = _Noise([means_over(vectors[at], trials[at]) for at in rows.values()], prior)
    own = {name: means_over(vectors[at], trials[at], _TRIAL_S) for name, at in rows.items()}

    patterns, separations = {}, []
    for name in classes:
        nothing = np.zeros(vectors.shape[1])
        patterns[name] = prior.patterns.get(name, nothing) if prior else nothing
        if name != REST and name in own and REST in own:
            patterns[name], separation = _updated_pattern(name, own, prior, mirror, noise)
            separations.append(separation)

    rest = np.average(
        [means.mean(axis=0) - patterns[name] for name, means in own.items()],
        weights=[len(means) for means in own.values()],
        axis=0,
    )
    class_means = rest + np.array([patterns[name] for name in classes])
    centre = class_means.mean(axis=0)
    weights = noise.filters_for(class_means - centre)
    offsets = -np.einsum("kn,nk->k", class_means + centre, weights) / 2
    offsets -= offsets.mean()
    separation = float(np.mean(separations)) if separations else np.inf
    return Discriminant(weights, offsets, class_means @ weights + offsets, separation)


class _Noise:
    """The covariance within classes. `seconds` holds each class's one-second means."""

    def __init__(self, seconds: Sequence[FloatArray], prior: Prior | None) -> None:
        spread = np.concatenate([means - means.mean(axis=0) for means in seconds])
        own = spread.T @ spread / len(spread)
        if prior is None:
            covariance = shrunk(own, _SHRINKAGE_WITHOUT_STARTER) + 1e-9 * np.eye(len(own))
        else:
            share = len(spread) / (len(spread) + _STARTER_NOISE_WORTH_S)
            covariance = shrunk(share * own + (1 - share) * prior.noise, _SHRINKAGE)
        self._root = linalg.cholesky(covariance, lower=True, check_finite=False)

    def whitened(self, vectors: FloatArray) -> FloatArray:
        """(..., numbers), on axes along which the noise is equal and unrelated."""
        return linalg.solve_triangular(self._root, vectors.T, lower=True, check_finite=False).T

    def filters_for(self, patterns: FloatArray) -> FloatArray:
        """(numbers, patterns): the weights that best find each of these in the noise."""
        return linalg.cho_solve((self._root, True), patterns.T, check_finite=False)


def _updated_pattern(
    name: str,
    own: Mapping[str, FloatArray],
    prior: Prior | None,
    mirror: IntArray | None,
    noise: _Noise,
) -> tuple[FloatArray, float]:
    """One movement's pattern, and how far it would set unseen trials apart from rest.

    `own` holds each class's trial means, (trials, numbers).
    """
    rest = own[REST].mean(axis=0)
    measured = own[name].mean(axis=0) - rest
    is_known = prior is not None and name in prior.patterns
    expected = prior.patterns[name] if prior and is_known else np.zeros_like(rest)

    # James and Stein's weight: the share of what the starter did not expect that is not noise.
    error = _squared_error(noise.whitened(own[name])) + _squared_error(noise.whitened(own[REST]))
    surprise = np.sum(noise.whitened(measured - expected) ** 2)
    sureness = max(0.0, 1 - error / max(surprise, 1e-12))

    # While the trials say little, the mirror image of the other hand's says as much.
    mirror_share, unexpected = 0.0, measured - expected
    if mirror is not None and _MIRRORED.get(name) in own:
        image = (own[_MIRRORED[name]].mean(axis=0) - rest)[mirror]
        mirror_share = (1 - sureness) / 2
        unexpected = unexpected + mirror_share * (image - measured)

    count = 1.5 / (1 / len(own[name]) + 1 / len(own[REST]))
    share = max(sureness, _own_share(count, len(rest)) if is_known else _LEAST_OWN_SHARE)
    pattern = expected + share * unexpected
    if prior and is_known:
        # How strong each rhythm is on each side makes few unknowns, which are learnt sooner.
        parts = prior.parts()
        sizes = np.linalg.lstsq(noise.whitened(parts).T, noise.whitened(unexpected), rcond=1e-3)[0]
        pattern += max(0.0, _own_share(count, len(parts)) - share) * sizes @ parts

    # The trials' own noise is in the pattern too, and must not be counted as signal.
    seen = noise.whitened(pattern) @ noise.whitened(measured)
    return pattern, float(seen - share * (1 - mirror_share) * error)


def _own_share(trials: float, unknowns: int) -> float:
    """The weight of so many trials against the starter, for a player who is like most people."""
    return trials / (trials + _STARTER_WORTH * unknowns**0.5)


def _squared_error(trial_means: FloatArray) -> float:
    """The expected squared distance from the mean of these trials to the true mean."""
    if len(trial_means) < 2:
        return np.inf
    return float(np.var(trial_means, axis=0, ddof=1).sum() / len(trial_means))
