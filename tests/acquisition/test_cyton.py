"""The real BrainFlow Cyton driver, against an emulator on a pseudo-terminal."""

import errno
import gc
import itertools
import time
from contextlib import contextmanager

import numpy as np
import pytest

from acquisition.devices.ports import callout_port, latency_timer_fix, port_problem
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.live.connection import Connection
from acquisition.live.recorder import Recorder
from acquisition.recording import GAP, Event
from acquisition.sources.brainflow_board import BoardSettings
from acquisition.sources.specs import make_source
from app.flows.link import delivery_problems
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time
emulator = pytest.importorskip(
    "tests.devices.cyton", reason="needs a pseudo-terminal", exc_type=ImportError
)


def source_on(port, board="cyton", montage=()):
    return make_source(
        f"brainflow:{board}", settings=BoardSettings(port=str(port)), montage=montage
    )


@contextmanager
def recorded(cyton, path, **options):
    connection = Connection(source_on(cyton.port, **options))
    recorder = Recorder(connection.stream, path, seconds_back=30)
    try:
        yield connection
    finally:
        recorder.stop()
        connection.stop()
    assert (recorder.error, connection.error) == (None, None)


def wait_for_more(stream, count):
    target = stream.n_samples + count
    wait_for(lambda: stream.n_samples >= target)


def real_samples(recording):
    """The columns outside every marked gap, each checked against what the board sent."""
    real = np.ones(recording.n_samples, bool)
    for gap in recording.events:
        assert gap.label == GAP
        real[gap.sample : gap.stop] = False
    sent = np.array([emulator.numbered(index) for index in emulator.indices(recording.signal)]).T
    expected = sent[:, real] * emulator.MICROVOLTS_A_COUNT
    np.testing.assert_allclose(recording.signal[:, real], expected, rtol=2e-7)
    return real


def test_every_sample_is_recorded_exactly_and_lost_packets_are_marked(cyton, tmp_path):
    cyton.is_lost = lambda index: index % 256 in (254, 255, 0, 100)  # across the counter's wrap
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 600)
        assert "lost" in delivery_problems(connection)[0]
    recording = read_recording(tmp_path / "a.vhdr")
    true_index = emulator.indices(recording.signal)[0] + np.arange(recording.n_samples)
    real = real_samples(recording)
    np.testing.assert_array_equal(emulator.indices(recording.signal)[real], true_index[real])
    assert real.tolist() == [not cyton.is_lost(index) for index in true_index]


def test_a_loss_right_after_the_first_sample_is_marked_too(cyton, tmp_path):
    sent = itertools.count()
    cyton.is_lost = lambda index: next(sent) in (1, 2, 3)
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 50)
    assert read_recording(tmp_path / "a.vhdr").events == (Event(1, 3, GAP),)


@pytest.mark.parametrize("count", [300, 256])
def test_a_loss_of_a_whole_turn_of_the_counter_is_marked(cyton, tmp_path, count):
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 550)
        first = int(cyton.index_now()) + 50
        cyton.is_lost = lambda index: first <= index < first + count
        wait_for(connection.stream.events)
        wait_for_more(connection.stream, 50)
    recording = read_recording(tmp_path / "a.vhdr")
    index = emulator.indices(recording.signal)
    last_before = np.flatnonzero(index == first - 1)[0]
    assert any(gap.sample <= last_before + 1 <= gap.stop for gap in recording.events)
    if count % 256:  # the counter saw it, so it is filled too
        assert index[-1] - index[0] + 1 == pytest.approx(recording.n_samples, abs=64)


def test_under_half_second_bursts_nothing_is_lost_and_cues_land_on_their_sample(cyton, tmp_path):
    cyton.burst_s, errors = 0.5, []
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 500)
        while len(errors) < 90:  # long enough for the fitted rate to have a say
            time.sleep(0.083)
            before, stamped, after = (
                cyton.index_now(),
                connection.stream.sample_now(),
                cyton.index_now(),
            )
            if after - before < 1:  # otherwise this thread was held up, and knows no true sample
                errors.append(stamped - before)
        assert connection.stream.delivery().measured_rate == pytest.approx(250, abs=1)
        assert latency_timer_fix() in delivery_problems(connection)[0]
    print(f"cues within {np.abs(errors - np.median(errors)).max() * 4:.0f} ms")
    assert np.abs(errors - np.median(errors)).max() / emulator.RATE < 0.020
    recording = read_recording(tmp_path / "a.vhdr")
    assert real_samples(recording).all()
    assert set(np.diff(emulator.indices(recording.signal))) == {1}


def test_unplugging_is_noticed_and_replugging_carries_on_after_a_marked_gap(cyton, tmp_path):
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 250)
        cyton.unplug()
        time.sleep(1.9)
        assert connection.stream.silent
        wait_for(lambda: "plug the dongle in" in connection.trouble)
        cyton.plug_in()
        wait_for(lambda: not connection.stream.silent)
        wait_for_more(connection.stream, 250)
    recording = read_recording(tmp_path / "a.vhdr")
    (gap,) = recording.events
    steps = np.diff(emulator.indices(recording.signal)[real_samples(recording)])
    assert np.flatnonzero(steps != 1).tolist() == [gap.sample - 1]


def test_a_daisy_counts_in_twos_and_a_montage_renames_and_drops(cyton, tmp_path):
    montage = ("c3", "EMG", *"-" * 13, "C4")
    with recorded(cyton, tmp_path / "a.vhdr", board="cyton-daisy", montage=montage) as connection:
        wait_for_more(connection.stream, 200)
    recording = read_recording(tmp_path / "a.vhdr")
    assert (recording.layout.channels, recording.layout.eeg) == (("C3", "EMG", "C4"), ("C3", "C4"))
    assert (recording.layout.rate, recording.events) == (125, ())


def test_a_busy_port_is_told_apart_and_its_owner_is_left_alone(cyton, tmp_path):
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        with pytest.raises(MuballError, match="in use"):
            source_on(cyton.port).open()
        wait_for_more(connection.stream, 50)


def test_a_discarded_source_does_not_release_its_successors_board():
    owner = Connection(make_source("brainflow:synthetic"))
    with pytest.raises(MuballError, match="already connected"):
        make_source("brainflow:synthetic").open()
    gc.collect()
    wait_for_more(owner.stream, 100)
    owner.stop()
    assert owner.stream.events() == ()


def test_an_ordinary_file_is_no_port_and_is_not_written_to(tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(MuballError, match="no serial port"):
        source_on(tmp_path / "notes").open()
    assert (tmp_path / "notes").read_text() == "mine"


def test_remedies_fit_the_system():
    assert "dialout" in str(port_problem("/dev/ttyUSB0", errno.EACCES))
    assert callout_port("/dev/tty.usbserial-D1", "darwin") == "/dev/cu.usbserial-D1"
    assert "Device Manager" in latency_timer_fix("win32")
    assert "latency_timer" in latency_timer_fix("linux")
