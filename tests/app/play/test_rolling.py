"""Roll in the window and on the command line, and what is kept of it."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from PyQt6.QtCore import Qt

from app.library.history import RollResult
from app.library.library import Library
from app.library.progress import Progress
from app.shell.play.art import PICTURES
from app.shell.play.selection import ALL_COURSES, ALL_DRILLS, Selection
from app.shell.session import Step
from classifiers.model_file import save_model
from game.rules.roll.courses import COURSES
from game.rules.roll.trace import Trace

RUN = RollResult(
    game="roll",
    course="first-roll",
    pair=("left", "right"),
    simulated=False,
    decisions=600,
    points=4,
    rounds=5,
    chance_points=2.5,
    bits_per_minute=1.0,
    finished=True,
    seconds=60.0,
    choices=5,
    choices_as_intended=None,
    falls=0,
    gems=15,
    gems_for_a_star=14,
    luck_gems=9.0,
    luck_runs_as_good=2,
    beat_luck=False,
)
TRACE = Trace((0.0, 5.0), (1,))


def fast(muball, model, *more, source="simulator"):
    return muball("play", model, "--source", source, "--headless", "--fast", "--seed", 1, *more)


def test_a_new_player_finishes_the_lesson_and_then_races_their_ghost(user, trained):
    user.keep(trained())
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.PLAY)
    screen = user.window.play
    lesson, second = (screen.gallery.tiles[each] for each in ALL_COURSES[:2])
    assert (lesson.isChecked(), second.isEnabled()) == (True, False)
    screen.controls.autopilot.setChecked(True)
    user.click(lesson)
    user.wait_for(lambda: screen.match)
    user.hurry_until(lambda: screen.match is None, step=0.5)
    assert screen.last_result.finished
    assert "Now open: Clover run and Endless." in screen.roll_results.news.text()
    assert user.session.player.recordings() == []  # free choices cannot teach

    user.click(screen.roll_results.again_button)
    user.wait_for(lambda: screen.match)
    game = screen.match.game
    user.hurry_until(lambda: game.racer.is_asked, step=0.5)  # at rest, as a player is until a fork
    user.qtbot.keyPress(screen.view, Qt.Key.Key_Right)  # against the gems, and the autopilot
    user.hurry_until(lambda: game.rounds == 1, step=0.5)
    assert (game.points, game.best_marble.distance > 20) == (0, True)
    user.click(screen.controls.gallery_button)
    assert (lesson.stars >= 2, second.isEnabled()) == (True, True)
    assert not screen.gallery.tiles[Selection("spot")].isEnabled()


def test_every_game_has_its_picture():
    names = {each.course or each.game for each in (*ALL_COURSES, *ALL_DRILLS)}
    assert {path.stem for path in PICTURES.glob("*.jpg")} == names


def test_progress_keeps_the_best_of_each_thing_for_each_player():
    ann, bob = (Library().add_player(name) for name in ("Ann", "Bob"))
    Progress(ann, False).add(RUN, TRACE)
    Progress(ann, False).add(replace(RUN, seconds=70, gems=3, beat_luck=True), Trace((), ()))
    Progress(ann, False).add(replace(RUN, seconds=5, finished=False), Trace((), ()))
    progress = Progress(ann, False)
    record = progress.record("first-roll")
    assert (len(record.stars), record.best_seconds, record.ghost) == (3, 60, TRACE)
    assert progress.next_course().name == "clover-run"
    assert Progress(bob, False).stars == Progress(ann, True).stars == 0


def test_a_later_world_needs_stars_as_well():
    progress = Progress(Library().last_player(), False)
    for name in list(COURSES)[:4]:
        progress.add(replace(RUN, course=name, gems=0), TRACE)
    assert progress.lock_on(COURSES["mesa-dash"]) == "Earn 5 stars"
    progress.add(RUN, TRACE)
    assert progress.next_course().name == "mesa-dash"


def test_stored_progress_opens_and_a_damaged_entry_hides_no_other():
    player = Library().last_player()
    path = player.models_folder / "roll.json"
    shutil.copy(Path(__file__).parents[2] / "stored" / "v2" / "roll.json", path)
    document = json.loads(path.read_text())
    document["simulated_courses"]["clover-run"] = {"stars": 3}
    document["simulated_courses"]["hop-hills"] = {"stars": ["gems"], "best_seconds": float("nan")}
    path.write_text(json.dumps(document))
    progress = Progress(player, simulated=True)
    ghost = progress.record("first-roll").ghost
    assert (progress.stars, ghost.turns) == (3, (-1, 1, 1, -1, -1))


def test_fast_counts_game_time_and_repeats_exactly(muball, model_path):
    first, again = (
        fast(muball, model_path, "--game", "roll", "--seconds", 25, "--json").json for _ in range(2)
    )
    assert first == again
    assert (first["course"], first["seconds"]) == ("endless", pytest.approx(22, abs=0.15))
    assert first["choices"] == first["choices_as_intended"] >= 2


def test_a_puppet_with_swapped_labels_goes_the_wrong_way(muball, model_path, calibration_path):
    arguments = "--course", "first-roll", "--labels", "left=right,right=left", "--json"
    played = fast(muball, model_path, *arguments, source=f"puppet:{calibration_path}")
    assert (played.json["finished"], played.json["choices_as_intended"]) == (True, 0)
    assert "flatter" in played.err


@pytest.mark.parametrize("model", ["switch_model", "spot_model"])
def test_the_switch_and_pictures_play_it(muball, model, request, tmp_path):
    save_model(request.getfixturevalue(model), tmp_path / "model")
    played = fast(muball, tmp_path / "model", "--course", "clover-run", "--seconds", 36, "--json")
    assert played.json["choices"] == played.json["choices_as_intended"] >= 3


def test_a_replay_has_no_intent_to_report(muball, model_path, calibration_path):
    arguments = "--game", "roll", "--seconds", 18, "--json"
    played = fast(muball, model_path, *arguments, source=f"replay:{calibration_path}")
    assert ("choices" in played.json, "choices_as_intended" in played.json) == (True, False)
    assert "could not see this course" in played.err


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("--source simulator --fast", "add --headless"),
        ("--source brainflow:synthetic --headless --fast", "cannot be hurried"),
        ("--source simulator --headless --fast --keys left=a", "omit --fast or --keys"),
        ("--source simulator --headless --game catch --course starlight", "are for roll"),
        ("--source simulator --headless --pair left,feet", "two of this model's classes"),
    ],
)
def test_what_cannot_be_played_is_refused(muball, model_path, arguments, reason):
    assert reason in muball("play", model_path, *arguments.split()).refusal
