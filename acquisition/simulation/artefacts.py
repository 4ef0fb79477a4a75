"""Blinks and a clenched jaw, to add to any recording and see that a decoder ignores them."""

import numpy as np
import scipy

from acquisition.arrays import FloatArray
from acquisition.channels import Layout, degrees_to
from acquisition.filters import band_pass

_BLINK_S = 0.25
_BLINK_SPREAD_DEGREES, _JAW_SPREAD_DEGREES = 35.0, 45.0
_FAR_SHARE = 0.1  # of a blink or a clench reaches every electrode, through the reference
_MUSCLE_BAND = (8.0, 120.0)  # real muscle has less power than this in the alpha band


def blinks(layout: Layout, n_samples: int, every_s: float, peak_uv: float = 200.0) -> FloatArray:
    """(channels, n_samples) in µV: a blink every so often, of `peak_uv` above the eyes."""
    seconds = np.arange(n_samples) / layout.rate % every_s
    wave = np.where(seconds < _BLINK_S, np.sin(np.pi * seconds / _BLINK_S) ** 2, 0.0)
    return peak_uv * _reach(layout, ("Fp1", "Fp2"), _BLINK_SPREAD_DEGREES) * wave


def clenched_jaw(layout: Layout, n_samples: int, rms_uv: float, seed: int = 0) -> FloatArray:
    """(channels, n_samples) in µV: muscle noise of `rms_uv` at the temples, and less elsewhere."""
    white = np.random.default_rng(seed).standard_normal((len(layout.channels), n_samples))
    noise = scipy.signal.sosfilt(band_pass(*_MUSCLE_BAND, layout.rate, order=2), white)
    return rms_uv * _reach(layout, ("T7", "T8"), _JAW_SPREAD_DEGREES) * noise / noise.std()


def _reach(layout: Layout, sites: tuple[str, ...], spread_degrees: float) -> FloatArray:
    """(channels, 1): 1 at the sites, and fading with the distance from them."""
    degrees = np.array([[degrees_to(name, sites)] for name in layout.channels])
    return np.maximum(np.exp(-0.5 * (degrees / spread_degrees) ** 2), _FAR_SHARE)
