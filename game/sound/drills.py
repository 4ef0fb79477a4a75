"""The few soft tones of the drills."""

import math

from acquisition.labels import REST
from game.rules.rounds import Game
from game.sound import synth
from game.sound.speaker import Speaker

CLOSE_YOUR_EYES, OPEN_YOUR_EYES = (76, 69), (69, 76, 81)  # the calibration's chimes too

_TUNES = {"hit": (76, 81), "miss": (59,), "count": (72,)}
_TUNES |= {"close": CLOSE_YOUR_EYES, "open": OPEN_YOUR_EYES}


class DrillSounds:
    """Call `follow` as the game goes on. It plays whatever has just happened."""

    def __init__(self, game: Game, *, effects: bool = True) -> None:
        self.game, self._has_effects = game, effects
        self._speaker = Speaker()
        self._rounds = self._count = 0
        self._wanted = REST

    def follow(self) -> str | None:
        """Returns the name of the tune that it played, if any."""
        game, levels = self.game, self.game.levels
        count = math.ceil(levels.countdown) if levels and not levels.over else 0
        tune, is_between_levels = None, levels is not None and levels.countdown > 0
        if game.closes_eyes and game.wanted != self._wanted and (game.round or is_between_levels):
            tune, self._wanted = "open" if game.wanted == REST else "close", game.wanted
        elif game.rounds != self._rounds and not game.closes_eyes:
            tune = "hit" if game.last_won else "miss"
        elif count > 0 and count != self._count:
            tune = "count"
        self._rounds, self._count = game.rounds, count
        if tune and self._has_effects:
            self._speaker.play(synth.phrase(_TUNES[tune], 0.13), 0.6)
        return tune

    def close(self) -> None:
        """Let go of the audio device."""
        self._speaker.close()
