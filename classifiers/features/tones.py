"""What is measured in a window to find a flickering light in it.

The visual cortex follows a light at its frequency and at the harmonics of that: the light's tones.
"""

from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from acquisition.arrays import FloatArray
from acquisition.lights import HIGHEST_HZ
from classifiers.features import geometry
from classifiers.features.measures import Measure, Relevel, swap_bands

ComplexArray = NDArray[np.complex128]

# Each tone is probed at its own frequency, and so far to either side, where there is only noise.
PROBES_HZ = np.array([0.0, -2.2, -1.7, -1.2, -0.7, 0.7, 1.2, 1.7, 2.2])
ALPHA_HZ = 10.25  # the probes around this cover the alpha rhythm

_SHRINKAGE = 0.003  # keeps a covariance invertible when channels depend on each other
_FADE_OUT = 0.05  # the share of a window over which its newest samples are faded
_CCA_HARMONICS = 3


def tones_of(hertz: float) -> list[float]:
    """A light's frequency, and its harmonics below the mains."""
    return [times * hertz for times in range(1, int(HIGHEST_HZ / hertz) + 1)]


class Tones(Measure):
    """Fourier coefficients in µV: (windows, channels, tones, 2 × probes), the real parts first.

    The tones are each light's in turn, and last comes one for alpha. A window is tapered so that
    its newer half counts most: it gathers evidence for long, and still follows the eyes quickly.
    """

    def __init__(self, lights: tuple[float, ...]) -> None:
        self._tones = (*(tone for hertz in lights for tone in tones_of(hertz)), ALPHA_HZ)

    def of(self, filtered: FloatArray, rate: float, seconds: float) -> FloatArray:
        coefficients = filtered[:, 0] @ _probes(self._tones, rate, filtered.shape[-1])
        return coefficients.reshape(*coefficients.shape[:2], len(self._tones), 2 * len(PROBES_HZ))

    def level(self, values: FloatArray) -> FloatArray:
        """(tones, channels, channels): the covariance of the noise beside each tone."""
        return geometry.robust_mean(noise_beside(values))

    def microvolts(self, level: FloatArray) -> float:
        return float(np.sqrt(np.median(np.einsum("...ii->...i", level))))

    def relevelling(self, old: FloatArray, new: FloatArray) -> Relevel:
        return partial(mixed_tones, geometry.power(new, 0.5) @ geometry.power(old, -0.5), old)


class Projections(Measure):
    """All that canonical correlation needs of a window: (windows, channels, bands, numbers).

    The numbers are a channel's products with each channel, and then with six orthonormal waves for
    each light, which span its first three harmonics. Those that reach the mains are zero.
    """

    def __init__(self, lights: tuple[float, ...]) -> None:
        self._lights = lights

    def of(self, filtered: FloatArray, rate: float, seconds: float) -> FloatArray:
        signal = filtered / np.sqrt(filtered.shape[-1])
        waves = _waves(self._lights, rate, filtered.shape[-1])
        return swap_bands(np.concatenate([signal @ signal.mT, signal @ waves], axis=-1))

    def level(self, values: FloatArray) -> FloatArray:
        """One power in µV². No mixing of the channels changes a canonical correlation."""
        return np.median(np.einsum("wcc->wc", values[:, :, 0, : values.shape[1]])).reshape(1)

    def microvolts(self, level: FloatArray) -> float:
        return float(np.sqrt(level[0]))

    def relevelling(self, old: FloatArray, new: FloatArray) -> Relevel:
        return np.asarray


def noise_beside(values: FloatArray) -> FloatArray:
    """(windows, tones, channels, channels): the covariance of the probes to each side of a tone."""
    sides = swap_bands(values)[..., np.tile(PROBES_HZ != 0, 2)]
    return geometry.shrunk(sides @ sides.mT / np.count_nonzero(PROBES_HZ), _SHRINKAGE)


def as_complex(values: FloatArray) -> ComplexArray:
    """(..., 2 × probes) -> (..., probes)."""
    real, imaginary = np.split(values, 2, axis=-1)
    return real + 1j * imaginary


def with_lost_inferred(values: FloatArray, usual: FloatArray) -> FloatArray:
    """Refill each failed electrode with what the others predict, when the noise is as `usual`."""
    lost = np.isnan(values[:, :, 0, 0])
    filled = swap_bands(values).astype(float)
    for window in np.flatnonzero(lost.any(axis=1)):
        kept = ~lost[window]
        from_kept = np.linalg.solve(usual[:, kept][..., kept], usual[:, kept])
        filled[window] = from_kept.mT @ filled[window][:, kept]
    return swap_bands(filled)


def mixed_tones(mixing: FloatArray, usual: FloatArray, values: FloatArray) -> FloatArray:
    """The windows with their channels mixed, tone by tone. A failed electrode stays NaN."""
    moved = swap_bands(mixing @ swap_bands(with_lost_inferred(values, usual)))
    return np.where(np.isnan(values), np.nan, moved)


@lru_cache(maxsize=8)
def _probes(tones: tuple[float, ...], rate: float, length: int) -> FloatArray:
    """(samples, tones × 2 × probes): tapered cosines and sines."""
    along = (np.arange(length) + 0.5) / length
    taper = np.sin(np.pi / 2 * along) * np.sin(np.pi / 2 * np.minimum(1, (1 - along) / _FADE_OUT))
    phase = np.multiply.outer(2 * np.pi * np.arange(length) / rate, np.add.outer(tones, PROBES_HZ))
    waves = np.concatenate([np.cos(phase), -np.sin(phase)], axis=-1).reshape(length, -1)
    return waves * (taper / taper.sum())[:, None]


@lru_cache(maxsize=8)
def _waves(lights: tuple[float, ...], rate: float, length: int) -> FloatArray:
    """(samples, lights × 6)."""
    waves = np.zeros((length, len(lights), 2 * _CCA_HARMONICS))
    for at, hertz in enumerate(lights):
        phase = np.outer(2 * np.pi * np.arange(length) / rate, tones_of(hertz)[:_CCA_HARMONICS])
        basis = np.linalg.qr(np.hstack([np.cos(phase), np.sin(phase)]))[0]
        waves[:, at, : basis.shape[1]] = basis
    return waves.reshape(length, -1)
