"""What steers a player's marble, and how long it waits, as their model's scores advise.

The constants were tuned on the lenders of benchmarks/rolling.py.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from statistics import NormalDist

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.classes import facts_of
from acquisition.labels import REST, TARGET
from acquisition.lights import lights_among

Confusion = Sequence[Sequence[float]]
"""(asked, decided): the share of held-out time for each, in the order of the classes."""

_USUAL_SKILL = 0.3  # of the way from chance to perfect, for a player of whom nothing is known
# A pair with rest is the best of several noisy estimates, and is less natural, so it must lead.
_TWO_MOVEMENTS_BONUS = 0.06
_ACCURACIES = (0.6, 0.85, 0.97)  # of a pair, from moment to moment. For each of these:
_NEEDED_S = (4.5, 2.8, 1.6)  # the seconds of usual evidence that settle a fork at once
_WOBBLE_S = (4.0, 2.5, 2.0)  # and those that tip the marble off a bridge
_PATIENCE_S = 9.0
_SIDES = {"left": -1, "right": 1, REST: 0}  # any other class prefers the right a little
_SURE_OF_A_PICTURE = 4.0  # a log-likelihood ratio
_PICTURE_CYCLES = 8  # that a fork waits for
# benchmarks/glancing.py shows what these give.
_SURE_OF_A_LIGHT_S, _LIGHT_REACTION_S, _LIGHT_APPROACH_S = 0.6, 0.7, 3.0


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
    runs out. The two biases are the log-odds that lie half way between the player's left and right,
    and between their rest and `active`. A model with no rest has no `active`.

    Steering `by_lights` has a true rest, so there a fork waits until the player looks at a light.
    """

    left: str
    right: str
    active: str
    needed_s: float
    patience_s: float = _PATIENCE_S
    wobble_s: float = _WOBBLE_S[0]
    charging_s: float = 3.5  # how long a ramp waits
    reaction_s: float = 1.0  # to read the signs and begin, in which nothing counts
    lean_bias: float = 0.0
    activity_bias: float = 0.0
    by_lights: bool = False
    most_drift: float = 0.0  # unused, and kept because it was released


def has_jumps(classes: Sequence[str]) -> bool:
    """Whether a model of these classes meets jumps and bridges, which need it to tell idleness."""
    return REST in classes or TARGET in classes


def pairs_of(classes: Sequence[str], confusion: Confusion = ()) -> list[Pair]:
    """Every two classes that could steer, with the two that suit this player best first."""
    rates, pairs = _rates(len(classes), confusion), []
    for one, other in combinations(map(classes.index, lights_among(classes) or classes), 2):
        left, right = sorted((classes[one], classes[other]), key=lambda name: _SIDES.get(name, 0.5))
        pairs.append(Pair(left, right, _accuracy(rates, one, other)))

    def appeal(pair: Pair) -> float:
        return pair.accuracy + (0 if REST in (pair.left, pair.right) else _TWO_MOVEMENTS_BONUS)

    return sorted(pairs, key=appeal, reverse=True)


def steering_for(
    classes: Sequence[str],
    confusion: Confusion = (),
    pair: tuple[str, str] | None = None,
    rest_lead: float = 0.0,
) -> Steering:
    """Steer by `pair` if it is two of `classes`, or else by the best pair.

    Forks ask for more movement than most calibrations, which moves their middle towards the
    signal's usual level. If `rest_lead` says where that is, the middle is put half way there.
    """
    if not (pair and set(pair) <= set(lights_among(classes) or classes)):
        best = pairs_of(classes, confusion)[0]
        pair = best.left, best.right
    rates, (left, right) = _rates(len(classes), confusion), map(classes.index, pair)
    middle = _midpoint(rates, left, right)
    if rest_lead:
        middle = (middle + (rest_lead if pair[1] == REST else -rest_lead)) / 2
    at_forks = Steering(
        left=pair[0],
        right=pair[1],
        active="",
        needed_s=float(np.interp(_accuracy(rates, left, right), _ACCURACIES, _NEEDED_S)),
        reaction_s=max(facts_of(name).reaction_s for name in classes),
        lean_bias=middle,
    )
    if lights_among(classes):
        at_forks = replace(
            at_forks,
            needed_s=_SURE_OF_A_LIGHT_S,
            patience_s=_LIGHT_APPROACH_S,
            reaction_s=_LIGHT_REACTION_S,
            by_lights=True,
        )
    if REST not in classes:
        return at_forks
    # A jump takes the clearer movement of the pair, so that there is no third thought to learn.
    rest = classes.index(REST)
    active = max({left, right} - {rest}, key=lambda row: _accuracy(rates, rest, row))
    return replace(
        at_forks,
        active=classes[active],
        wobble_s=float(np.interp(_accuracy(rates, rest, active), _ACCURACIES, _WOBBLE_S)),
        activity_bias=_midpoint(rates, rest, active),
    )


def steering_by_pictures(left: str, right: str, active: str, cycle_s: float) -> Steering:
    """For a player who attends to pictures, of which each flashes once in `cycle_s`."""
    return Steering(
        left=left,
        right=right,
        active=active,
        needed_s=_SURE_OF_A_PICTURE,
        patience_s=_PICTURE_CYCLES * cycle_s + 1,
        charging_s=3 * cycle_s + 1,
        reaction_s=1.5,
    )


def _rates(count: int, confusion: Confusion) -> FloatArray:
    """`confusion` as an array, or the usual one if it is empty."""
    if np.shape(confusion) != (count, count):
        return _USUAL_SKILL * np.eye(count) + (1 - _USUAL_SKILL) / count
    return np.nan_to_num(np.array(confusion))


def _accuracy(rates: FloatArray, one: int, other: int) -> float:
    """Of a choice between two classes, where any third answer is a toss of a coin."""
    lead = rates[one, one] - rates[one, other] + rates[other, other] - rates[other, one]
    return float(0.5 + lead / 4)


def _midpoint(rates: FloatArray, one: int, other: int) -> float:
    """The log-odds of `other` against `one` half way between the two, if their spread is about 1.

    This is the criterion of signal detection theory. It matters most for a switch, which leans far
    towards rest so as to be quiet.
    """
    midpoint = 0.0
    for asked in (one, other):
        either = rates[asked, one] + rates[asked, other]
        share = rates[asked, other] / either if either else 0.5
        midpoint += NormalDist().inv_cdf(min(0.98, max(0.02, share))) / 2
    return midpoint
