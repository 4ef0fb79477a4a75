import time

import numpy as np
import pygame
import pytest

from acquisition.clocks import ManualClock
from assets import palette
from game.catalogue import GAMES
from game.control import Control
from game.drawing.scene import Scene
from game.loop import GameLoop
from game.rules.catch import Catch
from game.rules.levels import Levels
from game.rules.orbit import Orbit
from game.sound.drills import DrillSounds
from tests.game.playing import FIVE, hold, new, play


def red_less_blue(frame):
    pixels = np.frombuffer(frame.pixels, np.uint32).reshape(frame.height, frame.width)
    return (pixels >> 16 & 255).astype(int) - (pixels & 255)


def test_the_ball_is_drawn_where_the_rules_put_it_and_no_window_opens():
    palette.use("dark")
    game = new(Catch)
    game.hear(Control(command="right"))
    scene, columns = Scene(game), []
    for game.ball in (-1, 0, 1):
        ball_row = red_less_blue(scene.draw((1000, 600)))[338, :760]
        columns.append(np.flatnonzero(ball_row > 60).mean())
    assert columns == pytest.approx([189, 379, 569], abs=5)
    assert not pygame.display.get_init()


@pytest.mark.parametrize("name", [name for name in GAMES if name != "roll"])
@pytest.mark.parametrize("size", [(480, 288), (1921, 500), (500, 1300)])
def test_any_game_draws_at_any_size_from_countdown_to_the_end_of_a_round(name, size):
    game = new(GAMES[name].rules, FIVE, levels=Levels(0, last=3), picture_s=0.1)
    scene, pictures = Scene(game, "Simulated"), set()
    while not game.rounds:
        hold(game, 0.7, command=FIVE[1], shares=dict.fromkeys(FIVE, 0.2), fired=True)
        frame = scene.draw(size)
        pictures.add(frame.pixels)
    assert (frame.width, frame.height, len(pictures) > 8) == (*size, True)
    assert len(np.unique(red_less_blue(frame))) > 50


@pytest.mark.parametrize(("paused", "elapsed"), [(False, 0.5), (True, 0)])
def test_the_loop_follows_its_clock_unless_paused(paused, elapsed):
    game, clock, frames = new(Orbit), ManualClock(), []
    hooks = {"before_frame": lambda: None, "drawn": frames.append, "clock": clock}
    loop = GameLoop(game, lambda: Control(paused=paused), Scene(game), **hooks)
    loop.start()
    for seconds in (0.501, 0):
        count = len(frames)
        while loop.running and len(frames) < count + 2:
            time.sleep(0.01)
        clock.advance(seconds)
    loop.stop()
    assert loop.error is None
    assert game.round_elapsed == pytest.approx(elapsed)


@pytest.mark.parametrize(("driver", "is_heard"), [("dummy", True), ("no-such-driver", False)])
def test_sound_follows_the_game_with_or_without_a_device(monkeypatch, driver, is_heard):
    monkeypatch.setenv("SDL_AUDIODRIVER", driver)
    game = new(Orbit, levels=Levels())
    sounds, tunes = DrillSounds(game), []
    play(game, 1, lambda game: tunes.append(sounds.follow()) or game.wanted)
    assert [*filter(None, tunes), sounds.follow()] == ["count"] * 3 + ["hit"]
    assert bool(pygame.mixer.get_init() and pygame.mixer.get_busy()) == is_heard
    sounds.close()
