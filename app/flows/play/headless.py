"""Playing with no window: in real time, or as fast as the machine goes."""

from contextlib import ExitStack, suppress

from acquisition.clocks import ManualClock, real_time
from acquisition.errors import MuballError
from acquisition.labels import LabelMap
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.link import outage_notice
from app.flows.play.briefing import DRIVING, RANDOM_TARGETS
from app.flows.play.match import Match, PlayOptions, game_for
from app.flows.play.pilots import BrainPilot
from app.flows.waiting import Reporter, wait_until
from app.library.history import PlayResult
from app.library.library import Library
from classifiers.model import Model
from classifiers.verdict import doubt_about
from game.catalogue import GAMES


def play_headless(
    model: Model, source: Source, options: PlayOptions, seconds: float, reporter: Reporter
) -> PlayResult:
    """Play off screen in real time, until `seconds` have passed, the source ends, or Ctrl+C."""
    with ExitStack() as opened:
        rival = None
        if _has_rival(model, options):
            rival = options.rival.open(Library(), real_time, _rival_seed(options))
            opened.callback(rival.stop)
        connection = Connection(source)
        opened.callback(connection.stop)
        match = Match(
            BrainPilot(model, connection, options.labels), options, real_time, rival=rival
        )
        _announce(match, reporter)
        end = real_time() + seconds
        wait_until(
            lambda: match.over or real_time() >= end,
            reporter,
            progress=lambda: _progress(match),
            notice=lambda: outage_notice(connection) or match.game.control.notice,
            warnings=match.warnings,
        )
        return match.stop()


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

    def pilot_for(model: Model, source: Source, labels: LabelMap | None = None) -> BrainPilot:
        return BrainPilot(model, fast_connection(source, clock), labels, owns_connection=True)

    pilot, rival = pilot_for(model, source, options.labels), None
    if _has_rival(model, options):
        rival = options.rival.open(Library(), clock, _rival_seed(options), pilot_for)
    match, end = Match(pilot, options, clock, rival=rival, threaded=False), clock() + seconds
    _announce(match, reporter)
    for warning in match.warnings():
        reporter.note(warning)
    with suppress(KeyboardInterrupt):
        while not match.over and clock() < end - 1e-6:
            match.advance(clock)
            reporter.progress(_progress(match))
    return match.stop()


def fast_connection(source: Source, clock: ManualClock) -> Connection:
    """A connection with no thread, to a source that runs on `clock`."""
    if not (source.takes_intent or source.brings_cues):
        raise MuballError(
            f"{source.name} is live and cannot be hurried; omit --fast, or use the simulator, "
            "a puppet or a replay."
        )
    return Connection(source, clock, threaded=False)


def _has_rival(model: Model, options: PlayOptions) -> bool:
    return GAMES[game_for(model.info.task, options.game)].rules.has_rival


def _rival_seed(options: PlayOptions) -> int | None:
    """The player's own simulator has the game's seed, or in a demo the next."""
    return None if options.seed is None else options.seed + 2


def _announce(match: Match, reporter: Reporter) -> None:
    if match.pilot.brain and (doubt := doubt_about(match.pilot.brain.info)):
        reporter.note(doubt)
    if match.caution == RANDOM_TARGETS:
        reporter.note(f"{match.caution} Map them with --labels.")
    elif match.caution not in ("", DRIVING):
        reporter.note(match.caution)
    if match.keys:
        reporter.note(f"{match.keys.notice} Ctrl+C stops it.")


def _progress(match: Match) -> str:
    keys = ", pressing keys" if match.keys else ""
    return f"Playing {match.name}{keys}: won {match.game.points} of {match.game.rounds} rounds"
