"""Sources that keep another rate than they declare, on a clock that is turned by hand."""

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.live.catch_up import CatchUp
from acquisition.live.stream import Stream
from acquisition.live.true_rate import TrueRate
from acquisition.recording import GAP
from acquisition.sources.source import Chunk


def fed(declared, true, size, seconds=40, lost=lambda time: False):
    stream = Stream(Layout(("C3",), declared), clock := ManualClock(), seconds=90)
    catch_up, random = CatchUp(stream), np.random.default_rng(0)
    for stop in range(size, round(seconds * true), size):
        if not lost(stop / true):
            clock.seconds = max(clock.seconds, stop / true + random.exponential(0.005))
            catch_up.deliver(Chunk(np.zeros((1, size))))
            catch_up.mark_small_losses()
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


@pytest.mark.parametrize(("every_s", "lost_s", "share"), [(4, 0.5, 0.12), (0.5, 0.1, 0.2)])
def test_many_losses_are_no_wrong_rate(every_s, lost_s, share):
    stream, found = fed(250, 250, 5, lost=lambda time: time % every_s > every_s - lost_s)
    assert found is None
    assert stream.delivery().lost_share == pytest.approx(share, abs=0.02)


def test_a_rough_first_measurement_is_never_named():
    true_rate, found, named = TrueRate(250), set(), set()
    for due in np.arange(0, 4, 4 / 200):
        lateness_s = max(0, 0.025 - due / 20)  # the computer is busy at first
        true_rate.observe(due + lateness_s, 4)
        found.add(true_rate.found)
        named.add(true_rate.named)
    assert named == {None, 200} < found


def on_a_busy_computer(declared, true, size, seconds, seed):
    """Yield the stream and the rate found after each read, while the computer often stalls."""
    stream = Stream(Layout(("C3",), declared), clock := ManualClock())
    catch_up, random = CatchUp(stream), np.random.default_rng(seed)
    stops = np.arange(size, seconds * true, size)
    due = stops / true + random.exponential(0.005, len(stops))
    for start in np.sort(random.uniform(0, seconds, round(seconds / 2))):
        end = start + random.uniform(0.03, 0.5)
        is_held_up = (start < due) & (due < end)
        due[is_held_up] = end + random.uniform(0, 0.012, is_held_up.sum())
    polls = np.maximum.accumulate(np.ceil(due / 0.008) * 0.008)
    for clock.seconds, lumps in zip(*np.unique(polls, return_counts=True), strict=True):
        catch_up.deliver(Chunk(np.zeros((1, lumps * size))))
        yield stream, catch_up.true_rate.found


@pytest.mark.parametrize("seed", range(20))
def test_stalls_do_not_change_which_wrong_rate_is_named(seed):
    *_, (stream, found) = on_a_busy_computer(250, 200, 4, seconds=4, seed=seed)
    assert (found, stream.events()) == (200, ())


@pytest.mark.parametrize("size", [4, 125])
def test_stalls_neither_pass_for_a_wrong_rate_nor_move_the_cues(size):
    for seed in range(30):
        for stream, found in on_a_busy_computer(250, 250, size, seconds=8, seed=seed):
            assert found is None
            if stream.n_samples > 500:
                assert stream.sample_now() == pytest.approx(stream.clock() * 250, abs=5)
