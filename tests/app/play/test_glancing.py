"""Glance through the real window and the commands, and above all its safety."""

import ast
import json
import socket
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QCursor
from PyQt6.QtWidgets import QApplication, QInputDialog, QMessageBox, QWidget
from pythonosc.osc_message import OscMessage

from acquisition.files.brainvision import write_recording
from acquisition.sources.simulator import SimulatorSource
from app.flows.play.keys.key_map import keys_for, parse_key_map
from app.flows.play.options import PlayOptions
from app.flows.ways import may_show
from app.library.keys import remember_key
from app.library.preferences import change_preferences
from app.shell.inspector.panels import LabelsPanel
from app.shell.play.keys_dialog import KeysDialog
from app.shell.session import Step
from app.shell.train.import_dialog import ImportDialog
from app.shell.widgets.lights import Lights
from assets.lights import DIAMETER, Light
from calibration.glance.protocol import glancing
from classifiers.model_file import save_model
from classifiers.tasks.task import FLASHED_PICTURES, FLICKERING_LIGHTS
from tests.classifiers.test_glance import looking

ROOT = Path(__file__).parents[3]


@pytest.fixture
def glance_path(glance_model, tmp_path):
    save_model(glance_model, path := tmp_path / "glance.muball")
    return path


@pytest.fixture
def screen(user, glance_model):
    user.keep(glance_model)
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.PLAY)
    return user.window.play


