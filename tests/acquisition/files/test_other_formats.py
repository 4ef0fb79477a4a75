"""MATLAB and NumPy layouts, epochs, BCI2000, SD cards, older Emotiv files and other code pages."""

import gzip

import mne
import numpy as np
import pytest
import scipy.io

from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.recording import GAP, JOIN, REJECTED, Event
from tests.acquisition.files.writers import Session, bci2000_bytes, noise, sd_card_bytes, write

SIGNAL = noise(6, 100)
NAMES = np.array(["C3", "Cz", "C4"], object)
SIDES = np.array(["left", "right"], object)
TRIALS = SIGNAL.reshape(3, 6, 100)  # (channels, trials, samples)
CODES = [1, 2, 2, 1, 1, 2]


def cells(items):
    array = np.empty(len(items), object)
    for at, item in enumerate(items):
        array[at] = item
    return array


def graz_run(part):
    return {"X": part.T, "trial": [11, 201], "y": [2, 1], "fs": 100, "classes": SIDES}


EACH_TRIAL = [(100 * at, str(code)) for at, code in enumerate(CODES)]
MATLAB_LAYOUTS = {
    "Berlin": (
        {
            "cnt": np.round(10 * SIGNAL.T).astype(np.int16),
            "mrk": {"pos": [11, 201], "y": [1, -1]},
            "nfo": {"fs": 100, "clab": NAMES, "classes": SIDES},
        },
        [(10, "right"), (200, "left")],
    ),
    "Graz runs": (
        {"data": cells([graz_run(SIGNAL[:, :300]), graz_run(SIGNAL[:, 300:])])},
        [(10, "right"), (200, "left"), (310, "right"), (500, "left")],
    ),
    "a marker for each sample": (
        {
            "o": {
                "data": SIGNAL.T,
                "sampFreq": 100,
                "marker": np.arange(600) == 40,
                "chnames": NAMES,
            }
        },
        [(40, "1")],
    ),
    "a variable for each electrode": (
        {"C3": SIGNAL[0], "C4": SIGNAL[1], "Cz": SIGNAL[2], "time": np.arange(600) / 100},
        [],
    ),
    "an array for each class": (
        {"imagery_left": SIGNAL[:, :400], "rest": SIGNAL[:, 400:], "srate": 100},
        [(0, "imagery_left"), (400, "rest")],
    ),
    "onsets in seconds": (
        {"eeg": SIGNAL, "Fs": 100, "onsets": [0.5, 3], "labels": SIDES[[0, 0]]},
        [(50, "left"), (300, "left")],
    ),
    "trials last": ({"x": TRIALS.transpose(2, 0, 1), "y_train": CODES, "fs": 100}, EACH_TRIAL),
    "trials first": ({"X": TRIALS.transpose(1, 0, 2), "labels": CODES, "fs": 100}, EACH_TRIAL),
    "FieldTrip": (
        {
            "d": {
                "trial": cells(np.hsplit(SIGNAL, 6)),
                "label": NAMES,
                "fsample": 100,
                "trialinfo": CODES,
            }
        },
        EACH_TRIAL,
    ),
}


@pytest.mark.parametrize(("variables", "cues"), MATLAB_LAYOUTS.values(), ids=MATLAB_LAYOUTS)
def test_matlab_files_as_people_lay_them_out(tmp_path, variables, cues):
    scipy.io.savemat(tmp_path / "a.mat", variables)
    recording = read_recording(tmp_path / "a.mat")
    assert recording.layout.rate == 100
    np.testing.assert_allclose(recording.signal, SIGNAL, atol=0.051)
    assert [(e.sample, e.label) for e in recording.events if not e.is_bad] == cues


def test_another_variable_may_be_chosen_and_spoiled_trials_are_marked(tmp_path):
    variables = {
        "raw": SIGNAL,
        "clean": 2 * SIGNAL[:2],
        "pos": [5, 300],
        "y": [1, 2],
        "artifacts": [0, 1],
    }
    np.savez(path := tmp_path / "a.npz", **variables)
    assert read_recording(path, Hints(rate=100)).set_aside == (("clean", "another variable"),)
    recording = read_recording(path, Hints(rate=100, stream="clean"))
    assert (len(recording.signal), recording.bad_spans) == (2, [Event(300, 0, REJECTED)])
    with pytest.raises(MuballError, match="clean and raw"):
        read_recording(path, Hints(stream="eeg"))


@pytest.mark.parametrize("name", ["a-epo.fif", "a.set"])
def test_epochs_are_laid_end_to_end_with_joins(tmp_path, name):
    events = np.column_stack([1000 * np.arange(1, 7), np.zeros(6, int), CODES])
    info, classes = mne.create_info(list(NAMES), 100, "eeg"), {"left": 1, "right": 2}
    epochs = mne.EpochsArray(
        TRIALS.transpose(1, 0, 2) / 1e6, info, events, -0.2, classes, verbose="error"
    )
    (epochs.export if name == "a.set" else epochs.save)(tmp_path / name, verbose="error")
    recording = read_recording(tmp_path / name)
    np.testing.assert_allclose(recording.signal, SIGNAL, atol=1e-4)
    assert recording.events[:3] == (
        Event(20, 80, "left"),
        Event(100, 0, JOIN),
        Event(120, 80, "right"),
    )


