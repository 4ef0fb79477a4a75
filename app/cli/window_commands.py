"""The commands that can open the window: `muball` itself, `play` and `demo`."""

import math
from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from acquisition.clocks import Clock, ManualClock, real_time
from acquisition.errors import MuballError, counted, listing
from acquisition.files.in_use import scratch_folder
from acquisition.labels import parse_label_map
from acquisition.lights import light_in, lights_among
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.cli.console import Console
from app.cli.inputs import setting_in
from app.cli.learning import with_learning
from app.cli.model_commands import model_values
from app.cli.sources import source_from
from app.flows.calibrate import DEMO_PROTOCOLS
from app.flows.desktop import require_desktop
from app.flows.inputs import InputFile
from app.flows.play.headless import play_fast, play_headless
from app.flows.play.itinerary import HandsFreeResult
from app.flows.play.keys.key_map import parse_key_map
from app.flows.play.keys.tally import KeypadResult, presses_sentence
from app.flows.play.match import game_for
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import load_for_play
from app.flows.play.rivals import KEYBOARD, SIMULATED, Rival
from app.flows.play.summary import learning_sentence, luck_sentence, race_sentence
from app.flows.train import TrainModel
from app.library.history import PlayResult, RollResult
from app.shell import launch
from calibration.fast_forward import simulate_calibration
from classifiers.model import ModelInfo
from classifiers.model_file import read_model_info
from classifiers.tasks import STEER, TASKS
from classifiers.training.options import TrainingOptions
from classifiers.verdict import verdict_lines
from game.catalogue import GAMES, KEYPAD, ROLL
from game.rules.hands_free.run import HandsFree
from game.rules.roll.courses import COURSES, PRACTICE
from game.rules.roll.trace import clock_text

_PLAY_S = 60.0
_DEMO_PLAY_S = 24.0  # a countdown and four rounds
_HANDS_FREE_S = 900.0
_LONGEST_COURSE_S = 1800.0  # a fork waits for as long as the signal says nothing
_ABOUT_POINTS = {
    "points",
    "rounds",
    "chance_points",
    "rival_points",
    "bits_per_minute",
    "assistance",
}


def play(options: Namespace, console: Console) -> None:
    """Play a game with a model."""
    _check_flags(options)
    info = read_model_info(options.model)

    def source_on(clock: Clock) -> Source:
        return source_from(options, clock, info.labels)

    if result := _played(options.model, source_on, options, console, _PLAY_S, options.headless):
        console.result(_result_values(result) | {"warnings": info.warnings}, *_result_lines(result))


def demo(options: Namespace, console: Console) -> None:
    """A simulated player calibrates, trains and plays."""
    _check_flags(options)
    if not options.headless:
        require_desktop()
    task = getattr(options, "task", None) or (GAMES[options.game].task if options.game else STEER)
    game_for(task, options.game)  # refuses a game of another task before any work is done

    def source_on(clock: Clock) -> Source:
        # The game gets noise of its own, not the calibration's over again.
        seed = None if options.seed is None else options.seed + 1
        return SimulatorSource(options.skill, seed, clock)

    with scratch_folder() as folder:
        recording, model = folder / "simulated.vhdr", folder / "demo.muball"
        console.progress("The simulated player calibrates")
        protocol = DEMO_PROTOCOLS[task](options.seed)
        simulate_calibration(protocol, recording, skill=options.skill, seed=options.seed)
        info = TrainModel((InputFile(recording),), model, TrainingOptions(task=task))(console.step)
        if result := _played(model, source_on, options, console, _DEMO_PLAY_S, autopilot=True):
            values = model_values(info) | _result_values(result)
            console.result(values, *verdict_lines(info), *_result_lines(result))


def _check_flags(options: Namespace) -> None:
    if options.fast and not options.headless:
        raise MuballError("--fast has no window to show; add --headless, or omit it.")
    if _asks_for_roll(options) and options.game not in ("", ROLL):
        raise MuballError(
            "--course, --pair, --league, --learn and --hands-free are for roll; omit them to play "
            f"{options.game}."
        )
    if (
        options.headless
        and options.rival == KEYBOARD
        and (options.game == ROLL or _asks_for_roll(options))
    ):
        raise MuballError("With no window nobody can race at the keyboard; omit --headless.")
    if options.hands_free and (options.rival or options.keys or getattr(options, "learn", None)):
        raise MuballError("--hands-free needs Roll to itself; omit --rival, --keys and --learn.")
    parse_key_map(options.keys)


