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
from app.cli.lessons import setting_in
from app.cli.model_commands import model_lines, model_values
from app.cli.sources import source_from
from app.flows.calibrate import DEMO_PROTOCOLS
from app.flows.desktop import require_desktop
from app.flows.lessons import Lesson
from app.flows.play.headless import play_headless
from app.flows.play.match import PlayOptions, game_for
from app.flows.play.pilots import load_for_play
from app.flows.play.rivals import Rival
from app.flows.train import Training
from app.library.history import PlayResult
from app.shell import launch
from calibration.fast_forward import simulate_calibration
from classifiers.model_file import read_model_info
from classifiers.tasks import STEER
from classifiers.training.options import TrainingOptions
from game.catalogue import GAMES

_PLAY_S = 60.0
_DEMO_PLAY_S = 24.0  # a countdown and four rounds


def play(options: Namespace, console: Console) -> None:
    """Play a game with a model."""
    source = source_from(options)
    default_s = math.inf if isinstance(source, ReplaySource) else _PLAY_S
    if result := _played(options.model, source, options, console, default_s, options.headless):
        console.result(asdict(result), _result_line(result))


def demo(options: Namespace, console: Console) -> None:
    """A simulated player calibrates, trains and plays."""
    if not options.headless:
        require_desktop()
    task = GAMES[options.game].task if options.game else STEER
    with tempfile.TemporaryDirectory() as folder:
        recording, model = Path(folder, "simulated.vhdr"), Path(folder, "demo.muball")
        console.progress("The simulated player calibrates")
        protocol = DEMO_PROTOCOLS[task](options.seed)
        simulate_calibration(protocol, recording, skill=options.skill, seed=options.seed)
        info = Training((Lesson(recording),), model, TrainingOptions(task=task))(console.step)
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
    info = read_model_info(model)
    game = PlayOptions(
        game=game_for(info.task, options.game),
        setting=setting_in(options, info),
        autopilot=autopilot,
        labels=parse_label_map(getattr(options, "labels", "")),
        rival=Rival(options.rival, options.rival_source),
        lsl=options.lsl,
        osc=options.osc,
        seed=options.seed,
    )
    if options.headless:
        seconds = options.seconds or headless_seconds
        return play_headless(load_for_play(model), source, game, seconds, console)
    return launch.run_game(model, source, game, options.seconds)


def _result_line(result: PlayResult) -> str:
    against = "" if result.rival_points is None else f" against {result.rival_points}"
    return (
        f"{'Simulated player: ' if result.simulated else ''}{result.points} of {result.rounds} "
        f"points{against} in {result.game}, where luck alone would earn "
        f"{result.chance_points:.1f} ({result.decisions} decisions)."
    )
