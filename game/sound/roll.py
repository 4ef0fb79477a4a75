"""What Roll sounds like."""

import math

from game.rules.roll.courses import LOOKS
from game.rules.roll.game import Roll
from game.rules.roll.racer import Event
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


def _effects(key: int) -> dict[Event, Wave]:
    return {
        Event.ASKED: 0.5 * synth.phrase((key, key + 7), 0.09, synth.pluck),
        Event.CHOSE: synth.phrase((key + 12, key + 19), 0.06),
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
        self._was_asked = False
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
        course = self._game.course
        for look in LOOKS if course.is_endless else (course.look,):
            self._effects[look] = _effects(TUNES[look].key)
            if self._has_music:
                music_for(look)
        if self._has_effects:
            self._speaker.loop("rolling", synth.noise(2.0, 110), 0.0)
            self._speaker.loop("hum", synth.hum(57), 0.0)

    def _play_effects(self, key: int) -> None:
        game, speaker = self._game, self._speaker
        count = math.ceil(game.countdown_s)
        if count != self._count:
            self._count = count
            speaker.play(synth.bell(key + (12 if count else 24), 0.5), 0.7)
        for moment in game.moments[self._heard :]:
            if moment.event is Event.GEM:
                self._streak = self._streak + 1 if game.clock_s - self._gem_at_s < _STREAK_S else 0
                self._gem_at_s = game.clock_s
                speaker.play(synth.bell(key + 19 + _SCALE[min(self._streak, 6)], 0.5), 0.6)
            elif not (game.closes_eyes and moment.event is Event.CHOSE):
                speaker.play(self._effects[self._look][moment.event], 0.7)
        self._heard = len(game.moments)
        is_rolling = abs(game.marble.height) < 0.3 and not game.control.paused
        speed = min(1.0, game.marble.speed / _FASTEST) if is_rolling else 0.0
        speaker.set_volume("rolling", _ROLLING_VOLUME * max(0.0, speed))

    def _play_for_closed_eyes(self, key: int) -> None:
        game, racer, speaker = self._game, self._game.racer, self._speaker
        if self._was_asked and not racer.is_asked:
            speaker.play(synth.phrase(OPEN_YOUR_EYES, 0.16))
        self._was_asked = racer.is_asked
        alpha = game.control.probabilities.get(game.steering.active, 0.0)
        speaker.set_volume("hum", 0.0 if game.control.paused else _HUM_VOLUME * alpha)
        if racer.is_counting and game.clock_s - self._pip_at_s >= _PIP_S:
            self._pip_at_s, level = game.clock_s, (racer.lean + racer.charge + 1) / 2
            speaker.play(synth.pluck(key + _SCALE[round(level * (len(_SCALE) - 1))], 0.4))