def _asks_for_roll(options: Namespace) -> bool:
    flags = ("course", "pair", "league", "learn", "hands_free")
    return any(getattr(options, name, None) for name in flags)


def _played(
    model: Path,
    source_on: Callable[[Clock], Source],
    options: Namespace,
    console: Console,
    usual_seconds: float,
    autopilot: bool,
) -> PlayResult | None:
    """None if the window was closed before any game."""
    info, learn_to = read_model_info(model), getattr(options, "learn", None)
    asked = ROLL if _asks_for_roll(options) else options.game
    if options.keys and not (asked or TASKS[info.task].commands(info.classes)):
        asked = KEYPAD  # in no game does a picture press a key
    game = PlayOptions(
        game=game_for(info.task, asked, info.classes),
        course=options.course or (PRACTICE if learn_to else ""),
        league=options.league,
        pair=_pair_in(options, info),
        setting=setting_in(options, info),
        autopilot=autopilot,
        labels=parse_label_map(getattr(options, "labels", "")),
        rival=Rival(options.rival or SIMULATED, options.rival_source),
        is_race=bool(options.rival),
        lsl=options.lsl,
        osc=options.osc,
        keys=parse_key_map(options.keys),
        seed=options.seed,
        hands_free=HandsFree() if options.hands_free else None,
        jaw_pauses=options.jaw_pauses,
        consents_to_flashing=getattr(options, "consent_to_flashing", False),
    )
    clock = ManualClock()
    source = source_on(clock if options.fast else real_time)
    if options.hands_free and (
        source.brings_cues or (options.headless and not source.takes_intent)
    ):
        raise MuballError(
            "On a replay or with no window, nobody can see the menus; omit --hands-free, or use "
            "a window and a headset, the simulator or a puppet."
        )
    if learn_to:
        game = with_learning(game, model, learn_to, source, options.headless, console)
    if not options.headless:
        return launch.run_game(model, source, game, options.seconds)
    if source.brings_cues or game.keys:
        usual_seconds = math.inf
    elif game.hands_free:
        usual_seconds = _HANDS_FREE_S
    elif game.course and not COURSES[game.course].is_endless:
        usual_seconds = _LONGEST_COURSE_S
    seconds = options.seconds or usual_seconds
    if options.fast:
        return play_fast(load_for_play(model), source, clock, game, seconds, console)
    return play_headless(load_for_play(model), source, game, seconds, console)


def _pair_in(options: Namespace, info: ModelInfo) -> tuple[str, str] | None:
    if not options.pair:
        return None
    if not TASKS[info.task].commands(info.classes):
        raise MuballError("This model chooses by pictures, and not by two classes; omit --pair.")
    pair = [light_in(name) or name for name in options.pair]
    choices = lights_among(info.classes) or info.classes
    if len(pair) != 2 or len(set(pair) & set(choices)) != 2:
        raise MuballError(f"--pair needs two of this model's classes: {listing(choices)}.")
    return pair[0], pair[1]


def _result_values(result: PlayResult) -> dict[str, Any]:
    values = asdict(result)
    if values.get("choices_as_intended", 0) is None:
        del values["choices_as_intended"]
    if isinstance(result, KeypadResult):
        return {name: value for name, value in values.items() if name not in _ABOUT_POINTS}
    return values


def _result_lines(result: PlayResult) -> list[str]:
    who = "Simulated player: " if result.simulated else ""
    if isinstance(result, KeypadResult):
        return [who + presses_sentence(result)]
    if isinstance(result, RollResult):
        how = "finished in" if result.finished else "stopped after"
        lines = [
            f"{who}{result.score} points and {counted(result.gems, 'gem')}. "
            f"{COURSES[result.course].title} {how} {clock_text(result.seconds)} in the "
            f"{result.league} league, with {result.points} of {counted(result.choices, 'way')} "
            f"right, by {listing(result.pair)}. {race_sentence(result, 'player 2')}".strip(),
            luck_sentence(result),
        ]
        if isinstance(result, HandsFreeResult):
            lines.append(f"With no hands: {counted(result.courses_finished, 'course')} finished.")
        return [*lines, learning_sentence(result)] if result.swaps is not None else lines
    against = "" if result.rival_points is None else f" against {result.rival_points}"
    return [
        f"{who}{result.points} of {result.rounds} points{against} in {result.game}, where luck "
        f"alone would earn {result.chance_points:.1f} ({result.decisions} decisions)."
    ]
