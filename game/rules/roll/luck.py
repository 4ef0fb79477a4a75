"""Whether a run was more than luck.

The player's own thoughts are played again on the same road with its sides dealt anew, so that they
no longer meet the signs that they answered. Those runs keep the player's bias and rhythm, and lose
only the intent. Without intent every deal is as good as another, and a run beats all 19 of them one
time in 20.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from game.rules.roll.racer import Racer
from game.rules.roll.thoughts import Thought
from game.rules.roll.track import Track

LUCK_RUNS = 19
FEWEST_FORKS = 5  # with fewer, a perfect run comes by luck more often than one time in 20

_MOST_TICKS = 6000  # of a longer game only the first ten minutes are tested, to keep it quick
_LONGEST = 3  # a run of luck is given up after so many times the player's own time


@dataclass(frozen=True)
class Luck:
    """How the runs of luck did. `as_good` counts those that matched or beat the player."""

    as_good: int
    gems: float
    best_choices: float  # the share of their choices that were no mistake
    forks: int  # the choices that the player made

    @property
    def is_beaten(self) -> bool:
        return self.as_good == 0 and self.forks >= FEWEST_FORKS


def luck_of(player: Racer, thoughts: Sequence[Thought]) -> Luck:
    """Compare `player`, who was moved by `thoughts`, with the runs of luck over the same way."""
    if not player.choices:
        return Luck(LUCK_RUNS, 0.0, 0.5, 0)
    whole_distance = player.distance
    if len(thoughts) > _MOST_TICKS:
        thoughts, player = thoughts[:_MOST_TICKS], Racer(player.track, player.steering)
        for thought in thoughts:
            player.tick(thought)
    runs = [_run_of_luck(player, thoughts, track) for track in player.track.other_deals(LUCK_RUNS)]
    choices = [choice for run in runs for choice in run.choices]
    return Luck(
        as_good=len([run for run in runs if _merit(run) >= _merit(player)]),
        gems=float(np.mean([run.gems for run in runs])) * whole_distance / player.distance,
        best_choices=float(np.mean([each.is_best for each in choices])) if choices else 0.5,
        forks=len(player.choices),
    )


def _run_of_luck(player: Racer, thoughts: Sequence[Thought], track: Track) -> Racer:
    """To the finish if the player got there, and otherwise for as long as they played."""
    racer = Racer(track, player.steering)
    for tick in range(len(thoughts) * (_LONGEST if player.finished else 1)):
        if racer.finished:
            break
        racer.tick(thoughts[tick % len(thoughts)])
    return racer


def _merit(racer: Racer) -> tuple[int, float]:
    """The richer haul wins, and of two equal ones the quicker."""
    return racer.haul, -racer.seconds
