"""The live decoder over a file, into a table."""

from pathlib import Path

from acquisition.files.tables import write_rows
from acquisition.recording import Recording
from classifiers.decoding.decoder import Decision
from classifiers.decoding.replaying import decisions_over
from classifiers.model import Model


def predict(model: Model, recording: Recording, out: Path) -> list[Decision]:
    """Write a row for each decision the game would get."""
    decisions, classes = decisions_over(model, recording), model.info.classes
    rows = [["time", "command", *(f"p_{name}" for name in classes)]]
    for decision in decisions:
        probabilities = (f"{decision.probabilities[name]:.8f}" for name in classes)
        time = decision.sample / recording.layout.rate
        rows.append([f"{time:.6f}", decision.command, *probabilities])
    write_rows(out, rows)
    return decisions
