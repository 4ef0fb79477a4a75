"""A queue of visitors, through the real window and on the command line."""

import gc
from dataclasses import replace
from datetime import date, timedelta

import pytest
from PyQt6.QtCore import Qt

from acquisition.simulation.player import LAYOUT
from acquisition.sources.simulator import SimulatorSource
from app.flows.play.match import Match
from app.flows.visitors.nicknames import new_nickname
from app.flows.visitors.turn import HouseRules, Phase, Turn
from app.library.leaderboard import Leaderboard
from app.library.library import Library
from app.shell.session import Step
from app.shell.visitors.board import MAY_BE_LUCK
from app.shell.visitors.host_dialog import HostDialog
from app.shell.widgets.lights import Lights
from tests.app.headsets import Fickle, Headband
from tests.app.memory import held_megabytes


def open_booth(user, source, **rules):
    user.freeze()
    user.session.library.remember(reduced_motion=True, music=False)  # which are quicker to make
    user.window.host_visitors(source, HouseRules(**rules))
    user.wait_for(lambda: user.window.booth)
    user.window.resize(user.window.minimumSizeHint())  # drawing is most of what a turn costs
    return user.window.booth


def next_visitor(user, until=Phase.OVER):
    user.press(Qt.Key.Key_Return)
    return go_on(user, until)


def go_on(user, until=Phase.OVER):
    turn = user.window.booth.turn

    def has_come():
        user.wait_for(lambda: not user.window.booth.learner.busy)
        user.window.booth.tick()
        return turn.phase in (until, Phase.OVER)

    user.hurry_until(has_come, step=1)
    return turn


def files_in(home):
    return {path.name for path in home.rglob("*") if path.is_file()}


def is_flickering(user):
    lights = [each for each in user.window.findChildren(Lights) if each.isVisible()]
    return any(each.luminances for each in lights)


def test_twenty_visitors_take_one_key_and_under_three_minutes_each(
    user, home, tmp_path, monkeypatch
):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    booth, megabytes = open_booth(user, Headband(0.8, 1, user.clock)), []
    before = files_in(tmp_path)
    for _ in range(20):
        began, turn = user.clock(), next_visitor(user)
        assert (turn.mishap, user.clock() - began < 180) == ("", True)
        assert (turn.result.finished, booth.result_page.isVisible()) == (True, True)
        megabytes.append(held_megabytes())
    assert files_in(tmp_path) - before <= {"visitors.json", ".muball.lock"}
    assert len({entry.nickname for entry in booth.board.entries}) == 20
    assert len([entry for entry in booth.board.entries if entry.beat_luck]) >= 15
    assert len([each for each in gc.get_objects() if type(each) in (Turn, Match)]) == 1
    assert min(megabytes[-5:]) - max(megabytes[2:7]) < 2


def test_a_dropout_or_a_visitor_who_walks_away_costs_only_that_turn(user):
    user.go(Step.PLAY)  # which must then leave the visitors' games alone
    booth = open_booth(user, source := Fickle(0.8, 1, user.clock))
    turn = next_visitor(user, Phase.CALIBRATING)
    user.press(Qt.Key.Key_Return)  # a stray one
    assert (booth.turn, turn.phase) == (turn, Phase.CALIBRATING)
    source.is_silent = True
    assert "no signal" in go_on(user).mishap
    source.is_silent = False
    next_visitor(user, Phase.PLAYING)
    source.flat = LAYOUT.eeg
    assert "headset is off" in go_on(user).mishap
    assert "headset is off" in next_visitor(user).mishap  # nobody has put it on
    source.flat = ()
    next_visitor(user, Phase.PLAYING)
    user.hurry_until(lambda: booth.turn.match.game.rounds, step=1)
    booth.learner.process.kill()
    booth.learner.process.join()
    user.session.disconnect_source()
    assert ("disconnected" in booth.turn.mishap, user.window.play.last_result) == (True, None)
    user.press(Qt.Key.Key_Return)
    user.wait_for(lambda: booth.turn.phase is Phase.FITTING)
    assert go_on(user).result.finished
    assert len(booth.board.entries) == 1


