"""The audio device."""

import os
from contextlib import suppress
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
import pygame

from game.sound.synth import RATE

_CHANNELS = 16
_LOUDEST = 20_000  # of 32,767, which leaves room for sounds that overlap
_FADE_MS = 600


class Speaker:
    """Plays waves, or does nothing if there is no device or it is unplugged in mid-game."""

    _open: ClassVar[set["Speaker"]] = set()  # they share SDL's one mixer

    def __init__(self) -> None:
        self._loops: dict[str, pygame.mixer.Sound] = {}
        with suppress(pygame.error, NotImplementedError):
            pygame.mixer.init(RATE, -16, 1, allowedchanges=0)
            pygame.mixer.set_num_channels(_CHANNELS)
            self._open.add(self)

    def sound(self, wave: ArrayLike, volume: float = 1.0) -> "pygame.mixer.Sound | None":
        """`wave`, ready to be played."""
        if self not in self._open:
            return None
        sound = pygame.mixer.Sound((_LOUDEST * np.clip(wave, -1, 1)).astype(np.int16).tobytes())
        sound.set_volume(volume)
        return sound

    def play(self, wave: ArrayLike, volume: float = 1.0) -> None:
        """Play `wave` once, over whatever else is sounding."""
        with suppress(pygame.error):
            if sound := self.sound(wave, volume):
                sound.play()

    def loop(self, name: str, wave: ArrayLike, volume: float = 1.0) -> None:
        """Play `wave` over and over, in place of the loop of that name."""
        with suppress(pygame.error):
            if name in self._loops:
                self._loops.pop(name).fadeout(_FADE_MS)
            if sound := self.sound(wave, volume):
                sound.play(loops=-1, fade_ms=_FADE_MS)
                self._loops[name] = sound

    def set_volume(self, name: str, volume: float) -> None:
        """Of a loop, from 0 to 1."""
        if name in self._loops:
            with suppress(pygame.error):
                self._loops[name].set_volume(volume)

    def close(self) -> None:
        """Stop its loops. The device is closed with the last speaker."""
        if self not in self._open:
            return
        with suppress(pygame.error):
            while self._loops:
                self._loops.popitem()[1].stop()
        self._open.remove(self)
        if not self._open:
            pygame.mixer.quit()
