"""What a motor model's decisions go with, at every electrode: rhythms, eyes or muscles.

A model's weights mislead, since they also cancel noise. This asks instead which powers rose and
fell with its answers on held-out trials.
"""

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import degrees_to, standard_names
from acquisition.filters import CausalFilter, band_without_hum, hold_last_finite
from acquisition.labels import REST
from acquisition.recording import Recording
from classifiers.features.spec import Band
from classifiers.model import Reliance
from classifiers.scoring.predictions import Predictions
from classifiers.training.dataset import Dataset
from classifiers.verdict import NOT_THE_BRAIN

KINDS = {"rhythms": (8.0, 30.0), "eyes": (1.0, 4.0), "muscles": (38.0, 70.0)}

_EYE_SITES, _EYE_DEGREES = ("Fp1", "Fp2", "F7", "F8"), 25
_TELLING = 0.35  # a correlation


def measure_reliance(data: Dataset, predictions: Predictions) -> Reliance:
    """How each electrode's power correlates with the held-out answers, for each kind of signal."""
    layouts = [run.recording.layout for run in data.runs]
    channels = [c for c in standard_names(layouts[0].eeg) if all(c in each.eeg for each in layouts)]
    slowest = min(layout.rate for layout in layouts)
    kinds = {kind: band for kind, band in KINDS.items() if 2.5 * band[0] <= slowest}
    if not channels:
        return {}
    rows = np.concatenate(
        [np.flatnonzero(np.isin(data.trial, s.trial)) for s in predictions.stretches]
    )
    powers = np.zeros((len(rows), len(channels), len(kinds)))
    for number, recording in enumerate(run.recording for run in data.runs):
        if (own := data.run[rows] == number).any():
            bands = (
                log_powers(recording, channels, b, data.time[rows[own]]) for b in kinds.values()
            )
            powers[own] = _centred(np.dstack(list(bands)))
    probabilities = predictions.probabilities()
    correlations, target = [], predictions.joined("target")
    movements = [name for name in data.classes if name != REST]
    for column in map(data.classes.index, movements):
        # Among this movement and the first other class alone, or all movements would look alike.
        other = 0 if column else 1
        own = (target == other) | (target == column)
        leaning = probabilities[own, column] - probabilities[own, other]
        power = _centred(powers[own])
        size = np.linalg.norm(_centred(leaning)) * np.linalg.norm(power, axis=0) + 1e-12
        correlations.append((np.tensordot(leaning, power, 1) / size).round(2))
    return {
        kind: {
            name: dict(zip(channels, correlations[m][:, k].tolist(), strict=True))
            for m, name in enumerate(movements)
        }
        for k, kind in enumerate(kinds)
    }


def reliance_warnings(reliance: Reliance) -> list[str]:
    """A warning for each artefact that the answers follow more closely than brain rhythms."""

    def strongest(kind: str, sign: int, near_eyes: bool = False) -> float:
        return max(
            (
                sign * value
                for by_channel in reliance.get(kind, {}).values()
                for channel, value in by_channel.items()
                if not near_eyes or degrees_to(channel, _EYE_SITES) <= _EYE_DEGREES
            ),
            default=0.0,
        )

    # Movement damps the rhythms, while muscles and eyes add power.
    bar = max(_TELLING, 0.8 * strongest("rhythms", -1))
    culprits = {
        "tension in the jaw, face or neck": strongest("muscles", 1),
        "blinks or eye movements": max(strongest("eyes", s, near_eyes=True) for s in (1, -1)),
    }
    return [
        f"This model’s answers go with {culprit}, {NOT_THE_BRAIN}"
        for culprit, strength in culprits.items()
        if strength > bar
    ]


def log_powers(
    recording: Recording, channels: list[str], band: Band, times: FloatArray
) -> FloatArray:
    """(times, channels), over the second before each. Unlike a model's, these keep loud windows."""
    rate, rows = recording.layout.rate, recording.layout.rows(channels)
    sections = band_without_hum(*band, rate)
    stops = np.round(times * rate).astype(int)
    starts, powers = np.maximum(stops - round(rate), 0), []
    for row in rows:  # one at a time, to bound the memory of a long recording
        signal = hold_last_finite(recording.signal[row : row + 1], np.zeros(1))
        energy = np.cumsum(CausalFilter(sections).push(signal)[0] ** 2)
        powers.append(energy[stops] - energy[starts])
    return np.log(np.transpose(powers) + 1e-9)


def _centred(values: FloatArray) -> FloatArray:
    return values - values.mean(axis=0)
