"""Taps, and the keypad that presses keys with no game running."""

import pytest

from app.flows.flicker import LONGEST_RUN_S
from app.flows.play.keys.key_map import bindings_in, parse_key_map
from classifiers.model_file import save_model
from game.catalogue import KEYPAD, games_for
from game.control import Control
from game.drawing.scenes import scene_for
from game.rules.keypad import Keypad
from game.rules.rounds import Setup
from tests.app.play.runs import fast


def keypad(keys):
    return Keypad(Setup(classes=(), bindings=bindings_in(parse_key_map(keys)), seed=1))


def give(game, command, seconds, **more):
    for _ in range(round(10 * seconds)):
        game.hear(Control(**{"command": command, "probabilities": {command: 1.0}} | more))
        for _ in range(12):
            game.step()


def test_a_tap_comes_again_only_after_its_command_has_clearly_ended():
    game = keypad("left=tap:Enter,right=Right")
    for _ in range(8):
        give(game, "left", 1)
        give(game, "right", 0.6)
    assert game.presses == {"left": 1, "right": 8}
    give(game, "rest", 5, probabilities={})  # a clenched jaw says nothing of the command
    give(game, "left", 2)
    assert (game.presses["left"], game.buttons.keys_down) == (1, set())
    give(game, "rest", 4)
    give(game, "left", 0.1)
    give(game, "rest", 1)
    assert game.presses["left"] == 1
    give(game, "left", 2)
    assert game.presses["left"] == 2


def test_only_lights_with_a_key_flicker_and_a_gap_taps_nothing():
    game = keypad("13Hz=tap:a,21Hz=b")
    lit = ""
    for _ in range(1200):
        give(game, "13Hz", 0.1)
        lit += "*" if game.lit == ("13Hz", "21Hz") else " "
    assert max(map(len, lit.split())) < 10 * LONGEST_RUN_S
    assert lit.count(" ") < 20
    assert game.presses == {"13Hz": 1, "21Hz": 0}


@pytest.mark.parametrize("keys", ["left=Left,rest=tap:page_up", "go=a", "dog=b", "13Hz=a,rest=b"])
def test_its_picture_shows_a_press(keys):
    game = keypad(keys)
    scene = scene_for(game, "Simulated")
    give(game, "rest", 2)
    before = bytes(scene.draw((480, 300)).pixels)
    give(game, next(iter(game.buttons)), 0.1, fired=True, evidence=(("dog", 20),), notice="Lost.")
    frame = scene.draw((480, 300))
    assert next(iter(game.presses.values())) >= 1
    assert bytes(frame.pixels) != before
    assert [light.name for light in frame.lights] == list(game.lights)


@pytest.mark.parametrize("kind", ["steer", "switch", "glance", "spot"])
def test_any_model_works_it_under_the_autopilot(muball, request, trained, tmp_path, kind):
    model = trained() if kind == "steer" else request.getfixturevalue(f"{kind}_model")
    save_model(model, path := tmp_path / "model.muball")
    told = fast(muball, path, "--game", KEYPAD, "--seconds", 26, "--json").json
    assert (told["game"], "points" in told) == (KEYPAD, False)
    assert sum(told["presses"].values()) >= 1
    assert all(n <= told["intended"].get(name, 0) + 1 for name, n in told["presses"].items())
    assert KEYPAD not in games_for(kind)


def test_the_command_counts_the_presses(muball, model_path):
    assert "on the keypad (left " in fast(muball, model_path, "--game", KEYPAD, "--seconds", 5).out


def test_keys_give_a_spot_model_the_keypad_and_no_game(muball, spot_model, tmp_path):
    save_model(spot_model, path := tmp_path / "spot.muball")
    play = ("play", path, "--source", "simulator", "--headless", "--keys", "left=a")
    assert "person, dog, car and balloon" in muball(*play).refusal
    assert "only on the keypad" in muball(*play, "--game", "spot").refusal
