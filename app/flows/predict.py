"""The live decoder over a file, into a table."""

import csv
from pathlib import Path

from acquisition.files.atomic import replacing
from acquisition.recording import Recording
from classifiers.decoding.decoder import Decision
from classifiers.decoding.replaying import decisions_over
from classifiers.model import Model


def predict(model: Model, recording: Recording, out: Path) -> list[Decision]:
    """Write a row for each decision the game would get."""
    decisions, classes = decisions_over(model, recording), model.info.classes
    with replacing(out) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["time", "command", *(f"p_{name}" for name in classes)])
        for decision in decisions:
            probabilities = (f"{decision.probabilities[name]:.8f}" for name in classes)
            time = decision.sample / recording.layout.rate
            table.writerow([f"{time:.6f}", decision.command, *probabilities])
    return decisions
