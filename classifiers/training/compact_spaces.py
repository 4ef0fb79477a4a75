"""The few dimensions of a window that a generator is asked to learn.

A calibration of minutes cannot teach a network every detail of EEG, and a classifier soon learns
whatever detail the network gets wrong. So a generator works on a few whitened coordinates, and
the rest of each made-up window is the background of a real one. A row is a flattened window.
"""

from abc import ABC, abstractmethod

import numpy as np
from scipy.ndimage import gaussian_filter1d
from sklearn.utils.extmath import randomized_svd

from acquisition.arrays import FloatArray, IntArray
from classifiers.estimators.damping import damped
from classifiers.features import geometry
from classifiers.features.measures import WAVEFORMS

_COMPONENTS = 16
_BAND_SMOOTHING = 1.0  # in bands

# These were chosen with benchmarks/spotting.py's protocol. Times are in samples at 64 Hz.
_SOURCES = 2
_RESPONSE_SMOOTHING = 1.2
_COORDINATE_SMOOTHING, _COORDINATE_STEP = 2.0, 4
_LARGEST_SHIFT = 6
_SPATIAL_SHRINKAGE = 0.1


class CompactSpace(ABC):
    """Fitted to real rows, whose classes `targets` numbers from 0.

    `coordinates`, (rows, numbers), is what a generator learns. Each row of it has the `shape`.
    """

    shape: tuple[int, ...]
    coordinates: FloatArray
    made_per_real = 1  # how many made-up windows to train on for each real one

    @abstractmethod
    def windows(self, made: FloatArray, target: int, random: np.random.Generator) -> FloatArray:
        """Turn made-up coordinates of the class `target` into whole rows."""


class RhythmSpace(CompactSpace):
    """The principal components of band powers, covariances or free-running waveforms."""

    def __init__(self, rows: FloatArray, targets: IntArray) -> None:
        self._targets, self._means = targets, _class_means(rows, targets)
        deviations = rows - self._means[targets]
        count = min(_COMPONENTS, *deviations.shape)
        _, sizes, self._axes = randomized_svd(deviations, count, random_state=0)
        spreads = (sizes / np.sqrt(len(rows))).clip(min=1e-9)
        self._patterns = self._axes * spreads[:, None]
        self._own = deviations @ self._axes.T / spreads
        self._backgrounds = deviations - self._own @ self._patterns
        self.shape, self.coordinates = (count,), (rows - rows.mean(axis=0)) @ self._axes.T / spreads

    def windows(self, made: FloatArray, target: int, random: np.random.Generator) -> FloatArray:
        donors = _dealt(np.flatnonzero(self._targets == target), len(made), random)
        coordinates = _unrelated(with_real_spread(made, self._own[donors]), self._own[donors])
        return self._means[target] + coordinates @ self._patterns + self._lent(donors, random)

    def _lent(self, donors: IntArray, random: np.random.Generator) -> FloatArray:
        return self._backgrounds[donors]


class NarrowBandSpace(RhythmSpace):
    """For many narrow bands, whose fine detail is noise that a classifier would learn by heart.

    A rhythm spans several bands and electrodes, so the made-up classes differ only smoothly, and
    only within the principal components.
    """

    made_per_real = 4  # chosen on the grasp runs that benchmarks/onset_claims.py does not train on

    def __init__(self, rows: FloatArray, targets: IntArray, window_shape: tuple[int, ...]) -> None:
        super().__init__(rows, targets)
        changes = (self._means - rows.mean(axis=0)).reshape(-1, *window_shape)
        smooth = gaussian_filter1d(changes, _BAND_SMOOTHING, axis=-1).reshape(self._means.shape)
        self._means = rows.mean(axis=0) + smooth @ self._axes.T @ self._axes

    def _lent(self, donors: IntArray, random: np.random.Generator) -> FloatArray:
        """Each band borrows from another window, or the few trials' chance links would recur."""
        return random.permuted(self._backgrounds[donors], axis=0)


