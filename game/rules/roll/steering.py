"""How a decoder's probabilities become evidence for a branch, suited to one player.

The constants here were tuned on the lenders of the cohort by benchmarks/rolling.py.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.labels import REST

Confusion = Sequence[Sequence[float]]
"""(asked, decided): the share of held-out time for each, with the quiet class first."""

_USUAL_HIT_RATE = 0.55  # of a player of whom nothing is known
_TRUST = 0.6  # a player's own confusion comes from few trials, so it is blended with the usual
_TWO_MOVEMENTS_BONUS = 0.03  # left for left and right for right is easier to keep in mind
_NEEDED_S = (3.2, 1.0)  # of sure evidence, for a player at chance and for a perfect one
_PATIENCE_S = 9.0
_WOBBLE_LIMITS = (0.6, 0.85)  # for a player who never moves at rest, and one who does half the time
_SIDES = {"left": -1, "right": 1, REST: 0}  # any other class prefers the right a little
_SURE_OF_A_PICTURE = 4.0  # a log-likelihood ratio
_PICTURE_CYCLES = 8  # that a fork waits for


class Thought(NamedTuple):
    """`lean` runs from -1, sure of the left branch, to 1. `activity` is 0 at rest and 1 at most."""

    lean: float = 0.0
    activity: float = 0.0


@dataclass(frozen=True)
class Pair:
    """The classes that take the left and the right branch, and how often they are told apart."""

    left: str
    right: str
    accuracy: float


@dataclass(frozen=True, kw_only=True)
class Steering:
    """`left`, `right` and `active` are what to think for each branch, and to charge a jump.

    A fork is settled by a lean that adds up to `needed_s`. That falls to nothing as `patience_s`
    runs out, so every fork is settled by then. `weights` gives the lean of each class.
    """

    left: str
    right: str
    active: str
    weights: Mapping[str, float]
    needed_s: float
    patience_s: float
    wobble_limit: float
    charging_s: float = 3.5  # how long a ramp waits
    reaction_s: float = 1.0  # to read the signs and begin, in which nothing counts

    def thought(self, probabilities: Mapping[str, float]) -> Thought:
        """What one decision says. With no probabilities it says nothing."""
        lean = sum(self.weights.get(name, 0.0) * each for name, each in probabilities.items())
        return Thought(lean, sum(each for name, each in probabilities.items() if name != REST))


def pairs_of(classes: Sequence[str], confusion: Confusion = ()) -> list[Pair]:
    """Every two classes that could steer, with the two that suit this player best first."""
    rates, pairs = _hit_rates(len(classes), confusion), []
    for one, other in combinations(range(len(classes)), 2):
        gap = rates[one, one] - rates[other, one] + rates[other, other] - rates[one, other]
        left, right = sorted((classes[one], classes[other]), key=lambda name: _SIDES.get(name, 0.5))
        pairs.append(Pair(left, right, float(0.5 + gap / 4)))

    def appeal(pair: Pair) -> float:
        return pair.accuracy + (0 if REST in (pair.left, pair.right) else _TWO_MOVEMENTS_BONUS)

    return sorted(pairs, key=appeal, reverse=True)


def steering_for(
    classes: Sequence[str], confusion: Confusion = (), pair: tuple[str, str] | None = None
) -> Steering:
    """Steer by `pair`, or else by the best one, as the player's held-out `confusion` advises."""
    pairs = pairs_of(classes, confusion)
    chosen = next((each for each in pairs if {each.left, each.right} == set(pair or ())), pairs[0])
    left, right = pair if pair and set(pair) <= set(classes) else (chosen.left, chosen.right)
    rates = _hit_rates(len(classes), confusion)
    on_left, on_right = rates[classes.index(left)], rates[classes.index(right)]
    # Each class counts as far as it is more often decided for one branch than for the other.
    weights = (on_right - on_left) / (on_right + on_left)
    weights /= max(np.abs(weights).max(), 1e-9)
    movements = range(1, len(classes))
    return Steering(
        left=left,
        right=right,
        active=classes[min(movements, key=lambda row: rates[row, 0])],
        weights=dict(zip(classes, weights.tolist(), strict=True)),
        needed_s=float(np.interp(chosen.accuracy, (0.55, 0.8), _NEEDED_S)),
        patience_s=_PATIENCE_S,
        wobble_limit=float(np.interp(1 - rates[0, 0], (0.2, 0.5), _WOBBLE_LIMITS)),
    )


def steering_by_pictures(left: str, right: str, active: str, cycle_s: float) -> Steering:
    """For a player who attends to pictures, of which each flashes once in `cycle_s`."""
    return Steering(
        left=left,
        right=right,
        active=active,
        weights={left: -1.0, right: 1.0},
        needed_s=_SURE_OF_A_PICTURE,
        patience_s=_PICTURE_CYCLES * cycle_s + 1,
        wobble_limit=1.0,
        charging_s=3 * cycle_s + 1,
        reaction_s=1.5,
    )


def _hit_rates(count: int, confusion: Confusion) -> FloatArray:
    """(asked, decided), each row adding up to 1."""
    usual = np.full((count, count), (1 - _USUAL_HIT_RATE) / count) + _USUAL_HIT_RATE * np.eye(count)
    usual = (usual + 1 / count) / 2
    if np.shape(confusion) != usual.shape:
        return usual
    return _TRUST * np.nan_to_num(np.array(confusion)) + (1 - _TRUST) * usual
