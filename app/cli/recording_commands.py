"""`simulate`, `record`, `info` and `boards`."""

import math
from argparse import Namespace
from dataclasses import asdict, fields

from acquisition.files.reading import read_recording
from acquisition.recording import Recording
from acquisition.sources.brainflow_board import BoardSettings, eeg_boards
from acquisition.sources.source import Source
from acquisition.sources.specs import make_source
from app.cli.console import Console
from app.flows import record as recording_flow
from app.flows.describe import describe
from calibration.fast_forward import simulate_calibration
from calibration.protocols import PROTOCOLS

_SHORTEST_ROUND_S = 10


def source_from(options: Namespace) -> Source:
    settings = BoardSettings(**{f.name: getattr(options, f.name) for f in fields(BoardSettings)})
    return make_source(options.source, settings=settings, skill=options.skill, seed=options.seed)


def simulate(options: Namespace, console: Console) -> None:
    rounds = math.ceil(options.seconds / _SHORTEST_ROUND_S) if options.seconds else None
    protocol = PROTOCOLS[options.protocol](options.classes, rounds=rounds, seed=options.seed)
    simulate_calibration(
        protocol, options.out, skill=options.skill, seed=options.seed, seconds=options.seconds
    )
    _report(read_recording(options.out), console)


def record(options: Namespace, console: Console) -> None:
    source = source_from(options)
    if options.seconds is None:
        console.note("Press Ctrl+C to finish the recording.")
    done = recording_flow.record(source, options.out, options.seconds, console.progress)
    seconds = done.n_samples / done.sampling_rate
    console.result(
        asdict(done), f"Recorded {seconds:.1f} s of {len(done.channels)} channels to {done.path}."
    )


def info(options: Namespace, console: Console) -> None:
    _report(read_recording(options.file), console)


def boards(options: Namespace, console: Console) -> None:
    layouts = {f"brainflow:{key}": board.layout for key, board in sorted(eeg_boards().items())}
    console.result(
        {name: asdict(layout) for name, layout in layouts.items()},
        *(
            f"{name:40} {len(layout.channels):3} channels at {layout.rate:g} Hz"
            for name, layout in layouts.items()
        ),
    )


def _report(recording: Recording, console: Console) -> None:
    facts = describe(recording)
    events = ", ".join(f"{label} ({count})" for label, count in facts.events.items())
    console.result(
        asdict(facts),
        f"{recording.name}{' (simulated)' if facts.simulated else ''}",
        f"  Length    {facts.seconds:.1f} s at {facts.sampling_rate:g} Hz",
        f"  EEG       {len(facts.channels)} channels: {' '.join(facts.channels)}",
        *([f"  Other     {' '.join(facts.other_channels)}"] if facts.other_channels else []),
        f"  Events    {events or 'none'}",
        *(f"  Warning   {warning}" for warning in facts.warnings),
    )
