import numpy as np
import pytest
from scipy.signal import welch

from acquisition.simulation.player import LAYOUT, SimulatedPlayer


def power(signal, channel, low, high):
    hertz, density = welch(signal[LAYOUT.channels.index(channel)], LAYOUT.rate, nperseg=250)
    return density[(hertz >= low) & (hertz <= high)].mean()


def test_the_signal_does_not_depend_on_how_it_is_asked_for():
    whole, parts = SimulatedPlayer(seed=3), SimulatedPlayer(seed=3)
    pieces = [parts.produce(count, "left") for count in (1, 0, 99, 400)]
    np.testing.assert_allclose(np.hstack(pieces), whole.produce(500, "left"))


def test_skill_zero_leaves_no_trace_of_the_intent():
    resting, moving = (SimulatedPlayer(0, seed=3).produce(999, name) for name in ("rest", "left"))
    np.testing.assert_array_equal(resting, moving)


@pytest.mark.parametrize(
    ("hand", "opposite", "same"), [("left", "C4", "C3"), ("right", "C3", "C4")]
)
def test_a_hand_quietens_mu_on_the_opposite_side(hand, opposite, same):
    rest, moving = (SimulatedPlayer(1, seed=3).produce(10_000, name) for name in ("rest", hand))
    assert power(moving, opposite, 9, 13) < 0.35 * power(rest, opposite, 9, 13)
    assert power(moving, same, 9, 13) > 2 * power(moving, opposite, 9, 13)


def test_beta_rebounds_after_a_movement():
    def second_after(intent):
        player, seconds = SimulatedPlayer(1, seed=3), []
        for _ in range(20):
            player.produce(750, intent)
            player.produce(125)
            seconds.append(power(player.produce(250), "C3", 17, 25))
        return np.mean(seconds)

    assert second_after("right") > 1.1 * second_after("rest")


def test_the_background_falls_with_frequency_and_hums():
    signal = SimulatedPlayer(seed=3).produce(10_000)
    assert power(signal, "F3", 2, 4) > 5 * power(signal, "F3", 35, 45)
    assert power(signal, "F3", 50, 50) > 3 * power(signal, "F3", 35, 45)