class ResponseSpace(CompactSpace):
    """The slow waves of the two sources in which targets differ most from non-targets."""

    def __init__(self, rows: FloatArray, targets: IntArray, window_shape: tuple[int, ...]) -> None:
        microvolts = rows.reshape(-1, *window_shape)
        self._targets, self._level = targets, WAVEFORMS.level(microvolts)
        quiet = damped(microvolts / self._level)
        means = _class_means(quiet, targets)
        self._backgrounds = microvolts / self._level - means[targets]

        smooth = gaussian_filter1d(quiet, _RESPONSE_SMOOTHING, axis=-1)
        covariance = np.tensordot(smooth, smooth, axes=([0, 2], [0, 2])) / smooth[:, 0].size
        whitener = geometry.power(geometry.shrunk(covariance, _SPATIAL_SHRINKAGE), -0.5)
        response = whitener @ gaussian_filter1d(means[1] - means[0], _RESPONSE_SMOOTHING, axis=-1)
        powers, sources = np.linalg.eigh(response @ response.T)
        self._filters = sources[:, -_SOURCES:].T @ whitener
        # The weaker a source's response, the more of it is noise that the mean has not removed.
        kept = (sources * powers / powers[-1]) @ sources.T @ response
        self._means = np.array([means[0], means[0] + np.linalg.solve(whitener, kept)])

        slow_waves = self._slow_waves(quiet)
        self._unit = slow_waves.std(axis=(0, 2), keepdims=True)
        self.shape, self.coordinates = slow_waves.shape[1:], self._coordinates_of(quiet)
        # How a whole epoch changes, as a rule, when one coordinate does.
        deviations = quiet - means[targets]
        own = self._coordinates_of(deviations)
        self._patterns = np.linalg.solve(
            geometry.shrunk(own.T @ own, 1e-3), own.T @ deviations.reshape(len(rows), -1)
        )

    def windows(self, made: FloatArray, target: int, random: np.random.Generator) -> FloatArray:
        donors = _dealt(np.flatnonzero(self._targets == target), len(made), random)
        backgrounds = _shifted(self._backgrounds[donors], random)
        own = self._coordinates_of(damped(backgrounds))
        change = (with_real_spread(made, own) - own) @ self._patterns
        backgrounds += change.reshape(backgrounds.shape)
        backgrounds -= damped(backgrounds).mean(axis=0)
        return (self._level * (self._means[target] + backgrounds)).reshape(len(made), -1)

    def _slow_waves(self, epochs: FloatArray) -> FloatArray:
        smooth = gaussian_filter1d(self._filters @ epochs, _COORDINATE_SMOOTHING, axis=-1)
        return smooth[..., _COORDINATE_STEP // 2 :: _COORDINATE_STEP]

    def _coordinates_of(self, epochs: FloatArray) -> FloatArray:
        return (self._slow_waves(epochs) / self._unit).reshape(len(epochs), -1)


def with_real_spread(made: FloatArray, real: FloatArray) -> FloatArray:
    """Centre the made-up coordinates, and give each of them the variance of the real ones.

    Blending and generating both lose variance. What is missing is filled in from the matching
    row of `real`, and any excess is scaled away.
    """
    made, real = made - made.mean(axis=0), real - real.mean(axis=0)
    reached = made.var(axis=0) / real.var(axis=0).clip(min=1e-12)
    return made / np.sqrt(reached.clip(min=1)) + real * np.sqrt(1 - reached.clip(max=1))


def _unrelated(made: FloatArray, real: FloatArray) -> FloatArray:
    """Without the links between components that a generator invents, and real ones lack."""
    whitener = geometry.power(geometry.shrunk(made.T @ made / len(made), 1e-3), -0.5)
    return made @ whitener * real.std(axis=0)


def _class_means(rows: FloatArray, targets: IntArray) -> FloatArray:
    return np.array([rows[targets == k].mean(axis=0) for k in range(targets.max() + 1)])


def _dealt(members: IntArray, count: int, random: np.random.Generator) -> IntArray:
    """`count` of the members in a random order, each about as often as any other."""
    return random.permutation(np.resize(random.permutation(members), count))


def _shifted(epochs: FloatArray, random: np.random.Generator) -> FloatArray:
    """Each epoch moved a little in time, and mirrored at its ends to fill the gap."""
    padded = np.pad(epochs, ((0, 0), (0, 0), (_LARGEST_SHIFT, _LARGEST_SHIFT)), "reflect")
    starts = random.integers(0, 2 * _LARGEST_SHIFT + 1, len(epochs))
    return np.take_along_axis(padded, starts[:, None, None] + np.arange(epochs.shape[-1]), axis=-1)