def brightness_seen(user, looks=12):
    """(looks, lights): a pixel of each light, as the window paints it."""
    [lights] = [each for each in user.window.findChildren(Lights) if each.isVisible()]
    seen = []
    for _ in range(looks):
        user.qtbot.wait(20)
        image = lights.grab().toImage()
        centres = [centre.toPoint() for centre in lights.centres().values()]
        seen.append([image.pixelColor(at.x() + DIAMETER // 4, at.y()).getRgb() for at in centres])
    assert np.ptp(np.array(seen)[..., :3], axis=-1).max(initial=0) == 0  # grey, and never red
    return np.array(seen)[..., 0]


def flickers(user):
    return bool(np.ptp(brightness_seen(user), axis=0).any())


def play_until_lit(user, game):
    match = user.start_game(game)
    user.hurry_until(lambda: match.lit and user.window.play.running.lights.luminances)
    return match


@pytest.mark.parametrize("game", ["roll", "catch"])
def test_lights_flicker_only_while_a_choice_is_open_and_stay_in_place(user, screen, game):
    screen.controls.autopilot.setChecked(True)
    match = user.start_game(game)
    user.hurry_until(lambda: screen.running.lights.centres())
    places = screen.running.lights.centres()
    assert not flickers(user)  # the countdown
    user.hurry_until(lambda: len(match.lit) == len(places) or match.paused)
    assert not match.paused, (screen.arena.menu.reason.text(), screen.view.size())
    assert np.ptp(brightness_seen(user, 40), axis=0).min() > 60
    user.hurry_until(lambda: match.game.rounds >= 4)
    assert match.game.points >= 3
    assert screen.running.lights.centres() == places


def other_window(user):
    user.other = QWidget()
    user.qtbot.addWidget(user.other)
    user.other.show()
    user.other.activateWindow()
    user.wait_for(user.other.isActiveWindow)


STOPS = {
    "space": lambda user: user.qtbot.keyClick(user.window.play.view, Qt.Key.Key_Space),
    "pause button": lambda user: user.click(user.window.play.arena.pause_button),
    "another screen": lambda user: user.go(Step.CHECK),
    "escape": lambda user: user.qtbot.keyClick(user.window.play.view, Qt.Key.Key_Escape),
    "disconnect": lambda user: user.session.disconnect_source(),
}


@pytest.mark.parametrize("stop", STOPS)
def test_they_stop_before_the_next_frame(user, screen, stop):
    play_until_lit(user, "catch")
    lights = screen.running.lights
    STOPS[stop](user)
    assert lights.luminances == {}


@pytest.mark.parametrize(
    ("spoil", "remark"),
    [
        (other_window, "not the active window"),
        (lambda user: user.window.sidebar.picker.more_button.click(), "Esc would not reach"),
        (lambda user: user.window.play.view.setFixedSize(400, 240), "make the window larger"),
    ],
)
def test_lost_focus_or_a_tiny_window_pauses_the_game_and_says_why(user, screen, spoil, remark):
    match = play_until_lit(user, "catch")
    spoil(user)
    screen.running.lights.refresh()
    assert (screen.running.lights.luminances, match.paused) == ({}, True)
    assert remark in screen.arena.menu.reason.text()
    if popup := QApplication.activePopupWidget():
        popup.close()


def test_beside_another_program_the_pointer_stops_them(user):
    host, pauses = user.window.centralWidget(), []
    user.session.consent = FLICKERING_LIGHTS
    lights = Lights(
        host, user.session, lambda: ["13Hz"], lambda: pauses.append(1), needs_focus=False
    )
    lights.arrange([Light("13Hz", 0.5 + 0.5j, "grey")])
    QCursor.setPos(5000, 5000)
    other_window(user)
    assert flickers(user)
    QCursor.setPos(host.mapToGlobal(host.rect().center()))
    lights.refresh()
    assert (lights.luminances, pauses) == ({}, [1])
    lights.end()


def start_by_command(user, path):
    change_preferences(user.session.player, consents_to_lights=True)  # who knows who plays?
    user.window.play_now(path, SimulatorSource(clock=user.clock), PlayOptions(), None)


def start_calibration(user, path=None):
    user.go(Step.CALIBRATE)
    user.window.calibrate.choose("glance")
    user.click(user.window.calibrate.start_button)


def withdraw(user):
    """Behind the window's back, so that a game goes on."""
    change_preferences(user.session.player, consents_to_lights=False)


def home(user, path):
    user.go(Step.HOME)
    user.click(user.window.home.main_button)
    user.hurry_until(lambda: user.window.step is Step.PLAY, step=1)


def start_keys(user, path):
    change_preferences(user.session.player, consents_to_lights=True)  # and Esc would not reach them
    remember_key(user.session.player, "13Hz", "a")
    user.click(user.window.play.toolbar.keys_button)
    user.click(user.dialog(KeysDialog).start_button)


def play_again(user, path):
    user.start_game("catch")
    user.window.play.finish()
    withdraw(user)
    user.window.play.results.again_button.click()


def change_the_pair_in_play(user, path):
    user.start_game("roll")
    withdraw(user)
    user.choose(user.window.play.controls.pairs, user.window.play.controls.pairs.itemText(1))


WAYS_IN = {
    "start button": lambda user, path: user.click(user.window.play.toolbar.start_button),
    "gallery": lambda user, path: user.window.play.gallery.start_requested.emit(),
    "next course": lambda user, path: user.window.play.start_next_course(),
    "play again": play_again,
    "another pair": change_the_pair_in_play,
    "command": start_by_command,
    "home": home,
    "key presses": start_keys,
    "calibration": start_calibration,
}


@pytest.mark.parametrize("way", WAYS_IN)
def test_every_way_in_asks_first_and_cancel_starts_nothing(user, screen, glance_path, way):
    WAYS_IN[way](user, glance_path)
    question = user.dialog(QMessageBox)
    assert "Flashing lights can cause seizures" in question.text()
    assert question.defaultButton().text() == "Cancel"
    user.click(question.defaultButton())
    user.qtbot.wait(100)
    assert (user.session.consent, user.session.game_now, user.session.recording_now) == (None,) * 3
    assert not [each for each in user.window.findChildren(Lights) if each.isVisible()]


def calibrate_unasked(user):
    user.go(Step.CALIBRATE)
    screen = user.window.calibrate
    screen.choose("glance")
    screen.begin(glancing(), screen.form.goal)
    user.hurry_until(lambda: screen.calibration.runner.paused)


def play_unasked(user):
    user.window.play.launcher._load(user.window.play.model, PlayOptions(game="catch"))
    user.wait_for(lambda: user.window.play.match)
    user.hurry_until(lambda: user.window.play.match.paused)


@pytest.mark.parametrize("forgetful", [calibrate_unasked, play_unasked])
@pytest.mark.parametrize("consent", ["none", "to pictures", "of another player", "of a past game"])
def test_code_that_forgets_to_ask_gets_dark_lights(user, screen, glance_model, forgetful, consent):
    session = user.session
    if consent == "to pictures":
        session.consent = FLASHED_PICTURES
    elif consent == "of another player":
        session.consent = FLICKERING_LIGHTS
        session.choose_player(session.library.add_player("Bo"))
        user.keep(glance_model)
        session.changed.emit()
    elif consent == "of a past game":
        user.start_game("catch")
        screen.finish()
    forgetful(user)
    [lights] = [each for each in user.window.findChildren(Lights) if each.isVisible()]
    assert "without your consent" in lights.stopped_for
    assert (lights.luminances, lights.presented.longest_frame_ms) == ({}, 0)  # not even one frame


def test_consent_is_remembered_for_one_player_until_it_is_withdrawn(user, screen, glance_model):
    user.start_game("catch")
    user.window.close_now()
    user.open()
    user.plug_in(SimulatorSource)
    user.go(Step.PLAY)
    user.click(user.window.play.toolbar.start_button)
    user.wait_for(lambda: user.session.game_now)  # with no question
    assert not may_show(FLICKERING_LIGHTS, user.session.library.add_player("Bo"))
    assert not may_show(FLASHED_PICTURES, user.session.player)

    user.go(Step.HOME)
    line = user.window.home.consent
    assert line.text.text() == "You have consented to flashing lights."
    user.click(line.withdraw_button)
    assert (user.session.game_now, user.session.consent, line.isVisible()) == (None, None, False)
    user.go(Step.PLAY)
    user.click(user.window.play.toolbar.start_button)
    assert "seizures" in user.dialog(QMessageBox).text()


def test_only_the_warnings_and_the_commands_flag_give_consent():
    def gives_consent(node):
        stores = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).endswith(".consent")
        return stores and not ast.unparse(node.value).endswith("None)")

    givers = {
        path.relative_to(ROOT).as_posix()
        for path in (ROOT / "app").rglob("*.py")
        if any(map(gives_consent, ast.walk(ast.parse(path.read_text(encoding="utf-8")))))
    }
    assert givers == {
        "app/shell/widgets/consent.py",
        "app/shell/play/launcher.py",
        "app/shell/visitors/booth.py",
    }


def test_the_commands_consent_holds_for_one_start(user, glance_path):
    user.freeze()
    options = PlayOptions(game="catch", consents_to_flashing=True)
    user.window.play_now(glance_path, SimulatorSource(clock=user.clock), options, None)
    user.wait_for(lambda: user.window.play.match)
    user.hurry_until(lambda: user.window.play.running.lights.luminances)
    user.window.play.finish()
    user.window.play.start()
    assert "seizures" in user.dialog(QMessageBox).text()


def test_low_contrast_is_offered_with_the_warning_and_kept_with_the_recorded_game(user, screen):
    screen.choose("catch")
    screen.start()
    user.dialog(QMessageBox).checkBox().setChecked(True)
    user.confirm("Show the lights")
    user.wait_for(lambda: screen.match)
    user.hurry_until(lambda: screen.match.game.rounds >= 1 and screen.match.lit)
    user.qtbot.wait(500)
    assert 0 < np.ptp(brightness_seen(user, 30)) < 75
    screen.finish()
    [game] = user.session.player.recordings()
    lights = json.loads(game.notes_path.read_text())["lights"]
    assert (game.task, lights["low_contrast"], lights["refresh_hz"]) == ("glance", True, 60)
    assert lights["seconds"] > 0.5


@pytest.mark.parametrize("skill", [0.8, 0.0])
def test_a_minute_finds_the_lights_and_ends_on_the_spectrum_or_on_another_way(user, skill):
    user.freeze()
    user.session.connect_to(lambda: SimulatorSource(skill, 1, user.clock), lambda: None)
    user.wait_for(lambda: user.session.connection)
    start_calibration(user)
    user.confirm("Show the lights")
    screen, began = user.window.calibrate, user.clock()
    runner = screen.calibration.runner
    user.hurry_until(lambda: runner.lit)
    assert flickers(user)
    user.qtbot.keyClick(screen.running.stage, Qt.Key.Key_Escape)
    assert screen.running.stage.feedback.lights.luminances == {}
    user.click(screen.running.pause_button)
    user.hurry_until(lambda: screen.calibration is None, step=0.125)
    assert user.clock() - began < 65
    user.wait_for(lambda: screen.outcome.buttons)

    [recording] = user.session.player.recordings()
    answers = json.loads(recording.notes_path.read_text())["lights"]["answers"]
    best = sorted(answers, key=answers.get)[-3:]
    assert len(answers) == 5
    assert recording.trials == dict.fromkeys(["rest", *best], 3)
    if skill:
        assert (list(screen.outcome.buttons), runner.gems) == (["Play"], 9)
    else:
        assert "does not read you" in screen.outcome.headline
        user.click(screen.outcome.buttons["Try Calm"])
        assert screen.form.goal.task == "calm"


def test_a_coded_label_can_be_called_a_light_on_import(user):
    recording = looking(["rest", "13Hz", "17Hz"] * 3)
    events = [replace(e, label=e.label.replace("17Hz", "17")) for e in recording.events]
    dialog = ImportDialog(user.window, [replace(recording, events=tuple(events))], {})
    dialog.open()
    panel = dialog.findChild(LabelsPanel)
    assert panel.boxes["13Hz"].currentText() == "13 Hz"
    user.choose(panel.boxes["17"], "A light")
    user.dialog(QInputDialog).accept()
    assert panel.boxes["17"].currentText() == "17 Hz"
    dialog.reject()


def test_the_commands_train_compare_predict_and_play_a_puppet(muball, tmp_path):
    first, second, model = (tmp_path / name for name in ("a.vhdr", "b.vhdr", "m.muball"))
    for seed, path in enumerate((first, second)):
        made = ("--frequencies", "8.571,15,19", "--seconds", 90, "--seed", seed)
        assert muball("simulate", "--protocol", "glance", "--out", path, *made).status == 0
    told = muball("train", first, "--out", model, "--json").json
    assert (told["task"], told["classes"]) == ("glance", ["rest", "8.571Hz", "15Hz", "19Hz"])
    said = muball("predict", model, second, "--out", tmp_path / "p.csv", "--json").json
    assert set(said["commands"]) == set(told["classes"])
    muball("simulate", "--protocol", "glance", "--seed", 1, "--out", minute := tmp_path / "c.vhdr")
    compared = muball("compare", minute, "--json").json["results"]
    assert [each["score"] > 0.6 for each in compared] == [True] * 3

    play = ("play", model, "--source", f"puppet:{second}", "--headless", "--fast", "--seed", 1)
    roll = muball(*play, "--seconds", 90, "--pair", "19 hz,15Hz", "--json").json
    assert (roll["game"], roll["pair"], roll["beat_luck"]) == ("roll", ["19Hz", "15Hz"], True)
    catch = muball(*play, "--game", "catch", "--json").json
    assert catch["points"] >= catch["rounds"] - 2 > 7
    assert "8.571Hz, 15Hz and 19Hz" in muball(*play, "--pair", "rest,15Hz").refusal
    assert "already name" in muball("train", first, "--frequencies", "9,13", "--out", model).refusal


def test_a_newcomers_model_sends_its_lights_over_osc_and_maps_them_to_keys(muball, tmp_path):
    write_recording(looking(["rest"], 30), rest := tmp_path / "rest.vhdr")
    lights = ("--task", "glance", "--frequencies", "14,16,18,20,23")
    told = muball("train", "--newcomer", rest, *lights, "--out", model := tmp_path / "m", "--json")
    assert keys_for(parse_key_map("14 hz=Left,23Hz=x"), told.json["classes"]) == {
        "14Hz": "left",
        "23Hz": "x",
    }
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        listener.settimeout(5)
        play = ("play", model, "--source", "simulator", "--headless", "--fast", "--game", "catch")
        assert muball(*play, "--seconds", 3, "--osc", listener.getsockname()[1]).status == 0
        addresses = [OscMessage(listener.recv(999)).address for _ in range(7)]
    assert addresses == [*(f"/muball/p/{name}" for name in told.json["classes"]), "/muball/command"]
    result = muball(*play, "--seconds", 70, "--seed", 1, "--json").json
    assert result["points"] >= result["rounds"] - 2 > 5
