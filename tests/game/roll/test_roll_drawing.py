import numpy as np
import pygame
import pytest

from acquisition.clocks import ManualClock
from game.drawing.roll.scene import RollScene
from game.drawing.roll.thrift import Thrift
from game.rules.roll.courses import LOOKS
from game.rules.roll.racer import Event
from game.sound.music import music_for
from game.sound.roll import RollSounds
from game.sound.speaker import Speaker
from tests.game.roll.rolling import new_roll, obey, think


def rgb(frame):
    return np.frombuffer(frame.pixels, np.uint8).reshape(frame.height, frame.width, 4)[..., 2::-1]


@pytest.mark.parametrize(
    ("size", "classes"),
    [
        ((400, 240), ("rest", "calm")),
        ((901, 250), ("rest", "left")),
        ((260, 700), ("rest", "move")),
    ],
)
def test_a_course_with_a_fall_draws_to_its_end_at_any_size(size, classes):
    game = new_roll(classes=classes)
    scene, pictures = RollScene(game, "Simulated"), []
    while not game.over:
        until = game.clock_s + 0.9
        think(game, lambda game: {classes[1]: 1.0}, lambda game: game.clock_s > until)  # noqa: B023
        pictures.append(bytes(scene.draw(size).pixels))
    assert game.racer.falls == 1
    assert len(set(pictures)) == len(pictures)
    assert not pygame.display.get_init()


def test_the_evidence_grows_towards_the_branch_that_it_favours():
    game = new_roll()
    scene, blue = RollScene(game), []
    for lean in (0.3, 0.7):
        think(game, lambda game: {"left": 1.0}, lambda game: game.racer.lean < -lean)  # noqa: B023
        bar = rgb(scene.draw((1000, 600)))[191]
        blue.append(np.flatnonzero((bar == (0x3F, 0xA2, 0xFF)).all(axis=1)))
    assert max(each.max() for each in blue) < 500
    assert len(blue[1]) > len(blue[0]) + 40


def test_a_frame_is_not_painted_over_while_it_is_held():
    game = new_roll()
    scene, held = RollScene(game), []
    for second in range(4, 11):
        think(game, obey, lambda game: game.clock_s > second)  # noqa: B023
        held.append((frame := scene.draw((400, 240)), bytes(frame.pixels)))
    assert all(bytes(frame.pixels) == copy for frame, copy in held)


def test_reduced_motion_keeps_the_sides_of_the_picture_still():
    def moving_share(reduced_motion):
        game = new_roll("comet-tail")
        scene, sides = RollScene(game, reduced_motion=reduced_motion), []
        for second in (4.5, 5.5):
            think(game, lambda game: {}, lambda game: game.clock_s > second)  # noqa: B023
            sides.append(rgb(scene.draw((500, 300)))[50:, :130])
        return np.mean(sides[0] != sides[1])

    assert (moving_share(True), moving_share(False) > 0.05) == (0, True)


def test_slow_frames_thin_out_the_islands_to_come_and_quick_ones_bring_them_back():
    clock = ManualClock()
    thrift, drawn = Thrift(clock), []
    for first, frame_s in ((0, 0.004), (3, 0.012), (6, 0.003)):
        for _ in range(100):
            thrift.begin_frame()
            clock.advance(frame_s)
            thrift.end_frame()
        drawn.append(thrift.islands_to_draw(range(first, first + 6)))
    assert drawn == [[0, 1, 2, 3, 4, 5], [3, 4, 5, 6], [6, 9, 10, 11]]


@pytest.mark.parametrize("look", LOOKS)
def test_each_look_has_music_that_loops_without_a_click(look):
    wave = music_for(look)
    assert abs(wave[0] - wave[-1]) <= np.abs(np.diff(wave)).max() < 0.5 < np.abs(wave).max() < 1


def test_closed_eyes_hear_the_evidence_build_and_the_choice_fall(monkeypatch):
    game, lengths = new_roll(classes=("rest", "calm")), []
    monkeypatch.setattr(Speaker, "play", lambda _, wave, volume=1: lengths.append(len(wave)))
    sounds = RollSounds(game, music=False)

    def heard(game):
        sounds.follow()
        return {"calm": 0.8, "rest": 0.2}

    think(game, heard, lambda game: game.racer.is_counting)
    lengths.clear()
    think(game, heard, lambda game: game.moments[-1].event is Event.CHOSE)
    sounds.follow()
    sounds.close()
    *pips, bells = lengths
    assert (len(pips) >= 3, len(set(pips)), bells > 2 * pips[0]) == (True, 1, True)
    assert not pygame.mixer.get_init()
