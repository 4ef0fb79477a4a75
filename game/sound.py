"""A few soft tones. Without an audio device they are simply silent."""

import math
import os
from contextlib import suppress

import numpy as np

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
import pygame

from game.rules.rounds import Game

_RATE = 22_050
_NOTE_S = 0.13
_TUNES = {"hit": (659, 880), "miss": (247,), "count": (523,)}


class Sounds:
    """Call `follow` as the game goes on. It plays whatever has just happened."""

    def __init__(self) -> None:
        self.sounds: dict[str, pygame.mixer.Sound] = {}
        self._rounds = self._count = 0
        with suppress(pygame.error, NotImplementedError):
            pygame.mixer.init(_RATE, -16, 1, allowedchanges=0)
            self.sounds = {name: pygame.mixer.Sound(_tune(notes)) for name, notes in _TUNES.items()}

    def follow(self, game: Game) -> str | None:
        levels = game.levels
        count = math.ceil(levels.countdown) if levels and not levels.over else 0
        tune = None
        if game.rounds != self._rounds:
            tune = "hit" if game.last_won else "miss"
        elif count > 0 and count != self._count:
            tune = "count"
        self._rounds, self._count = game.rounds, count
        if tune in self.sounds:
            with suppress(pygame.error):  # the device may be unplugged in mid-game
                self.sounds[tune].play()
        return tune

    def close(self) -> None:
        if self.sounds:
            self.sounds = {}
            pygame.mixer.quit()


def _tune(notes: tuple[int, ...]) -> bytes:
    seconds = np.arange(round(_NOTE_S * _RATE)) / _RATE
    swell = np.minimum(seconds / 0.01, 1) * (1 - seconds / _NOTE_S) ** 2
    waves = [swell * np.sin(math.tau * hertz * seconds) for hertz in notes]
    return (6000 * np.concatenate(waves)).astype(np.int16).tobytes()
