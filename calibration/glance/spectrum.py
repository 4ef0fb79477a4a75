"""The brain's answer to a light, as a calibration shows it before there is any model."""

from collections.abc import Sequence

import numpy as np
import scipy

from acquisition.arrays import FloatArray
from acquisition.channels import Layout, degrees_to, near_back_of_head
from acquisition.filters import hold_last_finite
from acquisition.labels import in_class_order
from acquisition.lights import hertz_in
from acquisition.live.stream import Stream
from acquisition.recording import Recording

_STEP_HZ = 0.125
HERTZ = np.arange(4, 46, _STEP_HZ)

_BACKGROUND_HZ = 6.0  # the width over which the usual power is judged
_FEWEST_ELECTRODES, _MOST_ELECTRODES = 2, 8
_SETTLING_S = 1.0


def spectrum(signal: FloatArray, rate: float) -> FloatArray:
    """The power of (channels, samples) at each of `HERTZ`, as a multiple of that nearby.

    The channels are whitened and then added, so that what they share drowns nothing. No frequency
    is favoured, so a peak at a light is the brain's, and not of this function's making.
    """
    signal = scipy.signal.detrend(hold_last_finite(signal, np.zeros(len(signal))))
    tapered = signal * scipy.signal.windows.tukey(signal.shape[1])
    ends = (HERTZ[0], HERTZ[-1] + _STEP_HZ)
    waves = scipy.signal.zoom_fft(tapered, ends, len(HERTZ), fs=rate)
    shapes = waves / (np.linalg.norm(waves, axis=0) + 1e-12)
    covariance = (shapes @ shapes.conj().T).real + 1e-3 * len(HERTZ) * np.eye(len(signal))
    power = np.sum(waves.conj() * np.linalg.solve(covariance, waves), axis=0).real + 1e-12
    return power / scipy.ndimage.median_filter(power, round(_BACKGROUND_HZ / _STEP_HZ))


def answer_to(light: str, relative_power: FloatArray) -> float:
    """How far a `spectrum` rises at a light and its second harmonic. It is about 1 for noise."""
    hertz = hertz_in(light) or 0.0
    tones = [tone for tone in (hertz, 2 * hertz) if tone <= HERTZ[-1]]
    return float(np.interp(tones, HERTZ, relative_power).mean())


def recent_answers(stream: Stream, lights: Sequence[str], seconds: float) -> dict[str, float]:
    """To each light, in the stream's last `seconds`."""
    signal = stream.read(stream.cursor(seconds)).signal[_rearmost(stream.layout)]
    if signal.shape[1] < stream.layout.rate:
        return dict.fromkeys(lights, 1.0)
    relative_power = spectrum(signal, stream.layout.rate)
    return {light: answer_to(light, relative_power) for light in lights}


def spectra_by_class(recording: Recording) -> dict[str, FloatArray]:
    """The mean `spectrum` of each class's trials."""
    signal, rate = recording.signal[_rearmost(recording.layout)], recording.layout.rate
    trials = [event for event in recording.events if event.length >= 2 * _SETTLING_S * rate]
    return {
        name: np.mean(
            [
                spectrum(signal[:, trial.sample + round(_SETTLING_S * rate) : trial.stop], rate)
                for trial in trials
                if trial.label == name
            ],
            axis=0,
        )
        for name in in_class_order(trial.label for trial in trials)
    }


def _rearmost(layout: Layout) -> list[int]:
    count = sum(map(near_back_of_head, layout.eeg)) or _MOST_ELECTRODES
    count = min(_MOST_ELECTRODES, max(_FEWEST_ELECTRODES, count))
    return layout.rows(sorted(layout.eeg, key=lambda name: degrees_to(name, ["Oz"]))[:count])
