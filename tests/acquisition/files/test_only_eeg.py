"""Channels are judged by their names, units and values, alike in every format."""

import mne
import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.units import measures_something_else, named_unit
from tests.acquisition.files.writers import edf_bytes, noise

EEG = noise(10, 100)
NUMBERS = np.arange(1000)
RANDOM = np.random.default_rng(1)
NOT_ELECTRODES = {
    "a clock": 1.6e9 + NUMBERS / 100,
    "a counter": NUMBERS % 256.0,
    "a counter that repeats": NUMBERS // 2 % 101.0,
    "a trigger": np.repeat([0, 7.0, 0, 9, 0], 200),
    "updated more slowly": np.repeat(RANDOM.normal(size=100), 10),
    "a spectrum": RANDOM.exponential(30, 1000),
}
POOR_ELECTRODES = {
    "flat": np.zeros(1000),
    "railed at times": np.where(NUMBERS % 500 < 450, 187_500, EEG[0]),
    "from rail to rail": np.where(NUMBERS % 100 < 50, 187_500.0, -187_500),
    "drifting up from zero": 80 + 5000 * (NUMBERS / 1000) ** 3 + EEG[0],
    "ten bits": np.round(512 + 9 * EEG[0]).clip(0, 1023),
    "coarse": np.round(EEG[0] / 20),
}


@pytest.mark.parametrize(
    "name",
    [
        *(
            "L EMG",
            "sEMG_2",
            "EEG EOG-CPz",
            "LOC-A2",
            "lEOG",
            "Lead II ECG",
            "Chin1",
            "Temp",
            "SpO2",
        ),
        *("Resp oro-nasal", "GyroX", "Accelerometer Z", "Alpha_TP9", "lowBeta", "POW.AF3.Theta"),
        *(
            "Sample Index",
            "Time (s)",
            "Packet counter",
            "Event marker",
            "STI 014",
            "10 Hz",
            "trial_id",
        ),
    ],
)
def test_these_names_are_not_eeg(name):
    assert Layout(("C3", name), 100).eeg == ("C3",)


def test_these_names_are_eeg():
    names = ("EEG C3-CPz", "Fpz-Cz", "Left temporal", "E17", "EXG Channel 0", "A1", "T3", "ECoG 1")
    assert Layout(names, 100).eeg == names


def test_biosemis_loose_electrodes_are_not_eeg_beside_a_cap():
    cap = tuple(f"A{number}" for number in range(1, 33))
    assert (Layout((*cap, "EXG1"), 100).eeg, Layout(("EXG1",), 100).eeg) == (cap, ("EXG1",))


def test_a_model_finds_its_channels_with_or_without_their_reference():
    referenced = ("EEG C3-CPz", "EEG C4-CPz")
    assert Layout(("C4", "C3"), 100).rows(referenced) == [1, 0]
    assert Layout(referenced, 100).rows(["C4"]) == [1]
    with pytest.raises(MuballError, match="lacks"):
        Layout(("C3", "C4"), 100).rows(["C3-P3", "C4-P4"])


def test_units_in_any_spelling():
    micro = [
        "µV",
        "μV",
        "UV",
        "ÂµV",
        "\x83\xcaV",
        "?V",
        "micro volts",
        "[Microvolt]",
        "1e-6 V",
        "мкВ",
    ]
    assert set(map(named_unit, micro)) == {"uV"}
    assert all(map(measures_something_else, ["degC", "°C", "%", "g", "kOhm", "uV^2", "µS", "bpm"]))
    assert not any(map(measures_something_else, [*micro, "", "mV", "counts", "a.u.", "n/a"]))


def saved(tmp_path, rows, form):
    path = tmp_path / f"a.{form}"
    np.save(path, rows) if form == "npy" else np.savetxt(path, np.transpose(rows), "%.12g", ",")
    return path


