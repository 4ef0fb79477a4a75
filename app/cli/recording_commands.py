"""The commands that make or describe a recording."""

import math
from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict

from acquisition.cue_columns import summary_of_column, unused_columns
from acquisition.emg import labelled_by_emg
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.recording import Recording
from app.cli.console import Console
from app.cli.inputs import frequencies_in
from app.cli.model_commands import is_model, report_model
from app.cli.options.files import hints_from
from app.cli.sources import source_from
from app.flows import record as recording_flow
from app.flows.describe import describe, set_aside_lines
from app.library.library import Library
from calibration.calm.protocol import DEFAULT_ROUNDS, eyes_closed
from calibration.cued import blocks, cued
from calibration.fast_forward import simulate_calibration
from calibration.glance.protocol import glancing
from calibration.protocols import Protocol
from calibration.rsvp.protocol import DEFAULT_BLOCKS, rsvp
from calibration.self_paced.movements import feedback, movements_in
from calibration.self_paced.protocol import SelfPaced

_SHORTEST_ROUND_S = 10

# From the options, and enough rounds or blocks to fill the time asked for, if any is.
PROTOCOLS: dict[str, Callable[[Namespace, int | None], Protocol]] = {
    "cued": lambda given, rounds: cued(given.classes, rounds=rounds, seed=given.seed),
    "blocks": lambda given, rounds: blocks(given.classes, rounds=rounds, seed=given.seed),
    "self-paced": lambda given, _: SelfPaced(given.seconds or SelfPaced.free_s),
    "calm": lambda given, rounds: eyes_closed(rounds or DEFAULT_ROUNDS),
    "glance": lambda given, rounds: glancing(frequencies_in(given), rounds=rounds, seed=given.seed),
    "rsvp": lambda given, rounds: rsvp(
        given.picture_rate, given.one_in, rounds or DEFAULT_BLOCKS, seed=given.seed
    ),
}


def simulate(options: Namespace, console: Console) -> None:
    """Write a simulated calibration."""
    rounds = math.ceil(options.seconds / _SHORTEST_ROUND_S) if options.seconds else None
    protocol = PROTOCOLS[options.protocol](options, rounds)
    simulate_calibration(
        protocol, options.out, skill=options.skill, seed=options.seed, seconds=options.seconds
    )
    _report(read_recording(options.out), console)


def record(options: Namespace, console: Console) -> None:
    """Record a source, with no window."""
    source, library = source_from(options), Library()
    player = library.find_player(options.player) if options.player else None
    if options.player and not player:
        raise MuballError(f"There is no player called {options.player}; add them in the app first.")

    def list_in_the_app() -> None:
        try:
            owner = player or library.last_player()
            for each in library.players():
                each.forget_links_to(options.out)
            owner.link_recording(options.out, source.name)
            console.note(f"The app will list this recording under {owner.name}.")
        except MuballError as error:
            console.note(f"The app will not list this recording: {error}")
        if options.seconds is None:
            console.note("Press Ctrl+C to finish the recording.")

    done = recording_flow.record(source, options.out, options.seconds, console, list_in_the_app)
    seconds = done.n_samples / done.sampling_rate
    summary = f"Recorded {seconds:.1f} s of {len(done.channels)} channels to {done.path}."
    console.result(asdict(done), summary, *done.warnings)


def info(options: Namespace, console: Console) -> None:
    """Describe a recording or a model."""
    if is_model(options.file):
        report_model(options.file, console)
    else:
        _report(read_recording(options.file, hints_from(options)), console)


def movements(options: Namespace, console: Console) -> None:
    """Find the movements in a recording's EMG."""
    recording = labelled_by_emg(read_recording(options.file, hints_from(options)), options.emg)
    rate, found = recording.layout.rate, movements_in(recording.events)
    spans = [{"start": each.sample / rate, "seconds": each.length / rate} for each in found]
    console.result(
        {"movements": spans},
        *(f"{span['start']:8.1f} s, for {span['seconds']:.1f} s" for span in spans),
        *feedback(found, recording.events, rate),
    )


def _quoted(name: str) -> str:
    return name if name.isidentifier() or name.isdigit() else f'"{name}"'


def _report(recording: Recording, console: Console) -> None:
    facts = describe(recording)
    events = ", ".join(f"{label} ({count})" for label, count in facts.events.items())
    console.result(
        asdict(facts),
        f"{recording.name}{' (simulated)' if facts.simulated else ''}",
        f"  Format    {facts.format}",
        f"  Length    {facts.seconds:.1f} s at {facts.sampling_rate:g} Hz",
        f"  EEG       {len(facts.channels)} channels: {' '.join(facts.channels)}",
        f"  Events    {events or 'none'}",
        *(
            f"  Cues?     Column {summary_of_column(each)}: use it with --cues {_quoted(each.name)}"
            for each in unused_columns(recording)
        ),
        *(f"  Set aside {line}" for line in set_aside_lines(recording)),
        *(f"  Warning   {warning}" for warning in facts.warnings),
    )
