import csv
import json
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from app.flows.desktop import require_libraries

PHYSIONET_LABELS = "T0=rest,T1=left,T2=right"


def excerpt(recording, path, seconds, **changes):
    stop = round(seconds * recording.layout.rate)
    events = tuple(event for event in recording.events if event.stop <= stop)
    cut = replace(recording, signal=recording.signal[:, :stop], events=events)
    write_recording(replace(cut, **changes), path)
    return path


def test_simulate_is_repeatable_and_as_long_as_asked(muball, tmp_path):
    for name in "ab":
        arguments = "--protocol", "cued", "--seed", 4, "--seconds", 50, "--classes", "move"
        facts = muball("simulate", "--out", tmp_path / f"{name}.vhdr", *arguments, "--json").json
    assert (tmp_path / "a.eeg").read_bytes() == (tmp_path / "b.eeg").read_bytes()
    assert (facts["n_samples"], facts["events"]) == (12_500, {"move": 3, "rest": 3})


def test_info_describes_the_eeg_only(muball, calibration_path, calibration):
    facts = muball("info", calibration_path, "--json").json
    assert (facts["sampling_rate"], facts["n_samples"]) == (250, calibration.n_samples)
    assert facts["channels"] == list(calibration.layout.channels[:16])
    assert facts["mean_uv"] == pytest.approx(calibration.signal[:16].mean(axis=1))
    assert (facts["events"], facts["warnings"]) == ({"left": 10, "rest": 10, "right": 10}, [])
    assert "(simulated)" in muball("info", calibration_path).out


def test_record_takes_exactly_the_seconds_asked_from_the_real_driver(muball, tmp_path):
    out = tmp_path / "a.vhdr"
    muball("record", "--source", "brainflow:synthetic", "--out", out, "--seconds", 1)
    recording = read_recording(out)
    assert recording.signal.shape == (16, 250)
    assert recording.signal.std(axis=1).all()


def test_recording_a_replay_copies_its_samples_and_events(muball, calibration, tmp_path):
    events = (replace(calibration.events[0], sample=0, length=100),)
    original = excerpt(calibration, tmp_path / "a.vhdr", 1, events=events)
    muball("record", "--source", f"replay:{original}", "--out", tmp_path / "b.vhdr")
    assert (tmp_path / "b.eeg").read_bytes() == (tmp_path / "a.eeg").read_bytes()
    assert read_recording(tmp_path / "b.vhdr").events == events


def test_train_passes_its_options_on(muball, calibration_path, tmp_path):
    options = "--method clustering-ensemble --clusters 2 --threshold 0.4 --channels c3,C4 --seed 3"
    result = muball("train", calibration_path, "--out", tmp_path / "m", *options.split(), "--json")
    assert result.json["method"] == "clustering-ensemble"
    assert result.json["channels"] == ["C3", "C4"]
    assert result.json["usable"] is True
    assert result.json["score"] > result.json["chance"] > result.json["p_value"]


def test_predict_writes_the_same_table_with_and_without_labels(
    muball, model_path, calibration, tmp_path
):
    for name, changes in (("a", {}), ("b", {"events": ()})):
        recording = excerpt(calibration, tmp_path / f"{name}.vhdr", 20, **changes)
        muball("predict", model_path, recording, "--out", tmp_path / f"{name}.csv")
    lines = (tmp_path / "a.csv").read_text(encoding="utf-8").splitlines()
    assert lines == (tmp_path / "b.csv").read_text(encoding="utf-8").splitlines()
    assert lines[0] == "time,command,p_rest,p_left,p_right"
    assert [lines[1][:5], lines[-1][:6], len(lines)] == ["0.496", "19.996", 197]


@pytest.mark.real_time
@pytest.mark.xdist_group("needs a core")
def test_demo_calibrates_trains_and_plays(muball):
    result = muball("demo", "--headless", "--seconds", 9, "--seed", 1, "--json").json
    assert (result["usable"], result["simulated"], result["points"]) == (True, True, 1)
    assert result["decisions"] > 30
    assert result["latency_ms_p99"] > 0
    assert result["frame_ms_p99"] > 0


