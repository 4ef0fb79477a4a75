"""What a sensible player would go for. The rules never ask: only a simulator or a puppet does."""

from collections.abc import Sequence
from typing import Any

from game.rules.roll.leagues import SPRINT
from game.rules.roll.questions import Question
from game.rules.roll.sections import Call, Fork, Ribbon
from game.rules.roll.steering import Steering


def aim_at(section: Fork | Ribbon | Call, steering: Steering) -> int:
    """The side, or the lane. It always banks, and tries shortcuts in the two fastest leagues."""
    if isinstance(section, Fork):
        is_bold = steering.league.speed >= SPRINT.speed
        return section.better_side if is_bold else section.safe_side
    return section.side if isinstance(section, Ribbon) else section.lane


def thought_for(question: Question[Any], lanes: Sequence[str]) -> str:
    """The class or the picture that answers an open question."""
    section, steering = question.section, question.steering
    if isinstance(section, Call):
        return lanes[section.lane]
    if isinstance(section, Fork | Ribbon):
        return steering.thoughts[question.handedness * aim_at(section, steering)]
    return steering.active
