import time

import numpy as np
import pygame
import pytest

from acquisition.clocks import ManualClock
from game.control import Control
from game.drawing.scene import Scene
from game.loop import GameLoop
from game.rules.catch import Catch
from game.rules.orbit import Orbit
from game.rules.rounds import Round


def red_less_blue(frame):
    pixels = np.frombuffer(frame.pixels, np.uint32).reshape(frame.height, frame.width)
    return (pixels >> 16 & 255).astype(int) - (pixels & 255)


def test_the_ball_is_drawn_where_the_rules_put_it_and_no_window_opens():
    game = Catch(("rest", "left", "right"), lambda: None)
    scene, columns = Scene(game), []
    for game.position in (-1, 0, 1):
        ball_row = red_less_blue(scene.draw(Control("right"), (1000, 600)))[510, :760]
        columns.append(np.flatnonzero(ball_row > 60).mean())
    assert columns == pytest.approx([150, 380, 610], abs=5)
    assert not pygame.display.get_init()


@pytest.mark.parametrize("rules", [Catch, Orbit])
@pytest.mark.parametrize("size", [(480, 288), (1921, 500), (500, 1300)])
def test_any_size_draws(rules, size):
    game = rules(("rest", "move"), lambda: Round("move"))
    game.step("move")
    frame = Scene(game, "Simulated").draw(Control("move", {"rest": 0, "move": 1}), size)
    assert (frame.width, frame.height) == size
    assert len(np.unique(red_less_blue(frame))) > 50


@pytest.mark.parametrize(("paused", "elapsed"), [(False, 0.5), (True, 0)])
def test_the_loop_follows_its_clock_unless_paused(paused, elapsed):
    game, clock = Orbit(("rest", "move"), lambda: Round("move")), ManualClock()
    loop = GameLoop(game, lambda: Control(paused=paused), clock=clock)
    loop.start()
    for seconds in (0.501, 0):
        frames = len(loop.frame_seconds)
        while loop.running and len(loop.frame_seconds) < frames + 2:
            time.sleep(0.01)
        clock.advance(seconds)
    loop.stop()
    assert loop.error is None
    assert game.round_elapsed == pytest.approx(elapsed)
