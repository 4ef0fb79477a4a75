"""Late deliveries and losses, on a clock that is turned by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.live.catch_up import CatchUp
from acquisition.live.stream import Stream
from acquisition.recording import GAP, Event
from acquisition.sources.source import Chunk

RATE = 128


def deliver(reads, counter_turn=None):
    """`reads` are (time, first sample, stop). Returns the stream, and when it seemed silent."""
    stream = Stream(Layout(("C3",), RATE), clock := ManualClock(), seconds=90)
    catch_up, silent_at = CatchUp(stream), []
    for clock.seconds, start, stop in reads:
        if stream.silent:
            silent_at.append(clock.seconds)
        catch_up.deliver(Chunk(np.arange(start, stop, dtype=float)[None]), counter_turn)
        if counter_turn is None:
            catch_up.mark_small_losses()
    return stream, silent_at


def punctual(start_s, stop_s, size=8):
    starts = range(round(start_s * RATE), round(stop_s * RATE), size)
    return [((start + size) / RATE, start, start + size) for start in starts]


def signal_of(stream):
    return stream.read(stream.cursor(90)).signal[0]


@pytest.mark.parametrize("reads_a_lump", [1, 4])
def test_a_lossless_link_in_2_s_lumps_gets_no_gap_and_keeps_its_cues(reads_a_lump):
    random, size = np.random.default_rng(0), 256 // reads_a_lump
    reads = [
        (time + late + 0.01 * part, start + part * size, start + (part + 1) * size)
        for time, start, _ in punctual(0, 60, size=256)
        for late in [random.choice([0, 0, 0.05, 0.4])]
        for part in range(reads_a_lump)
    ]
    stream, silent_at = deliver(reads)
    assert stream.events() == ()
    np.testing.assert_array_equal(signal_of(stream), np.arange(60 * RATE))
    assert [time for time in silent_at if time > 5] == []
    stream.clock.seconds = 61.3
    assert stream.sample_now() == pytest.approx(61.3 * RATE, abs=0.04 * RATE)


@given(st.floats(0.3, 5.5), st.sampled_from([1.2, 2, 50]), st.sampled_from([None, 128]))
def test_a_backlog_is_no_loss_however_slowly_it_comes_in(stall_s, speed, counter_turn):
    resumed = 5 + stall_s
    reads = [
        (time if time <= 5 else max(time, resumed + (time - 5) / speed), start, stop)
        for time, start, stop in punctual(0, 45, size=16)
    ]
    stream, _ = deliver(reads, counter_turn)
    assert stream.events() == ()
    np.testing.assert_array_equal(signal_of(stream), np.arange(45 * RATE))


@pytest.mark.parametrize(("lost_s", "size"), [(0.5, 8), (3, 8), (2, 256)])
def test_a_real_loss_is_filled_so_that_later_samples_keep_their_place(lost_s, size):
    stream, _ = deliver(punctual(0, 10, size) + punctual(10 + lost_s, 30, size))
    assert stream.events() == (Event(10 * RATE, round(lost_s * RATE), GAP),)
    assert signal_of(stream)[-1] == stream.n_samples - 1


def test_a_counter_rounds_the_loss_to_its_whole_turns():
    after = [(time + 0.2, start, stop) for time, start, stop in punctual(12, 20)]
    stream, _ = deliver(punctual(0, 10) + after, counter_turn=128)
    assert stream.events() == (Event(10 * RATE, 256, GAP),)


def test_a_long_outage_gets_a_short_bridge():
    stream, _ = deliver(punctual(0, 10) + punctual(600, 610))
    assert stream.events() == (Event(10 * RATE, 2 * RATE, GAP),)
    assert stream.sample_now() == stream.n_samples
