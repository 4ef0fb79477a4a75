"""A queue of simulated visitors, with no window and no waiting."""

from collections.abc import Iterator
from dataclasses import dataclass

from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.coaching.learner import Learner
from app.flows.play.options import PlayOptions
from app.flows.visitors.nicknames import new_nickname
from app.flows.visitors.turn import HouseRules, Phase, Turn

_STEP_S = 0.5


@dataclass(frozen=True)
class Visit:
    """How one turn went. With a `mishap` it has no score."""

    nickname: str
    way: str
    seconds: float
    score: int | None
    beat_luck: bool
    mishap: str


def visit_of(turn: Turn, nickname: str) -> Visit:
    """What is left to say of a turn that is over."""
    result = turn.result
    score, beat_luck = (result.score, result.beat_luck) if result else (None, False)
    return Visit(nickname, turn.way.task, round(turn.seconds, 1), score, beat_luck, turn.mishap)


def rehearse(
    source: Source, clock: ManualClock, rules: HouseRules, visitors: int, seed: int | None
) -> Iterator[Visit]:
    """Each of them consents to any lights. `source` must run on `clock`. Nothing is stored."""
    if not source.takes_intent:
        raise MuballError(
            f"{source.name} cannot act out a visitor; rehearse with the simulator or a puppet."
        )
    connection, nicknames = Connection(source, clock, threaded=False), list[str]()
    try:
        for number in range(visitors):
            options = PlayOptions(seed=None if seed is None else seed + number)
            turn = Turn(connection, rules, Learner(), lambda moment: None, options)
            turn.answer_about_lights(consents=True)
            while turn.phase is not Phase.OVER:
                _advance(turn, connection, clock)
            nicknames.append(new_nickname(nicknames, options.seed))
            yield visit_of(turn, nicknames[-1])
    finally:
        connection.stop()


def _advance(turn: Turn, connection: Connection, clock: ManualClock) -> None:
    if turn.match:
        turn.match.advance(clock)
    else:
        due_in = turn.cueing.runner.due_in if turn.cueing else 0.0
        clock.advance(min(_STEP_S, due_in) if turn.phase is Phase.CALIBRATING else _STEP_S)
        connection.step()
    turn.tick()
