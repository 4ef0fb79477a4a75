"""Shaping white noise into the parts of an EEG. Everything here keeps state between chunks."""

import numpy as np
import scipy  # loads scipy.signal on first use, which keeps it off the start-up path

from acquisition.arrays import FloatArray


class Shaper:
    """A filter over (rows, samples) that starts from silence.

    Its order is low, so it can run as one polynomial, which costs a tenth as much a call.
    """

    def __init__(self, sections: FloatArray, rows: int) -> None:
        self._polynomials = scipy.signal.sos2tf(sections)
        self._state = np.zeros((rows, 2 * len(sections)))

    def __call__(self, chunk: FloatArray) -> FloatArray:
        shaped, self._state = scipy.signal.lfilter(*self._polynomials, chunk, zi=self._state)
        return shaped


def with_unit_power(sections: FloatArray) -> FloatArray:
    """The same filter, scaled so that unit white noise comes out with unit variance."""
    return _scaled(sections, float(np.linalg.norm(_impulse_response(sections))))


def with_unit_peak(sections: FloatArray) -> FloatArray:
    """The same filter, scaled so that a unit impulse peaks at 1."""
    return _scaled(sections, float(_impulse_response(sections).max()))


def pink(rate: float) -> FloatArray:
    """Power falling as 1/f from 0.3 Hz up: poles two octaves apart, with zeros between."""
    corners = 0.3 * 4.0 ** np.arange(5)
    poles, zeros = (np.exp(-2 * np.pi * hertz / rate) for hertz in (corners, 2 * corners))
    return scipy.signal.zpk2sos(zeros, poles, 1)


def lag(seconds: float, rate: float, stages: int = 1) -> FloatArray:
    """Exponential smoothing with unit gain. Several stages make a delay with a soft edge."""
    pole = np.exp(-1 / (seconds * rate))
    return scipy.signal.zpk2sos([], [pole] * stages, (1 - pole) ** stages)


def _impulse_response(sections: FloatArray) -> FloatArray:
    return scipy.signal.sosfilt(sections, np.eye(1, 20_000)[0])


def _scaled(sections: FloatArray, divisor: float) -> FloatArray:
    scaled = sections.copy()
    scaled[0, :3] /= divisor
    return scaled
