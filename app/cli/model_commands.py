"""The commands that make or run a model."""

import re
from argparse import Namespace
from collections import Counter
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from acquisition.cue_columns import with_cues_named_in
from acquisition.errors import MuballError, counted, listing
from acquisition.files.atomic import require_safe_output
from acquisition.files.reading import read_recording
from acquisition.labels import parse_label_map
from app.cli.console import Console
from app.cli.inputs import files_by_person, files_in, frequencies_in, setting_in, training_in
from app.cli.options.files import hints_from, hints_without_events
from app.flows import predict as prediction_flow
from app.flows.describe import method_of
from app.flows.inputs import InputFile
from app.flows.train import RecentreModel, RetestModel, TrainModel
from classifiers.model import ModelInfo
from classifiers.model_file import MODEL_START, load_model, read_model_info
from classifiers.tasks import TASKS
from classifiers.training.recentring import level_warnings
from classifiers.verdict import doubt_about, verdict_lines, verdict_on, warnings_of

_TABLE_START = rb"time,command,"
_OWN_SETTINGS = ("clusters", "threshold", "epochs", "balanced")


def train(options: Namespace, console: Console) -> None:
    """Train and score a model."""
    require_safe_output(options.out, MODEL_START)
    if not (options.files or options.newcomer):
        raise MuballError("Give a calibration to learn from, or 30 s of rest with --newcomer REST.")
    if options.people and not options.newcomer:
        raise MuballError("--people is for learning from others; add --newcomer, or omit it.")
    settings = {name: getattr(options, name) for name in _OWN_SETTINGS}
    given = {name: value for name, value in settings.items() if value is not None}
    training = replace(
        training_in(options),
        method=options.method,
        augment=options.augment,
        votes=options.votes,
        settings=given,
        frequencies=frequencies_in(options),
    )
    files = files_by_person(options) if options.newcomer else files_in(options)
    newcomer = options.newcomer and InputFile(options.newcomer, hints=hints_without_events(options))
    info = TrainModel(files, options.out, training, newcomer)(console.step)
    saved = f"Saved {options.out}, which reads {' '.join(info.channels)}."
    console.result(model_values(info), *verdict_lines(info), saved)


def recentre(options: Namespace, console: Console) -> None:
    """Fit a model that does not follow the day by itself to half a minute of today's rest."""
    require_safe_output(options.out, MODEL_START)
    rest = InputFile(options.file, parse_label_map(options.labels), hints=hints_from(options))
    info = RecentreModel(options.model, rest, options.out)(console.step)
    saved = f"Saved {options.out}, re-centred on {options.file.name}."
    if info.reference.follows:
        console.note("This model follows the day by itself, so it needs no re-centring.")
        saved = f"Saved {options.out}, an unchanged copy."
    console.result(model_values(info), *model_cautions(info), saved)


def score(options: Namespace, console: Console) -> None:
    """Test a model on recordings that it has not seen."""
    if options.out:
        require_safe_output(options.out, MODEL_START)
    info = RetestModel(options.model, files_in(options), options.out)(console.step)
    console.result(model_values(info), *verdict_lines(info))


def predict(options: Namespace, console: Console) -> None:
    """Run the live decoder over a recording."""
    require_safe_output(options.out, _TABLE_START)
    model, recording = load_model(options.model), read_recording(options.file, hints_from(options))
    model = replace(model, info=replace(model.info, setting=setting_in(options, model.info)))
    recording = with_cues_named_in(recording, model.info.labels)
    decisions = prediction_flow.predict(model, recording, options.out)
    of_signal = [*recording.warnings, *level_warnings(model, recording)]
    for warning in dict.fromkeys([*model_cautions(model.info), *of_signal]):
        console.note(warning)
    failures = Counter(name for decision in decisions for name in decision.failed_electrodes)
    if dead := [name for name, count in failures.items() if count > len(decisions) / 10]:
        console.note(f"Often flat or far too noisy, and left out meanwhile: {listing(dead)}.")
    commands = Counter(decision.command for decision in decisions)
    console.result(
        {"decisions": len(decisions), "commands": commands},
        f"Wrote {len(decisions)} decisions to {options.out}.",
    )


def is_model(path: Path) -> bool:
    """Whether the file begins as a model does, whatever its name."""
    with suppress(OSError):  # whoever reads it as a recording explains that
        if path.is_file():
            with path.open("rb") as file:
                return bool(re.match(MODEL_START, file.read(128), re.DOTALL))
    return False


def report_model(path: Path, console: Console) -> None:
    """What `muball info` says of a model."""
    info = read_model_info(path)
    console.result(
        model_values(info),
        f"{path.name}{' (simulated)' if info.simulated else ''}",
        f"  Task      {info.task}: {' '.join(info.classes)}",
        f"  Method    {method_of(info)}",
        f"  Chain     {' > '.join(info.chain)}",
        f"  EEG       {counted(len(info.channels), 'channel')}: {' '.join(info.channels)}",
        "",
        *verdict_lines(info),
    )


def model_cautions(info: ModelInfo) -> list[str]:
    """What a command says of a model that it uses, and does not score."""
    return list(filter(None, [doubt_about(info), *warnings_of(info)]))


def model_values(info: ModelInfo) -> dict[str, Any]:
    """What `--json` says of a model."""
    task = TASKS[info.task]
    has_rest = task.quiet_class in info.classes
    return {
        "task": info.task,
        "method": info.method,
        "augment": info.augment,
        "chain": info.chain,
        "classes": info.classes,
        "channels": info.channels,
        **asdict(info.scores),
        **({task.setting_name: info.setting} if task.tuned_settings else {}),
        "tested": info.scores.tested,
        "plain_score": info.plain_score,
        "credit": info.credit,
        "usable": info.scores.usable,
        "verdict": verdict_on(info).headline,
        **({"moves_at_rest": info.scores.moves_at_rest} if has_rest else {}),
        "simulated": info.simulated,
        "warnings": info.warnings,
    }
