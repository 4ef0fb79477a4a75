import socket
from dataclasses import replace

import numpy as np
import pytest
from mne.stats import f_mway_rm
from scipy import stats

from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.lab import comparison as lab
from classifiers.lab.jobs import Outcome
from classifiers.lab.paired import holm, repeated_measures_anova
from classifiers.lab.summary import notes_on, rows_of
from classifiers.methods import METHODS
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.trials import Run

CONTENDERS = {
    name: TrainingOptions(method=name, channels=("C3", "C4")) for name in ("tangent", "naive-bayes")
}


def scores(comparison):
    return {row.title: row.score for row in rows_of(comparison)}


def test_the_anova_by_hand():
    # Method means 2, 4, 6 over 3 people: 24 between methods, on 2 degrees; 4 left over, on 4.
    anova = repeated_measures_anova(np.array([[1.0, 2, 6], [2, 4, 6], [3, 6, 6]]))
    assert anova.f == pytest.approx((24 / 2) / (4 / 4))
    assert anova.freedom == pytest.approx((1, 2))  # all the error lies along one direction
    assert anova.p_value == pytest.approx(stats.f.sf(12, 1, 2))


def test_the_anova_of_two_methods_is_the_paired_t_test():
    table = np.random.default_rng(0).normal(size=(7, 2))
    assert repeated_measures_anova(table).p_value == pytest.approx(stats.ttest_rel(*table.T).pvalue)


def test_mnes_anova_has_our_f_but_a_p_that_a_true_difference_raises():
    noise = np.random.default_rng(0).normal(size=(10, 4))
    noise -= noise.mean(axis=0)
    ours = [repeated_measures_anova(noise + step * np.arange(4)) for step in (0.2, 1)]
    f, p_value = f_mway_rm(noise + np.arange(4), [4], "A", correction=True)
    assert ours[0].freedom == pytest.approx(ours[1].freedom)  # sphericity is of the errors alone
    assert f == pytest.approx(ours[1].f)
    assert p_value > 10 * ours[1].p_value, "MNE's agrees now, so ours can go"


def test_holms_correction_by_hand():
    assert holm(np.array([0.04, 0.01, 0.03, 0.6])) == pytest.approx([0.09, 0.04, 0.09, 0.6])


def test_an_interval_over_few_people_stays_within_what_the_figure_can_be(switch_model):
    def outcome(share):
        own = switch_model.info.scores
        figures = {name: replace(figure, value=share) for name, figure in own.figures.items()}
        return Outcome(replace(own, score=share, figures=figures), switch_model.info.classes)

    outcomes = {"auto": {"Ann": outcome(0.1), "Bo": outcome(0.9)}}
    (row,) = rows_of(lab.Comparison({"auto": TrainingOptions(task="switch")}, outcomes, True))
    hits, delay = row.figures["hits"], row.figures["delay_s"]
    assert (row.interval, hits.low, hits.high, delay.low) == ((-1, 1), 0, 1, 0)
    assert delay.high == pytest.approx(0.5 + 12.706 * 0.4, abs=0.001)


def test_every_method_has_the_same_folds(calibration):
    def folds(method):
        data = build_dataset([Run(calibration)], TrainingOptions(method=method, channels=("C3",)))
        return [[data.trials[at] for at in fold] for fold in data.folds]

    assert all(folds(method) == folds("auto") for method in list(METHODS["steer"])[1:8])


def test_a_stopped_run_resumes_and_changed_data_is_run_anew(calibration, tmp_path, monkeypatch):
    ran, run_job, people = [], lab.run_job, {"Ann": [Run(calibration)]}

    def counted(runs, options):
        if len(ran) == 1 and options.method == "naive-bayes" and not (tmp_path / "go").exists():
            raise KeyboardInterrupt
        return ran.append(options.method) or run_job(runs, options)

    monkeypatch.setattr(lab, "run_job", counted)
    with pytest.raises(KeyboardInterrupt):
        lab.compare(people, CONTENDERS, tmp_path)
    (tmp_path / "go").touch()
    first = lab.compare(people, CONTENDERS, tmp_path)
    assert (lab.compare(people, CONTENDERS, tmp_path), ran) == (first, list(CONTENDERS))
    lab.compare(
        {"Ann": [Run(replace(calibration, signal=2 * calibration.signal))]}, CONTENDERS, tmp_path
    )
    assert len(ran) == 4


