"""A model's scores in plain words."""

from dataclasses import dataclass

from classifiers.model import ModelInfo

# How far from chance towards perfect a score lies.
_GOOD, _FAIR = 0.6, 0.3


@dataclass(frozen=True)
class Verdict:
    headline: str
    evidence: str
    advice: str


def verdict_on(info: ModelInfo) -> Verdict:
    scores = info.scores
    low, high = scores.interval
    luck = "p < 0.001" if scores.p_value < 0.001 else f"p = {scores.p_value:.3f}"
    evidence = (
        f"Right {scores.score:.0%} of the time on {sum(scores.trials)} unseen trials, where "
        f"guessing gets {scores.chance:.0%} (95% interval {low:.0%} to {high:.0%}, {luck}). "
        f"The ball would move during {scores.moves_at_rest:.0%} of your rest."
    )
    fewer = ", or try a single movement" if len(info.classes) > 2 else ""
    gain = (scores.score - scores.chance) / (1 - scores.chance)
    if not scores.fair_test:
        headline = "Not usable: the test was not fair"
        advice = (
            "Rest and movement come from different recordings, and telling recordings apart takes "
            "no thought. Record both in one calibration."
        )
    elif not scores.usable:
        headline = "Not usable: no better than luck"
        advice = (
            "Many people need a few sessions. Check the electrodes near C3 and C4 and calibrate "
            f"again, making the movement for real at first{fewer}."
        )
    elif gain >= _GOOD:
        headline, advice = "Usable: good control", "Go and play."
    elif gain >= _FAIR:
        headline = "Usable: fair control"
        advice = "The ball will follow you, with slips. Another calibration may help."
    else:
        headline = "Usable: weak control"
        advice = f"The ball will often stray. Add another calibration{fewer}."
    if info.simulated:
        advice = f"This player is simulated, so the score says nothing about real EEG. {advice}"
    return Verdict(headline, evidence, advice)
