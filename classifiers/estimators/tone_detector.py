"""Telling which flickering light the player looks at, if any: `auto` for glance.

The model: at one tone, the channels' Fourier coefficients x are complex Gaussian. Their covariance
is R while the player looks elsewhere, and a larger one, L, while they look at the tone's light. So

    log-likelihood ratio = xᴴ (R⁻¹ - L⁻¹) x - log det(L R⁻¹)

and a light's evidence is the sum over its tones. Rest has none of its own: it wins when no light
clears its bar, which lies above what noise alone would give. The flicker's phase is not used,
since a headset's link cannot keep it.

With no trials, R is the noise beside the tone, and L is a little more in every direction. Trials
move both towards what they show, and so teach where on the head, and how strongly, this player
answers each tone.
"""

from collections.abc import Sequence
from typing import Self

import numpy as np
from scipy.linalg import eigh

from acquisition.arrays import BoolArray, FloatArray, IntArray, LabelArray
from acquisition.labels import REST
from acquisition.lights import RESOLUTION_HZ, frequencies_of, hertz_in
from classifiers.estimators.plain import PlainEstimator
from classifiers.features import geometry
from classifiers.features.measures import swap_bands
from classifiers.features.tones import (
    ALPHA_HZ,
    PROBES_HZ,
    ComplexArray,
    Tones,
    as_complex,
    tones_of,
    with_lost_inferred,
)
from classifiers.logits import softmax

_EXPECTED_RISE = 1.3  # of L over R, before any trial
_TRUST_IN_R, _TRUST_IN_L = 160, 25  # how many windows of training each one's first guess is worth
_ALPHA_MARGIN = 2.0  # how far alpha's power may rise above its usual level before it counts
_SUREST = 3.0  # beyond this a tone's ratio grows as a logarithm, so that it is soon forgotten


class ToneDetector(PlainEstimator):
    """`X` is the measure `Tones`. Of `classes`, any may lack trials.

    A light's bar is `caution` standard deviations above the evidence that it gets from noise, and
    at least `lowest_bar`. benchmarks/glancing.py chooses both. For each tone, `forms_` holds
    R⁻¹ - L⁻¹ and `costs_` the log det.
    """

    fitted = ("usual_", "whitener_", "usual_alpha_", "forms_", "costs_", "bars_")

    def __init__(
        self, classes: Sequence[str] = (), caution: float = 1.75, lowest_bar: float = 1.0
    ) -> None:
        self.classes, self.caution, self.lowest_bar = classes, caution, lowest_bar

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_ = np.unique([*self.classes, *y])
        self.usual_ = Tones(()).level(X.astype(float))
        self.whitener_ = geometry.power(self.usual_, -0.5)
        whitened = self._whitened(X)
        self.usual_alpha_ = np.median(self._alpha(whitened))
        at_tones, looked_at = self._at_tones(whitened), _hertz_of(y)
        tones, lights = self._tones()
        forms, rises = [], []
        for x, tone, light in zip(at_tones.swapaxes(0, 1), tones, lights, strict=True):
            # A window of another light that has this tone too shows neither covariance.
            is_raised = np.isin(looked_at, lights[np.abs(tones - tone) < RESOLUTION_HZ / 2])
            elsewhere = _drawn_to(np.eye(x.shape[1]), _TRUST_IN_R, x[~is_raised])
            looking = _drawn_to(_EXPECTED_RISE * elsewhere, _TRUST_IN_L, x[looked_at == light])
            rise, directions = eigh(looking, elsewhere)
            rises.append(np.maximum(rise, 1))  # a light takes no power away
            forms.append((directions * (1 - 1 / rises[-1])) @ directions.conj().T)
        self.forms_, self.costs_ = np.array(forms), np.log(rises).sum(axis=1)

        # In noise, the power in each direction has a mean and a variance of 1.
        weights = 1 - 1 / np.array(rises)
        mean = self._by_class(weights.sum(axis=1) - self.costs_)
        spread = np.sqrt(self._by_class((weights**2).sum(axis=1)))
        bars = np.maximum(self.lowest_bar, mean + self.caution * spread)
        self.bars_ = np.where(self.classes_ == REST, 0.0, bars)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        x = self._at_tones(self._whitened(X))
        ratios = np.einsum("wtc,tcd,wtd->wt", x.conj(), self.forms_, x).real - self.costs_
        return softmax(self._by_class(_SUREST * np.arcsinh(ratios / _SUREST)) - self.bars_)

    def _by_class(self, of_tones: FloatArray) -> FloatArray:
        """(..., tones) -> (..., classes): the sum over each light's tones, and 0 for rest."""
        return of_tones @ (self._tones()[1][:, None] == _hertz_of(self.classes_))

    def _tones(self) -> tuple[FloatArray, FloatArray]:
        """Each tone's frequency, and that of its light."""
        lights = frequencies_of(self.classes_.tolist())
        tones, of_light = np.array([(t, light) for light in lights for t in tones_of(light)]).T
        return tones, of_light

    def _whitened(self, X: FloatArray) -> ComplexArray:
        """(windows, tones and alpha, channels, probes), with noise of usual power 1."""
        return as_complex(self.whitener_ @ swap_bands(with_lost_inferred(X, self.usual_)))

    def _at_tones(self, whitened: ComplexArray) -> ComplexArray:
        """(windows, tones, channels): each tone, in units of its own window's noise.

        A blink, a jaw or a lost packet is loud at every frequency, and so cancels. Alpha is as
        narrow as a tone, and has harmonics too, so while it is unusually strong it counts as noise.
        """
        unusual = np.maximum(1, self._alpha(whitened) / (_ALPHA_MARGIN * self.usual_alpha_))
        return whitened[:, :-1, :, 0] / np.sqrt(_noise(whitened) * unusual[:, None])[..., None]

    def _alpha(self, whitened: ComplexArray) -> FloatArray:
        """(windows,): its power over that of the other noise, away from any light."""
        distances = np.abs(np.subtract.outer(ALPHA_HZ + PROBES_HZ, self._tones()[0])).min(axis=1)
        is_clear: BoolArray = distances >= min(RESOLUTION_HZ, distances.max())
        power = np.mean(np.abs(whitened[:, -1][..., is_clear]) ** 2, axis=(1, 2))
        return power / np.median(_noise(whitened), axis=1)


def _noise(whitened: ComplexArray) -> FloatArray:
    """(windows, tones): the mean power beside each of the lights' tones."""
    return np.mean(np.abs(whitened[:, :-1, :, 1:]) ** 2, axis=(2, 3))


def _drawn_to(expected: ComplexArray | FloatArray, trust: float, x: ComplexArray) -> ComplexArray:
    """The covariance of `x`, (windows, channels), as if `trust` more windows were as `expected`."""
    return (x.T @ x.conj() + trust * expected) / (len(x) + trust)


def _hertz_of(names: LabelArray) -> FloatArray:
    """0 for rest."""
    return np.array([hertz_in(name) or 0.0 for name in names.tolist()])
