"""A look at what an augmenter made up."""

import numpy as np
from sklearn.decomposition import PCA

from acquisition.arrays import FloatArray
from acquisition.labels import NONTARGET, TARGET
from classifiers.estimators.plain import SYNTHETIC
from classifiers.features.measures import WAVEFORMS
from classifiers.model import Curve, Generated
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import Examples

_EXAMPLES, _POINTS = 4, 150


def generated_view(examples: Examples, data: Dataset) -> Generated | None:
    """Made-up targets beside real ones, for the Train screen. None if nothing was made up."""
    X, is_made = examples.X, examples.trials == SYNTHETIC
    if not is_made.any():
        return None
    groups = {name: X[~is_made & (examples.y == name)] for name in (NONTARGET, TARGET)}
    groups["generated"] = X[is_made]
    level = WAVEFORMS.level(X[~is_made])
    contrast = (groups[TARGET].mean(axis=0) - groups[NONTARGET].mean(axis=0)) / level
    row = int(np.argmax(np.sum(contrast**2, axis=1)))

    def flat(epochs: FloatArray) -> FloatArray:
        return np.tanh(epochs / level / 3).reshape(len(epochs), -1)  # or blinks are all it shows

    def curves(epochs: FloatArray) -> tuple[Curve, ...]:
        shown = np.vstack([epochs[:, row].mean(axis=0), epochs[:_EXAMPLES, row]])
        return tuple(map(tuple, shown.round(2).tolist()))

    plane = PCA(2, random_state=0).fit(flat(X[~is_made]))
    points = {
        name: tuple(map(tuple, plane.transform(flat(epochs[:_POINTS])).round(2).tolist()))
        for name, epochs in groups.items()
    }
    return Generated(
        data.channels[row], curves(groups[TARGET]), curves(groups["generated"]), points
    )
