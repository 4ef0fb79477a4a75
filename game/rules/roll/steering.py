"""What steers a player's marble, and how long it waits, as their scores and league advise."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from statistics import NormalDist

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.classes import facts_of
from acquisition.labels import REST, TARGET
from acquisition.lights import lights_among
from game.rules.roll.leagues import SPRINT, STROLL, League, league_for

Confusion = Sequence[Sequence[float]]
"""(asked, decided): the share of held-out time for each, in the order of the classes."""

_USUAL_SKILL = 0.3  # of the way from chance to perfect, for a player of whom nothing is known
# A pair with rest is the best of several noisy estimates, and is less natural, so it must lead.
_TWO_MOVEMENTS_BONUS = 0.06
_SIDES = {"left": -1, "right": 1, REST: 0}  # any other class prefers the right a little
_RIBBON_MEMORY = 1 / 3  # of a ribbon's time, so that there is time to cross before its gems
_RIBBON_REACH = 0.3  # of the evidence that settles a fork
# A light's evidence fades, so a weak player could never gather more in a slower league.
# benchmarks/glancing.py shows what these give.
_SURE_OF_A_LIGHT_S, _LIGHT_REACTION_S, _LIGHT_APPROACH_S = 0.6, 1.0, 3.0
_LIGHTS_BONUS = 0.08  # a fork also waits for a light, so less accuracy will do for a league


@dataclass(frozen=True)
class Pair:
    """The classes that take the left and the right branch, and how often they are told apart."""

    left: str
    right: str
    accuracy: float


@dataclass(frozen=True, kw_only=True)
class Steering:
    """`left`, `right` and `middle` are what to think for each way, and `active` charges a jump.

    A fork is settled by a lean that adds up to `needed_s`. That falls to nothing as `patience_s`
    runs out. The two biases are the log-odds that lie half way between the player's left and right,
    and between their rest and `active`. A model with no rest has no `active`.

    Steering `by_lights` has a true rest, so there a fork waits until the player looks at a light.
    """

    left: str
    right: str
    active: str
    needed_s: float
    middle: str = ""
    league: League = STROLL
    patience_s: float = STROLL.patience_s
    wobble_s: float = STROLL.wobble_s
    ribbon_s: float = STROLL.ribbon_s
    charging_s: float = 3.5  # how long a ramp waits
    reaction_s: float = 1.0  # to read the signs and begin, in which nothing counts
    lean_bias: float = 0.0
    activity_bias: float = 0.0
    by_lights: bool = False
    by_pictures: bool = False
    keys: tuple[str, ...] = ()  # for the left and the right, if the player is at a keyboard
    most_drift: float = 0.0  # unused, and kept because it was released

    @property
    def thoughts(self) -> dict[int, str]:
        """What to think for each side, from left to right."""
        sides = enumerate((self.left, self.middle, self.right), start=-1)
        return {side: name for side, name in sides if name}

    @property
    def flashes(self) -> bool:
        """Whether the player answers to lights or pictures, and can do nothing without them."""
        return self.by_lights or self.by_pictures

    @property
    def memory_s(self) -> float:
        """On a ribbon, evidence fades by 1/e in this time."""
        return _RIBBON_MEMORY * self.ribbon_s

    @property
    def reach_s(self) -> float:
        """On a ribbon, so much evidence takes the marble to the edge of the road."""
        return self.needed_s if self.by_lights else _RIBBON_REACH * self.needed_s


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


def suited_league(classes: Sequence[str], confusion: Confusion = ()) -> League:
    """The league for a player with these scores, or for a newcomer with none."""
    accuracy = pairs_of(classes, confusion)[0].accuracy
    if not lights_among(classes):
        return league_for(accuracy)
    return league_for(accuracy + _LIGHTS_BONUS) if len(confusion) else SPRINT


def steering_for(
    classes: Sequence[str],
    confusion: Confusion = (),
    pair: tuple[str, str] | None = None,
    rest_lead: float = 0.0,
    league: League | None = None,
) -> Steering:
    """Steer by `pair` if it is two of `classes`, or else by the best pair.

    Forks ask for more movement than most calibrations, which moves their middle towards the
    signal's usual level. If `rest_lead` says where that is, the middle is put half way there.
    """
    if not (pair and set(pair) <= set(lights_among(classes) or classes)):
        best = pairs_of(classes, confusion)[0]
        pair = best.left, best.right
    league = league or suited_league(classes, confusion)
    rates, (left, right) = _rates(len(classes), confusion), map(classes.index, pair)
    middle = _midpoint(rates, left, right)
    if rest_lead:
        middle = (middle + (rest_lead if pair[1] == REST else -rest_lead)) / 2
    at_forks = Steering(
        left=pair[0],
        right=pair[1],
        active="",
        league=league,
        needed_s=league.needed_s,
        patience_s=league.patience_s,
        wobble_s=league.wobble_s,
        ribbon_s=league.ribbon_s,
        reaction_s=max(facts_of(name).reaction_s for name in classes),
        lean_bias=middle,
    )
    if lights := lights_among(classes):
        others = [classes.index(name) for name in lights if name not in pair]
        has_third = others and league.most_ways > 2
        at_forks = replace(
            at_forks,
            middle=classes[max(others, key=lambda row: rates[row, row])] if has_third else "",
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
    return replace(at_forks, active=classes[active], activity_bias=_midpoint(rates, rest, active))


def steering_by_pictures(
    left: str, right: str, active: str, cycle_s: float, league: League = STROLL
) -> Steering:
    """For a player who attends to pictures, of which each flashes once in `cycle_s`.

    A cycle counts for a second of the league's times, and evidence is a log-likelihood ratio.
    """
    return Steering(
        left=left,
        right=right,
        active=active,
        league=league,
        needed_s=league.needed_s,
        patience_s=league.patience_s * cycle_s,
        ribbon_s=league.ribbon_s * cycle_s,
        charging_s=3 * cycle_s + 1,
        reaction_s=1.5,
        by_pictures=True,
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
