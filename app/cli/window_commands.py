"""The commands that can open the window: `muball` itself, `play` and `demo`."""

import math
import tempfile
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from acquisition.labels import parse_label_map
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.cli.console import Console
from app.cli.model_commands import model_lines, model_values
from app.cli.sources import source_from
from app.flows.desktop import require_desktop
from app.flows.play import PlayOptions, PlayResult, load_for_play, play_headless
from app.flows.train import TrainingRequest, train_files
from app.shell import launch
from calibration.fast_forward import simulate_calibration
from calibration.protocols import cued

_PLAY_S = 60.0
_DEMO_PLAY_S = 21.0  # four rounds


def open_app(options: Namespace, console: Console) -> None:
    launch.run_app()


def play(options: Namespace, console: Console) -> None:
    source = source_from(options)
    default_s = math.inf if isinstance(source, ReplaySource) else _PLAY_S
    if result := _played(options.model, source, options, console, default_s, options.headless):
        console.result(asdict(result), _result_line(result))


def demo(options: Namespace, console: Console) -> None:
    if not options.headless:
        require_desktop()
    with tempfile.TemporaryDirectory() as folder:
        recording, model = Path(folder, "simulated.vhdr"), Path(folder, "demo.muball")
        console.progress("The simulated player calibrates")
        protocol = cued(seed=options.seed)
        simulate_calibration(protocol, recording, skill=options.skill, seed=options.seed)
        request = TrainingRequest(((recording, {}),), model)
        info = train_files(request, lambda done, doing: console.progress(doing))
        # The game gets noise of its own, not the calibration's over again.
        source = SimulatorSource(options.skill, None if options.seed is None else options.seed + 1)
        if result := _played(model, source, options, console, _DEMO_PLAY_S, autopilot=True):
            values = model_values(info) | asdict(result)
            console.result(values, *model_lines(info), _result_line(result))


def _played(
    model: Path,
    source: Source,
    options: Namespace,
    console: Console,
    headless_seconds: float,
    autopilot: bool,
) -> PlayResult | None:
    """None if the window was closed before any game."""
    loaded = load_for_play(model)
    game = PlayOptions(
        game=options.game,
        votes=options.votes,
        autopilot=autopilot,
        labels=parse_label_map(getattr(options, "labels", "")),
        seed=options.seed,
    )
    if options.headless:
        seconds = options.seconds or headless_seconds
        return play_headless(loaded, source, game, seconds, console)
    return launch.run_game(model, source, game, options.seconds)


def _result_line(result: PlayResult) -> str:
    return (
        f"{'Simulated player: ' if result.simulated else ''}{result.points} of {result.rounds} "
        f"points in {result.game}, where luck alone would earn {result.chance_points:.1f} "
        f"({result.decisions} decisions)."
    )
