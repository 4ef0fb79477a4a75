import time
import zlib

import numpy as np
import pygame
import pytest

from acquisition.clocks import ManualClock
from assets import scenes
from assets.lights import DIAMETER, RIM, centre_of
from game.catalogue import DRILLS, GAMES
from game.control import Control
from game.drawing.canvas import Canvas
from game.drawing.drills.scene import Scene
from game.drawing.scenes import scene_for
from game.loop import GameLoop
from game.rules.catch import Catch
from game.rules.levels import Levels
from game.rules.orbit import Orbit
from game.rules.playable import Round
from game.rules.spot import Spot
from game.sound.drills import DrillSounds
from tests.game.playing import FIVE, hold, new, play

SIZE = (500, 300)
LIGHTS = ("rest", "9Hz", "13Hz", "15Hz", "17Hz", "21Hz")


def picture(scene, size=SIZE):
    return np.array(scene.draw(size).pixels).view(np.uint32).reshape(size[::-1])


def changed(before, after):
    """The pixels that differ, as x + yj."""
    rows, columns = np.nonzero(before != after)
    return columns + 1j * rows


@pytest.fixture
def written(monkeypatch):
    """Each text that is drawn."""
    texts, draw = [], Canvas.text

    def note_and_draw(canvas, text, *how):
        texts.append(text)
        draw(canvas, text, *how)

    monkeypatch.setattr(Canvas, "text", note_and_draw)
    return texts


def test_the_ball_is_drawn_where_the_rules_put_it_and_no_window_opens():
    game, columns = new(Catch), []
    scene, game.ball = Scene(game), 99
    empty = picture(scene)
    for game.ball in (-1, 0, 1):
        columns.append(changed(empty, picture(scene)).real.mean())
    assert columns == pytest.approx([147, 250, 352], abs=2)
    assert not pygame.display.get_init()


@pytest.mark.parametrize("name", DRILLS)
@pytest.mark.parametrize("size", [(480, 288), (1921, 500), (500, 1300)])
def test_any_game_draws_at_any_size_from_countdown_to_the_end_of_a_round(name, size):
    game = new(GAMES[name].rules, FIVE, levels=Levels(0, last=3), picture_s=0.1)
    scene, pictures = Scene(game, "Simulated", details=size[0] > 480), set()
    while not game.rounds:
        hold(game, 0.7, command=FIVE[1], shares=dict.fromkeys(FIVE, 0.2), fired=True)
        frame = scene.draw(size)
        pictures.add(zlib.crc32(frame.pixels))
    assert (frame.width, frame.height, len(pictures) > 8) == (*size, True)


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("orbit", {"State", "Left hand", "75%", "Vote over the last", "8"}),
        ("launch", {"Charge", "60%", "Blocked time left", "25%"}),
        ("spot", set()),
    ],
)
def test_figures_wait_behind_details_but_help_and_warnings_never_do(name, figures, written):
    game = new(GAMES[name].rules, levels=Levels(1))
    decoded = {"command": "left", "shares": {"left": 0.75, "move": 0.6}, "blocked": 0.25}
    game.hear(Control(**decoded, votes=8, decisions=77, notice="Lost", banner="Keys", paused=True))
    figures = figures | {"Decisions", "77", "Luck would earn"}
    scene = scene_for(game, "Simulated")
    for scene.details in (False, True, False):
        written.clear()
        scene.draw(SIZE)
        assert {"Simulated", "Assist: 20% more time", "Lost", "Keys", "Paused"} <= set(written)
        assert figures & set(written) == (figures if scene.details else set())


@pytest.mark.parametrize("details", [False, True])
def test_orbit_is_the_same_to_the_left_as_to_the_right(details):
    game = new(Orbit)
    hold(game, 2, command="left")
    game.ball = 99  # out of sight
    shown = picture(Scene(game, reduced_motion=True, details=details))
    arena = shown[60:, 110:-110] if details else shown[60:]
    assert len(changed(arena, arena[:, ::-1])) < 0.01 * arena.size  # the lamps round to pixels


@pytest.mark.parametrize(("count", "details"), [(2, False), (3, False), (5, True)])
def test_neither_ball_nor_card_comes_under_a_light(count, details):
    game, size = new(Catch, LIGHTS[: count + 1], levels=Levels(0)), (964, 474)
    scene = Scene(game, "Simulated", details=details)
    lights = scene.draw(size).lights
    centres = np.array([centre_of(light.place, complex(*size)) for light in lights])
    game.hear(Control(notice="The signal is lost. " * 4, shares=dict.fromkeys(LIGHTS, 0.1)))
    furthest = max(map(abs, game.pads.values()))
    for way in filter(None, game.pads.values()):
        game.ball = furthest * way / abs(way)
        drawn = changed(pygame.surfarray.array2d(scene._backdrop).T, picture(scene, size))
        assert abs(drawn[::7, None] - centres).min() > DIAMETER / 2 + RIM


@pytest.mark.parametrize("reduced_motion", [False, True])
@pytest.mark.parametrize("name", ["catch", "launch"])
def test_with_reduced_motion_no_ornament_moves(name, reduced_motion):
    game = new(GAMES[name].rules, dealer=lambda: Round("left", 5))  # Launch waits for its own
    scene, pictures = Scene(game, reduced_motion=reduced_motion), []
    for _ in range(2):
        hold(game, 0.3)
        pictures.append(picture(scene)[60:])
    assert np.array_equal(*pictures) == reduced_motion


def test_spot_makes_its_pictures_before_the_first_flash_and_shows_them_whole(monkeypatch):
    game = new(Spot)
    scene = Scene(game)
    hold(game, 2.4)
    blank = picture(scene)
    monkeypatch.delattr(scenes, "scene")
    for _ in range(8):
        hold(game, 0.34)
        flashed = changed(blank[60:], picture(scene)[60:])
        assert (np.ptp(flashed.real) + 1, np.ptp(flashed.imag) + 1) == (165, 123)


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
