"""What Roll sounds like."""

import math
from typing import Any

from game.rules.roll.events import Event
from game.rules.roll.game import COUNTDOWN_S, Roll
from game.rules.roll.questions import Question
from game.sound import synth
from game.sound.drills import OPEN_YOUR_EYES
from game.sound.music import TUNES, music_for
from game.sound.speaker import Speaker
from game.sound.synth import Wave

_MUSIC_VOLUME, _ROLLING_VOLUME, _HUM_VOLUME = 0.4, 0.5, 0.5
_FASTEST = 32.0  # the speed at which rolling is loudest
_SCALE = (0, 2, 5, 7, 12, 14, 17, 19, 24)  # without thirds, so that it suits major and minor tunes
_STREAK_S = 0.8  # gems that come this close together climb the scale
_PIP_S = 0.45
# A player with closed eyes would take these for the bells that open them.
_LIKE_BELLS = (Event.ASKED, Event.GEM, Event.STREAK, Event.PASSED)
_PRIZES = (Event.KEY, Event.SHIELD, Event.MAGNET, Event.SAVED, Event.LEARNT)


def _effects(key: int) -> dict[Event, Wave]:
    return {
        Event.ASKED: 0.5 * synth.phrase((key, key + 7), 0.09, synth.pluck),
        Event.STREAK: synth.phrase((key + 12, key + 19), 0.06),
        Event.PASSED: synth.phrase((key + 12, key + 16, key + 19), 0.07),
        Event.SPILLED: 0.8 * synth.phrase((key + 7, key + 3, key - 2), 0.08, synth.pluck),
        Event.BANKED: synth.phrase([key + 24 + up for up in (0, 7, 2, 12, 7, 14)], 0.045),
        Event.SHUT: synth.gust(0.2, 120) + synth.glide(key - 12, key - 14, 0.2),
        Event.EMPTY: 0.6 * synth.phrase((key - 5, key - 6), 0.14, synth.pluck),
        Event.SHORTCUT: 0.6 * synth.gust(0.9, 2400) + 0.5 * synth.glide(key + 7, key + 31, 0.9),
        **dict.fromkeys(_PRIZES, synth.phrase((key + 7, key + 14, key + 19, key + 26), 0.06)),
        Event.BOOST: 0.6 * synth.gust(0.9, 1800) + 0.5 * synth.glide(key, key + 24, 0.9),
        Event.MUD: synth.gust(0.5, 160) + 0.7 * synth.glide(key - 8, key - 22, 0.5),
        Event.THORNS: synth.phrase((key + 1, key - 5), 0.07, synth.string, 0.3),
        Event.TOOK_OFF: 0.8 * synth.glide(key - 5, key + 19, 0.45),
        Event.LANDED: synth.gust(0.22, 140) + synth.glide(key - 14, key - 26, 0.22),
        Event.BRIDGE: 0.5 * synth.phrase((key + 7, key + 2, key), 0.16, synth.pluck),
        Event.FELL: 0.8 * synth.glide(key + 19, key - 12, 1.1),
        Event.FINISHED: synth.phrase([key + 12 + up for up in _SCALE[:5]], 0.11, ring_s=1.4),
    }


class RollSounds:
    """Call `follow` before every frame.

    A player with closed eyes hears a hum that swells with their alpha, pips that rise as the
    evidence builds towards the right branch or a full jump, and rising bells once it is settled.
    """

    def __init__(self, game: Roll, *, effects: bool = True, music: bool = True) -> None:
        self._game, self._has_effects, self._has_music = game, effects, music
        self._speaker = Speaker()
        self._look = ""
        self._effects: dict[str, dict[Event, Wave]] = {}
        self._heard = self._count = self._streak = 0
        self._asked: Question[Any] | None = None
        self._gem_at_s = self._pip_at_s = -math.inf

    def follow(self) -> None:
        """Play whatever has happened since the last call."""
        game = self._game
        if not self._look:
            self._prepare()
        if game.racer.section.look != self._look:
            self._look = game.racer.section.look
            if self._has_music:
                self._speaker.loop("music", music_for(self._look), _MUSIC_VOLUME)
        self._speaker.set_volume("music", 0.0 if game.control.paused else _MUSIC_VOLUME)
        if self._has_effects:
            self._play_effects(TUNES[self._look].key)
            if game.closes_eyes:
                self._play_for_closed_eyes(TUNES[self._look].key)

    def close(self) -> None:
        """Stop the music, and let go of the audio device."""
        self._speaker.close()

    def _prepare(self) -> None:
        """Before the countdown, since making a sound takes longer than a frame."""
        for look in self._game.track.looks:
            self._effects[look] = _effects(TUNES[look].key)
            if self._has_music:
                music_for(look)
        if self._has_effects:
            self._speaker.loop("rolling", synth.noise(2.0, 110), 0.0)
            self._speaker.loop("hum", synth.hum(57), 0.0)

    def _play_effects(self, key: int) -> None:
        game, speaker, effects = self._game, self._speaker, self._effects[self._look]
        count = math.ceil(game.countdown_s)
        if count != self._count and count <= COUNTDOWN_S:
            self._count = count
            speaker.play(synth.bell(key + (12 if count else 24), 0.5), 0.7)
        for moment in game.moments[self._heard :]:
            if game.closes_eyes and moment.event in _LIKE_BELLS:
                continue
            if moment.event is Event.GEM:
                self._streak = self._streak + 1 if game.clock_s - self._gem_at_s < _STREAK_S else 0
                self._gem_at_s = game.clock_s
                speaker.play(synth.bell(key + 19 + _SCALE[min(self._streak, 6)], 0.5), 0.6)
            elif moment.event in effects:
                speaker.play(effects[moment.event], 0.7)
        self._heard = len(game.moments)
        is_rolling = abs(game.marble.height) < 0.3 and not game.control.paused
        speed = min(1.0, game.marble.speed / _FASTEST) if is_rolling else 0.0
        speaker.set_volume("rolling", _ROLLING_VOLUME * max(0.0, speed))

    def _play_for_closed_eyes(self, key: int) -> None:
        game, racer, speaker = self._game, self._game.racer, self._speaker
        if self._asked and not self._asked.is_open:
            speaker.play(synth.phrase(OPEN_YOUR_EYES, 0.16))
        self._asked = racer.question if racer.is_asked else None
        alpha = game.control.probabilities.get(game.steering.active, 0.0)
        speaker.set_volume("hum", 0.0 if game.control.paused else _HUM_VOLUME * alpha)
        if self._asked and racer.is_counting and game.clock_s - self._pip_at_s >= _PIP_S:
            self._pip_at_s, level = game.clock_s, (racer.lean + self._asked.level + 1) / 2
            speaker.play(synth.pluck(key + _SCALE[round(level * (len(_SCALE) - 1))], 0.4))
