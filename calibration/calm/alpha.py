"""The alpha rhythm, as the player hears it during a calibration and sees it afterwards."""

from dataclasses import dataclass

import numpy as np
import scipy

from acquisition.arrays import BoolArray, FloatArray
from acquisition.channels import degrees_to
from acquisition.filters import hold_last_finite
from acquisition.labels import CALM, REST
from acquisition.live.stream import Stream
from acquisition.recording import Recording

ALPHA_HZ = (7.5, 13.0)

_SHOWN_HZ = (3.0, 30.0)
_HEARD_ELECTRODES = 4
_HEARD_S = 1.5
_RATIO_RANGE = (0.3, 8.0)  # of alpha to all other power, from open eyes to a very strong rhythm
_SETTLING_S = 1.0


def alpha_level(stream: Stream) -> float:
    """How strong alpha is just now at the back of the head, from 0 to 1.

    It compares alpha with all other power, so it needs no model, and a blink or a jaw lowers it.
    """
    layout = stream.layout
    rearmost = sorted(layout.eeg, key=lambda name: degrees_to(name, ["Oz"]))[:_HEARD_ELECTRODES]
    signal = stream.read(stream.cursor(_HEARD_S)).signal[layout.rows(rearmost)]
    if signal.shape[1] < layout.rate:
        return 0.0
    hertz, density = _spectrum(signal, layout.rate)
    ratio = np.median(_alpha_power(hertz, density) / density[:, ~_is_alpha(hertz)].sum(axis=1))
    return float(np.interp(np.log(ratio), np.log(_RATIO_RANGE), (0, 1)))


@dataclass(frozen=True, eq=False)
class AlphaPeak:
    """The spectrum in µV²/Hz of each class, at the electrode where closing the eyes shows most."""

    electrode: str
    hertz: FloatArray
    densities: dict[str, FloatArray]

    @property
    def rise(self) -> float:
        """Alpha power with closed eyes, as a multiple of that with open eyes."""
        closed, opened = (_alpha_power(self.hertz, self.densities[name]) for name in (CALM, REST))
        return float(closed / opened)

    @property
    def peak_hz(self) -> float:
        """The frequency in the alpha band at which closing the eyes adds most."""
        added = self.densities[CALM] - self.densities[REST]
        return float(self.hertz[np.argmax(np.where(_is_alpha(self.hertz), added, -np.inf))])


def alpha_peak(recording: Recording) -> AlphaPeak | None:
    """Compare the trials with open and with closed eyes. None unless there are both."""
    layout, rate = recording.layout, recording.layout.rate
    signal, densities = recording.signal[layout.rows(layout.eeg)], {}
    for name in (REST, CALM):
        trials = [
            signal[:, event.sample + round(_SETTLING_S * rate) : event.stop]
            for event in recording.events
            if event.label == name
        ]
        spectra = [_spectrum(trial, rate) for trial in trials if trial.shape[1] >= rate]
        if not spectra:
            return None
        hertz = spectra[0][0]
        densities[name] = np.median([density for _, density in spectra], axis=0)
    closed, opened = (_alpha_power(hertz, densities[name]) for name in (CALM, REST))
    # Both the power added and its ratio count: either alone would favour a poor electrode.
    row = int(np.argmax(np.maximum(closed - opened, 0) * np.log(closed / opened)))
    return AlphaPeak(layout.eeg[row], hertz, {name: each[row] for name, each in densities.items()})


def _spectrum(signal: FloatArray, rate: float) -> tuple[FloatArray, FloatArray]:
    """Hertz, and (channels, frequencies) in µV²/Hz. A flat electrode's is tiny, and never zero."""
    signal = hold_last_finite(signal, np.zeros(len(signal)))
    second = min(round(rate), signal.shape[1])
    hertz, density = scipy.signal.welch(
        signal, rate, nperseg=second, nfft=2 * round(rate), detrend="linear"
    )
    shown = (hertz >= _SHOWN_HZ[0]) & (hertz <= _SHOWN_HZ[1])
    return hertz[shown], density[:, shown] + 1e-9


def _is_alpha(hertz: FloatArray) -> BoolArray:
    return (hertz >= ALPHA_HZ[0]) & (hertz <= ALPHA_HZ[1])


def _alpha_power(hertz: FloatArray, density: FloatArray) -> FloatArray:
    return density[..., _is_alpha(hertz)].sum(axis=-1)
