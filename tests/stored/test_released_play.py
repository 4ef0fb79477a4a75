"""The released ways to step a game and to swap a model still work."""

from unittest.mock import Mock

import numpy as np
from app.flows.coaching.swapping import SwappingDecoder
from app.flows.play.stepping import SteppedMatch, SteppedPilot

from acquisition.clocks import ManualClock
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from acquisition.sources.simulator import SimulatorSource
from app.flows.play.headless import play_fast
from app.flows.play.match import PlayOptions
from classifiers.decoding.decoder import Decoder


def test_a_stepped_match_plays_as_fast_play_does(trained):
    options, clock = PlayOptions(game="orbit", autopilot=True, seed=1), ManualClock()
    pilot = SteppedPilot(trained(), SimulatorSource(1, 2, clock), clock)
    match = SteppedMatch(pilot, options, clock)
    for _ in range(200):
        match.advance()
    assert pilot.running
    assert not match.over
    result, clock = match.stop(), ManualClock()
    assert result.points > 0
    assert result == play_fast(trained(), SimulatorSource(1, 2, clock), clock, options, 20, Mock())


def test_swapping_in_the_same_model_changes_no_answer(trained):
    signal, classes = SimulatedPlayer(1, seed=3).produce(2000, "left"), ("rest", "left", "right")
    swapping, answers = SwappingDecoder(classes, LAYOUT, first_sample=500), []
    for chunk in np.array_split(signal, 9, axis=1):
        swapping.adopt(trained())
        answers += swapping.push(chunk)
    decisions = Decoder(trained(), LAYOUT).push(signal)
    assert [(a.sample - 500, a.command) for a in answers] == [
        (d.sample, d.command) for d in decisions
    ]


def test_a_first_model_that_comes_late_answers_at_once(trained):
    swapping = SwappingDecoder(("rest", "move"), LAYOUT, first_sample=500)
    assert swapping.push(SimulatedPlayer().produce(2000)) == []
    swapping.adopt(trained())
    assert [answer.sample for answer in swapping.push(SimulatedPlayer().produce(25))] == [2524]


def test_a_model_that_lacks_a_class_is_not_used(trained):
    swapping = SwappingDecoder(("rest", "hands", "feet"), LAYOUT, 0)
    swapping.adopt(trained())
    assert swapping.push(SimulatedPlayer().produce(500)) == []
