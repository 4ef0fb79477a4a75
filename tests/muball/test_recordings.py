import mne
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import muball
from acquisition.recording import Event

NOISE = np.random.default_rng(0).normal(0, 10, (3, 1000))


def raw_of(names=("C3", "C4", "Cz"), types="eeg", signal=NOISE * 1e-6):
    return mne.io.RawArray(signal.copy(), mne.create_info(list(names), 100, types), verbose="error")


def test_a_file_is_read_as_the_commands_read_it(calibration_path, calibration):
    recording = muball.read(str(calibration_path))
    assert isinstance(recording, muball.Recording)
    assert (recording.channels, recording.rate) == (calibration.layout.channels, 250)
    assert recording.events == calibration.events
    assert repr(recording).startswith("<Recording cued.vhdr (simulated): 17 channels, ")


def test_what_a_file_does_not_say_is_asked_for_by_its_keyword(tmp_path):
    np.savetxt(path := tmp_path / "bare.csv", NOISE.T, delimiter=",")
    with pytest.raises(muball.MuballError, match=r"give it with rate=HZ\.$"):
        muball.read(path)
    with pytest.raises(muball.MuballError, match=r"with muball\.read\(…, rate=HZ\)"):
        muball.train(path)
    recording = muball.read(path, rate=100, unit="µV", electrodes=["C3", "-", "C4"])
    assert recording.channels == ("C3", "C4")
    np.testing.assert_allclose(recording.signal, NOISE[[0, 2]])


def test_a_calibration_comes_back_from_mne_as_it_was(calibration_path):
    recording = muball.read(calibration_path)
    raw = recording.to_mne()
    assert raw.get_channel_types()[-2:] == ["eeg", "emg"]
    assert raw.get_montage().get_positions()["ch_pos"]["C3"][0] < 0  # on the left
    np.testing.assert_allclose(raw.get_data(), recording.signal * 1e-6)
    back = muball.Recording.from_mne(raw)
    assert (back.layout, back.events) == (recording.layout, recording.events)
    assert (back.simulated, back.task) == (True, "steer")
    np.testing.assert_allclose(back.signal, recording.signal)


@given(
    st.lists(st.tuples(st.integers(0, 899), st.integers(0, 100), st.sampled_from(["a", "BAD_b"]))),
    st.sampled_from([100, 128, 160, 512.5]),
)
def test_any_events_survive_the_way_through_mne(marks, rate):
    events = [(sample / rate, length / rate, label) for sample, length, label in marks]
    raw = muball.Recording.from_array(NOISE, "C3,C4,Cz", rate, events).to_mne()
    assert muball.Recording.from_mne(raw).events == tuple(sorted(Event(*mark) for mark in marks))


@pytest.mark.parametrize("measured", [None, 1e9])
def test_a_cropped_raw_keeps_its_cues_triggers_and_bad_channels_and_is_not_touched(measured):
    triggers = np.zeros((1, 1000))
    triggers[0, 700:710] = 5
    signal = np.vstack([NOISE * 1e-6, triggers])
    raw = raw_of(["EEG C3-REF", "C4", "Cz", "STI"], ["eeg"] * 3 + ["stim"], signal)
    raw.set_meas_date(measured).set_annotations(mne.Annotations([5], [2], ["left"]))
    raw.info["bads"] = ["C4"]
    recording = muball.Recording.from_mne(raw.crop(3))
    assert (recording.channels, recording.marked_bad) == (("C3", "C4", "Cz"), ("C4",))
    assert [(event.sample, event.label) for event in recording.events] == [
        (200, "left"),
        (400, "5"),
    ]
    np.testing.assert_array_equal(raw.get_data(), signal[:, 300:])


def test_epochs_are_laid_end_to_end():
    events = np.array([[100, 0, 1], [500, 0, 2]])
    epochs = mne.Epochs(raw_of(), events, {"left": 1, "right": 2}, 0, 1.99, None, verbose="error")
    recording = muball.Recording.from_mne(epochs)
    cues = [event for event in recording.events if not event.is_join]
    assert cues == [Event(0, 200, "left"), Event(200, 200, "right")]


def test_a_recording_is_saved_and_never_over_another(tmp_path):
    recording = muball.Recording.from_array(NOISE / 1e6, ["C3", "C4", "Cz"], 100, unit="V")
    recording.save(tmp_path / "mine.vhdr")
    np.testing.assert_allclose(muball.read(tmp_path / "mine.vhdr").signal, NOISE, rtol=1e-5)
    with pytest.raises(muball.MuballError, match="never overwrites"):
        recording.save(tmp_path / "mine.vhdr")


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: muball.Recording.from_array(NOISE.T, "C3,C4,Cz", 100), r"\(3 channels, samples"),
        (lambda: muball.Recording.from_array(NOISE, "C3,C4,Cz", 100, unit="g"), "no unit"),
        (lambda: muball.Recording.from_array(NOISE, "C3,C4,Cz", -1), "rate of -1"),
        (lambda: muball.Recording.from_array(NOISE, "C3,C4,Cz", 100, [(500, 9, "a")]), "seconds"),
        (lambda: muball.Recording.from_mne(NOISE), "no MNE Raw"),
        (lambda: muball.Recording.from_mne(raw_of(types="mag")), "no EEG"),
        (lambda: muball.simulate(["rest", "tongue"]), "cannot act out"),
        (lambda: muball.read("nowhere.edf"), "does not exist"),
    ],
)
def test_bad_input_gets_a_sentence(make, complaint):
    with pytest.raises(muball.MuballError, match=complaint):
        make()


def test_a_recordings_own_events_go_with_a_changed_signal():
    old = muball.simulate(trials=1)
    new = muball.Recording.from_array(old.signal * 2, old.channels, old.rate, old.events)
    assert new.events == old.events
