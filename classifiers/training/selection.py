"""Which windows a fold trains on."""

import numpy as np

from acquisition.arrays import BoolArray, IntArray
from classifiers.tasks.task import REACTION_S
from classifiers.training.dataset import Dataset
from classifiers.training.folds import clear_of
from classifiers.training.options import JOINT_MIXES, TrainingOptions

_TRAINING_STEP_S, _MOST_OVERLAP = 0.2, 0.8  # closer windows add time but no information
_FEWEST_THINNED = 3


def training_rows(data: Dataset, tested: IntArray, options: TrainingOptions) -> IntArray:
    """The rows of the windows to train on while the `tested` trials are held out."""
    allowed = clear_of(data, tested) & data.whole & data.during
    if step_s := data.spec.step_s:
        apart_s = max(_TRAINING_STEP_S, (1 - _MOST_OVERLAP) * data.spec.window_s)
        allowed &= np.arange(len(allowed)) % max(1, round(apart_s / step_s)) == 0
    allowed &= np.cumsum(allowed) <= options.share * allowed.sum()
    mix = JOINT_MIXES[options.joint]
    rows = _mixed(data, allowed, mix) if mix else np.flatnonzero(allowed & data.settled)
    return _thinned(data, rows, options.thin_to) if options.thin_to else rows


def window_kinds(data: Dataset) -> tuple[BoolArray, BoolArray, BoolArray]:
    """Cheng et al.'s background, transitional and pure windows.

    A pure one begins a second or more into a movement. A transitional one begins before that,
    and is at least half within the movement.
    """
    window_s, is_rest = data.spec.window_s, data.label == data.classes[0]
    moving, is_pure = data.during & ~is_rest, data.since >= window_s + REACTION_S
    background = data.during & is_rest & (data.since >= window_s)
    return background, moving & ~is_pure & (data.since >= window_s / 2), moving & is_pure


def _mixed(data: Dataset, allowed: BoolArray, mix: tuple[int, int]) -> IntArray:
    background, *kinds = (np.flatnonzero(allowed & kind) for kind in window_kinds(data))
    parts = [(rows, part) for rows, part in zip(kinds, mix, strict=True) if part]
    unit = min(len(rows) / part for rows, part in parts)
    chosen = [_evenly(rows, int(unit * part)) for rows, part in parts]
    return np.sort(np.concatenate([background, *chosen]))


def _thinned(data: Dataset, rows: IntArray, share: float) -> IntArray:
    is_quiet = data.label[rows] == data.classes[0]
    rare = np.unique(data.trial[rows[~is_quiet]])
    wanted = share / (1 - share) * is_quiet.sum() / max(1, np.sum(~is_quiet))
    kept = _evenly(rare, max(_FEWEST_THINNED, round(wanted * len(rare))))
    return rows[is_quiet | np.isin(data.trial[rows], kept)]


def _evenly(items: IntArray, count: int) -> IntArray:
    return items[np.linspace(0, len(items) - 1, min(count, len(items))).round().astype(int)]
