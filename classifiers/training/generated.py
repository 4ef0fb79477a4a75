"""A look at what an augmenter made up."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sklearn.decomposition import PCA

from acquisition.arrays import FloatArray
from acquisition.labels import NONTARGET, TARGET
from classifiers.estimators.plain import SYNTHETIC
from classifiers.features.measures import WAVEFORMS, Measure
from classifiers.model import Curve, Generated
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import Examples
from classifiers.training.generator_checks import comparable_rows, told_apart

_EXAMPLES, _POINTS = 4, 150


def generated_view(
    examples: Examples, data: Dataset, teaching: Sequence[tuple[float, float]] = ()
) -> Generated | None:
    """Made-up windows beside real ones, for the Train screen. None if nothing was made up.

    `teaching` holds each fold's `generator_checks.teaching_scores`.
    """
    real, is_made = examples.real, examples.trials == SYNTHETIC
    if not is_made.any():
        return None
    groups = {name: real.X[real.y == name] for name in data.classes}
    groups["generated"] = examples.X[is_made & (examples.y != data.classes[0])]

    view = Generated("", (), (), _projected(groups, real.X, examples.kind(data)))
    if TARGET in groups:
        contrast = groups[TARGET].mean(axis=0) - groups[NONTARGET].mean(axis=0)
        row = int(np.argmax(np.sum((contrast / WAVEFORMS.level(real.X)) ** 2, axis=1)))
        curves = _curves(groups[TARGET][:, row]), _curves(groups["generated"][:, row])
        view = Generated(data.channels[row], *curves, view.points)
    if teaching:
        made_up_score, real_score = np.mean(teaching, axis=0).tolist()
        view = replace(view, made_up_score=made_up_score, real_score=real_score)
    return replace(view, told_apart=told_apart(examples, examples.kind(data)))


def _curves(waves: FloatArray) -> tuple[Curve, ...]:
    """The mean of (epochs, samples), and then the first few of them."""
    shown = np.vstack([waves.mean(axis=0), waves[:_EXAMPLES]])
    return tuple(map(tuple, shown.round(2).tolist()))


def _projected(
    groups: dict[str, FloatArray], real: FloatArray, kind: Measure
) -> dict[str, tuple[tuple[float, float], ...]]:
    """Some windows of each group, on the first two principal components of the real ones."""
    plane = PCA(2, random_state=0).fit(comparable_rows(real, real, kind))
    points = {}
    for name, windows in groups.items():
        some = windows[:: 1 + len(windows) // _POINTS]
        places = plane.transform(comparable_rows(some, real, kind))
        points[name] = tuple(map(tuple, places.round(2).tolist()))
    return points
