"""What stands out from noise in a model's scores. The tasks put it into words.

Shares are judged as if each trial were one coin toss. That is cautious, since a trial is the mean
of many decisions, and so leaves room for having picked the largest of several differences.
"""

import math
from dataclasses import dataclass
from itertools import permutations
from statistics import fmean

from acquisition.channels import degrees_to
from acquisition.labels import REST
from classifiers.model import ModelInfo
from classifiers.scores import Figure

NEAR_DEGREES = 30  # as far as FC5 is from C3

_Z = 1.96  # standard errors in half a 95% interval
_OFTEN = 0.25  # a rarer mistake is not worth a sentence
_HAND_AREAS = {"left": "C4", "right": "C3"}


@dataclass(frozen=True)
class Mistake:
    """For `share` of the time in which one class was asked for, another was decided on."""

    asked: str
    decided: str
    share: float


@dataclass(frozen=True)
class Pair:
    """Two classes, and the share of the time in which they are told apart."""

    names: tuple[str, ...]
    share: float
    error: float  # standard


@dataclass(frozen=True)
class HandArea:
    """The electrode nearest to a hand's area, and the fall in dB when that hand moves."""

    hand: str
    electrode: str
    fall: Figure


def commonest_mistake(info: ModelInfo) -> Mistake | None:
    """The commonest mistake, if it is clearly more common than the others are on average."""
    classes, scores = info.classes, info.scores
    *others, worst = sorted(
        (
            Mistake(classes[asked], classes[decided], scores.confusion[asked][decided])
            for asked, decided in permutations(range(len(classes)), 2)
        ),
        key=lambda mistake: mistake.share,
    )
    least = least_share(worst.share, scores.trials[classes.index(worst.asked)])
    # If every light is often taken for rest, the one that leads is not to blame.
    alike = [
        each
        for each in others
        if REST == each.asked == worst.asked or REST == each.decided == worst.decided
    ]
    usual = max(fmean(each.share for each in group) for group in (others, alike or others))
    return worst if worst.share >= _OFTEN and least > usual else None


def least_share(share: float, trials: int) -> float:
    """The lower end of Wilson's 95% interval."""
    margin = _Z * math.sqrt(trials * share * (1 - share) + _Z**2 / 4)
    return (trials * share + _Z**2 / 2 - margin) / (trials + _Z**2)


def best_and_worst_pair(info: ModelInfo) -> tuple[Pair, Pair] | None:
    """The pairs that are told apart best and worst, if they clearly differ."""
    if len(pairs := ranked_pairs(info)) < 2:
        return None
    best, worst = pairs[0], pairs[-1]
    differ = best.share - worst.share > _Z * math.hypot(best.error, worst.error)
    return (best, worst) if differ and beats_guessing(best) else None


def ranked_pairs(info: ModelInfo) -> list[Pair]:
    """Every pair that was scored, the best first."""
    trials, pairs = dict(zip(info.classes, info.scores.trials, strict=True)), []
    for key, share in info.scores.pairs.items():
        names = tuple(key.split(","))
        count = sum(trials.get(name, 0) for name in names)
        # Agresti and Coull's four imagined trials keep a perfect score from claiming certainty.
        eased = (count * share + 2) / (count + 4)
        pairs.append(Pair(names, share, math.sqrt(eased * (1 - eased) / (count + 4))))
    return sorted(pairs, key=lambda pair: -pair.share)


def beats_guessing(pair: Pair) -> bool:
    """Whether the two are clearly told apart more than half the time."""
    return pair.share - _Z * pair.error > 0.5


def one_sided(info: ModelInfo) -> tuple[HandArea, HandArea] | None:
    """A hand's area that shows its hand, and the other, which shows nothing and clearly less."""
    areas = []
    for hand, site in _HAND_AREAS.items():
        falls = info.damping.get(hand, {})
        nearest = min(falls, key=lambda name: degrees_to(name, [site]), default="")
        if not nearest or degrees_to(nearest, [site]) > NEAR_DEGREES:
            return None
        areas.append(HandArea(hand, nearest, falls[nearest]))
    silent, showing = sorted(areas, key=lambda area: area.fall.value)
    # An electrode that shows any movement at all does touch the skin.
    is_silent = all(falls[silent.electrode].low <= 0 for falls in info.damping.values())
    gap = showing.fall.value - silent.fall.value
    differ = gap > math.hypot(_margin(showing.fall), _margin(silent.fall))
    return (showing, silent) if showing.fall.low > 0 and is_silent and differ else None


def shows_nothing(info: ModelInfo) -> bool:
    """Whether the rhythms were measured, and no movement clearly changed them at any electrode."""
    falls = [fall for by_electrode in info.damping.values() for fall in by_electrode.values()]
    return bool(falls) and all(fall.low <= 0 <= fall.high for fall in falls)


def _margin(figure: Figure) -> float:
    return (figure.high - figure.low) / 2