def test_one_persons_bad_recording_costs_only_their_row(calibration, tmp_path):
    broken = [Run(replace(calibration, events=()))]
    result = lab.compare({"Ann": [Run(calibration)], "Bo": broken}, CONTENDERS, tmp_path)
    assert [list(row.people) for row in rows_of(result)] == [["Ann"]] * 2
    assert notes_on(result)[-1].startswith("Bo: cued.vhdr has no cues")
    with pytest.raises(MuballError, match="no cues"):
        lab.compare({"Bo": broken}, CONTENDERS, tmp_path)


def test_processes_and_a_dask_cluster_give_the_same_scores(calibration, tmp_path, monkeypatch):
    from distributed import LocalCluster
    from joblib.externals.loky import get_reusable_executor

    people, connect = {"Ann": [Run(calibration)]}, socket.socket.connect

    def on_loopback(sock, address):
        if address[0] != "127.0.0.1":
            pytest.fail(f"it reached for {address}")
        return connect(sock, address)

    monkeypatch.setattr(socket.socket, "connect", on_loopback)
    monkeypatch.setenv("JOBLIB_TEMP_FOLDER", str(tmp_path / "Łukasz"))
    alone = scores(lab.compare(people, CONTENDERS, tmp_path / "1"))
    assert scores(lab.compare(people, CONTENDERS, tmp_path / "2", jobs=2)) == alone
    get_reusable_executor().shutdown()
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    local |= {"scheduler_kwargs": {"dashboard": False}, "local_directory": str(tmp_path)}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
        address = cluster.scheduler_address
        assert address.startswith("tcp://127.0.0.1:")
        assert scores(lab.compare(people, CONTENDERS, tmp_path / "3", scheduler=address)) == alone
        assert cluster.workers[0].state.executed_count >= 2


def test_the_command_compares_people_and_writes_one_safe_file(muball, data, tmp_path):
    files = [data / f"openbci-grasp/S0{number}_raw.fif" for number in (3, 4, 5)]
    options = "--labels", "770=move,772=rest", "--methods", "lda,tangent", "lda+smote", "--json"
    assert muball("compare", *files, *options).json["people"] == ["S03", "S04", "S05"]
    named = "--people", "<b>Ann,Bo,Cy", "--report", tmp_path / "r.html"
    result = muball("compare", *files, *options, *named).json
    assert sorted(row["method"] for row in result["results"]) == ["lda", "lda", "tangent"]
    for row in result["results"]:
        assert row["score"] == pytest.approx(np.mean(list(row["people"].values())))
        assert min(row["training_s"], row["decision_ms"]) > 0
    assert (result["tests"]["people"], len(result["tests"]["pairs"])) == (3, 3)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (page.count("<svg"), "&lt;b&gt;Ann" in page) == (5, True)  # scores, ROC, 3 matrices
    assert not any(outside in page for outside in ("<b>Ann", "src=", "href=", "http"))
    assert "ANOVA" in muball("compare", *files, *options[:-1], *named).out


def test_the_command_says_when_a_test_is_unfair_and_when_it_pools_files(muball, tmp_path):
    for seed, name in enumerate(("rest", "left")):
        simulate_calibration(cued(["left"], rounds=6, seed=0), tmp_path / f"{seed}.vhdr", seed=seed)
        whole = read_recording(tmp_path / f"{seed}.vhdr")
        events = tuple(event for event in whole.events if event.label == name)
        write_recording(replace(whole, events=events), tmp_path / f"{name}.vhdr")
    files = tmp_path / "rest.vhdr", tmp_path / "left.vhdr"
    said = " ".join(muball("compare", *files, "--methods", "lda", "--json").json["warnings"])
    assert ("different recordings" in said, "--people" in said) == (True, True)
