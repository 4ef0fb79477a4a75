from dataclasses import replace

from game.control import Control
from game.rules.roll.autopilot import aim_at
from game.rules.roll.courses import COURSES
from game.rules.roll.game import Roll
from game.rules.roll.leagues import CRUISE
from game.rules.roll.racer import Racer
from game.rules.roll.sections import Fork, Ribbon
from game.rules.roll.steering import steering_for
from game.rules.roll.thoughts import Thought
from game.rules.roll.track import Track
from game.rules.rounds import Setup
from tests.game.playing import THREE

RACES = [name for name, course in COURSES.items() if course.has_stars]


def new_roll(course="first-roll", classes=THREE, **setup):
    return Roll(Setup(classes=classes, course=course, **{"seed": 0, "league": "sprint", **setup}))


def obey(game):
    return {game.intent: 1.0}


def think(game, probabilities_of, until=lambda game: game.over):
    """Play in tenths of a second, as a decoder decides."""
    while not until(game):
        assert game.clock_s < 900
        game.hear(Control(probabilities=probabilities_of(game)))
        for _ in range(12):
            game.step()
    return game


def racer_on(*track, league=CRUISE, seed=0):
    """On these entries, in this order."""
    course = replace(COURSES["first-roll"], track=track)
    return Racer(Track(course, seed), steering_for(THREE, league=league))


def run(racer, thought):
    while not racer.finished:
        assert racer.seconds < 900
        racer.tick(thought(racer) if callable(thought) else thought)
    return racer


def aiming(racer, strength=1.0):
    """The autopilot's thought, or with a strength below 0 its opposite."""
    question = racer.question
    if question and isinstance(question.section, Fork | Ribbon):
        return Thought(strength * question.handedness * aim_at(question.section, racer.steering))
    return Thought(activity=strength if racer.is_asked else 0.0)


def going_for(kind, strength=1.0):
    """Thoughts that take the branch with that kind of offer, and otherwise the autopilot's way."""

    def thought(racer):
        offers = getattr(racer.question and racer.question.section, "offers", {})
        sides = [side for side, offer in offers.items() if offer.kind.value == kind]
        return Thought(strength * sides[0]) if sides else aiming(racer)

    return thought


def missing(*numbers):
    """Thoughts that go wrong at these choices, counted from 0, and nowhere else."""
    return lambda racer: aiming(racer, -1.0 if len(racer.choices) in numbers else 1.0)
