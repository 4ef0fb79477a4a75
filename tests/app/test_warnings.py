"""Wrong things are not learnt, and a model's warnings go wherever it does."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest

from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from app.flows import choosing
from app.flows.compare import quick_methods
from app.flows.inputs import input_files, read_runs
from app.shell.session import Step
from app.shell.wording import in_window_words
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.verdict import NOT_THE_BRAIN, verdict_on

ROOT = Path(__file__).parents[2]
JAW = f"This model’s answers go with your jaw, {NOT_THE_BRAIN}"
SWAPPED = "C3 and C4 seem to have changed places"
FLAG = re.compile(r"(?<![\w-])--[a-z]{2,}|`muball ")


@pytest.fixture
def doubtful(trained):
    return replace(trained(), info=replace(trained().info, warnings=("A small thing.", JAW)))


def test_play_shows_the_gravest_warning_first_before_and_during_a_game(user, doubtful):
    user.keep(doubtful)
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.PLAY)
    shown = user.window.play.warnings.text
    assert shown.isVisible()
    assert shown.text().startswith(f"▲ {JAW}")
    user.start_game()
    arena = user.window.play.arena
    assert (arena.warning.isVisible(), arena.warning.text) == (True, f"▲ 1 of 2: {JAW}")
    assert "A small thing." in user.pause_game().menu.warnings.text.text()


@pytest.fixture
def swapped_path(tmp_path):
    """A new session, with the wires of C3 and C4 in each other's place."""
    simulate_calibration(cued(rounds=2, seed=7), tmp_path / "new.vhdr", skill=0.9, seed=7)
    recording = read_recording(tmp_path / "new.vhdr")
    signal, rows = recording.signal.copy(), recording.layout.rows(["C3", "C4"])
    signal[rows] = signal[rows[::-1]]
    write_recording(replace(recording, signal=signal), tmp_path / "swapped.vhdr")
    return tmp_path / "swapped.vhdr"


def test_swapped_wires_are_named_under_a_game_before_any_other_warning(user, trained, swapped_path):
    warnings = ("One thing.", "Another.", "A third.", JAW)
    user.keep(replace(trained(), info=replace(trained().info, warnings=warnings)))
    user.freeze()
    user.window.connect.replay.path.setText(str(swapped_path))
    user.window.connect.replay.puppet.setChecked(True)
    user.connect_to("Replay")
    user.go(Step.PLAY)
    match, shown = user.start_game("roll"), user.window.play.arena.warning
    user.hurry_until(lambda: match.game.clock_s > 15, step=0.5)
    user.wait_for(lambda: SWAPPED in shown.text, seconds=10)
    assert shown.isVisible()


@pytest.mark.parametrize("pace", [("--fast",), pytest.param((), marks=pytest.mark.real_time)])
def test_play_names_swapped_wires_once(muball, model_path, swapped_path, pace):
    source = "--source", f"replay:{swapped_path}"
    played = muball("play", model_path, *source, "--headless", "--seconds", 14, *pace)
    assert played.err.count(SWAPPED) == 1


def test_play_says_nothing_of_wires_that_are_in_place(muball, model_path):
    fast = "--source", "simulator", "--headless", "--fast", "--seed", 3
    played = muball("play", model_path, *fast, "--seconds", 30)
    assert (played.status, "changed places" in played.err) == (0, False)


def test_every_command_that_uses_a_model_says_its_warnings(muball, doubtful, tmp_path):
    save_model(doubtful, model := tmp_path / "a.muball")
    muball("simulate", "--out", other := tmp_path / "b.vhdr", "--seed", 5)
    for command in (
        ("play", model, "--source", "simulator", "--headless", "--fast", "--seconds", 5),
        ("predict", model, other, "--out", tmp_path / "a.csv"),
        ("score", model, other),
        ("info", model),
        ("recentre", model, other, "--out", tmp_path / "b.muball"),
    ):
        done = muball(*command)
        assert JAW in done.out + done.err, command[0]
    assert JAW in load_model(tmp_path / "b.muball").info.warnings


@pytest.mark.parametrize(("game", "improves"), [("catch", False), ("orbit", True)])
def test_a_drill_that_leads_the_eyes_is_not_learnt_from_unasked(user, calibration, game, improves):
    player = user.session.player
    player.import_recording(calibration, {})
    user.keep(model := train(read_runs(input_files(player.recordings()), None), TrainingOptions()))
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.PLAY)
    match = user.start_game(game)
    user.hurry_until(lambda: match.game.rounds >= 3, step=0.5)
    user.end_game()
    assert bool(choosing.new_games(player, model.info)) == improves
    assert user.window.play.results.improve_button.isVisible() == improves
    (run,) = read_runs(input_files(player.recordings()[:1]), None)
    assert any("your eyes" in warning for warning in run.recording.warnings) != improves


def test_a_switch_has_one_rate_of_false_firing_and_no_luck_below_zero(switch_model):
    evidence = verdict_on(switch_model.info).evidence
    assert evidence.count("times a minute") == 1
    assert switch_model.info.scores.chance < 0
    assert "luck gets at best 0%" in evidence


def test_compare_leaves_the_networks_out_unless_asked():
    assert quick_methods("spot")[1:] == ["xdawn-tangent", "hdca", "mdrm"]


def _messages(path):
    """Every text in a source file but its docstrings, with X for each value that is put in."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    skipped = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            skipped.update(node.values)
            yield "".join(p.value if isinstance(p, ast.Constant) else "X" for p in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in skipped:
            yield node.value


def test_no_message_that_the_window_can_show_names_a_flag():
    packages = ("acquisition", "calibration", "classifiers", "game", "app/flows", "app/library")
    only_for_commands = ("build.py", "headless.py", "desktop.py")
    paths = [path for name in (*packages, "app/shell") for path in (ROOT / name).rglob("*.py")]
    paths = [path for path in paths if path.name not in (*only_for_commands, "wording.py")]
    flagged = [text for path in paths for text in _messages(path) if FLAG.search(text)]
    assert len(flagged) > 20
    assert [text for text in map(in_window_words, flagged) if FLAG.search(text)] == []


def test_a_file_without_cues_is_refused_in_the_windows_words(user, calibration):
    for events in ((), [replace(e, label=f"T{len(e.label)}") for e in calibration.events]):
        user.session.player.import_recording(replace(calibration, events=tuple(events)), {})
        user.window.train.train_on(
            input_files(user.session.player.recordings()[:1]), TrainingOptions()
        )
        user.wait_for(lambda: user.window.train.training is None)
        assert "under “Labels”." in user.message
        assert "--" not in user.message
        assert "CLASS" not in user.message
