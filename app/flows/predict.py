"""The live decoder over a file, into a table."""

import csv
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.recording import Recording
from classifiers.decoding.decider import Decision
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model


def predict(model: Model, recording: Recording, out: Path) -> list[Decision]:
    """Write a row for each decision the game would get. The recording's events are not read."""
    decisions = Decoder(model, recording.layout, recording.name).push(recording.signal)
    if not decisions:
        raise MuballError(
            f"{recording.name} is shorter than the model's {model.info.features.window_s:g} s "
            "window; use a longer recording."
        )
    classes = model.info.classes
    with replacing(out) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["time", "command", *(f"p_{name}" for name in classes)])
        for decision in decisions:
            probabilities = (f"{decision.probabilities[name]:.8f}" for name in classes)
            time = decision.sample / recording.layout.rate
            table.writerow([f"{time:.6f}", decision.command, *probabilities])
    return decisions