def test_bci2000s_speller_gives_pictures_and_its_cursor_task_held_targets(tmp_path):
    flashes = np.repeat([0, 3, 0, 9, 0], [100, 10, 90, 10, 390])
    targets = np.repeat([0, 2, 0], 200)
    for states, events in (
        (
            {"StimulusCode": flashes, "StimulusType": flashes == 9},
            [(100, 0, "nontarget"), (200, 0, "target")],
        ),
        ({"Running": flashes, "TargetCode": targets}, [(200, 200, "2")]),
    ):
        (tmp_path / "a.dat").write_bytes(bci2000_bytes(Session(SIGNAL, 100), states))
        assert read_recording(tmp_path / "a.dat").events == tuple(Event(*each) for each in events)


@pytest.mark.parametrize("channels", [8, 16])
def test_an_sd_card_with_a_pause_a_footer_and_an_erased_end(tmp_path, channels):
    signal = noise(1, 256, channels)
    footer = b"\n%SamplingFreq:\n001F4\n%Total time mS:\n00001000\n%block, uS\n00000012,00000F00\n"
    (path := tmp_path / "OBCI_0A.TXT").write_bytes(
        2 * sd_card_bytes(signal) + footer + b"\xff" * 9999
    )
    recording = read_recording(path)
    assert (recording.layout.rate, recording.gaps) == (500, (Event(256, 0, GAP),))
    np.testing.assert_allclose(recording.signal, np.tile(signal, 2), atol=0.012)


def test_an_older_emotiv_export_names_its_columns_in_its_title(tmp_path):
    title = "title:a, recorded:01.01.20 00.00.00, sampling:128, subject:b, labels:COUNTER INTERPOLATED AF3 T7 GYROX MARKER CQ_AF3, chan:7, units:emotiv"  # noqa: E501
    rows = [
        [at % 129, 0, *(4200 + SIGNAL[:2, at]), 8200, 5 if at == 70 else 0, 4] for at in range(600)
    ]
    np.savetxt(tmp_path / "a.csv", rows[:300] + rows[310:], "%.10g", ",", header=title, comments="")
    recording = read_recording(tmp_path / "a.csv")
    assert (recording.layout.channels, recording.layout.rate) == (("AF3", "T7"), 128)
    assert (recording.events, recording.gaps) == ((Event(70, 1, "5"),), (Event(300, 0, GAP),))


@pytest.mark.parametrize("suffixes", [(".vhdr", ".vmrk", ".eeg"), (".VHDR", ".VMRK", ".EEG")])
def test_brainvision_files_that_were_renamed_still_find_each_other(tmp_path, suffixes):
    write(tmp_path, "a.vhdr", Session(SIGNAL, 100, cues=((50, 1),)))
    for suffix in suffixes:
        (tmp_path / f"a{suffix.lower()}").rename(tmp_path / f"new name{suffix}")
    recording = read_recording(tmp_path / f"new name{suffixes[0]}")
    assert (recording.n_samples, recording.events[-1], recording.warnings) == (
        600,
        Event(50, 1, "1"),
        (),
    )


def labelled_table(labels):
    """The labels begin only after the part that shows how the table is laid out."""
    marks = [""] * 300 + [label for label in labels for _ in range(300 // len(labels))]
    return "C3 (uV),label\n" + "".join(f"{v},{m}\n" for v, m in zip(SIGNAL[0], marks, strict=True))


@pytest.mark.parametrize(
    ("labels", "encoding"),
    [
        (["休息", "左手"], "gbk"),
        (["安静", "右手"], "shift_jis"),
        (["покой", "влево"], "cp1251"),
        (["détente", "größer"], "cp1252"),
    ],
)
def test_labels_in_other_code_pages_are_read_and_the_assumption_is_named(
    tmp_path, labels, encoding
):
    (path := tmp_path / "a.csv").write_text(labelled_table(labels), encoding)
    recording = read_recording(path, Hints(rate=100))
    assert [event.label for event in recording.events] == labels
    assert "--encoding" in recording.warnings[0]


def test_the_user_may_name_the_encoding(tmp_path):
    (path := tmp_path / "a.csv").write_text(labelled_table(["spočinutí", "vřava"]), "cp1250")
    recording = read_recording(path, Hints(rate=100, encoding="cp1250"))
    assert (recording.events[0].label, recording.warnings) == ("spočinutí", ())
    with pytest.raises(MuballError, match="no text encoding called"):
        read_recording(path, Hints(encoding="rot13"))


def test_a_gzipped_table_opens_even_when_it_is_cut_short(tmp_path):
    (path := tmp_path / "a.csv.gz").write_bytes(
        gzip.compress(labelled_table(["a"]).encode())[:-900]
    )
    recording = read_recording(path, Hints(rate=100))
    assert (400 < recording.n_samples < 600, "cut short" in recording.warnings[0]) == (True, True)
