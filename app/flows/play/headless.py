"""Playing with no window."""

from contextlib import ExitStack

from acquisition.clocks import real_time
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.link import outage_notice
from app.flows.play.match import RANDOM_TARGETS, Match, PlayOptions
from app.flows.play.pilots import BrainPilot
from app.flows.waiting import Reporter, wait_until
from app.library.history import PlayResult
from app.library.library import Library
from classifiers.model import Model


def play_headless(
    model: Model, source: Source, options: PlayOptions, seconds: float, reporter: Reporter
) -> PlayResult:
    """Play off screen in real time, until `seconds` have passed, the source ends, or Ctrl+C."""
    with ExitStack() as opened:
        rival = None
        if options.game == "tug":
            # The player's own simulator has this seed, or in a demo the next.
            seed = None if options.seed is None else options.seed + 2
            rival = options.rival.open(Library(), real_time, seed)
            opened.callback(rival.stop)
        connection = Connection(source)
        opened.callback(connection.stop)
        match = Match(
            BrainPilot(model, connection, options.labels), options, real_time, rival=rival
        )
        if match.caution:
            remedy = " Map them with --labels." * (match.caution == RANDOM_TARGETS)
            reporter.note(match.caution + remedy)
        game, end = match.game, real_time() + seconds
        wait_until(
            lambda: match.over or real_time() >= end,
            reporter,
            progress=lambda: f"Playing {match.name}: won {game.points} of {game.rounds} rounds",
            notice=lambda: outage_notice(connection) or game.control.notice,
        )
        return match.stop()
