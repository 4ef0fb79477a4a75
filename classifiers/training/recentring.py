"""Carrying a model with a fixed reference to another day or head, by the signal's level at rest."""

from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.cue_columns import with_cues_named_in
from acquisition.errors import MuballError, listing
from acquisition.labels import REST, LabelMap, class_cues
from acquisition.recording import Recording
from classifiers.decoding.wiring import wiring_warnings
from classifiers.features.extractor import FeatureExtractor, Features, failed_in
from classifiers.features.spec import FeatureSpec
from classifiers.model import Model, ModelInfo
from classifiers.training.dataset import Dataset

SHORTEST_REST_S = 15.0

_SETTLING_S = 1.0
_JUDGED_S = 30.0
_LARGEST_GAIN = 5.0  # days and heads differ by less


def rest_level(data: Dataset, run: int | None = None) -> FloatArray:
    """The typical features of the quiet class, in one run or in all."""
    resting = data.settled & data.whole & (data.label == data.classes[0])
    if run is not None and not (resting := resting & (data.run == run)).any():
        name = data.runs[run].recording.name
        raise MuballError(f"{name} has no {data.classes[0]} to set its level by; leave it out.")
    return data.spec.kind.level(data.values[resting].astype(float))


def levelled(data: Dataset) -> Dataset:
    """The dataset with every run at one resting level, which leaves what people share."""
    common, values = rest_level(data), data.values.copy()
    for run in {trial.run for trial in data.trials}:
        own = data.run == run
        values[own] = data.spec.kind.relevelling(rest_level(data, run), common)(values[own])
    return replace(data, values=values)


def recentred(model: Model, recording: Recording, labels: LabelMap | None = None) -> Model:
    """The model, adjusted to the head and the day of `recording`.

    It uses the recording's rests, or all of it if none is marked.
    """
    info, layout = model.info, recording.layout
    spec, features = _sliding(info), _features_of(info, recording)
    length, ends = spec.window_s * layout.rate, features.samples

    resting = ends >= length + _SETTLING_S * layout.rate
    labels = {**info.labels, **(labels or {})}
    cues = class_cues(with_cues_named_in(recording, labels).events, labels, layout.rate)
    if rests := [cue for cue in cues if cue.label == REST]:
        resting &= np.any([(ends >= c.sample + length) & (ends < c.stop) for c in rests], axis=0)
    for span in [*recording.bad_spans, *(cue for cue in cues if cue.length and cue.label != REST)]:
        resting &= (ends < span.sample) | (ends >= span.stop + length)
    failed = failed_in(features.values[resting])
    clean = features.values[resting][~failed.any(axis=1)]
    if len(clean) * (spec.step_s or 0) >= SHORTEST_REST_S:
        warnings = tuple(dict.fromkeys([*recording.warnings, *info.warnings]))
        info = replace(info, recentred_on=recording.name, warnings=warnings)
        return replace(model, info=info, todays_rest=spec.kind.level(clean))
    often = [
        c for c, fails in zip(info.channels, failed.T, strict=True) if 4 * fails.sum() > len(fails)
    ]
    remedy = f"refit {listing(often)}, and " if often else ""
    raise MuballError(
        f"{recording.name} has under {SHORTEST_REST_S:g} s of clean rest; "
        f"{remedy}record 30 s of sitting still."
    )


def level_warnings(model: Model, recording: Recording) -> list[str]:
    """A warning if the signal is of quite another size than the model knows, or wired otherwise."""
    start = recording.signal[:, : round(_JUDGED_S * recording.layout.rate)]
    values = _features_of(model.info, replace(recording, signal=start)).values
    if not len(clean := values[~failed_in(values).any(axis=1)]):
        return []
    kind, expected = model.info.features.kind, model.todays_rest
    known, today = model.rest if expected is None else expected, kind.level(clean)
    warnings = wiring_warnings(model.rest, today, model.info.channels)
    gain = kind.microvolts(today) / kind.microvolts(known)
    if not 1 / _LARGEST_GAIN < gain < _LARGEST_GAIN:
        remedy = "" if model.info.reference.follows else ", or re-centre the model on it"
        warnings.append(
            f"The signal of {recording.name} is {max(gain, 1 / gain):.0f} times "
            f"{'larger' if gain > 1 else 'smaller'} than the model knows; check its unit{remedy}."
        )
    return warnings


def _sliding(info: ModelInfo) -> FeatureSpec:
    return replace(info.features, step_s=info.features.step_s or info.features.window_s / 2)


def _features_of(info: ModelInfo, recording: Recording) -> Features:
    signal = recording.signal[recording.layout.rows(info.channels, recording.name)]
    return FeatureExtractor(_sliding(info), len(signal), recording.layout.rate).push(signal)
