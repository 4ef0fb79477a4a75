"""The ways of control that a visitor can learn in under a minute."""

from collections.abc import Callable
from dataclasses import dataclass

from acquisition.labels import CALM as CLOSED
from acquisition.lights import USUAL_HZ, light_at
from acquisition.live.connection import Connection
from acquisition.recording import Recording
from app.flows.ways import stimulus_of, ways_for
from calibration.calm.protocol import eyes_closed
from calibration.cued import resting
from calibration.glance.protocol import glancing
from calibration.protocols import Protocol
from classifiers.model import Model
from classifiers.tasks import CALM, GLANCE, STEER
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run


@dataclass(frozen=True, kw_only=True)
class QuickWay:
    """`asks_for` is a class that a puppet must have trials of. `reading` is for onlookers."""

    task: str
    protocol: Callable[[int | None], Protocol]  # from a seed
    asks_for: str
    how_to_calibrate: str
    how_to_play: str
    reading: str
    is_only_rest: bool = False  # its calibration


# The quickest first. Steer comes last all the same, since from rest alone it is far less sure.
QUICK_WAYS = (
    QuickWay(
        task=GLANCE,
        protocol=lambda seed: glancing(USUAL_HZ, rounds=2, seed=seed),
        asks_for=light_at(USUAL_HZ[0]),
        how_to_calibrate="Look at the marked light. Esc stops the lights at once.",
        how_to_play="To steer, look at the light on the side where the gems are.",
        reading="Each light flickers at its own pace, and the back of the brain flickers along "
        "with the one that is looked at. So muball reads where the eyes look, through the brain.",
    ),
    QuickWay(
        task=CALM,
        protocol=lambda seed: eyes_closed(rounds=4),
        asks_for=CLOSED,
        how_to_calibrate="Close your eyes at the falling chime, and open them at the rising one.",
        how_to_play="For left, keep your eyes open. For right, close them until the bells ring.",
        reading="With closed eyes, the brain makes about ten waves a second: the alpha rhythm. "
        "muball steers by its strength, and reads no thoughts.",
    ),
    QuickWay(
        task=STEER,
        protocol=lambda seed: resting(),
        asks_for="left",
        how_to_calibrate="Sit still with your eyes open, and do nothing.",
        how_to_play="To steer, imagine squeezing the hand on the side where the gems are.",
        reading="Imagining a hand's movement quietens the rhythms on the other side of the head. "
        "muball steers by that, and reads no thoughts.",
        is_only_rest=True,
    ),
)


def quickest_way(connection: Connection, may_flash: bool) -> QuickWay:
    """Of those that the headset allows. Closed eyes suit any, so only a puppet may lack them."""
    source, suited = connection.source, ways_for(connection.stream.layout)
    allowed = [
        way
        for way in QUICK_WAYS
        if way.task in suited and (may_flash or not stimulus_of(way.task).flashes)
    ]
    able = (way for way in allowed if not source.takes_intent or source.can_intend(way.asks_for))
    return next(able, allowed[0])


@dataclass(frozen=True)
class QuickLesson:
    """A visitor's calibration, which goes to the learning process with no file in between."""

    recording: Recording
    task: str
    is_only_rest: bool

    def fit(self) -> Model:
        """Their model."""
        from classifiers.training.trainer import train  # scikit-learn takes seconds to load

        options = TrainingOptions(task=self.task)
        if self.is_only_rest:
            return train([], options, newcomer=self.recording)
        return train([Run(self.recording)], options)
