"""A tune of eight bars for each of Roll's looks. They are gentle, since the player must attend."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from game.sound import synth
from game.sound.synth import Voice, Wave

_EIGHTHS_A_BAR = 8
_MAJOR, _MINOR = (0, 4, 7), (0, 3, 7)
_ARPEGGIO = (0, 2, 1, 2, 0, 2, 1, 2)  # which of the chord's notes each eighth takes


@dataclass(frozen=True)
class Tune:
    """Each bar is a chord's root, its intervals, and eight eighths of melody.

    Roots and melody are in semitones above `key`, and a dot is an eighth with no new note.
    """

    key: int
    beats_per_minute: int
    voice: Voice
    bars: tuple[tuple[int, tuple[int, ...], str], ...]


TUNES = {
    "meadow": Tune(
        key=60,
        beats_per_minute=104,
        voice=synth.pluck,
        bars=(
            (0, _MAJOR, "4 . 7 . 12 . 7 9"),
            (-5, _MAJOR, "7 . . 2 . . 4 2"),
            (-3, _MINOR, "0 . 4 . 9 . 7 4"),
            (-7, _MAJOR, "5 . . 9 . . . ."),
            (0, _MAJOR, "4 . 7 . 12 . 14 16"),
            (-5, _MAJOR, "14 . . 11 . . 7 ."),
            (-7, _MAJOR, "9 . 12 . 9 . 5 4"),
            (-5, _MAJOR, "2 . . 7 . . . ."),
        ),
    ),
    "canyon": Tune(
        key=57,
        beats_per_minute=92,
        voice=synth.string,
        bars=(
            (0, _MINOR, "0 . . 3 7 . 5 3"),
            (0, _MINOR, "7 . . . . . 10 12"),
            (-2, _MAJOR, "10 . . 5 . . 2 ."),
            (-7, _MAJOR, "5 . 9 . . . . ."),
            (0, _MINOR, "12 . . 10 7 . 10 12"),
            (-4, _MAJOR, "15 . . 12 . . 8 ."),
            (-2, _MAJOR, "10 . 5 . 2 . 3 2"),
            (0, _MINOR, "0 . . . . . . ."),
        ),
    ),
    "aurora": Tune(
        key=62,
        beats_per_minute=84,
        voice=synth.bell,
        bars=(
            (0, _MINOR, "7 . . 12 . . 14 ."),
            (-4, _MAJOR, "15 . . . 12 . . ."),
            (-9, _MAJOR, "10 . . 7 . . 3 ."),
            (-2, _MAJOR, "5 . . . . . 2 3"),
            (0, _MINOR, "7 . . 12 . . 14 ."),
            (-4, _MAJOR, "15 . . 19 . . 15 ."),
            (-7, _MINOR, "17 . . 12 . . 8 ."),
            (-2, _MAJOR, "10 . . . 14 . . ."),
        ),
    ),
}


@cache
def music_for(look: str) -> Wave:
    """A loop of melody, arpeggio, chords and bass, with an echo."""
    tune = TUNES[look]
    eighth_s = 30 / tune.beats_per_minute
    bar_s = _EIGHTHS_A_BAR * eighth_s
    wave = np.zeros(round(len(tune.bars) * bar_s * synth.RATE), np.float32)
    for number, (root, intervals, melody) in enumerate(tune.bars):
        chord = [tune.key + root + interval for interval in intervals]
        for note in chord:
            synth.add(wave, 0.22 * synth.pad(note, 1.2 * bar_s), number * bar_s)
        for eighth, (word, which) in enumerate(zip(melody.split(), _ARPEGGIO, strict=True)):
            at_s = number * bar_s + eighth * eighth_s
            synth.add(wave, 0.16 * synth.pluck(chord[which], 0.5), at_s)
            if eighth % 4 == 0:
                synth.add(wave, 0.5 * synth.string(chord[0] - 12, 1.4), at_s)
            if word != ".":
                synth.add(wave, 0.55 * tune.voice(tune.key + 12 + int(word), 1.3), at_s)
    wave += 0.28 * np.roll(wave, round(3 * eighth_s * synth.RATE))
    return 0.8 * wave / np.abs(wave).max()
