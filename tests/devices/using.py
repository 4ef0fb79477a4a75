"""Connecting to a board as the app does."""

import time
from contextlib import contextmanager

import numpy as np

from acquisition.live.connection import Connection
from acquisition.sources.brainflow_board import BoardSettings
from acquisition.sources.specs import make_source
from tests.waiting import wait_for


def board(name, montage=(), port="", **settings):
    settings = BoardSettings(port=str(port), **settings)
    return make_source(f"brainflow:{name}", settings=settings, montage=montage)


@contextmanager
def connected(source, release=False):
    """Without `release` the driver is killed at the end, which saves its seconds of goodbyes."""
    connection = Connection(source)
    try:
        wait_for(lambda: connection.stream.n_samples)
        yield connection
    finally:
        if not release:
            connection._stopping.set()
            source.interrupt()
        connection.stop()
    assert connection.error is None


def wait_for_more(stream, count):
    target = stream.n_samples + count
    wait_for(lambda: stream.n_samples >= target)


def everything_in(stream):
    """The signal, and which of its samples lie outside every gap."""
    batch = stream.read(stream.cursor(30))
    real = np.ones(batch.signal.shape[1], bool)
    for gap in batch.events:
        real[gap.sample : gap.stop] = False
    return batch.signal, real


def cue_errors(stream, headset, seconds):
    """For cues at many moments: the sample each is stamped on, less the one being measured."""
    errors, end = [], time.monotonic() + seconds
    while time.monotonic() < end:
        time.sleep(0.031)
        before, stamped, after = headset.index_now(), stream.sample_now(), headset.index_now()
        if after - before < 1:  # otherwise this thread was held up, and knows no true sample
            errors.append(stamped - before)
    return np.array(errors)
