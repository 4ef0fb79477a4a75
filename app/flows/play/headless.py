"""Playing with no window: in real time, or as fast as the machine goes."""

from contextlib import ExitStack
from functools import partial

from acquisition.clocks import ManualClock, real_time
from acquisition.errors import MuballError
from acquisition.labels import LabelMap
from acquisition.live.connection import Connection
from acquisition.live.link import outage_notice
from acquisition.sources.source import Source
from app.flows.play.briefing import DRIVING, RANDOM_TARGETS
from app.flows.play.itinerary import Itinerary
from app.flows.play.match import Match, game_for
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot, owning_pilot
from app.flows.waiting import Reporter, wait_until
from app.library.history import PlayResult
from app.library.library import Library
from classifiers.model import Model
from classifiers.verdict import doubt_about
from game.rules.keypad import Keypad

_ROUNDING_S = 1e-6  # or a clock that moves in steps could take one too many


def play_headless(
    model: Model, source: Source, options: PlayOptions, seconds: float, reporter: Reporter
) -> PlayResult:
    """Play off screen in real time, until `seconds` have passed, the source ends, or Ctrl+C."""
    return _play(model, source, None, options, seconds, reporter)


def play_fast(
    model: Model,
    source: Source,
    clock: ManualClock,
    options: PlayOptions,
    seconds: float,
    reporter: Reporter,
) -> PlayResult:
    """Play `seconds` of game time without waiting or drawing. `source` must run on `clock`."""
    if options.keys:
        raise MuballError("Keys cannot be pressed faster than real time; omit --fast or --keys.")
    return _play(model, source, clock, options, seconds, reporter)


def fast_connection(source: Source, clock: ManualClock) -> Connection:
    """A connection with no thread, to a source that runs on `clock`."""
    if not (source.takes_intent or source.brings_cues):
        raise MuballError(
            f"{source.name} is live and cannot be hurried; omit --fast, or use the simulator, "
            "a puppet or a replay."
        )
    return Connection(source, clock, threaded=False)


def _play(
    model: Model,
    source: Source,
    fast_clock: ManualClock | None,
    options: PlayOptions,
    seconds: float,
    reporter: Reporter,
) -> PlayResult:
    def connect(source: Source) -> Connection:
        return fast_connection(source, fast_clock) if fast_clock else Connection(source)

    def pilot_for(model: Model, source: Source, labels: LabelMap | None = None) -> BrainPilot:
        return owning_pilot(model, connect(source), labels)

    clock, rival = fast_clock or real_time, None
    with ExitStack() as opened:
        if options.has_rival(game := game_for(model.info.task, options.game)):
            # The player's own simulator has the game's seed, or in a demo the next.
            seed = None if options.seed is None else options.seed + 2
            rival = options.rival.open(Library(), clock, seed, pilot_for, game)
            opened.callback(rival.stop)
        if options.hands_free:
            connection = connect(source)
            opened.callback(connection.stop)
            return _go_from_course_to_course(model, connection, options, seconds, reporter)
        pilot = pilot_for(model, source, options.labels)
        opened.callback(pilot.stop)
        match = Match(pilot, options, clock, rival=rival, threaded=not fast_clock)
        _announce(match, reporter)
        return _played_until(clock() + seconds, match, pilot.connection, reporter)


def _go_from_course_to_course(
    model: Model, connection: Connection, options: PlayOptions, seconds: float, reporter: Reporter
) -> PlayResult:
    clock, itinerary = connection.stream.clock, Itinerary(options.course)
    end = clock() + seconds
    while True:
        pilot = BrainPilot(model, connection, options.labels)
        match = Match(pilot, itinerary.applied_to(options), clock, threaded=connection.threaded)
        if itinerary.result is None:
            _announce(match, reporter)
        result = _played_until(end, match, connection, reporter)
        assert match.hands_free
        itinerary.go_on(match.hands_free, result)
        if not match.hands_free.over:  # the time is up, or Ctrl+C was pressed
            return itinerary.result or result


def _played_until(
    end: float, match: Match, connection: Connection, reporter: Reporter
) -> PlayResult:
    clock = connection.stream.clock
    wait_until(
        lambda: match.over or clock() >= end - _ROUNDING_S,
        reporter,
        progress=lambda: _progress(match),
        notice=lambda: outage_notice(connection) or match.game.control.notice,
        warnings=match.warnings,
        step=partial(match.advance, clock) if isinstance(clock, ManualClock) else None,
    )
    return match.stop()


def _announce(match: Match, reporter: Reporter) -> None:
    if match.pilot.brain and (doubt := doubt_about(match.pilot.brain.info)):
        reporter.note(doubt)
    if match.caution == RANDOM_TARGETS:
        reporter.note(f"{match.caution} Map them with --labels.")
    elif match.caution not in ("", DRIVING):
        reporter.note(match.caution)
    brain = match.pilot.brain
    if match.game.lights and brain and brain.connection.source.is_device:
        reporter.note("With no window muball shows no lights; bring your own, or omit --headless.")
    if match.keys:
        reporter.note(f"{match.keys.notice} Ctrl+C stops it.")


def _progress(match: Match) -> str:
    if isinstance(match.game, Keypad):
        return f"Presses on the keypad: {sum(match.game.presses.values())}"
    keys = ", pressing keys" if match.keys else ""
    return f"Playing {match.name}{keys}: won {match.game.points} of {match.game.rounds} rounds"
