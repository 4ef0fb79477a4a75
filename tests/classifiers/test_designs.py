"""The usual designs of other people's experiments become trials."""

from dataclasses import replace
from itertools import cycle

import mne
import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.labels import parse_label_map
from acquisition.recording import GAP, Event, Recording
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run, find_trials, likely_task, require_enough

RATE = 100


def run_of(marks, seconds=100, name="a.edf", folder="data", labels=None):
    """`marks` are (start, length, label), in seconds."""
    events = sorted(Event(round(at * RATE), round(n * RATE), str(text)) for at, n, text in marks)
    signal, layout = np.zeros((1, seconds * RATE)), Layout(("C3",), RATE)
    return Run(Recording(name, layout, signal, tuple(events), folder=folder), labels or {})


def graz(codes=(769, 770), extras=()):
    """Ten trials, 10 s apart, each cued at its second 2. `extras` come in every trial."""
    trials = list(zip(range(0, 100, 10), cycle(codes)))
    cues = [(start + 2, 1.25, code) for start, code in trials]
    return cues + [(start + at, n, text) for start, _ in trials for at, n, text in extras]


def spans(run, label, task="steer", warnings=None):
    trials = find_trials([run], task, [] if warnings is None else warnings)
    return [(trial.start, trial.stop) for trial in trials if trial.label == label]


@pytest.mark.parametrize("task", ["steer", "switch"])
@pytest.mark.parametrize(
    ("extras", "first_rest"),
    [
        ([], (6, 12)),
        ([(0, 7.5, 768), (0, 0, 786), (3.25, 0, 781), (7, 0, 800)], (7, 12)),
        ([(0, 0, "fixation"), (8, 0, "Trial Ends")], (8, 12)),
        ([(0.5, 0, "S 9"), (3, 0, "key")], (6, 12)),  # a warning, and a mark within the trial
        ([(at / 2, 0, "ping") for at in range(20)], (6, 12)),
    ],
)
def test_rest_comes_from_the_pauses_and_says_so(task, extras, first_rest):
    warnings = []
    rests = spans(run_of(graz(extras=extras)), "rest", task, warnings)
    assert (len(rests), rests[0]) == (9, first_rest)
    assert "Rest was taken from 9 pauses" in warnings[0]


@pytest.mark.parametrize("task", ["steer", "switch"])
@pytest.mark.parametrize("labels", [{}, {"772": "none"}])
def test_a_cue_of_an_unknown_class_is_never_rest(task, labels):
    rests = spans(run_of(graz((769, 772)), labels=labels), "rest", task)
    assert rests == [(start + 6, start + 12) for start in range(0, 100, 20)]


def test_a_label_that_lasts_throughout_is_no_cue():
    assert len(spans(run_of([*graz(), (0, 100, "Anna")]), "rest")) == 9


@pytest.mark.parametrize(("label", "rests"), [("left", 2), ("1", 0)])
def test_zero_between_trials_is_a_pause_unless_the_classes_are_numbered(label, rests):
    marks = [(at + s, 4, text) for at in (0, 8, 16) for s, text in [(0, label), (4, "0")]]
    assert len(spans(run_of(marks, labels={"1": "left"}), "rest")) == rests


def test_no_moment_belongs_to_two_classes():
    run = run_of([(0, 8, "left"), (5, 3, "rest"), (8, 8, "left"), (8, 2, "rest")])
    assert (spans(run, "left"), spans(run, "rest")) == ([(0, 5), (10, 16)], [(5, 8), (8, 10)])


def test_a_rest_of_guessed_length_ends_at_an_unknown_cue():
    marks = [
        (at + s, 0, text)
        for at in (0, 20, 40)
        for s, text in [(0, "rest"), (3, "tongue"), (9, "left")]
    ]
    assert spans(run_of(marks), "rest") == [(0, 3), (20, 23), (40, 43)]


def test_pauses_that_may_hold_anything_are_not_taken_for_rest_and_their_label_is_named():
    run = run_of(
        [
            (s + at, 4, text)
            for s in range(0, 80, 16)
            for at, text in [(0, "left"), (4, "T0"), (8, "right"), (12, "T0")]
        ]
    )
    trials = find_trials([run], "steer", warnings := [])
    assert {trial.label for trial in trials} == {"left", "right"}
    assert warnings == ["Labels that stand for no class were passed over: T0."]
    with pytest.raises(MuballError, match=r"only one class, move.*map T0"):
        require_enough(find_trials([run], "switch", []), [run], "switch")


@pytest.mark.parametrize("mark", [(20, 7.5, 1023), (20, 0, 1023), (23, 0, "artifact")])
def test_a_rejected_trial_is_left_out_and_counted(mark):
    warnings = []
    lefts = spans(run_of([*graz(), mark]), "left", warnings=warnings)
    assert [start for start, _ in lefts] == [2, 42, 62, 82]
    assert any("left out for being marked as rejected" in warning for warning in warnings)