@pytest.mark.real_time
@pytest.mark.xdist_group("needs a core")
def test_the_main_job_on_real_eeg(muball, data, tmp_path):
    runs, model = [data / f"physionet/S001R{run:02}.edf" for run in (3, 7, 11)], tmp_path / "m"
    assert "--labels T0=CLASS,T1=CLASS" in muball("train", *runs[:2], "--out", model).refusal
    scores = muball("train", *runs[:2], "--out", model, "--labels", PHYSIONET_LABELS, "--json").json
    assert scores["usable"]

    muball("predict", model, runs[2], "--out", tmp_path / "p.csv")
    rows = list(csv.DictReader((tmp_path / "p.csv").read_text(encoding="utf-8").splitlines()))
    hits = {"rest": [], "left": [], "right": []}
    for event in read_recording(runs[2]).events:
        name = list(hits)[int(event.label[1])]
        judged = [r for r in rows if event.sample + 160 <= float(r["time"]) * 160 < event.stop]
        hits[name] += [row["command"] == name for row in judged]
    unseen_run = np.mean([np.mean(flags) for flags in hits.values()])
    assert unseen_run > 0.5
    assert scores["interval"][0] - 0.03 < unseen_run < scores["interval"][1] + 0.03

    arguments = "--source", f"replay:{runs[2]}", "--game", "orbit", "--headless", "--seconds", 9.3
    played = muball("play", model, *arguments, "--json").json
    assert (played["rounds"], played["simulated"]) == (2, False)  # its cues last 4.2 s, ours 5
    assert "lacks" in muball("play", model, "--source", "simulator", "--headless").refusal


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("info {tmp}/none.edf", "does not exist"),
        ("info {tmp}", "is not a file"),
        ("predict {recording} {recording} --out {tmp}/p.csv", "not a muball model"),
        ("predict {model} {recording} --out {model}", "another name"),
        ("train {recording} --out {recording}", "another name"),
        ("train {recording} --out {tmp}/m --labels T0", "does not map"),
        ("train {recording} --out {tmp}/m --method magic", "choose from"),
        ("play {tmp}/none --source simulator --headless", "no model at"),
        ("simulate --out {recording}", "never overwrites"),
        ("simulate --out {model}/a.vhdr", "cannot be written"),
        ("simulate --out {tmp}/a.csv", ".vhdr"),
        ("simulate --out {tmp}/a.vhdr --skill nan", "from 0 to 1"),
        ("record --source simulator", "--out"),
        ("train {recording} --out {tmp}/m --task spot", "has cues for steer"),
        ("train {recording} --out {tmp}/m --augment bwgan-gp", "no steer augmenter"),
        ("train {recording} --out {tmp}/m --task switch --votes 3", "Only steering"),
        ("train {recording} --out {tmp}/m --method lda --epochs 3", "no setting epochs"),
        ("play {model} --source simulator --headless --game spot", "needs a spot model"),
        ("play {model} --source simulator --headless --sensitivity 3", "is for switch"),
        ("play {model} --source simulator --headless --osc nine", "no OSC address"),
        ("play {model} --source simulator --headless --game tug --rival {model}", "no source"),
        ("movements {recording} --emg Oz", "lacks Oz"),
        ("movements {model}", "is a model, not a recording"),
        ("score {model} {recording}", "was trained on"),
        ("compare {recording} --people a,b", "one for each"),
        ("compare {recording} --report {recording}", "another name"),
    ],
)
def test_bad_input_gets_one_sentence(
    muball, tmp_path, calibration_path, model_path, line, complaint
):
    places = {"tmp": tmp_path, "recording": calibration_path, "model": model_path}
    outcome = muball(*(word.format(**places) for word in line.split()), "--json")
    assert complaint in outcome.refusal
    assert outcome.err.count("\n") == 1


