"""What a game needs that takes too long to get on the window's thread."""

from dataclasses import dataclass
from pathlib import Path

from acquisition.clocks import Clock
from acquisition.sources.source import Source
from app.flows.choosing import lessons_so_far
from app.flows.inputs import InputFile
from app.flows.play.briefing import is_rehearsed
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import Pilot, load_for_play
from app.library.library import Library
from app.library.players import Player
from classifiers.model import Model


@dataclass(frozen=True)
class Loaded:
    model: Model
    rival: Pilot | None
    is_rehearsed: bool
    lessons: tuple[InputFile, ...]  # that it learnt from, or could

    def discard(self) -> None:
        """The game is not wanted after all."""
        if self.rival:
            self.rival.stop()


def load(
    path: Path, options: PlayOptions, source: Source, library: Library, player: Player, clock: Clock
) -> Loaded:
    """The model at `path`, and the rival that `options` name if the game has one."""
    model, rival = load_for_play(path), None
    rehearsed, lessons = is_rehearsed(model, source), lessons_so_far(player, model.info)
    if options.has_rival(options.game):
        seed = None if options.seed is None else options.seed + 1000  # not the player's own noise
        rival = options.rival.open(library, clock, seed, game=options.game)
    return Loaded(model, rival, rehearsed, lessons)
