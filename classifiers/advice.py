"""What a player can do to get better control, drawn from the evidence that their model holds."""

import re

from acquisition.channels import degrees_to, has_known_place
from acquisition.errors import listing
from classifiers.findings import NEAR_DEGREES, one_sided, shows_nothing
from classifiers.model import ModelInfo
from classifiers.scores import FAIR_GAIN, GOOD_GAIN
from classifiers.tasks import TASKS

MOST_SENTENCES = 3
LEFT_OUT = "Left out of training:"  # begins a warning that lists electrodes, as "C3 (flat)"
UNFAIR = (
    "The classes come from different recordings or times, and telling those apart takes no "
    "thought. Record them in turns, in one calibration."
)


def advice_for(info: ModelInfo) -> list[str]:
    """Up to three pieces of advice, the most useful first.

    It is empty only if the model is untested on the player, or good and without a clear flaw.
    """
    task, scores = TASKS[info.task], info.scores
    if not (scores.tested and scores.own_test):
        return []
    if not scores.fair_test:
        return [UNFAIR]
    on_electrodes = [*_on_left_out(info), *_on_placement(info), *_on_hand_areas(info)]
    if scores.usable:
        found = [*on_electrodes, *task.advice(info)]
        if scores.gain < GOOD_GAIN:
            found = [*found, *_on_trials(info)] or [task.wording.to_improve]
    else:
        # The mistakes of a model that guesses are noise, however striking.
        found = [*on_electrodes, *_on_trials(info)] or [*_on_rhythms(info), task.wording.when_luck]
    return found[:MOST_SENTENCES]


def _on_left_out(info: ModelInfo) -> list[str]:
    """Of the electrodes that were left out, those that the task depends on."""
    listings = [each.removeprefix(LEFT_OUT) for each in info.warnings if each.startswith(LEFT_OUT)]
    names = re.findall(r"(?:^ |, | and )([^,(]+) \(", ",".join(listings))
    missed = [name for name in names if _may_matter(name, info)]
    if not missed:
        return []
    return [
        f"Refit {listing(missed, most=4)}, whose signal was too poor to use, and calibrate again."
    ]


def _on_placement(info: ModelInfo) -> list[str]:
    sites = TASKS[info.task].best_sites
    if info.scores.gain >= GOOD_GAIN or _on_left_out(info):
        return []
    if any(_may_matter(name, info) for name in info.channels):
        return []
    return [
        f"The signal is strongest near {listing(sites)}, where this model reads no electrode: "
        "put one there if your headset allows."
    ]


def _on_hand_areas(info: ModelInfo) -> list[str]:
    if info.scores.gain >= GOOD_GAIN or _on_left_out(info) or not (areas := one_sided(info)):
        return []
    showing, silent = areas
    return [
        f"{showing.electrode} shows your {showing.hand} hand, but {silent.electrode} shows no "
        f"clear sign of your {silent.hand}: refit {silent.electrode}, and calibrate again."
    ]


def _on_rhythms(info: ModelInfo) -> list[str]:
    if not shows_nothing(info):
        return []
    return ["No electrode shows a clear difference between your movement and your rest."]


def _on_trials(info: ModelInfo) -> list[str]:
    """More trials are worth the time only if there were few, and the score shows promise."""
    task, scores = TASKS[info.task], info.scores
    if scores.gain < FAIR_GAIN / 2 or min(scores.trials) >= task.least.good_trials:
        return []
    return [task.on_few_trials(info)]


def _may_matter(electrode: str, info: ModelInfo) -> bool:
    """Whether it is near the task's best sites. Where either is unknown, any electrode may."""
    sites = TASKS[info.task].best_sites
    is_unknown = not sites or not has_known_place(electrode)
    return is_unknown or degrees_to(electrode, sites) <= NEAR_DEGREES
