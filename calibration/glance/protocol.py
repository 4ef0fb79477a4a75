"""A minute of lights: each candidate alone, and then the best ones against each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from acquisition.labels import REST
from acquisition.lights import USUAL_HZ, light_at
from calibration.cued import Cued, Phase, Trial
from calibration.running import Show

# Above alpha, and under half of any display's refresh. None lies on another's harmonic.
CANDIDATES = tuple(map(light_at, (13, 15, 17, 19, 21)))
DEFAULT_ROUNDS = 3
TRYING_S, LOOKING_S = 3.0, 3.5

ADVICE = {
    "Just look.": "Rest your eyes on the dot in the marked light. There is nothing to imagine.",
    "It reads your eyes, through your brain.": "The back of the brain flickers along with what "
    "you look at. So it needs eyes that can move, and it reads no thought.",
    "Put electrodes at the back.": "O1, Oz and O2 are best. Part the hair under them.",
    "Sit close, in a dim room.": "An arm’s length is right. Turn the display’s brightness up.",
    "Stop if you feel unwell.": "Flicker can cause seizures. Esc stops it at once.",
}

_LEAD_IN_S = 2.0
_BETWEEN_S = 0.02


@dataclass(frozen=True)
class Glancing(Cued):
    """Its practice trials each try a light. The best of those then take the place of `lights`.

    They leave no label, so the choice among them cannot flatter the score.
    """

    task: ClassVar[str] = "glance"

    lights: tuple[str, ...] = ()


def glancing(
    frequencies: Sequence[float] = (),
    *,
    count: int = len(USUAL_HZ),
    rounds: int | None = None,
    seed: int | None = None,
) -> Glancing:
    """With no `frequencies`, it finds the player's `count` best.

    Each round holds every light and rest once, in random order. All of the lights flicker in every
    trial, as they will in a game.
    """
    random, between = np.random.default_rng(seed), Phase(Show.PAUSE, _BETWEEN_S)
    lights = tuple(map(light_at, frequencies)) or CANDIDATES[:count]
    tried = () if frequencies else random.permutation(CANDIDATES).tolist()
    trials = [Trial(REST, (Phase(Show.CROSS, _LEAD_IN_S),), practice=True)]
    trials += [Trial(name, (Phase(Show.IMAGERY, TRYING_S), between), True) for name in tried]
    for _ in range(rounds or DEFAULT_ROUNDS):
        order = random.permutation([REST, *lights]).tolist()
        trials += [Trial(name, (Phase(Show.IMAGERY, LOOKING_S), between)) for name in order]
    return Glancing("Glance calibration", tuple(trials), lights)