@pytest.mark.parametrize("form", ["npy", "csv"])
@pytest.mark.parametrize("what", NOT_ELECTRODES)
def test_an_unnamed_channel_is_told_by_its_values(tmp_path, form, what):
    path = saved(tmp_path, [EEG[0], NOT_ELECTRODES[what], *EEG[1:]], form)
    recording = read_recording(path, Hints(rate=100))
    assert recording.layout.channels == ("Ch1", "Ch3", "Ch4")
    np.testing.assert_allclose(recording.signal, EEG)
    ((_, reason),) = recording.set_aside
    assert what.startswith(reason.split(",")[0][:10].strip())


@pytest.mark.parametrize("values", POOR_ELECTRODES.values(), ids=POOR_ELECTRODES)
def test_a_poor_electrode_is_still_an_electrode(tmp_path, values):
    recording = read_recording(saved(tmp_path, [values, *EEG], "npy"), Hints(rate=100))
    assert len(recording.layout.eeg) == 4


def test_a_montage_may_name_what_muball_keeps_or_all_that_there_is(tmp_path):
    path = saved(tmp_path, [NOT_ELECTRODES["a counter"], *EEG], "npy")
    for montage in (("C3", "-", "C4"), ("-", "C3", "-", "C4")):
        recording = read_recording(path, Hints(rate=100, electrodes=montage))
        np.testing.assert_array_equal(recording.signal, EEG[[0, 2]])
    overruled = read_recording(path, Hints(rate=100, electrodes=("Oz", "C3", "Cz", "C4")))
    assert (len(overruled.signal), overruled.set_aside) == (4, ())


def test_a_table_of_spectra_is_refused(tmp_path):
    with pytest.raises(MuballError, match=r"holds no EEG, only .*spectrum"):
        read_recording(saved(tmp_path, RANDOM.exponential(9, (60, 400)), "csv"), Hints(rate=25))


def test_info_lists_all_that_it_set_aside(muball, tmp_path):
    units = {
        "EEG C3-CPz": "uV",
        "EEG C4-CPz": "uV",
        "EEG EOG-CPz": "uV",
        "L EMG": "mV",
        "Skin": "degC",
    }
    (tmp_path / "a.edf").write_bytes(
        edf_bytes([(n, unit, 100, EEG[0]) for n, unit in units.items()])
    )
    facts = muball("info", tmp_path / "a.edf", "--json").json
    assert facts["channels"] == ["C3", "C4"]
    reasons = {"EEG EOG-CPz": "eye movement", "L EMG": "a muscle", "Skin": "measured in degC"}
    assert facts["set_aside"] == reasons
    assert "Set aside Skin: measured in degC" in muball("info", tmp_path / "a.edf").out


def test_bids_says_which_channels_are_no_eeg_or_bad(tmp_path):
    signals = [(name, "uV", 100, EEG[0]) for name in ("C3", "C4", "X1", "X2")]
    (tmp_path / "sub-1_eeg.edf").write_bytes(edf_bytes(signals))
    table = "name\ttype\tstatus\nC3\tEEG\tbad\nC4\tEEG\tgood\nX1\tEOG\tgood\nX2\tEMG\tgood\n"
    (tmp_path / "sub-1_channels.tsv").write_text(table)
    recording = read_recording(tmp_path / "sub-1_eeg.edf")
    assert (recording.layout.channels, recording.marked_bad) == (("C3", "C4", "EMG X2"), ("C3",))


def test_a_unicorns_unnamed_motion_sensors_are_not_eeg(tmp_path):
    rows = [*noise(10, 100, 14), np.full(1000, 93.3), NUMBERS + 1.0, np.ones(1000)]
    assert len(read_recording(saved(tmp_path, rows, "csv"), Hints(rate=250)).signal) == 8


def test_a_fif_whose_script_named_no_types(tmp_path):
    raw = mne.io.RawArray(EEG, mne.create_info(["C3", "C4", "Temp"], 100), verbose="error")
    raw.save(tmp_path / "a_raw.fif", verbose="error")
    assert read_recording(tmp_path / "a_raw.fif").layout.eeg == ("C3", "C4")
