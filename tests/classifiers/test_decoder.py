"""How the live decoder treats its signal, for each kind of feature."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import resample_poly

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.decoding.decoder import Decoder
from classifiers.model_file import load_model, save_model

INTENTS = ("rest", "left", "rest", "right")

every_method = pytest.mark.parametrize("method", ["auto", "clustering-ensemble", "lda"])


@cache
def session(seed=7, seconds_each=6):
    player = SimulatedPlayer(0.9, seed)
    return np.hstack([player.produce(250 * seconds_each, intent) for intent in INTENTS])


def decide(model, signal, layout=LAYOUT):
    return Decoder(model, layout).push(signal)


def commands(decisions):
    return np.array([decision.command for decision in decisions])


def accuracy(decisions):
    settled = [decision for decision in decisions if decision.sample % 1500 > 625]
    return np.mean([decision.command == INTENTS[decision.sample // 1500] for decision in settled])


def assert_same(first, second):
    assert len(first) > 3
    assert [(d.sample, d.command, d.shares) for d in first] == [
        (d.sample, d.command, d.shares) for d in second
    ]
    for one, other in zip(first, second, strict=True):
        assert one.probabilities == pytest.approx(other.probabilities, abs=1e-9)


@every_method
@settings(max_examples=12)
@given(
    sizes=st.lists(st.integers(0, 40) | st.integers(0, 900), max_size=40),
    rate=st.sampled_from([128, 250, 1000]),
    not_a_number_at=st.integers(0, 5000),
)
def test_any_chunking_gives_the_same_decisions(trained, method, sizes, rate, not_a_number_at):
    signal, layout = session()[:, : 5 * rate].copy(), Layout(LAYOUT.channels, rate)
    signal[7, not_a_number_at : not_a_number_at + 3] = np.nan
    decoder = Decoder(trained(method), layout)
    chunks = np.split(signal, np.cumsum(sizes, dtype=int), axis=1)
    piecemeal = [decision for chunk in chunks for decision in decoder.push(chunk)]
    assert_same(piecemeal, decide(trained(method), signal, layout))


@every_method
@settings(max_examples=3)
@given(seed=st.integers(0, 999))
def test_a_saved_and_loaded_model_decides_the_same(trained, tmp_path_factory, method, seed):
    save_model(trained(method), path := tmp_path_factory.mktemp("saved") / "m.muball")
    loaded, signal = load_model(path), session(seed, seconds_each=2)
    assert loaded.info == trained(method).info
    assert decide(loaded, signal) == decide(trained(method), signal)


@every_method
def test_a_decision_never_depends_on_later_samples(trained, method):
    whole = decide(trained(method), session())
    assert_same(decide(trained(method), session()[:, : whole[9].sample + 1]), whole[:10])


@every_method
def test_it_follows_the_player_in_a_new_session(trained, method):
    decisions = decide(trained(method), session())
    assert accuracy(decisions) > 0.75
    assert all(sum(d.probabilities.values()) == pytest.approx(1) for d in decisions)


@every_method
def test_channel_order_and_letter_case_do_not_matter(trained, method):
    layout = Layout(tuple(name.lower() for name in reversed(LAYOUT.channels)), 250)
    assert_same(
        decide(trained(method), session()[::-1], layout), decide(trained(method), session())
    )


@every_method
@pytest.mark.parametrize("rate", [125, 160, 512, 2000, 16_000])
def test_another_sampling_rate_gives_much_the_same_commands(trained, method, rate):
    centred = session() - session().mean(axis=1, keepdims=True)
    resampled = resample_poly(centred, rate, 250, axis=1)
    other = commands(decide(trained(method), resampled, Layout(LAYOUT.channels, rate)))
    assert np.mean(other == commands(decide(trained(method), session()))) > 0.85


@every_method
def test_a_failed_electrode_is_named_and_has_no_say_however_it_fails(trained, method):
    signal, outcomes = session().copy(), []
    for fault in (187_500, np.nan, np.random.default_rng(0).normal(0, 5000, signal.shape[1])):
        signal[LAYOUT.channels.index("CP3")] = fault
        outcomes.append(decide(trained(method), signal))
        assert_same(outcomes[-1], outcomes[0])
    assert {decision.failed_electrodes for decision in outcomes[0]} == {("CP3",)}
    assert accuracy(outcomes[0]) > 2 * trained(method).info.scores.chance


@every_method
def test_with_no_signal_the_ball_rests(trained, method):
    assert set(commands(decide(trained(method), np.zeros((17, 2000))))) == {"rest"}


@pytest.mark.parametrize("votes", [1, 4, 9])
def test_the_command_is_the_majority_of_the_last_answers_and_rest_on_a_tie(trained, votes):
    decoder = Decoder(trained("lda"), LAYOUT)
    decoder.rule.setting = votes
    decisions = decoder.push(session())
    answers = [max(d.probabilities, key=d.probabilities.get) for d in decisions]
    for at, decision in enumerate(decisions):
        recent = answers[: at + 1][-votes:]
        leaders = {a for a in recent if recent.count(a) == max(map(recent.count, recent))}
        assert decision.command == (leaders.pop() if len(leaders) == 1 else "rest")
        assert decision.shares["left"] == recent.count("left") / len(recent)


def test_a_rate_too_low_for_the_rhythms_is_refused(trained):
    with pytest.raises(MuballError, match="too low"):
        Decoder(trained(), Layout(LAYOUT.channels, 50))


@pytest.mark.parametrize("shape", [(250, 17), (17,), (3, 250)])
def test_a_chunk_of_the_wrong_shape_is_refused(trained, shape):
    with pytest.raises(MuballError, match="17 channels, samples"):
        Decoder(trained(), LAYOUT).push(np.zeros(shape))
