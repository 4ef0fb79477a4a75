import time

import numpy as np
import pytest

from acquisition.clocks import ManualClock
from acquisition.devices.boards import find_board
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.live.stream import Stream
from acquisition.sources.brainflow_board import BoardSettings
from acquisition.sources.replay import ReplaySource
from acquisition.sources.specs import make_source


def test_replay_keeps_true_speed_and_delivers_everything_once(calibration):
    source = ReplaySource(calibration, clock := ManualClock())
    source.open()
    clock.advance(2)
    chunks = [source.read()]
    assert chunks[0].signal.shape[1] == 500
    while clock.advance(7.3) or (chunk := source.read()):
        chunks.append(chunk)
    np.testing.assert_array_equal(np.hstack([c.signal for c in chunks]), calibration.signal)
    stream = Stream(calibration.layout)
    for chunk in chunks:
        stream.append(chunk)
    assert stream.events() == calibration.events


def test_the_real_brainflow_driver_streams_and_is_released_for_the_next_owner():
    source = make_source("brainflow:synthetic")
    for _ in range(2):
        connection = Connection(source)
        batch = connection.stream.read(connection.stream.cursor(), timeout=10)
        connection.stop()
        assert connection.error is None
        assert batch.signal.shape[0] == 16
        assert batch.signal.size
        assert connection.stream.layout.channels[:3] == ("Fz", "C3", "Cz")


@pytest.mark.parametrize("name", ["cyton-daisy", "CYTON_DAISY_BOARD", "cyton_daisy", "2"])
def test_boards_go_by_any_spelling(name):
    assert find_board(name).board_id == 2


@pytest.mark.parametrize(
    ("spec", "complaint"),
    [("brainflow:cytn", "cyton"), ("brainflow:emotibit", "no EEG board"), ("usb", "not a source")],
)
def test_unknown_sources_are_refused(spec, complaint):
    with pytest.raises(MuballError, match=complaint):
        make_source(spec)


def test_a_board_without_its_port_says_so(tmp_path):
    with pytest.raises(MuballError, match="--port"):
        make_source("brainflow:cyton").open()
    with pytest.raises(MuballError, match="plug the dongle in"):
        make_source("brainflow:cyton", settings=BoardSettings(port=str(tmp_path / "no"))).open()


def test_a_failing_source_ends_the_stream_and_keeps_its_error(calibration):
    class Broken(ReplaySource):
        def read(self):
            raise MuballError("Gone.")

    connection = Connection(Broken(calibration))
    while connection.running:
        time.sleep(0.01)
    assert connection.stream.ended
    with pytest.raises(MuballError, match="Gone"):
        connection.raise_error()
