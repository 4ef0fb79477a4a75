import numpy as np
import pytest
import scipy

from acquisition.devices.boards import eeg_boards
from acquisition.devices.headsets import headsets, placement_advice
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.montage import rewire
from acquisition.quality import Contact, judge, unfit_channels
from acquisition.simulation.player import SimulatedPlayer

SECONDS = np.arange(1000) / 250
NOISE = np.random.default_rng(0).normal(size=1000)


def healthy():
    return SimulatedPlayer(seed=2).produce(1000)[:16] + 40_000


def hum(hertz):
    return 150 * np.sin(2 * np.pi * hertz * SECONDS)


@pytest.mark.parametrize(
    ("spoil", "verdict"),
    [
        (lambda row: 0 * row, Contact.FLAT),
        (lambda row: 4200 + 0.01 * NOISE, Contact.FLAT),
        (lambda row: np.nan * row, Contact.FLAT),
        (lambda row: 0 * row - 187_500, Contact.RAILED),
        (lambda row: row + 140_000, Contact.RAILED),
        (lambda row: np.clip(9000 * np.sin(9 * SECONDS), -1000, 1000), Contact.RAILED),
        (lambda row: row + hum(50), Contact.HUM),
        (lambda row: row + 400 * NOISE, Contact.NOISY),
    ],
)
def test_each_fault_gets_its_verdict_and_only_on_its_electrode(spoil, verdict):
    signal = healthy()
    signal[3] = spoil(signal[3])
    quality = judge(signal, 250, rail_uv=187_500)
    assert quality.contacts == (Contact.GOOD,) * 3 + (verdict,) + (Contact.GOOD,) * 12
    assert np.flatnonzero(quality.unfit).tolist() == [3]


@pytest.mark.parametrize("hertz", [50, 60])
def test_the_mains_is_detected_and_hum_on_every_channel_drops_none(hertz):
    quality = judge(healthy() + hum(hertz), 250)
    assert (quality.mains_hz, set(quality.contacts)) == (hertz, {Contact.HUM})
    assert not quality.unfit.any()


def test_no_mains_is_claimed_without_hum():
    assert judge(10 * NOISE[None], 250).mains_hz is None


def test_verdicts_on_real_recordings(data):
    railed = read_recording(data / "formats/openbci-gui-v5/daisy-v5.txt")
    assert list(unfit_channels(railed.signal, 125).values()).count(Contact.RAILED) >= 14
    assert unfit_channels(read_recording(data / "physionet/S003R04.edf").signal, 160) == {}
    assert (
        judge(read_recording(data / "openbci-grasp/S04_raw.fif").signal[:, 999:1499], 125).mains_hz
        == 50
    )


@pytest.mark.parametrize(
    ("board", "advice"),
    [
        ("muse-2", "no electrode over the motor cortex"),
        ("brainbit", "no electrode over the motor cortex"),
        ("ganglion", "Say where each electrode sits"),
        ("cyton", "cannot know its wiring"),
        ("unicorn", "Wear it centred"),
    ],
)
def test_advice_fits_the_headset(board, advice):
    assert advice in placement_advice(eeg_boards()[board].layout.eeg, headsets()[board].movable)[0]


@pytest.mark.parametrize(
    ("montage", "complaint"),
    [
        ("C3,C4", "4 channels but 2"),
        ("C3,c3,-,-", "both named C3"),
        ("EMG,EMG,-,-", "left for EEG"),
    ],
)
def test_an_impossible_montage_is_refused(montage, complaint):
    with pytest.raises(MuballError, match=complaint):
        rewire(eeg_boards()["ganglion"].layout, montage.split(","), "Ganglion")


@pytest.mark.parametrize("seed", range(5))
def test_no_electrode_is_said_to_hum_while_no_mains_is_seen(seed):
    random, signal = np.random.default_rng(seed), healthy()
    hiss = scipy.signal.sosfilt(scipy.signal.butter(6, 42, "high", fs=250, output="sos"), NOISE)
    signal[3] += hum(50) * random.choice([0, 0.4]) + random.uniform(100, 400) * hiss
    signal[4:] += 60 * hiss
    quality = judge(signal, 250)
    assert Contact.HUM not in quality.contacts or quality.mains_hz == 50
