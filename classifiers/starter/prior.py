"""The starter model, carried over from the electrodes it was learnt on to any others."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import degrees_between, is_motor_headset
from acquisition.labels import MOVE, REST
from classifiers.features import geometry
from classifiers.features.spec import FeatureSpec

PATH = Path(__file__).with_name("starter.npz")
ELECTRODES = tuple(row + column for row in ("FC", "C", "CP") for column in "531z246")
# The mu rhythm, and low, middle and high beta. Higher bands would let muscle steer.
FEATURES = FeatureSpec(
    "covariances", ((7.5, 12.0), (10.5, 17.0), (16.0, 25.0), (24.0, 36.0)), 0.5, 0.1, filter_order=2
)
CREDIT = (
    "The starter model was learnt from the EEG Motor Movement/Imagery Dataset "
    "(Schalk et al. 2004), on PhysioNet (Goldberger et al. 2000); ODC-By 1.0."
)
KNOWN_CLASSES = (REST, "left", "right", MOVE)

# Two electrodes correlate by about exp(-(angle / _REACH_DEGREES) ** _FALL_OFF).
_REACH_DEGREES, _FALL_OFF = 60.0, 1.3
_LEAST_OVERLAP = 0.02  # a direction that the two montages share less than this is not carried over


@dataclass(frozen=True, eq=False)
class Prior:
    """What to expect of a new player's `whitened_vectors`."""

    patterns: Mapping[str, FloatArray]  # movement -> its mean less that of rest, (numbers,)
    noise: FloatArray  # (numbers, numbers): the covariance of one-second means within a class

    def parts(self) -> FloatArray:
        """(parts, numbers): each hand's pattern in each band alone."""
        n_bands = len(FEATURES.bands)
        in_band = np.repeat(np.eye(n_bands), len(self.noise) // n_bands, axis=1)
        return np.vstack([in_band * self.patterns[hand] for hand in ("left", "right")])


def starter_serves(channels: Sequence[str]) -> bool:
    """Whether some of these electrodes lie near enough to those that the starter knows."""
    return is_motor_headset(channels)


def prior_for(channels: Sequence[str], components: FloatArray | None = None) -> Prior:
    """The starter for these electrodes.

    `components`, (components, channels), is for a model that reads mixtures of whitened channels.
    """
    if components is None:
        return _prior_for_electrodes(tuple(channels))
    return _carried_over(_alignment(channels) @ components.T)


@lru_cache(maxsize=2)  # every fold of a training asks for the same
def _prior_for_electrodes(channels: tuple[str, ...]) -> Prior:
    return _carried_over(_alignment(channels))


@cache
def _starter() -> Prior:
    with np.load(PATH, allow_pickle=False) as file:
        left, right, triangle = file["left"], file["right"], file["noise"]
    noise = np.zeros((len(left), len(left)))
    rows, columns = np.triu_indices(len(left))
    noise[rows, columns] = noise[columns, rows] = triangle
    return Prior({"left": left, "right": right, MOVE: (left + right) / 2}, noise)


def _alignment(channels: Sequence[str]) -> FloatArray:
    """(starter's electrodes, channels): the rotation that best matches the two, once whitened."""
    overlap = (
        geometry.power(_correlations(ELECTRODES, ELECTRODES), -0.5)
        @ _correlations(ELECTRODES, channels)
        @ geometry.power(_correlations(channels, channels), -0.5)
    )
    theirs, shares, ours = np.linalg.svd(overlap, full_matrices=False)
    shared = shares > _LEAST_OVERLAP
    return theirs[:, shared] @ ours[shared]


def _correlations(some: Sequence[str], others: Sequence[str]) -> FloatArray:
    """How alike the signals at two sets of electrodes usually are. Unknown places are unrelated."""
    degrees = [[0 if a == b else degrees_between(a, b) for b in others] for a in some]
    return np.exp(-((np.array(degrees) / _REACH_DEGREES) ** _FALL_OFF))


def _carried_over(alignment: FloatArray) -> Prior:
    starter = _starter()
    per_band = np.tensordot(
        alignment.T @ _unit_matrices(len(alignment)) @ alignment,
        _unit_matrices(alignment.shape[1]),
        axes=((1, 2), (1, 2)),
    )
    mapping = np.kron(np.eye(len(FEATURES.bands)), per_band)  # (their numbers, our numbers)
    # What the starter's electrodes do not see is taken to vary as much as a typical number does.
    unseen = np.eye(mapping.shape[1]) - mapping.T @ mapping
    noise = mapping.T @ starter.noise @ mapping + np.median(np.diag(starter.noise)) * unseen
    return Prior({name: pattern @ mapping for name, pattern in starter.patterns.items()}, noise)


def _unit_matrices(size: int) -> FloatArray:
    """(numbers, size, size): the symmetric matrix that each number of one band stands for."""
    rows, columns, weights = geometry.upper_triangle(size)
    matrices, numbers = np.zeros((len(rows), size, size)), np.arange(len(rows))
    matrices[numbers, rows, columns] = matrices[numbers, columns, rows] = 1 / weights
    return matrices