def test_a_run_of_luck_is_marked_and_eeg_is_kept_only_when_asked_for_twice(user):
    booth = open_booth(user, Headband(0.0, 2, user.clock), has_second_screen=True)
    next_visitor(user, Phase.PLAYING)
    user.wait_for(lambda: any(booth.audience.rhythms.powers) and booth.view.frame)
    assert "alpha rhythm" in booth.audience.sentence.text()
    go_on(user)
    page, library = booth.result_page, user.session.library
    user.qtbot.keyClicks(page.nickname, "<b>Zo")
    assert f"<b>Zo, {booth.turn.result.score}, calm · {MAY_BE_LUCK}" in booth.board.accessibleName()
    assert page.stars.goals["Beat luck"] is False
    user.press(Qt.Key.Key_Return)  # which ends the nickname, and not yet the visit
    assert page.isVisible()
    user.click(page.keep_button)
    assert len(library.players()) == 1
    user.click(page.keep_button)
    [recording], [model] = library.players()[1].recordings(), library.players()[1].models()
    assert (recording.trials, model.info.task) == ({"rest": 4, "calm": 4}, "calm")

    end = user.clock() + 61
    user.hurry_until(lambda: user.clock() > end, step=1)
    user.wait_for(lambda: booth.turn is None and booth.view.isVisible())


@pytest.mark.parametrize(
    ("host_allows", "answer", "way"),
    [(False, None, "calm"), (True, None, "calm"), (True, False, "calm"), (True, True, "glance")],
)
def test_nothing_flashes_unless_the_host_allows_it_and_that_visitor_consents(
    user, host_allows, answer, way
):
    booth = open_booth(user, SimulatorSource(0.8, 1, user.clock), may_flash=host_allows)
    user.window.resize(960, 520)
    page = booth.fit_page
    user.press(Qt.Key.Key_Return)
    assert page.offer.isVisible() == host_allows
    if answer is not None:
        user.click(page.lights_button if answer else page.no_lights_button)
    turn = go_on(user, Phase.CALIBRATING)
    assert (turn.way.task, bool(booth.findChildren(Lights))) == (way, way == "glance")
    if way == "glance":
        user.hurry_until(lambda: is_flickering(user))
        go_on(user, Phase.PLAYING)
        user.hurry_until(lambda: is_flickering(user))
        user.press(Qt.Key.Key_Escape)
        assert (is_flickering(user), user.session.consent) == (False, None)
        assert next_visitor(user, Phase.CALIBRATING).way.task == "calm"  # it was not the next one's


def test_the_host_opens_it_from_home_and_visitors_can_reach_nothing_else(user):
    window = user.window
    user.click(window.home.visitors_button)
    assert (window.step, "headset first" in user.message) == (Step.CONNECT, True)
    user.plug_in(SimulatorSource)
    user.go(Step.HOME)
    user.click(window.home.visitors_button)
    dialog = user.dialog(HostDialog)
    assert not dialog.may_flash.isChecked()
    user.click(dialog.open_button)
    user.wait_for(lambda: window.booth.view.frame)  # the attract screen plays by itself
    for step in Step:
        user.go(step)
        user.press(Qt.Key.Key_Escape)
        assert (window.booth.isVisible(), window.sidebar.isVisible()) == (True, False)
    assert (window.acceptDrops(), window.isFullScreen(), window.close()) == (False, True, False)
    user.confirm("Cancel")


def test_the_board_is_for_today_and_keeps_the_simulated_apart():
    board = Leaderboard(Library(), simulated=False)
    old = board.add("Old", 900, "calm", beat_luck=True)
    board.put(replace(old, day=date.today() - timedelta(days=1)))
    for name, score in (("Low", 10), ("High", 500), ("Later", 500)):
        board.add(name, score, "calm", beat_luck=True)
    Leaderboard(Library(), simulated=True).add("Robot", 999, "calm", beat_luck=True)
    assert [entry.nickname for entry in board.on(date.today())] == ["High", "Later", "Low"]


def test_nicknames_do_not_run_out():
    taken = set()
    for _ in range(250):
        taken.add(new_nickname(taken, seed=1))
    assert (len(taken), max(map(len, taken)) <= 20) == (250, True)


def test_a_rehearsal_stores_nothing(muball, home):
    told = muball("visitors", "--source", "simulator", "--rehearse", 2, "--seed", 1, "--json").json
    assert (told["visitors"], 60 < told["seconds_each"] <= told["longest_seconds"] < 180) == (
        2,
        True,
    )
    assert [turn["beat_luck"] for turn in told["turns"]] == [True, True]
    assert files_in(home) == set()


def test_a_puppet_rehearses_what_it_has_trials_of_and_a_headset_cannot(muball, calibration_path):
    puppet = "--source", f"puppet:{calibration_path}", "--rehearse", 1, "--offer-lights", "--json"
    assert muball("visitors", *puppet).json["turns"][0]["way"] == "steer"
    live = "--source", "brainflow:synthetic", "--rehearse", 1
    assert "cannot act out" in muball("visitors", *live).refusal
    assert "replay" in muball("visitors", "--source", f"replay:{calibration_path}").refusal
