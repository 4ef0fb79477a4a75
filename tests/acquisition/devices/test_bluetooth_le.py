"""BrainFlow's real Muse and Ganglion drivers, over a stand-in for the Bluetooth library."""

import numpy as np
import pytest

from acquisition.devices import bluetooth
from acquisition.errors import MuballError
from acquisition.quality import Contact, judge
from acquisition.recording import GAP
from tests.devices.packets import MUSE_MICROVOLTS_A_COUNT
from tests.devices.radio import Athena, Ganglion, Muse
from tests.devices.using import board, connected, cue_errors, everything_in, wait_for_more
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time


def one_in_25_at_random(number):
    """4% of the packets: one in each 25, at a place that varies."""
    return number % 25 == 3 + (number // 25 * 7) % 20


def muse_counts(signal):
    return np.round(signal / MUSE_MICROVOLTS_A_COUNT).astype(int)


def assert_loss_is_shown_and_cues_stay(stream, headset, first_sample):
    wait_for_more(stream, headset.rate)
    errors_ms = 1000 * (cue_errors(stream, headset, 3) + first_sample) / headset.rate
    shown = stream.delivery().lost_share
    true = headset.samples_lost / (headset.samples_lost + headset.samples_sent)
    print(f"lost {true:.2%}, shown {shown:.2%}; cues within {np.abs(errors_ms).max():.0f} ms")
    assert true > 0.03
    assert shown == pytest.approx(true, rel=0.1)
    assert np.abs(errors_ms).max() < 20


def test_a_muse_that_loses_4_percent_shows_it_and_keeps_every_sample_in_its_place(air):
    muse = air.bring(Muse("Muse-1A2B", "00:55:DA:00:00:01"))  # its counter wraps after a second
    muse.is_lost = lambda number: number % 25 == 10
    with connected(board("muse-2")) as connection:
        signal, _ = everything_in(connection.stream)
        first = muse_counts(signal)[0, 0]  # the driver drops the first packet
        wait_for(lambda: connection.stream.n_samples > 12 * 14)
        assert_loss_is_shown_and_cues_stay(connection.stream, muse, first)
        signal, real = everything_in(connection.stream)
    counts, due = muse_counts(signal), first + np.arange(len(real))
    np.testing.assert_array_equal((counts[0] + 1000 * counts[1])[real], due[real])
    assert (~real).tolist() == [muse.is_lost(index // 12) for index in due]


def test_an_athena_shows_its_losses_by_its_own_kind_of_counter(air):
    athena = air.bring(Athena("MuseS-77AA", "00:55:DA:00:00:07"))
    athena.is_lost = lambda number: number in (30, 63, 64)  # the last two span the counter's wrap
    with connected(board("muse-s-athena")) as connection:
        wait_for(lambda: connection.stream.n_samples > 8 * 70)
        gaps = [(gap.sample, gap.stop) for gap in connection.stream.events()]
    assert gaps == [(8 * 30, 8 * 31), (8 * 63, 8 * 65)]
    assert connection.source.own_name == "MuseS-77AA"


@pytest.mark.parametrize("firmware", [2, 3])
def test_a_ganglion_of_either_firmware_reads_true_and_shows_4_percent_lost(air, firmware):
    ganglion = Ganglion("Ganglion-3c4d", "D0:00:00:00:00:02")
    ganglion.firmware = firmware
    ganglion.is_lost = one_in_25_at_random
    air.bring(ganglion)
    with connected(board("ganglion-native")) as connection:
        assert_loss_is_shown_and_cues_stay(connection.stream, ganglion, first_sample=0)
        signal, real = everything_in(connection.stream)
    steps = np.diff(signal)[:, real[1:] & real[:-1]]
    assert np.percentile(np.abs(steps), 95) == pytest.approx(3.1, abs=0.2)  # 10 µV at 10 Hz
    assert set(judge(signal, 200).contacts) == {Contact.GOOD}


def test_a_ganglion_measures_its_impedances(air):
    air.bring(Ganglion("Simblee", "D0:00:00:00:00:02"))
    readings = dict(board("ganglion-native", ("C3", "-", "C4", "EMG")).impedances())
    assert readings == {"C3": 5, "C4": 30}


def test_after_a_loss_only_the_same_muse_is_taken(air):
    mine, theirs = Muse("Muse-MINE", "00:55:DA:00:00:01"), Muse("Muse-ELSE", "00:55:DA:00:00:02")
    mine.signature, theirs.signature = 1, 2
    air.bring(mine)
    air.bring(Ganglion("Loudspeaker", "11:00:00:00:00:09"))
    with connected(source := board("muse-2", timeout=1)) as connection:
        assert source.own_name == "Muse-MINE"
        air.take_away(mine)
        air.bring(theirs)
        source.driver.kill()
        wait_for(lambda: "was not found" in connection.trouble)
        air.bring(mine)
        air.take_away(theirs)
        air.bring(theirs)  # so it is heard first
        wait_for_more(connection.stream, 600)
        signal, real = everything_in(connection.stream)
    assert theirs.connections == 0
    assert set(muse_counts(signal)[2, real]) == {1}
    assert [event.label for event in connection.stream.events()] == [GAP]


def test_a_muse_is_chosen_by_the_name_on_it(air):
    mine = air.bring(Muse("Muse-MINE", "00:55:DA:00:00:01"))
    theirs = air.bring(Muse("Muse-ELSE", "00:55:DA:00:00:02"))
    with connected(board("muse-s", serial_number="Muse-MINE")):
        assert (mine.connections, theirs.connections) == (1, 0)


@pytest.mark.parametrize(
    ("missing", "cause"), [("adapter", "no Bluetooth adapter"), ("on", "Bluetooth is switched off")]
)
def test_a_failure_names_its_cause(air, monkeypatch, missing, cause):
    monkeypatch.setattr(bluetooth, "_LINUX_ADAPTERS", air.folder)
    (air.folder / missing).unlink()
    with pytest.raises(MuballError, match=f"^Muse 2 cannot be reached, since .*{cause}"):
        board("muse-2", timeout=1).open()
