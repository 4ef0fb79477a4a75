"""Sources that keep another rate than they declare, on a clock that is turned by hand."""

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.live.catch_up import CatchUp
from acquisition.live.stream import Stream
from acquisition.recording import GAP
from acquisition.sources.source import Chunk


def fed(declared, true, size, seconds=40, lost=lambda time: False):
    stream = Stream(Layout(("C3",), declared), clock := ManualClock(), seconds=90)
    catch_up, random = CatchUp(stream), np.random.default_rng(0)
    for stop in range(size, round(seconds * true), size):
        if not lost(stop / true):
            clock.seconds = max(clock.seconds, stop / true + random.exponential(0.005))
            catch_up.deliver(Chunk(np.zeros((1, size))))
            stream.mark_losses_by_clock()
    return stream, catch_up.true_rate.found


@pytest.mark.parametrize("size", [4, 32, 100, 200])
@pytest.mark.parametrize(("declared", "true"), [(256, 200), (250, 125), (128, 256), (500, 300)])
def test_a_wrong_rate_is_named_and_is_no_loss(declared, true, size):
    stream, found = fed(declared, true, size)
    assert (found, stream.events(), stream.delivery().lost_share) == (true, (), 0)
    stream.clock.seconds = 40
    assert stream.sample_now() == pytest.approx(40 * true, abs=0.03 * true)


@pytest.mark.parametrize("size", [4, 32, 250])
@pytest.mark.parametrize("true", [250, 248.5, 251.5])
def test_a_crystal_that_is_a_little_off_is_no_finding(true, size):
    assert fed(250, true, size)[1] is None


def test_a_loss_is_still_found_in_a_stream_of_the_wrong_rate():
    stream, found = fed(256, 200, 4, lost=lambda time: 20 < time <= 21)
    (gap,) = stream.events()
    assert (found, gap.label) == (200, GAP)
    assert (gap.sample, gap.length) == pytest.approx((4000, 200), abs=8)


def test_many_losses_are_no_wrong_rate():
    stream, found = fed(250, 250, 5, lost=lambda time: time % 4 > 3.5)
    assert found is None
    assert stream.delivery().lost_share == pytest.approx(0.12, abs=0.02)
