"""Cues that come from a second file, or from a schedule."""

import mne
import numpy as np
import pytest
import scipy.io

from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.recording import REJECTED, Event
from acquisition.schedules import parse_schedule
from tests.acquisition.files.writers import Session, edf_bytes, gdf_bytes, noise

SIGNAL = noise(20, 100)
TIMED = (Event(200, 400, "left"), Event(950, 300, "right"))
CODED = (Event(200, 0, "1"), Event(950, 0, "2"))
TABLES = {
    "bids": ("onset\tduration\tvalue\ttrial_type\n2\t4\t7\tleft\n9.5\t3\t8\tright\n", TIMED),
    "start and end": ("Label;Start (s);End (s)\nleft;2,0;6,0\nright;9,5;12,5\n", TIMED),
    "milliseconds": (
        "trial,time_ms,duration_ms,class\n1,2000,4000,left\n2,9500,3000,right\n",
        TIMED,
    ),
    "audacity": ("2.0\t6.0\tleft\n9.5\t12.5\tright\n", TIMED),
    "mne annotations": (
        "# MNE-Annotations\n# onset, duration, description\n2,4,left\n9.5,3,right\n",
        TIMED,
    ),
    "mne events": ("   200      0   1\n   950      0   2\n", CODED),
    "samples": ("latency,type\n200,1\n950,2\n", CODED),
    "units beneath": ("Sample;Type\n-;-\n200;1\nn/a;3\n950;2\n", CODED),
    "unix time": ("timestamp,marker\n1600000002.0,1\n1600000009.5,2\n", CODED),
    "vmrk": (
        "Brain Vision Data Exchange Marker File, Version 1.0\n"
        "Mk1=Comment,left,201,400,0\nMk2=Comment,right,951,300,0\n",
        TIMED,
    ),
}


@pytest.fixture
def table(tmp_path):
    rows = np.vstack([1.6e9 + np.arange(2000) / 100, SIGNAL]).T
    np.savetxt(tmp_path / "a.csv", rows, "%.2f", ",", header="time,C3,Cz,C4", comments="")
    return tmp_path / "a.csv"


@pytest.mark.parametrize(("text", "events"), TABLES.values(), ids=TABLES)
def test_tables_of_events(table, text, events):
    (cues := table.with_name("cues.txt")).write_text(text)
    assert read_recording(table, Hints(events=cues)).events == events


def test_binary_files_of_events(table):
    notes = [(2, 4, "left"), (9.5, 3, "right")]
    table.with_name("cues.bdf").write_bytes(edf_bytes([], notes, bdf=True))
    mne.Annotations(*zip(*notes, strict=True)).save(table.with_name("a-annot.fif"))
    np.save(table.with_name("eve.npy"), [[200, 0, 1], [950, 0, 2]])
    for name, events in {"cues.bdf": TIMED, "a-annot.fif": TIMED, "eve.npy": CODED}.items():
        assert read_recording(table, Hints(events=table.with_name(name))).events == events


def test_a_bids_table_needs_no_flag_and_replaces_the_cues_that_it_repeats(tmp_path):
    own = [(2, 0, "left"), (9.5, 0, "left"), (15, 0, "beep")]
    (path := tmp_path / "sub-1_task-a_eeg.edf").write_bytes(
        edf_bytes([("C3", "uV", 100, SIGNAL[0])], own)
    )
    text = (
        "onset\tduration\ttrial_type\trejected\n2\t4\tleft\t0\n9.5\t3\tright\t1\n99\t1\tleft\t0\n"
    )
    (tmp_path / "sub-1_task-a_events.tsv").write_text(text)
    recording = read_recording(path)
    assert set(recording.events) == {*TIMED, Event(950, 300, REJECTED), Event(1500, 0, "beep")}
    assert "1 event outside" in recording.warnings[-1]


def test_labels_without_times_go_to_hidden_cues_or_to_epochs(tmp_path):
    hidden = gdf_bytes(Session(SIGNAL, 100), [(200, 783, 125), (950, 783, 125)])
    (tmp_path / "A01E.gdf").write_bytes(hidden)
    scipy.io.savemat(tmp_path / "true.mat", {"classlabel": [[2], [1]]})
    events = read_recording(tmp_path / "A01E.gdf", Hints(events=tmp_path / "true.mat")).events
    assert {Event(200, 125, "2"), Event(950, 125, "1")} <= set(events)

    np.save(tmp_path / "X.npy", SIGNAL.reshape(3, 4, 500).transpose(1, 0, 2))
    (tmp_path / "y.csv").write_text("label\nleft\nrest\nleft\nrest\n")
    events = read_recording(tmp_path / "X.npy", Hints(rate=100, events=tmp_path / "y.csv")).events
    assert [e.sample for e in events if e.label == "rest"] == [500, 1500]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("time,label\n200,a\n950,b\n", "head their column sample or ms"),
        ("onset,label\n200,a\n950,b\n", "No event of cues.txt falls within the 20 s"),
        ("left\nright\nleft\n", "3 labels without times"),
        ("onset,label\n2,a\nabout 9,b\n", "has 'about 9' where the time"),
        ("", "no cues"),
    ],
)
def test_events_that_cannot_be_placed_are_refused(table, text, complaint):
    (cues := table.with_name("cues.txt")).write_text(text)
    with pytest.raises(MuballError, match=complaint):
        read_recording(table, Hints(events=cues))


def test_a_schedule_repeats_to_the_end(muball, table):
    schedule = "start 1.5, relax 2 s, left hand: 4, pause 1"
    events = read_recording(table, Hints(schedule=schedule)).events
    assert [(e.sample, e.stop) for e in events if e.label == "left"] == [
        (350, 750),
        (1050, 1450),
        (1750, 2000),
    ]
    facts = muball("info", table, "--schedule", schedule, "--json").json
    assert facts["events"] == {"left": 3, "rest": 3}


@pytest.mark.parametrize("text", ["", "pause 0", "left", "left 0.5", "jump 4", "left 4, start 2"])
def test_a_bad_schedule_is_refused(text):
    with pytest.raises(MuballError):
        parse_schedule(text)
