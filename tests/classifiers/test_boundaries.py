"""Where training puts the border between rest and one movement."""

import numpy as np
import pytest

from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.decoding.decoder import Decoder
from classifiers.training.trainer import train
from classifiers.training.trials import Run


def commands_in_a_long_rest(model, seed):
    signal = SimulatedPlayer(0.9, seed).produce(250 * 90)
    return np.array([decision.command for decision in Decoder(model, LAYOUT).push(signal)])


@pytest.mark.parametrize("seed", [3, 4])
def test_a_clear_players_switch_seldom_fires_in_a_long_rest(switch_model, seed):
    assert np.sum(commands_in_a_long_rest(switch_model, seed) == "go") <= 1


def test_with_one_movement_a_long_rest_is_mostly_rest(self_paced):
    model = train([Run(self_paced)])
    assert model.info.classes == ("rest", "move")
    assert np.mean(commands_in_a_long_rest(model, 3) == "rest") > 0.8
