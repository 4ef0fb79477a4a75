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

_TRIAL_S = 3  # a longer trial counts as several of this length
# What the starter is worth in trials of the player's, times the root of the number of unknowns.
_STARTER_WORTH = 2.7
_SHRINKAGE, _SHRINKAGE_WITHOUT_STARTER = 0.5, 0.8
# The trials' difference from the starter is believed not at all, and wholly, when this much of it
# is beyond their noise. The first is above 0 because slow drift adds to the difference.
_BEYOND_NOISE, _PARTS_BEYOND_NOISE = (0.35, 0.75), (0.0, 1.0)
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
    """The covariance within classes: the starter's, which beats minutes of the player's own.

    With no starter it comes from `seconds`, which holds each class's one-second means.
    """

    def __init__(self, seconds: Sequence[FloatArray], prior: Prior | None) -> None:
        if prior is None:
            spread = np.concatenate([means - means.mean(axis=0) for means in seconds])
            own = spread.T @ spread / len(spread)
            covariance = shrunk(own, _SHRINKAGE_WITHOUT_STARTER) + 1e-9 * np.eye(len(own))
        else:
            covariance = shrunk(prior.noise, _SHRINKAGE)
        self._root = linalg.cholesky(covariance, lower=True, check_finite=False)

    def whitened(self, vectors: FloatArray) -> FloatArray:
        """(..., numbers), on axes along which the noise is equal and unrelated."""
        return linalg.solve_triangular(self._root, vectors.T, lower=True, check_finite=False).T

    def unwhitened(self, vector: FloatArray) -> FloatArray:
        """The reverse of `whitened`."""
        return self._root @ vector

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
    trials = noise.whitened(own[name]), noise.whitened(own[REST])
    count = 1.5 / (1 / len(own[name]) + 1 / len(own[REST]))

    # A hand's mirror image says as much about the other hand as that one's own trials do.
    mirror_share, helped = 0.0, measured
    if mirror is not None and _MIRRORED.get(name) in own:
        mirror_share = 0.5
        helped = (measured + (own[_MIRRORED[name]].mean(axis=0) - rest)[mirror]) / 2

    pattern, least_share = np.zeros_like(rest), _LEAST_OWN_SHARE
    if prior and name in prior.patterns:
        # First, how strong each rhythm is on each side. So few unknowns are soon learnt.
        pattern, parts = prior.patterns[name], prior.parts()
        axes = linalg.orth(noise.whitened(parts).T, rcond=1e-3)  # (numbers, parts)
        change = noise.whitened(helped - pattern) @ axes
        sureness = _sureness(change, [means @ axes for means in trials], _PARTS_BEYOND_NOISE)
        share = max(sureness, _own_share(count, len(parts)))
        pattern = pattern + share * noise.unwhitened(axes @ change)
        least_share = _own_share(count, len(rest))

    # Then everything else. A clear difference is believed, even from its mirror image.
    sureness = _sureness(noise.whitened(measured - pattern), trials, _BEYOND_NOISE)
    share = max(sureness, least_share)
    pattern = pattern + share * (sureness * measured + (1 - sureness) * helped - pattern)

    # The trials' own noise is in the pattern too, and must not be counted as signal.
    own_noise = share * (1 - mirror_share * (1 - sureness)) * _squared_error(trials)
    return pattern, float(noise.whitened(pattern) @ noise.whitened(measured) - own_noise)


def _sureness(change: FloatArray, trials: Sequence[FloatArray], span: tuple[float, float]) -> float:
    """From 0 to 1, by the share of `change` that is beyond noise, as James and Stein reckon it."""
    beyond_noise = 1 - _squared_error(trials) / max(float(change @ change), 1e-12)
    return float(np.interp(beyond_noise, span, (0, 1)))


def _own_share(trials: float, unknowns: int) -> float:
    """The weight of so many trials against the starter, for a player who is like most people."""
    return trials / (trials + _STARTER_WORTH * unknowns**0.5)


def _squared_error(trials: Sequence[FloatArray]) -> float:
    """The expected squared error in the difference of two classes' means, given their trials."""
    if min(len(means) for means in trials) < 2:
        return np.inf
    return float(sum(np.var(means, axis=0, ddof=1).sum() / len(means) for means in trials))
