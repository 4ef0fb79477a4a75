from dataclasses import replace

import numpy as np
import pygame
import pytest

from acquisition.clocks import ManualClock
from game.drawing.roll.icons import icon_image
from game.drawing.roll.scene import RollScene
from game.drawing.roll.thrift import Thrift
from game.drawing.scenes import scene_for
from game.rules.roll.courses import LOOKS, MECHANICS
from game.rules.roll.offers import Kind
from game.rules.roll.shop import ITEMS, Outfit
from game.rules.rounds import Setup
from game.sound.music import music_for
from game.sound.roll import RollSounds
from game.sound.speaker import Speaker
from tests.game.playing import THREE
from tests.game.roll.rolling import new_roll, obey, think


def rgb(frame):
    return np.frombuffer(frame.pixels, np.uint8).reshape(frame.height, frame.width, 4)[..., 2::-1]


@pytest.mark.parametrize(
    ("size", "course", "classes", "setup"),
    [
        ((400, 240), "polar-crown", ("rest", "calm"), {"learns": True}),
        ((901, 250), "dust-devil", ("rest", "13Hz", "17Hz", "21Hz"), {"is_first_visit": True}),
        ((261, 700), "brook-bridges", ("rest", "move"), {"rival": Setup(classes=THREE)}),
    ],
)
def test_a_course_draws_to_its_end_at_any_size(size, course, classes, setup):
    game = new_roll(course, classes, league="blaze", **setup)
    scene, pictures, thought = scene_for(game, "Simulated"), [], {"rest": 0.0, classes[1]: 1.0}
    while not game.racer.finished:
        until = game.clock_s + 1.3
        think(game, lambda game: thought, lambda game: game.clock_s > until)  # noqa: B023
        pictures.append(bytes(scene.draw(size).pixels))
    assert len(set(pictures)) == len(pictures)
    assert not pygame.display.get_init()


def test_every_offer_and_mechanic_has_an_icon_of_its_own_shape():
    alike = {"ribbon", "brambles", "locked", "streak"}  # to gems, thorns, the vault and riding on
    names = {kind.value for kind in Kind} | set(MECHANICS)
    outlines = {
        name: pygame.surfarray.array_alpha(icon_image(name, 20)).tobytes() for name in names
    }
    assert len(set(outlines.values())) == len(names - alike)


def test_everything_in_the_shop_changes_the_picture():
    game, pictures = new_roll(), set()
    outfits = {replace(Outfit(), **{item.slot: item.name}) for item in ITEMS.values()}
    scenes = [RollScene(game, outfit=outfit) for outfit in outfits]
    for second in (3.5, 3.8):
        think(game, obey, lambda game: game.clock_s > second)  # noqa: B023
        pictures = {bytes(scene.draw((200, 120)).pixels) for scene in scenes}
    assert len(pictures) == len(outfits) == len(ITEMS) - 2


def test_the_evidence_grows_towards_the_side_that_it_favours():
    game = new_roll(league="stroll")
    scene, blue = RollScene(game, reduced_motion=True), []
    for lean in (0.3, 0.7):
        think(game, lambda game: {"left": 1.0}, lambda game: game.racer.lean < -lean)  # noqa: B023
        bar = rgb(scene.draw((1000, 600)))[169, 320:680]
        blue.append(np.flatnonzero((bar == (0x3F, 0xA2, 0xFF)).all(axis=1)))
    assert max(each.max() for each in blue) < 180
    assert len(blue[1]) > len(blue[0]) + 40


def test_a_dark_ribbon_shows_for_a_moment_only():
    def pink_at(seconds):
        def is_due(game):
            question = game.racer.question
            return question and "dark" in question.section.mechanics and question.seconds > seconds

        frame = RollScene(think(game, obey, is_due), reduced_motion=True).draw((1000, 600))
        red, green, _ = rgb(frame)[200:].T
        return np.sum((red > 190) & (green < 120))

    game = new_roll("tightrope", league="stroll")
    assert (pink_at(2) > 0, pink_at(3)) == (True, 0)


@pytest.mark.parametrize("reduced_motion", [False, True])
def test_whatever_is_called_only_the_middle_of_the_picture_differs(reduced_motion):
    """Two players think the same, on roads that differ only in what is called."""

    def picture(game):
        scene = RollScene(game, reduced_motion=reduced_motion)
        for second in np.arange(3, 7.5, 0.5):
            think(game, lambda game: {"right": 1.0}, lambda game: game.clock_s > second)  # noqa: B023
            frame = scene.draw((1000, 600))
        return rgb(frame)

    games = [new_roll("practice", learns=True, seed=seed) for seed in range(30)]
    firsts = {
        game.track.section_at(20).lane: game
        for game in games
        if game.track.section_at(20).length == 40
    }
    one, other = picture(firsts[0]), picture(firsts[1])
    rows, columns = np.nonzero((one != other).any(axis=2)[240:])
    assert firsts[0].marble.across > 1
    assert (410 < columns.min() < columns.max() < 590, rows.max() + 240 < 500) == (True, True)


def test_a_frame_is_not_painted_over_while_it_is_held():
    game = new_roll()
    scene, held = RollScene(game), []
    for second in range(4, 11):
        think(game, obey, lambda game: game.clock_s > second)  # noqa: B023
        held.append((frame := scene.draw((400, 240)), bytes(frame.pixels)))
    assert all(bytes(frame.pixels) == copy for frame, copy in held)


def test_a_sky_that_was_drawn_ahead_gives_the_same_picture_even_after_a_resize():
    game = think(new_roll(), obey, lambda game: game.clock_s > 5)
    plain, eager = (RollScene(game, reduced_motion=True) for _ in range(2))
    for size in ((400, 240), (400, 240), (300, 200)):
        assert bytes(plain.draw(size).pixels) == bytes(eager.draw(size).pixels)
        eager.begin_next()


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
    games = (new_roll(classes=("rest", "calm"), seed=seed) for seed in range(9))
    game, lengths = next(each for each in games if each.track.section_at(20).side == 1), []
    monkeypatch.setattr(Speaker, "play", lambda _, wave, volume=1: lengths.append(len(wave)))
    sounds = RollSounds(game, music=False)

    def heard(game):
        sounds.follow()
        return {"calm": 0.8, "rest": 0.2}

    think(game, heard, lambda game: game.racer.is_counting)
    lengths.clear()
    think(game, heard, lambda game: game.rounds)
    sounds.follow()
    sounds.close()
    *pips, bells = lengths
    assert (len(pips) >= 3, len(set(pips)), bells > 2 * pips[0]) == (True, 1, True)
    assert not pygame.mixer.get_init()