def test_a_fault_of_our_own_is_logged_and_not_dumped(muball, home, calibration_path, monkeypatch):
    monkeypatch.setattr("app.cli.recording_commands.describe", lambda recording: 1 / 0)
    outcome = muball("info", calibration_path)
    assert (outcome.status, outcome.err.count("\n")) == (1, 1)
    assert str(home / "errors.log") in outcome.err
    assert "Traceback" in (home / "errors.log").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("display", [{}, {"QT_QPA_PLATFORM": "no-such-platform"}])
def test_no_display_gets_a_remedy_and_no_abort(display):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {key: value for key, value in os.environ.items() if key not in unset} | display
    done = subprocess.run(
        [sys.executable, "-m", "app"], env=environment, capture_output=True, encoding="utf-8"
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "--headless" in done.stderr


def test_a_missing_system_library_names_its_package():
    with pytest.raises(MuballError, match="apt install libxcb-absent0 libabsent-x11-0`"):
        require_libraries(("libxcb-absent.so.0", "libabsent-x11.so.0"))


@pytest.mark.parametrize(
    ("module", "needed"), [("app.cli.parser", ""), ("app.shell.window", "PyQt6")]
)
def test_muball_starts_without_the_heavy_libraries(module, needed):
    heavy = {"PyQt6", "pygame", "sklearn", "mne", "brainflow", "scipy.signal", "torch", "pyriemann"}
    code = f"import sys, app.cli.main, {module}; print(*{heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").strip() == needed


def test_doctor_checks_everything_and_fails_only_on_what_muball_cannot_do_without(muball, home):
    home.write_text("a file where the folder should be")
    outcome = muball("doctor", "--json")
    checks = {check["topic"]: check for check in json.loads(outcome.out)["checks"]}
    assert [checks[topic]["ok"] for topic in ("install", "display", "BrainFlow")] == [True] * 3
    assert {"serial ports", "LSL", "audio"} < set(checks)
    assert (outcome.status, checks["data folder"]["ok"]) == (1, False)
    assert "cannot be written" in outcome.err


def test_boards_lists_products_by_their_source_name(muball):
    assert muball("boards", "--json").json["brainflow:muse-2"]["product"] == "Muse 2"


@pytest.mark.real_time
@pytest.mark.xdist_group("needs a core")
def test_every_command_reads_a_table_with_the_same_hints(muball, calibration, tmp_path):
    labels = np.full(calibration.n_samples, "", object)
    for event in calibration.events:
        labels[event.sample : event.stop] = event.label
    signal = calibration.signal[calibration.layout.rows(["C3", "Cz", "C4"])] / 1000
    lines = (
        f"{a:.6f},{b:.6f},{c:.6f},{label}" for a, b, c, label in zip(*signal, labels, strict=True)
    )
    (table := tmp_path / "a.csv").write_text("\n".join(["a,b,c,label", *lines]))
    hints, model = (
        ("--rate", 250, "--unit", "mV", "--electrodes", "-,C3,C4", "--json"),
        tmp_path / "m",
    )

    assert muball("info", table, *hints).json["channels"] == ["C3", "C4"]
    assert muball("train", table, "--out", model, "--method", "lda", *hints).json["usable"]
    assert muball("predict", model, table, "--out", tmp_path / "p.csv", *hints).json["decisions"]
    assert "would be lost" in muball("predict", model, table, "--out", table, *hints).refusal
    replay = "--source", f"replay:{table}", "--seconds", 1.5
    assert muball("play", model, *replay, "--headless", *hints).json["decisions"]
    assert muball("record", *replay, "--out", tmp_path / "b.vhdr", *hints).json["n_samples"] == 375


@pytest.mark.real_time
@pytest.mark.xdist_group("needs a core")
def test_play_in_the_window_reports_its_game_or_why_there_was_none(model_path):
    command = [
        sys.executable,
        "-m",
        "app",
        "play",
        model_path,
        "--seconds",
        "2",
        "--json",
        "--source",
    ]
    played, refused = (
        subprocess.run([*command, source], capture_output=True, encoding="utf-8", timeout=90)
        for source in ("simulator", "brainflow:synthetic")
    )
    assert json.loads(played.stdout)["decisions"] > 0
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "lacks CP3" in refused.stderr.splitlines()[-1]
