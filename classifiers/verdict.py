"""A model's scores in plain words."""

from dataclasses import dataclass

from classifiers.model import ModelInfo
from classifiers.tasks import SPOT, STEER, SWITCH

_GOOD, _FAIR = 0.6, 0.3  # of the way from chance to perfect

UNFAIR = (
    "The classes come from different recordings or times, and telling those apart takes no "
    "thought. Record them in turns, in one calibration."
)

_MIXED = (
    "The recordings hold different classes, which lifts both chance and the score above what a "
    "game would give."
)
_WHEN_LUCK = {
    STEER: "Many people need a few sessions. Check the electrodes near C3 and C4 and calibrate "
    "again with one movement, made for real at first; or try Spot, which needs none.",
    SWITCH: "Many people need a few sessions. Check the electrodes near C3 and C4 and calibrate "
    "again for longer, moving for real; or try Spot, which needs no movement.",
    SPOT: "Check the electrodes, above all at the back and behind the ears. Then calibrate again "
    "at a slower rate, counting every target and blinking little.",
}
_WHEN_FAIR = {
    STEER: "The ball will follow you, with slips.",
    SWITCH: "Most jumps will come when you mean them.",
    SPOT: "The ball will find your picture after several flashes.",
}
_WHEN_WEAK = {
    STEER: "The ball will often stray.",
    SWITCH: "The ball will miss jumps, and make some of its own.",
    SPOT: "The ball will need many flashes to be sure.",
}


@dataclass(frozen=True)
class Verdict:
    headline: str
    evidence: str
    advice: str


def verdict_on(info: ModelInfo) -> Verdict:
    scores = info.scores
    if not scores.fair_test:
        headline = "Not usable: the test was not fair"
        advice = UNFAIR
    elif not scores.own_test:
        headline = "Untested on you"
        how = "The score is theirs" if scores.beats_chance else "On them it is no better than luck"
        advice = (
            f"This model learnt from other people. {how}. You can play now; to know how it does "
            "on you, record a calibration and test the model on it."
        )
    elif not scores.usable:
        headline, advice = "Not usable: no better than luck", _WHEN_LUCK[info.task]
    elif scores.gain >= _GOOD:
        headline, advice = "Usable: good control", "Go and play."
    elif scores.gain >= _FAIR:
        headline = "Usable: fair control"
        advice = f"{_WHEN_FAIR[info.task]} Another calibration may help."
    else:
        headline = "Usable: weak control"
        advice = f"{_WHEN_WEAK[info.task]} Add another calibration."
    if info.task == STEER and scores.fair_test and scores.chance > 1 / len(info.classes):
        advice = f"{_MIXED} {advice}"
    if info.recentred_on and scores.own_test:
        advice = f"It is re-centred on your rest, which does not score it anew. {advice}"
    if info.simulated:
        advice = f"This player is simulated, so the score says nothing about real EEG. {advice}"
    return Verdict(headline, _evidence(info), advice)


def best_pair(info: ModelInfo) -> str:
    """Which two movements this player keeps apart best. Empty with nothing to choose."""
    pairs = {pair.replace(",", " and "): share for pair, share in info.scores.pairs.items()}
    if len(pairs) < 2 or not info.scores.beats_chance:
        return ""
    best, *others = sorted(pairs, key=pairs.__getitem__, reverse=True)
    rest = ", ".join(f"{pair} {pairs[pair]:.0%}" for pair in others)
    return f"Best pair: {best}, told apart {pairs[best]:.0%} of the time (then {rest})."


def at_sensitivity(info: ModelInfo, sensitivity: int) -> str:
    level = info.scores.levels[sensitivity - 1]
    return f"catches {level.hits:.0%}, fires {level.idle_per_minute:.1f} a minute at rest"


def _evidence(info: ModelInfo) -> str:
    scores, (low, high) = info.scores, info.scores.interval
    luck = "p < 0.001" if scores.p_value < 0.001 else f"p = {scores.p_value:.3f}"
    doubt, chance = f"(95% interval {low:.0%} to {high:.0%})", f"{scores.chance:.0%} ({luck})"
    if info.task == SWITCH:
        figures = {name: figure.value for name, figure in scores.figures.items()}
        return (
            f"It caught {figures['hits']:.0%} of {scores.trials[1]} unseen movements, after "
            f"{figures['delay_s']:.1f} s, and fired falsely {figures['false_per_minute']:.1f} "
            f"times a minute. Hits less false firings make {scores.score:.0%} {doubt}, where "
            f"firing at random gets {chance}."
        )
    if info.task == SPOT:
        return (
            f"Of {sum(scores.trials)} unseen pictures, a target stood out above a non-target "
            f"{scores.score:.0%} of the time {doubt}, where guessing gets {chance}."
        )
    return (
        f"Right {scores.score:.0%} of the time {doubt} on {sum(scores.trials)} unseen trials, "
        f"where guessing gets {chance}. The ball would move during {scores.moves_at_rest:.0%} of "
        "your rest."
    )
