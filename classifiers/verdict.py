"""A model's scores in plain words."""

from dataclasses import dataclass

from acquisition.live.connection import Connection
from acquisition.live.link import signal_warnings
from classifiers.advice import UNFAIR, advice_for
from classifiers.model import ModelInfo
from classifiers.scores import FAIR_GAIN, GOOD_GAIN
from classifiers.tasks import TASKS

__all__ = [
    "FAIR_GAIN",
    "GOOD_GAIN",
    "NOT_THE_BRAIN",
    "UNFAIR",
    "Verdict",
    "at_sensitivity",
    "best_pair",
    "doubt_about",
    "verdict_lines",
    "verdict_on",
    "warnings_for",
    "warnings_of",
]

NOT_THE_BRAIN = "so it may be reading that and not your brain."  # ends the gravest warnings
_MADE_UP = "This model learnt from a simulated player, so it knows nothing of a real brain."


@dataclass(frozen=True)
class Verdict:
    """Whether a model is usable, the figures behind that, and what to do next."""

    headline: str
    evidence: str
    advice: str


def verdict_on(info: ModelInfo) -> Verdict:
    """The verdict that the app and the commands show for a model."""
    task, scores = TASKS[info.task], info.scores
    if not scores.tested:
        advice = "A calibration will tell you how well it reads you, and make it better."
        return Verdict("Untested on you", task.wording.untested, f"You can play now. {advice}")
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
        headline, advice = "Not usable: no better than luck", " ".join(advice_for(info))
    elif scores.gain >= GOOD_GAIN:
        headline, advice = "Usable: good control", "Go and play."
    elif scores.gain >= FAIR_GAIN:
        headline = "Usable: fair control"
        advice = " ".join([task.wording.when_fair, *advice_for(info)])
    else:
        headline = "Usable: weak control"
        advice = " ".join([task.wording.when_weak, *advice_for(info)])
    advice = " ".join([*task.caveats(info), advice])
    if info.augmenter_hurt:
        advice = (
            f"Made-up signal lowered the score: without {info.augment} it is "
            f"{info.plain_score:.0%}. Train the plain model instead, with the augmenter set to "
            f"none. {advice}"
        )
    if info.recentred_on and scores.own_test and not info.reference.follows:
        advice = f"It is re-centred on your rest, which does not score it anew. {advice}"
    if info.simulated:
        advice = f"This player is simulated, so the score says nothing about real EEG. {advice}"
    return Verdict(headline, task.evidence(info), advice)


def verdict_lines(info: ModelInfo) -> list[str]:
    """The verdict on a model, with a table of its decisions, for a person to read."""
    verdict = verdict_on(info)
    if not info.scores.tested:
        return [f"{verdict.headline}.", verdict.evidence, *info.warnings, verdict.advice]
    table = [f"{'asked / decided':>17}" + "".join(f"{name:>10}" for name in info.classes)]
    for name, row in zip(info.classes, info.scores.confusion, strict=True):
        table.append(f"{name:>17}" + "".join(f"{share:10.0%}" for share in row))
    if info.scores.levels:
        table = [
            f"{'>' if level == info.setting else '':2}Sensitivity {level}: "
            f"{at_sensitivity(info, level)}"
            for level in range(1, len(info.scores.levels) + 1)
        ]
    remarks = filter(None, [best_pair(info), *info.warnings, verdict.advice])
    return [f"{verdict.headline}.", verdict.evidence, "", *table, "", *remarks]


def warnings_of(info: ModelInfo) -> list[str]:
    """All that should be said wherever the model is used, the gravest first."""
    warnings = dict.fromkeys([*info.warnings, *TASKS[info.task].caveats(info)])
    return sorted(warnings, key=lambda warning: not warning.endswith(NOT_THE_BRAIN))


def warnings_for(info: ModelInfo, connection: Connection) -> list[str]:
    """What to tell whoever plays this model on this signal. More may show as the signal comes."""
    is_made_up = info.simulated and not connection.source.simulated
    return [*([_MADE_UP] if is_made_up else []), *warnings_of(info), *signal_warnings(connection)]


def doubt_about(info: ModelInfo) -> str:
    """The verdict in one sentence, for a model that is not known to work. Otherwise empty."""
    if not (info.scores.own_test and info.scores.tested):
        return "This model is untested on you."
    return "" if info.scores.usable else "This model is not usable, so expect the ball to wander."


def best_pair(info: ModelInfo) -> str:
    """Which two classes this player keeps apart best. Empty with nothing to choose."""
    pairs = {pair.replace(",", " and "): share for pair, share in info.scores.pairs.items()}
    if len(pairs) < 2 or not info.scores.beats_chance:
        return ""
    best, *others = sorted(pairs, key=pairs.__getitem__, reverse=True)
    rest = ", ".join(f"{pair} {pairs[pair]:.0%}" for pair in others)
    return f"Best pair: {best}, told apart {pairs[best]:.0%} of the time (then {rest})."


def at_sensitivity(info: ModelInfo, sensitivity: int) -> str:
    """What a switch did at one sensitivity, in a few words."""
    if not info.scores.tested:
        return "not tested on you yet"
    level = info.scores.levels[sensitivity - 1]
    return f"catches {level.hits:.0%}, fires {level.idle_per_minute:.1f} a minute at rest"