def test_a_trial_lasts_until_its_own_end_is_marked_and_is_not_doubled():
    marks = [
        (10, 0, "left_start"),
        (10.01, 0, "left"),
        (19, 0, "left_end"),
        (30, 0, "left"),
        (32, 0, "left end"),
    ]
    assert [round(stop - start) for start, stop in spans(run_of(marks), "left")] == [9, 2]


def test_a_long_single_rest_is_split_and_a_long_single_movement_is_not():
    run = run_of([(0, 40, "rest"), (40, 30, "left")])
    assert (len(spans(run, "rest")), len(spans(run, "left"))) == (8, 1)


@pytest.mark.parametrize(
    ("name", "folder", "labels", "expected"),
    [
        ("anna_LeftHand_03.csv", "data", "", "left"),
        ("03.csv", "relax", "", "rest"),
        ("sub-1_task-eyesClosed_eeg.edf", "eeg", "", "calm"),
        ("a3.csv", "data", "a*=feet", "feet"),
        ("left.csv", "monday", "monday=right", "right"),
        ("left_vs_right.csv", "data", "", None),
        ("bright.csv", "things left over", "", None),
    ],
)
def test_a_file_without_cues_is_of_the_class_that_it_is_named_for(name, folder, labels, expected):
    run = run_of([], 20, name, folder, parse_label_map(labels))
    cues = run.cues(likely_task([run]))
    assert {cue.label for cue in cues} == ({expected} if expected else set())
    assert sum(cue.length for cue in cues) == (2000 if expected else 0)


def test_a_name_does_not_overrule_labels_and_the_example_cannot_be_pasted():
    run = run_of(graz(("A", "B")), name="left.edf")
    with pytest.raises(MuballError, match="--labels A=CLASS,B=CLASS"):
        find_trials([run], "steer", [])
    with pytest.raises(MuballError, match="does not map a label to a class"):
        parse_label_map("A=CLASS,B=CLASS")


def test_trials_that_are_too_short_are_counted_when_too_few_remain():
    marks = [(at, 1.3 if at else 2, "rest") for at in range(0, 40, 4)]
    run = run_of(marks + [(at + 2, length, "left") for at, length, _ in marks])
    with pytest.raises(MuballError, match=r"left out 18 trials for being too short.*1 of rest"):
        require_enough(find_trials([run], "steer", []), [run], "steer")


def cut_out(calibration, cue):
    return replace(
        calibration, signal=calibration.signal[:, cue.sample : cue.stop], events=(), task=""
    )


def test_one_class_to_a_file_trains_but_is_no_fair_test(calibration):
    cues = [event for event in calibration.events if event.label in ("rest", "left")][:12]
    runs = [
        Run(replace(cut_out(calibration, cue), name=f"{cue.label}{n}.csv"))
        for n, cue in enumerate(cues)
    ]
    info = train(runs, TrainingOptions(method="tangent")).info
    assert (info.classes, info.scores.fair_test, info.scores.usable) == (
        ("rest", "left"),
        False,
        False,
    )


def test_epochs_train_as_separate_recordings(calibration, tmp_path):
    codes = {"rest": 1, "left": 2, "right": 3}
    cues = [event for event in calibration.events if event.label in codes]
    offsets = np.random.default_rng(0).normal(0, 300, (len(cues), len(calibration.signal), 1))
    data = (
        np.array([calibration.signal[:, cue.sample : cue.sample + 950] for cue in cues]) + offsets
    )
    events = np.array([[cue.sample, 0, codes[cue.label]] for cue in cues])
    info = mne.create_info(list(calibration.layout.channels), 250, "eeg")
    mne.EpochsArray(data / 1e6, info, events, 0, codes, verbose="error").save(
        tmp_path / "a-epo.fif"
    )
    scores = train(
        [Run(read_recording(tmp_path / "a-epo.fif"))], TrainingOptions(method="tangent")
    ).info.scores
    assert (sum(scores.trials), scores.usable) == (len(cues), True)


def test_epochs_of_pictures_need_not_last_a_second():
    marks = [(at + 0.2, 0.8, "target" if at % 5 == 0 else "nontarget") for at in range(100)]
    run = run_of(marks + [(at, 0, "BAD boundary") for at in range(1, 100)])
    assert (likely_task([run]), len(spans(run, "target", "spot"))) == ("spot", 20)


def test_a_recorder_may_pause_between_trials_but_not_within_one():
    run = run_of([(at, 4, "left") for at in (0, 4, 8)])
    gaps = tuple(Event(at * RATE, 0, GAP) for at in (4, 8, 10))
    assert spans(Run(replace(run.recording, gaps=gaps)), "left") == [(0, 4), (4, 8)]
