"""The switch and spot on the command line."""

import csv
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from acquisition.channels import Layout
from acquisition.files.brainvision import write_recording
from classifiers.model_file import load_model, save_model


def test_a_switch_fires_once_for_each_movement_of_a_new_session(muball, switch_model, tmp_path):
    save_model(switch_model, model := tmp_path / "m")
    path, table = tmp_path / "new.vhdr", tmp_path / "p.csv"
    made = muball(
        "simulate", "--protocol", "self-paced", "--out", path, "--seconds", 80, "--seed", 2
    )
    assert "80.0 s" in made.out
    starts = [each["start"] for each in muball("movements", path, "--json").json["movements"]]
    muball("predict", model, path, "--out", table)
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert {row["command"] for row in rows} == {"go", "none"}
    firings = [float(row["time"]) for row in rows if row["command"] == "go"]
    assert firings[: len(starts)] == pytest.approx([start + 1.5 for start in starts], abs=1.2)
    assert len(starts) >= 3


def test_the_emg_labels_a_recording_and_never_reaches_the_classifier(muball, tmp_path):
    """At skill 0 the muscle tells all and the head nothing."""
    path, options = tmp_path / "a.vhdr", ("--seconds", 200, "--skill", 0, "--seed", 1)
    muball("simulate", "--protocol", "self-paced", "--out", path, *options)
    result = muball("train", path, "--out", tmp_path / "m", "--json").json
    assert (result["task"], result["usable"], result["trials"][1] >= 8) == ("switch", False, True)


def test_another_programs_file_is_labelled_by_a_channel_named_as_emg(muball, self_paced, tmp_path):
    rows = self_paced.layout.rows(["C3", "C4", "EMG"])
    foreign = replace(self_paced, layout=Layout(("C3", "C4", "Arm"), 250), events=(), task="")
    write_recording(replace(foreign, signal=self_paced.signal[rows]), path := tmp_path / "a.vhdr")
    result = muball("train", path, "--emg", "arm", "--out", tmp_path / "m", "--json").json
    assert (result["channels"], result["usable"]) == (["C3", "C4"], True)
    assert len(result["levels"]) == 9


def test_cued_real_runs_train_a_switch_for_oneself_or_for_a_newcomer(muball, data, tmp_path):
    def runs(person):
        return [data / f"physionet/S00{person}R{run:02}.edf" for run in (3, 7, 11)]

    options = "--labels", "T0=rest,T1=left,T2=right", "--task", "switch", "--json"
    own = muball("train", *runs(1), "--out", tmp_path / "m", *options).json
    assert (own["classes"], own["usable"]) == (["rest", "move"], True)

    rest = data / "physionet/S002R01.edf"
    others = *runs(1)[:1], *runs(3)[:1], "--newcomer", rest, "--channels", "C3,Cz,C4"
    borrowed = muball("train", *others, "--out", tmp_path / "m", *options).json
    assert (borrowed["own_test"], borrowed["usable"]) == (False, False)
    muball("recentre", tmp_path / "m", rest, "--out", tmp_path / "m")
    assert muball("score", tmp_path / "m", runs(2)[0], "--json").json["own_test"]


def test_a_switch_from_rest_alone_is_still_made_but_with_a_warning(
    muball, calibration_path, tmp_path
):
    options = "--task", "switch", "--out", tmp_path / "m", "--json"
    made = muball("train", "--newcomer", calibration_path, *options).json
    assert any("fires at random" in warning for warning in made["warnings"])


def test_recentre_copies_a_model_that_follows_the_day_and_says_so(
    muball, model_path, calibration_path, tmp_path
):
    done = muball("recentre", model_path, calibration_path, "--out", out := tmp_path / "m")
    assert "follows the day by itself" in done.err
    assert "unchanged" in done.out
    assert out.read_bytes() == model_path.read_bytes()


def test_recentre_adjusts_a_model_with_a_fixed_reference(muball, calibration_path, tmp_path):
    model = shutil.copy(Path(__file__).parents[1] / "stored/v3/calm.muball", tmp_path / "m")
    done = muball("recentre", model, calibration_path, "--out", model)
    assert ("re-centred on" in done.out, "follows the day" in done.err) == (True, False)
    assert load_model(model).todays_rest is not None


def test_info_gives_the_chain_of_a_model_whatever_its_name(muball, switch_model, tmp_path):
    save_model(switch_model, model := tmp_path / "m")
    chain = switch_model.info.chain
    assert muball("info", model, "--json").json["chain"] == list(chain)
    assert f"Chain     {' > '.join(chain)}" in muball("info", model).out
    model.write_bytes(model.read_bytes()[:200])
    assert "damaged" in muball("info", model).refusal


@pytest.mark.parametrize(("session", "usable"), [("subject1-day1", True), ("subject3-day1", False)])
def test_real_muse_sessions_get_the_right_verdict(muball, data, tmp_path, session, usable):
    files = sorted((data / "muse-p300" / session).glob("*.csv"))
    labels = "--labels", "1=nontarget,2=target"
    result = muball("train", *files, *labels, "--out", tmp_path / "m", "--json").json
    assert (result["task"], result["usable"], len(result["channels"])) == ("spot", usable, 4)


@pytest.mark.real_time
@pytest.mark.xdist_group("needs a core")
def test_the_demo_plays_spot_off_screen(muball):
    result = muball("demo", "--headless", "--game", "spot", "--seconds", 8, "--seed", 1, "--json")
    assert (result.json["task"], result.json["usable"]) == ("spot", True)
    assert result.json["decisions"] >= 3
