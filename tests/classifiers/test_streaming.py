"""Decoding a live stream, and changing the model on the way."""

from dataclasses import replace

import numpy as np
import pytest

from acquisition.errors import MuballError
from acquisition.live.stream import Stream
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from acquisition.sources.source import Chunk
from classifiers.decoding.decoder import Decoder
from classifiers.decoding.streaming import StreamDecoder
from classifiers.decoding.thread import DecoderThread

SIGNAL = SimulatedPlayer(1, seed=3).produce(2000, "left")


def commands(decisions, first=0):
    return [(decision.sample - first, decision.command) for decision in decisions]


def test_samples_count_as_the_stream_does_and_adopting_the_same_model_changes_nothing(trained):
    stream, decisions = Stream(LAYOUT), []
    stream.append(Chunk(SIGNAL[:, :500]))
    live = StreamDecoder(Decoder(trained(), LAYOUT), stream, {})
    for chunk in np.array_split(SIGNAL, 9, axis=1):
        live.decoder.adopt(trained())
        stream.append(Chunk(chunk))
        decisions += live.read()
    assert commands(decisions, 500) == commands(Decoder(trained(), LAYOUT).push(SIGNAL))


def test_a_model_with_other_features_answers_at_once_and_counts_on(trained):
    other, decoder = trained("tangent"), Decoder(trained(), LAYOUT)
    assert other.info.features != trained().info.features
    decoder.push(SIGNAL[:, :1500])
    decoder.adopt(other)
    whole = Decoder(other, LAYOUT).push(SIGNAL)
    later = [decision for decision in whole if decision.sample >= 1500]
    assert commands(decoder.push(SIGNAL[:, 1500:])) == commands(later)


def test_a_model_that_needs_a_missing_channel_is_refused_and_the_old_one_goes_on(trained):
    model, decoder = trained(), Decoder(trained(), LAYOUT)
    decisions = decoder.push(SIGNAL[:, :1000])
    channels = ("Iz", *model.info.channels[1:])
    with pytest.raises(MuballError, match="Iz"):
        decoder.adopt(replace(model, info=replace(model.info, channels=channels)))
    decisions += decoder.push(SIGNAL[:, 1000:])
    assert commands(decisions) == commands(Decoder(model, LAYOUT).push(SIGNAL))


@pytest.mark.parametrize(("warm_up_s", "is_read"), [(20, True), (0, False)])
def test_a_hold_from_the_first_moment_needs_the_signal_before_it(trained, warm_up_s, is_read):
    player, stream, decided = SimulatedPlayer(0.9, seed=3), Stream(LAYOUT), []
    stream.append(Chunk(player.produce(250 * 25)))
    decoder = Decoder(trained(), LAYOUT)
    thread = DecoderThread(decoder, stream, lambda d, _: decided.append(d), {}, warm_up_s)
    stream.append(Chunk(player.produce(250 * 8, "left")))
    thread.step()
    assert decided[0].sample >= 250 * 25
    assert (np.mean([d.command == "left" for d in decided[-50:]]) > 0.9) == is_read
