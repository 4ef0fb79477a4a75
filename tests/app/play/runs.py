"""A made-up run of Roll, and a quick way to play a real one."""

from app.library.history import RollResult
from game.rules.roll.trace import Trace

RUN = RollResult(
    game="roll",
    course="first-roll",
    pair=("left", "right"),
    simulated=False,
    decisions=600,
    points=4,
    rounds=5,
    chance_points=2.5,
    bits_per_minute=1.0,
    finished=True,
    seconds=60.0,
    choices=5,
    choices_as_intended=None,
    falls=0,
    gems=15,
    gems_for_a_star=14,
    luck_gems=9.0,
    luck_runs_as_good=2,
    beat_luck=False,
)
TRACE = Trace((0.0, 5.0), (1,))


def fast(muball, model, *more, source="simulator"):
    return muball("play", model, "--source", source, "--headless", "--fast", "--seed", 1, *more)
