"""Roll in the window and on the command line, and what is kept of it."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from PyQt6.QtCore import Qt

from app.library.library import Library
from app.library.progress import Progress
from app.shell.play.art import PICTURES
from app.shell.play.selection import ALL_COURSES, ALL_DRILLS, Selection
from classifiers.model_file import save_model
from game.rules.roll.courses import COURSES
from game.rules.roll.shop import ITEMS
from game.rules.roll.trace import Trace
from tests.app.play.runs import RUN, TRACE, fast


def test_a_new_player_finishes_the_lesson_shops_and_then_races_their_ghost(user, play_screen):
    screen, gallery = play_screen, play_screen.gallery
    lesson, second = (gallery.tiles[each] for each in ALL_COURSES[:2])
    assert (lesson.isChecked(), second.isEnabled()) == (True, False)
    assert "suits you" in gallery.race.league.currentText()
    user.choose(gallery.race.league, "Blaze")
    screen.controls.autopilot.setChecked(True)
    user.click(lesson)
    user.wait_for(lambda: screen.match)
    assert screen.match.game.lessons == ("ribbon", "fork", "streak")
    user.hurry_until(lambda: screen.match is None, step=0.5)
    result, page = screen.last_result, screen.roll_results
    assert (result.finished, result.league) == (True, "blaze")
    assert page.headline.text().startswith(f"{result.score:,} points")
    assert "Now open: Clover run and Endless." in page.news.text()
    assert user.session.player.recordings() == []  # free choices cannot teach

    won = gallery.wallet.gems
    assert page.won.text().startswith(f"You won {won} gems: {result.gems} on the road")
    user.click(page.shop_button)
    user.click(gallery.shop.tiles[ITEMS["gold"]])
    assert not gallery.shop.buy_button.isEnabled()
    user.click(gallery.shop.tiles[ITEMS["cherry"]])
    user.click(gallery.shop.buy_button)
    assert (gallery.wallet.gems, gallery.wallet.outfit.marble) == (won - 60, "cherry")

    user.click(screen.toolbar.start_button)
    user.wait_for(lambda: screen.match)
    game = screen.match.game
    assert (game.lessons, game.steering.league.name) == ((), "blaze")
    user.hurry_until(lambda: game.racer.is_asked, step=0.5)  # at rest, as a player is until a sign
    against = Qt.Key.Key_Right if game.intent == "left" else Qt.Key.Key_Left
    user.qtbot.keyPress(screen.view, against)  # the gems, and the autopilot
    user.hurry_until(lambda: game.rounds == 1, step=0.5)
    assert (game.points, game.best_marble.distance > 20) == (0, True)
    user.end_game()
    user.click(page.gallery_button)
    assert (lesson.stars >= 2, second.isEnabled()) == (True, True)
    assert gallery.tiles[Selection("spot")].note == "Calibrate Spot first"


def test_a_race_against_the_keyboard_and_one_against_a_ghost(user, play_screen):
    screen, race = play_screen, play_screen.gallery.race
    ghost = Trace((0.0, 9.0), (), (0, 70), seed=77, league="cruise")
    Progress(user.session.library.add_player("Ann"), True).add(replace(RUN, score=70), ghost)
    screen.refresh()

    user.choose(race.against, "The keyboard")
    game = user.start_game("roll", "first-roll").game
    user.hurry_until(lambda: game.rival.racer.is_asked, step=1)
    user.qtbot.keyPress(screen.view, Qt.Key.Key_A if game.rival.intent == "left" else Qt.Key.Key_D)
    user.hurry_until(lambda: game.rounds, step=0.5)
    user.end_game()
    assert (game.rival.points, screen.last_result.rival_score) == (
        1,
        6 * game.racer.purse.gem_points,
    )
    assert "player 2" in screen.roll_results.news.text()

    user.click(screen.roll_results.gallery_button)
    user.choose(race.against, "Ann’s ghost")
    game = user.start_game("roll", "first-roll").game
    assert (game.rival, game.track.seed, game.steering.league.name) == (None, 77, "cruise")
    user.hurry_until(lambda: game.rounds, step=1)
    user.end_game()
    assert screen.last_result.rival_score == 70
    assert "against Ann’s ghost was not finished" in screen.roll_results.news.text()


def test_every_game_has_its_picture():
    names = {each.picture for each in (*ALL_COURSES, *ALL_DRILLS)}
    names |= {f"{item.slot}-{item.name}" for item in ITEMS.values()}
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
    assert progress.lock_on(COURSES["mesa-dash"]) == ""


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
    assert (first["score"] > 0, 0.6 < first["active_share"] < 1) == (True, True)


def test_two_players_race_from_a_command(muball, model_path):
    rival = "--rival", model_path, "--rival-source", "simulator"
    played = fast(muball, model_path, "--league", "blaze", *rival, "--seconds", 15, "--json").json
    assert (played["league"], played["rival_score"] > 0) == ("blaze", True)


def test_a_puppet_with_swapped_labels_goes_the_wrong_way(muball, model_path, calibration_path):
    arguments = "--course", "first-roll", "--labels", "left=right,right=left", "--json"
    played = fast(muball, model_path, *arguments, source=f"puppet:{calibration_path}")
    assert (played.json["finished"], played.json["choices_as_intended"]) == (True, 0)
    assert "flatter" in played.err


@pytest.mark.parametrize("model", ["switch_model", "spot_model"])
def test_the_switch_and_pictures_play_it(muball, model, request, tmp_path):
    save_model(request.getfixturevalue(model), tmp_path / "model")
    played = fast(muball, tmp_path / "model", "--course", "first-roll", "--seconds", 36, "--json")
    assert played.json["choices"] == played.json["choices_as_intended"] >= 3


def test_a_replay_has_no_intent_to_report(muball, model_path, calibration_path):
    arguments = "--game", "roll", "--seconds", 18, "--json"
    played = fast(muball, model_path, *arguments, source=f"replay:{calibration_path}")
    assert ("choices" in played.json, "choices_as_intended" in played.json) == (True, False)
    assert "could not see this course" in played.err


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("--source simulator --headless --game roll --rival keyboard", "nobody can race"),
        ("--source simulator --fast", "add --headless"),
        ("--source brainflow:synthetic --headless --fast", "cannot be hurried"),
        ("--source simulator --headless --fast --keys left=a", "omit --fast or --keys"),
        ("--source simulator --headless --game catch --course starlight", "are for roll"),
        ("--source simulator --headless --pair left,feet", "two of this model's classes"),
    ],
)
def test_what_cannot_be_played_is_refused(muball, model_path, arguments, reason):
    assert reason in muball("play", model_path, *arguments.split()).refusal
