"""Released names that the games no longer use. Only `aliases` leads here."""

from typing import Protocol

from game.rules.flashing import Flash
from game.rules.rounds import Game
from game.rules.spot import Spot
from game.sound.drills import DrillSounds


class Soundtrack(Protocol):
    """What `DrillSounds` and `RollSounds` both offer."""

    def follow(self) -> None:
        """Play whatever has happened since the last call."""

    def close(self) -> None:
        """Fall silent, and let go of the audio device."""


class Sounds:
    """Now `DrillSounds`, which is given its game once."""

    def __init__(self) -> None:
        self._sounds: DrillSounds | None = None

    def follow(self, game: Game) -> str | None:
        """Returns the name of the tune that it played, if any."""
        self._sounds = self._sounds or DrillSounds(game)
        self._sounds.game = game
        return self._sounds.follow()

    def close(self) -> None:
        """Let go of the audio device."""
        if self._sounds:
            self._sounds.close()


def stand_in(self: Spot, was_target: bool) -> Flash | None:
    """Now `Flasher.stand_in`."""
    return self.flasher.stand_in(was_target, self.wanted) if self.listening else None


drift = property(lambda racer: 0.0, doc="Always 0, since the decoder follows the signal's level.")
