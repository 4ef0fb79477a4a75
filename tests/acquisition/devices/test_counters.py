"""Each family's packet counter, fed the values that its driver produces."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.devices.boards import eeg_boards
from acquisition.devices.counters import LossCounter
from acquisition.devices.headsets import headsets

FIRMWARE_2 = ["[info] Detected firmware version 2"]
# For each board: its log, and the counter's value and the number of samples in the nth packet.
PACKETS = {
    "cyton": ([], lambda n: (n % 256, 1)),
    "cyton-daisy": ([], lambda n: (2 * n % 256, 1)),
    "muse-2": ([], lambda n: ((65_500 + n) % 2**16, 12)),
    "muse-s-athena": ([], lambda n: (n // 4 * 256 + n % 256, 2)),
    "ganglion": ([], lambda n: (n % 100, 2)),
    "ganglion-native": (FIRMWARE_2, lambda n: (100 + n % 101, 2) if n % 101 else (0, 1)),
    "unicorn": ([], lambda n: (70_000 + n, 1)),
    "crown": ([], lambda n: (n % 256, 1)),
    "notion-2": ([], lambda n: (n % 250, 1)),
    "neuropawn-knight": ([], lambda n: (n % 256, 1)),
}


def counter_of(key, log=()):
    board = eeg_boards()[key]
    return LossCounter(headsets()[key].family.counter(board, log), board.layout.rate, 0.0)


@given(
    st.sampled_from(sorted(PACKETS)),
    st.lists(st.tuples(st.integers(2, 380), st.integers(1, 9)), max_size=8),
    st.integers(1, 40),
)
def test_every_sample_keeps_its_place_whatever_is_lost_and_however_it_is_read(
    key, losses, per_read
):
    log, packet = PACKETS[key]
    lost = {first + at for first, length in losses for at in range(length)}
    values, sizes = np.array([packet(n) for n in range(400)]).T
    kept = np.repeat([n not in lost for n in range(400)], sizes)
    column, true_places = np.repeat(values, sizes)[kept], np.flatnonzero(kept)
    counter, rate, missing = counter_of(key, log), eeg_boards()[key].layout.rate, []
    for start in range(0, len(column), per_read):
        read = slice(start, start + per_read)
        missing += counter.count(column[read], (true_places[read][-1] + 1) / rate)[0].tolist()
    np.testing.assert_array_equal(np.cumsum(1 + np.array(missing)) - 1, true_places)


@pytest.mark.parametrize("values", [[5, 6, 6, 7], [5, 7, 6, 7]], ids=["doubled", "overtaken"])
def test_a_packet_out_of_order_is_not_the_loss_of_a_whole_turn(values):
    missing, _ = counter_of("crown").count(np.array(values, float), now=0.02)
    assert missing.sum() <= 1


def test_a_counter_that_claims_the_impossible_is_given_up():
    counter, random, filled = counter_of("muse-2"), np.random.default_rng(0), 0
    for read in range(1, 50):
        filled += counter.count(np.full(12, random.integers(2**16)), read * 12 / 256)[0].sum()
    assert (filled, counter.trusted) == (0, False)
