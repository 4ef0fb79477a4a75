"""Two things at once, each pair by itself. `test_random_walk.py` mixes them all."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from PyQt6.QtCore import Qt

from app.library.history import PlayResult, add_to_history, read_history
from app.library.library import Library
from app.shell.session import Step
from classifiers.model_file import load_model

_TAKES_PATHS = """
from app.library.library import Library
player = Library().last_player()
input()
print(*(player.new_model_path().name for _ in range(20)))
"""


def test_no_path_is_handed_out_twice_to_threads_or_to_other_muballs():
    player, pipe = Library().last_player(), subprocess.PIPE
    command = [sys.executable, "-c", _TAKES_PATHS]
    with (
        subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as one,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as two,
        ThreadPoolExecutor(6) as pool,
    ):
        theirs = [pool.submit(each.communicate, "\n") for each in (one, two)]
        names = list(pool.map(lambda _: player.new_model_path().name, range(40)))
        names += [name for each in theirs for name in each.result()[0].split()]
        runs = list(pool.map(player.new_recording_path, ["steer"] * 20))
    assert (len(set(names)), len(set(runs))) == (80, 20)


def test_a_deleted_players_number_is_not_given_again():
    library = Library()
    library.last_player()
    library.delete_player(gone := library.add_player("Bo"))
    assert library.add_player("Cy").subject != gone.subject


def test_games_that_end_together_are_all_kept():
    path = Library().last_player().history_path
    figures = dict.fromkeys(
        ["decisions", "points", "rounds", "chance_points", "bits_per_minute"], 1
    )
    result = PlayResult(game="catch", simulated=True, **figures)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: add_to_history(path, result), range(20)))
    assert len(read_history(path)) == 20


def test_a_calibration_that_ends_during_a_training_gets_a_model_of_its_own(user, calibration):
    user.session.player.import_recording(calibration, {})
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.TRAIN)
    user.click(user.window.train.train_button)
    (job,) = user.session.jobs
    (slow := psutil.Process(job.process.pid)).suspend()
    try:
        user.go(Step.CALIBRATE)
        screen = user.window.calibrate
        user.choose(screen.form.task, "Calm")
        user.click(screen.start_button)
        user.hurry_until(lambda: screen.calibration is None, step=1)
        user.wait_for(lambda: user.session.jobs == {job})
    finally:
        slow.resume()
    user.wait_for(lambda: not user.session.jobs)
    models = user.session.player.models()
    assert [model.title for model in models] == ["Model 2", "Model 1"]
    assert [load_model(model.path).info.task for model in models] == ["calm", "steer"]


@pytest.fixture
def match(user, play_screen):
    match = user.start_game("orbit")
    user.hurry_until(lambda: user.clock() > 6)
    return match


@pytest.mark.parametrize("step", [step for step in Step if step is not Step.PLAY])
def test_a_game_waits_while_another_screen_is_shown(user, match, step):
    user.go(step)
    assert (match.paused, match.over) == (True, False)
    user.go(Step.PLAY)
    assert user.window.play.match is match
    user.click(user.window.play.arena.menu.resume_button)
    assert not match.paused


def test_a_game_keeps_its_model_when_a_newer_one_appears(user, match, switch_model):
    chosen = user.window.play.model
    user.go(Step.LIBRARY)
    user.keep(switch_model)
    user.session.changed.emit()
    user.go(Step.PLAY)
    assert (user.window.play.match, user.window.play.model) == (match, chosen)


def test_a_calibration_begins_only_once_the_game_is_ended(user, match):
    user.go(Step.CALIBRATE)
    screen = user.window.calibrate
    assert not screen.start_button.isVisible()
    user.click(screen.blocked_button)
    assert (user.session.game_now, screen.start_button.isVisible()) == (None, True)


def test_compares_form_stays_as_it_was_beside_its_results(user, pictures, calibration):
    user.session.player.import_recording(pictures, {})
    user.go(Step.COMPARE)
    screen = user.window.compare
    for row in range(1, screen.methods.count()):
        screen.methods.item(row).setCheckState(Qt.CheckState.Unchecked)
    form = screen.task.currentData(), screen.methods.ticked(), screen.recordings.ticked()
    user.click(screen.run_button)
    user.session.player.import_recording(calibration, {})
    user.wait_for(lambda: screen.busy.job is None)
    user.go(Step.LIBRARY)
    user.go(Step.COMPARE)
    assert screen.comparison
    assert (screen.task.currentData(), screen.methods.ticked(), screen.recordings.ticked()) == form
