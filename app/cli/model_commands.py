"""`train` and `predict`."""

from argparse import Namespace
from collections import Counter
from dataclasses import asdict
from typing import Any

from acquisition.errors import listing
from acquisition.files.reading import read_recording
from acquisition.labels import parse_label_map
from app.cli.console import Console
from app.cli.sources import hints_from
from app.cli.values import require_safe_output
from app.flows import predict as prediction_flow
from app.flows.train import TrainingRequest, train_files
from classifiers.model import ModelInfo
from classifiers.model_file import load_model
from classifiers.training.options import TrainingOptions
from classifiers.verdict import verdict_on

_MODEL_START, _TABLE_START = rb"PK.{28}manifest\.json", rb"time,command,"


def train(options: Namespace, console: Console) -> None:
    require_safe_output(options.out, _MODEL_START)
    labels = parse_label_map(options.labels)
    settings = {name: getattr(options, name) for name in ("clusters", "threshold")}
    training = TrainingOptions(
        task=options.task,
        method=options.method,
        augment=options.augment,
        channels=options.channels,
        votes=options.votes,
        settings={name: value for name, value in settings.items() if value is not None},
        seed=options.seed,
    )
    request = TrainingRequest(
        tuple((path, labels) for path in options.files), options.out, training, hints_from(options)
    )
    info = train_files(request, lambda done, doing: console.progress(doing))
    console.result(
        model_values(info),
        *model_lines(info),
        f"Saved {options.out}, which reads {' '.join(info.channels)}.",
    )


def predict(options: Namespace, console: Console) -> None:
    require_safe_output(options.out, _TABLE_START)
    model, recording = load_model(options.model), read_recording(options.file, hints_from(options))
    decisions = prediction_flow.predict(model, recording, options.out)
    for warning in recording.warnings:
        console.note(warning)
    failures = Counter(name for decision in decisions for name in decision.failed_electrodes)
    if dead := [name for name, count in failures.items() if count > len(decisions) / 10]:
        console.note(f"Often flat or far too noisy, and then done without: {listing(dead)}.")
    commands = Counter(decision.command for decision in decisions)
    console.result(
        {"decisions": len(decisions), "commands": commands},
        f"Wrote {len(decisions)} decisions to {options.out}.",
    )


def model_values(info: ModelInfo) -> dict[str, Any]:
    return {
        "task": info.task,
        "method": info.method,
        "augment": info.augment,
        "classes": info.classes,
        "channels": info.channels,
        **asdict(info.scores),
        "usable": info.scores.usable,
        "moves_at_rest": info.scores.moves_at_rest,
        "simulated": info.simulated,
        "warnings": info.warnings,
    }


def model_lines(info: ModelInfo) -> list[str]:
    verdict = verdict_on(info)
    table = [f"{'asked / decided':>17}" + "".join(f"{name:>7}" for name in info.classes)]
    for name, row in zip(info.classes, info.scores.confusion, strict=True):
        table.append(f"{name:>17}" + "".join(f"{share:7.0%}" for share in row))
    return [
        f"{verdict.headline}.",
        verdict.evidence,
        "",
        *table,
        "",
        *info.warnings,
        verdict.advice,
    ]
