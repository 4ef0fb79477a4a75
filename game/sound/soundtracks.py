"""Which sounds go with which game."""

from typing import Protocol

from game.rules.roll.game import Roll
from game.rules.rounds import Game
from game.sound.drills import Sounds
from game.sound.roll import RollSounds


class Soundtrack(Protocol):
    def follow(self) -> None:
        """Play whatever has happened since the last call."""

    def close(self) -> None:
        """Fall silent, and let go of the audio device."""


def soundtrack_for(game: Game | Roll, *, effects: bool, music: bool) -> Soundtrack:
    """Only Roll has music."""
    if isinstance(game, Roll):
        return RollSounds(game, effects=effects, music=music)
    return _DrillSoundtrack(game, effects)


class _DrillSoundtrack:
    def __init__(self, game: Game, effects: bool) -> None:
        self._game, self._sounds = game, Sounds() if effects else None

    def follow(self) -> None:
        if self._sounds:
            self._sounds.follow(self._game)

    def close(self) -> None:
        if self._sounds:
            self._sounds.close()
