import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.devices.counters import lost_in_whole_turns
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.live.sample_clock import SampleClock
from acquisition.live.stream import Stream
from acquisition.recording import GAP, Event
from acquisition.sources.source import Chunk, Source
from tests.waiting import wait_for

LAYOUT = Layout(("C3",), 100)


def counting(start, stop):
    return Chunk(np.arange(start, stop, dtype=float)[None])


@given(st.lists(st.integers(0, 100), min_size=1))
def test_a_reader_that_keeps_up_gets_every_sample_once(sizes):
    stream = Stream(LAYOUT, seconds=1)
    cursor, read = stream.cursor(), []
    for size in sizes:
        stream.append(counting(stream.n_samples, stream.n_samples + size))
        read += stream.read(cursor).signal[0].tolist()
    assert read == list(range(sum(sizes)))


def test_a_reader_that_falls_behind_gets_a_marked_gap_and_the_true_count():
    stream = Stream(LAYOUT, seconds=1)
    cursor = stream.cursor()
    stream.append(counting(0, 250))
    batch = stream.read(cursor)
    assert batch.events == (Event(0, 150, GAP),)
    assert np.isnan(batch.signal[0, :150]).all()
    assert batch.signal[0, 150:].tolist() == list(range(150, 250))


def test_a_device_that_fails_and_is_back_at_once_leaves_a_marked_gap():
    class Hiccuping(Source):
        name, is_device, reads = "a headset", True, itertools.count()

        def open(self):
            return LAYOUT

        def read(self):
            if next(self.reads) == 3:
                raise MuballError("gone")
            return counting(0, 1)

    connection = Connection(Hiccuping(), ManualClock())
    wait_for(lambda: connection.stream.n_samples > 5)
    connection.stop()
    assert connection.stream.events() == (Event(3, 1, GAP),)


@pytest.mark.parametrize(
    ("overdue", "step", "hidden"), [(-9, 1, 0), (125, 1, 0), (240, 1, 256), (130, 2, 128)]
)
def test_the_clock_adds_the_turns_that_a_counter_hides_but_none_for_a_burst(overdue, step, hidden):
    assert lost_in_whole_turns(overdue, step) == hidden


def test_silence_is_noticed_and_ends_with_the_next_sample():
    stream = Stream(LAYOUT, clock := ManualClock())
    clock.advance(1.9)
    stream.append(counting(0, 0))
    assert stream.silent
    stream.append(counting(0, 1))
    assert not stream.silent


@pytest.mark.parametrize("true_rate", [250, 251.5])
def test_bursty_delivery_does_not_move_the_sample_clock(true_rate):
    clock, random = SampleClock(250), np.random.default_rng(0)
    for sent in np.arange(0.5, 40, 0.5):
        clock.observe(sent + random.exponential(0.02), int(sent * true_rate))
    for moment in (39.6, 39.8, 39.99):
        assert clock.sample_at(moment) == pytest.approx(moment * true_rate, abs=3)


@pytest.mark.parametrize("samples_a_packet", [1, 12, 50])
def test_the_clock_tells_a_loss_from_bursts_and_a_stall_and_stays_true(samples_a_packet):
    stream = Stream(LAYOUT, clock := ManualClock())
    for measured in range(samples_a_packet, 3000, samples_a_packet):
        stalled = 500 <= measured < 600  # these come late, but come
        clock.seconds = 6.0 if stalled else measured / 100
        if not 1500 < measured <= 1600:
            stream.append(counting(0, samples_a_packet))
        stream.mark_losses_by_clock()
    (gap,) = stream.events()
    assert gap.sample <= 1500 < gap.stop
    assert stream.delivery().lost_share == pytest.approx(1 / 29, rel=0.1)
    assert stream.delivery().measured_rate < 97
    clock.advance(0.4)
    assert stream.sample_now() == stream.n_samples + 40
