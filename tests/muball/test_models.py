import csv
from dataclasses import replace

import numpy as np
import pytest

import muball
from app.cli.main import main
from muball import MuballError


@pytest.fixture(scope="module")
def model(model_path):
    return muball.load(model_path)


def test_training_gives_the_very_file_that_the_command_gives(calibration_path, tmp_path, capsys):
    model = muball.train(calibration_path, method="lda", augment="smote", channels="C3,C4", seed=3)
    model.save(tmp_path / "ours.muball")
    flags = "--method lda --augment smote --channels C3,C4 --seed 3 --out"
    main(["train", str(calibration_path), *flags.split(), str(tmp_path / "theirs.muball")])
    assert (tmp_path / "ours.muball").read_bytes() == (tmp_path / "theirs.muball").read_bytes()
    assert capsys.readouterr().out.startswith(f"{model}\nSaved")


def test_predictions_are_those_of_the_command(model, model_path, calibration_path, tmp_path):
    main(["predict", str(model_path), str(calibration_path), "--out", str(tmp_path / "p.csv")])
    with (tmp_path / "p.csv").open() as file:
        rows = list(csv.DictReader(file))
    decisions = model.predict(muball.read(calibration_path))
    assert [each.command for each in decisions] == [row["command"] for row in rows]
    assert [each.time for each in decisions] == pytest.approx([float(r["time"]) for r in rows])
    assert decisions[9].probabilities["left"] == pytest.approx(float(rows[9]["p_left"]), abs=1e-8)


def test_a_model_tells_its_scores_in_numbers_in_text_and_in_a_notebook(model):
    low, high = model.interval
    assert model.chance == pytest.approx(1 / 3)
    assert model.chance < low <= model.score <= high
    assert (model.usable, model.task, model.classes) == (True, "steer", ("rest", "left", "right"))
    assert np.diag(model.confusion).mean() == pytest.approx(model.score)
    for shown in (str(model), repr(model), model._repr_html_()):
        assert all(part in shown for part in ("Usable", f"{model.score:.0%}", "simulated"))
    assert model._repr_html_().count("<svg") == 2


def test_a_notebook_shows_every_task_and_a_files_name_as_text(
    switch_model, spot_model, glance_model
):
    for trained in (switch_model, spot_model, glance_model):
        info = replace(trained.info, warnings=("<script>.edf seems cut short.",))
        page = muball.Model(replace(trained, info=info))._repr_html_()
        assert ("&lt;script&gt;" in page, "<script>" in page, "<svg" in page) == (True, False, True)


def test_the_task_follows_from_the_labels_however_they_are_given():
    simulated = muball.simulate(["rest", "calm"], trials=4, seed=1)
    raw = simulated.to_mne()
    raw.annotations.rename({"rest": "1", "calm": "2"})
    with pytest.raises(MuballError, match=r'in labels="1=CLASS,2=CLASS"\.$'):
        muball.train(raw)
    with pytest.raises(MuballError, match="'sleep', which is no class"):
        muball.train(raw, labels={1: "rest", 2: "sleep"})
    model = muball.train([raw], labels={1: "rest", 2: "Calm"})
    assert (model.task, model.score) == ("calm", muball.train(raw, labels="1=rest,2=calm").score)


def test_a_switch_with_no_cues_learns_from_the_muscle(self_paced):
    model = muball.train(replace(self_paced, events=()), "switch", "lda", channels=["C3", "C4"])
    assert model.classes == ("rest", "move")
    assert {each.command for each in model.predict(self_paced)} == {"go", "none"}


def test_a_newcomers_model_is_untested_until_it_is_tested(calibration):
    starter = muball.train(newcomer=muball.simulate(["rest"], trials=6, seed=2))
    assert (starter.usable, repr(starter)[-16:]) == (False, "Untested on you>")
    assert "<svg" not in starter._repr_html_()
    tested = starter.tested_on(calibration)
    assert (tested.usable, starter.usable) == (True, False)


def test_a_model_is_not_tested_on_what_it_learnt_from(model, calibration):
    with pytest.raises(MuballError, match="was trained on"):
        model.tested_on(calibration)


def test_saving_replaces_a_model_and_nothing_else(model, tmp_path):
    for _ in range(2):
        model.save(str(tmp_path / "me.muball"))
    (tmp_path / "run.edf").write_text("a recording")
    with pytest.raises(MuballError, match="would be lost"):
        model.save(tmp_path / "run.edf")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"recordings": []}, "nothing to learn from"),
        ({"recordings": np.zeros((8, 100))}, "from_array"),
        ({"method": "best"}, "choose from auto"),
        ({"settings": {"depth": 3}}, "no setting depth"),
    ],
)
def test_bad_input_gets_a_sentence(calibration, arguments, complaint):
    with pytest.raises(MuballError, match=complaint):
        muball.train(**{"recordings": calibration, **arguments})


def test_the_simulated_players_model_keeps_still_at_rest():
    model = muball.train(muball.simulate(trials=6, seed=0))
    decisions = model.predict(muball.simulate(["rest"], trials=4, seed=9))
    assert sum(each.command == "rest" for each in decisions) > 0.6 * len(decisions)
