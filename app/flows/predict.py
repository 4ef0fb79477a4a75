"""The live decoder over a file, into a table."""

import csv
from pathlib import Path

import numpy as np

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.labels import is_picture
from acquisition.recording import Recording
from classifiers.decoding.decoder import Decision, Decoder
from classifiers.model import Model


def predict(model: Model, recording: Recording, out: Path) -> list[Decision]:
    """Write a row for each decision the game would get. No event's class is read."""
    decisions, classes = _decisions(model, recording), model.info.classes
    with replacing(out) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["time", "command", *(f"p_{name}" for name in classes)])
        for decision in decisions:
            probabilities = (f"{decision.probabilities[name]:.8f}" for name in classes)
            time = decision.sample / recording.layout.rate
            table.writerow([f"{time:.6f}", decision.command, *probabilities])
    return decisions


def _decisions(model: Model, recording: Recording) -> list[Decision]:
    decoder, spec = Decoder(model, recording.layout, recording.name), model.info.features
    if spec.step_s:
        if decisions := decoder.push(recording.signal):
            return decisions
        raise MuballError(
            f"{recording.name} is shorter than the model's {spec.window_s:g} s window; "
            "use a longer recording."
        )
    onsets = [e.sample for e in recording.events if is_picture(e.label, model.info.labels)]
    if not onsets:
        raise MuballError(
            f"{recording.name} marks no pictures; give a recording with events named stimulus, "
            "target or nontarget."
        )
    # A picture too near the end still gets its row.
    beyond = np.full(
        (len(recording.signal), round(2 * spec.window_s * recording.layout.rate)), np.nan
    )
    return decoder.push(recording.signal, onsets) + decoder.push(beyond)
