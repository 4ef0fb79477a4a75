"""Two players, pausing, and telling other programs."""

import os
import socket
import threading
from dataclasses import replace

import numpy as np
import pytest
from PyQt6.QtCore import Qt
from pythonosc.osc_message import OscMessage

from acquisition.devices.lsl import load_lsl
from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from acquisition.sources.replay import ReplaySource
from app.shell.session import Step
from classifiers.model_file import save_model


@pytest.fixture
def screen(play_screen):
    return play_screen


class Listeners:
    """A real OSC socket and real LSL inlets, on this computer."""

    def __init__(self):
        self.name, self.osc = f"muball-{os.getpid()}", socket.socket(type=socket.SOCK_DGRAM)
        self.osc.bind(("127.0.0.1", 0))
        self.osc.settimeout(60)
        self.port, self.heard = self.osc.getsockname()[1], {}
        self.thread = threading.Thread(target=self._listen)
        self.thread.start()

    def _listen(self):
        lsl = load_lsl()
        with self.osc:
            messages = (OscMessage(self.osc.recv(999)) for _ in range(4))
            self.heard["osc"] = {message.address: message.params[0] for message in messages}
        for name in (self.name, f"{self.name}-commands"):
            inlet = lsl.StreamInlet(lsl.resolve_streams(20, name=name)[0])
            inlet.open_stream(20)
            self.heard[name] = inlet.get_sinfo().get_channel_names(), inlet.pull_sample(20)[0]
            inlet.close_stream()

    def check(self):
        self.thread.join()
        osc, classes = self.heard["osc"], ("rest", "left", "right")
        assert osc["/muball/command"] in classes
        assert sum(osc[f"/muball/p/{name}"] for name in classes) == pytest.approx(1)
        names, probabilities = self.heard[self.name]
        assert (names, probabilities.sum()) == (["p_rest", "p_left", "p_right"], pytest.approx(1))
        assert self.heard[f"{self.name}-commands"][1][0] in classes


def test_the_app_sends_over_lsl_and_osc_only_when_asked(user, screen):
    assert user.start_game().pilot.outputs == []
    listeners = Listeners()
    user.click(user.pause_game().options_button)
    screen.options.lsl.setText(listeners.name)
    screen.options.osc.setText(str(listeners.port))
    user.click(screen.options.done_button)
    user.end_game()
    user.start_game()
    user.clock.turn(0, then_runs=True)
    user.wait_for(lambda: not listeners.thread.is_alive())
    listeners.check()


def test_the_command_sends_over_lsl_and_osc(muball, model_path, monkeypatch):
    listeners = Listeners()

    def until_heard(*_, **__):
        listeners.thread.join()

    monkeypatch.setattr("app.flows.play.headless.wait_until", until_heard)
    sending = "--lsl", listeners.name, "--osc", f"127.0.0.1:{listeners.port}"
    assert muball("play", model_path, "--source", "simulator", "--headless", *sending).status == 0
    listeners.check()


def test_a_pause_stops_the_round_and_keeps_it_from_teaching(user, screen):
    game = user.start_game().game
    user.hurry_until(lambda: game.rounds == 1 and game.progress > 0.3)
    user.qtbot.keyClick(screen.view, Qt.Key.Key_Space)
    user.wait_for(lambda: game.control.paused)
    stood_at, until = game.progress, user.clock() + 2
    user.hurry_until(lambda: user.clock() > until)
    assert game.progress == stood_at
    user.click(screen.arena.pause_button)
    user.hurry_until(lambda: game.rounds == 2 and game.round)
    user.end_game()
    (stored,) = user.session.player.recordings()
    first, second = read_recording(stored.path).events
    assert (first.length / 250, second.label) == (pytest.approx(5, abs=0.3), "BAD_interrupted")


def test_a_game_with_no_round_played_leaves_no_recording(user, screen):
    user.start_game()
    user.end_game()
    assert user.session.player.recordings() == []


def test_two_keyboards_tug(user, screen):
    screen.choose("tug")
    user.choose(screen.options.first, "The keyboard")
    user.choose(screen.options.rival, "The keyboard")
    game = user.start_game().game
    user.qtbot.keyPress(screen.view, Qt.Key.Key_L)
    user.hurry_until(lambda: game.rounds == 2)
    assert (game.points, game.rival_points) == (1, 1)  # one always rests, and the other pulls


@pytest.mark.parametrize("rival", ["A simulated", "Player 1, with Model 1"])
def test_a_rival_with_a_source_and_a_model_of_their_own_beats_an_idle_player(user, screen, rival):
    screen.choose("tug")
    user.click(screen.toolbar.options_button)
    user.choose(screen.options.rival, rival)
    screen.options.rival_source.setText("simulator")
    user.click(screen.options.done_button)
    match = user.start_game()
    assert match.rival.connection is not user.session.connection
    user.hurry_until(lambda: match.game.rounds == 4)
    assert match.game.rival_points >= 2


def test_full_screen_is_in_the_pause_menu_and_a_spare_escape_leaves_it(user, screen):
    user.start_game()
    menu = user.pause_game().menu
    user.click(menu.full_button)
    assert (user.window.isFullScreen(), menu.full_button.text()) == (True, "Leave full screen")
    user.click(menu.resume_button)
    user.press(Qt.Key.Key_Escape)
    assert (user.window.isFullScreen(), menu.isVisible()) == (True, True)
    user.press(Qt.Key.Key_Escape)
    assert (user.window.isFullScreen(), menu.isVisible()) == (False, True)


def test_a_replays_targets_stand_in_for_the_picture_asked_for(user, spot_model, pictures):
    user.keep(spot_model)
    user.freeze()
    user.session.connect_to(lambda: ReplaySource(pictures, user.clock), lambda: None)
    user.wait_for(lambda: user.session.connection)
    user.go(Step.PLAY)
    game = user.start_game().game
    user.hurry_until(lambda: game.rounds == 3)
    assert game.points == 3


def test_predict_gives_each_picture_a_row_without_knowing_its_class(
    muball, spot_model, pictures, tmp_path
):
    save_model(spot_model, tmp_path / "m")
    cut = replace(pictures, signal=pictures.signal[:, :3000])
    events = tuple(event for event in pictures.events if event.sample < 3000)
    blind = tuple(replace(event, label="stimulus") for event in events)
    for name, own in (("a", events), ("b", blind)):
        write_recording(replace(cut, events=own), tmp_path / f"{name}.vhdr")
        muball("predict", tmp_path / "m", tmp_path / f"{name}.vhdr", "--out", tmp_path / name)
    header, *lines = (tmp_path / "a").read_text().splitlines()
    assert (tmp_path / "a").read_text() == (tmp_path / "b").read_text()
    assert header == "time,command,p_nontarget,p_target"
    times = [float(line.partition(",")[0]) for line in lines]
    np.testing.assert_allclose(times, [event.sample / 250 for event in events])
