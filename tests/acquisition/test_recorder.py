"""The recorder, on a disk that is slow or full."""

import os
import threading

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.live.recorder import Recorder
from acquisition.live.stream import Stream
from acquisition.sources.source import Chunk
from tests.waiting import wait_for

SECOND = Chunk(np.arange(100.0)[None])


@pytest.fixture
def stream():
    return Stream(Layout(("C3",), 100))


def test_samples_reach_the_file_while_a_sync_hangs(stream, tmp_path, monkeypatch):
    hanging, released = threading.Event(), threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _: hanging.set() or released.wait())
    recorder = Recorder(stream, tmp_path / "a.vhdr")
    try:
        wait_for(hanging.is_set)
        stream.append(SECOND)
        wait_for(lambda: recorder.n_samples == 100, seconds=20)
        assert read_recording(recorder.path).seconds == 1
    finally:
        released.set()
        recorder.stop()
    assert recorder.error is None


def test_a_sync_that_fails_ends_the_recording_with_its_samples_kept(stream, tmp_path, fill_disk):
    stream.append(SECOND)
    fill_disk()
    recorder = Recorder(stream, tmp_path / "a.vhdr", seconds_back=1)
    wait_for(lambda: not recorder.running)
    with pytest.raises(MuballError, match=r"No space left.*is kept"):
        recorder.raise_error()
    assert read_recording(recorder.path).seconds == 1
