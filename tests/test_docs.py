import os
import re
import shlex
import shutil
import subprocess
import sys
import types
from importlib import import_module
from pathlib import Path

import pytest

from classifiers import methods
from classifiers.model_file import load_model, save_model
from classifiers.tasks import TASKS
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FLAG = r"--[a-z][a-z-]+"


def examples(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            text = linked.read_text(encoding="utf-8").lower()
            assert f"# {anchor.replace('-', ' ')}\n" in text


def test_every_method_and_augmenter_is_described():
    page = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("docs/*methods.md"))
    names = {name for of_task in methods.METHODS.values() for name in of_task}
    assert [n for n in names | set(methods.AUGMENTERS) - {"none"} if f"`{n}`" not in page] == []


@pytest.mark.parametrize("example", examples("commands.md", "sh"), ids=lambda text: text[7:24])
def test_the_commands_run(example, muball, request):
    for name in set(re.findall(r"S\d+R\d+\.edf", example)):
        shutil.copy(request.getfixturevalue("data") / "physionet" / name, name)
    for line in example.splitlines():
        outcome = muball(*shlex.split(line)[1:])
        assert outcome.status == 0, outcome.err
    assert all(
        Path(made).is_file() for made in re.findall(r"--(?:out|report|export) (\S+)", example)
    )


@pytest.mark.real_time
def test_the_game_in_fifteen_lines_follows_the_mouse():
    game = examples("python.md", "python")[0]
    closing = """
import threading, time, pygame

def close_soon():
    while "decisions" not in globals() or decisions.latest.time < 7:
        time.sleep(0.1)
    pygame.event.post(pygame.event.Event(pygame.QUIT))

threading.Thread(target=close_soon, daemon=True).start()
"""
    seeded = game.replace("simulate()", "simulate(seed=1)").replace('tor")', 'tor", seed=1)')
    script = closing + seeded + "print(x)"
    unseen = os.environ | {"SDL_VIDEODRIVER": "dummy"}  # whose mouse is at the far left
    printed = subprocess.check_output([sys.executable, "-c", script], env=unseen, text=True)
    assert len(game.splitlines()) == 15
    assert int(printed.split()[-1]) < 300


def test_the_python_examples_run(calibration_path, tmp_path):
    shutil.copytree(calibration_path.parent, tmp_path, dirs_exist_ok=True)
    (tmp_path / calibration_path.name).rename(tmp_path / "calibration.vhdr")
    script = "\n".join(examples("python.md", "python")[1:])
    exec(script.replace('"brainflow:cyton", port="COM3"', '"simulator"'), names := {})
    assert names["decision"].command in names["model"].classes
    assert set(names["model"].channels) - set(names["without_cz"].channels) == {"Cz"}
    assert names["cross_val_score"](names["classifier"], names["X"], names["y"], cv=3).min() > 0.5


def test_the_manual_offers_every_public_name_and_no_other():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    face = import_module("muball")
    offered = re.search(r"as this page describes it:(.*?);", page, re.DOTALL)[1]
    assert sorted(re.findall(r"`(\w+)`", offered)) == dir(face)
    tables = dict(re.findall(r"^\| a `(\w+)` has (.*?)\n\n", page, re.MULTILINE | re.DOTALL))
    assert set(tables) == {"Model", "Decision", "Live", "Recording"}
    for name, table in tables.items():
        described = set(re.findall(r"`(\w+)", " ".join(re.findall(r"\n\| (.*?) \|", table))))
        kind = getattr(face, name)
        own = {each for each in vars(kind) if each[0] != "_" and not each.startswith("from_")}
        assert own <= described <= {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}


def test_every_flag_is_in_the_manual(muball):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    commands = re.findall(r"^    (\w+)", muball("--help").out, re.MULTILINE)
    usage = "".join(muball(command, "--help").out for command in commands)
    assert "train" in commands
    assert set(re.findall(FLAG, usage)) - set(re.findall(FLAG, manual)) == set()


def test_the_example_task_trains_and_predicts(calibration_path, muball, monkeypatch):
    names = {}
    exec(examples("architecture.md", "python")[0], names)
    monkeypatch.setitem(TASKS, "pedal", names["TASK"])
    monkeypatch.setitem(methods.METHODS, "pedal", methods.METHODS["steer"])
    trained = muball("train", calibration_path, "--task", "pedal", "--out", "m", "--json").json
    assert (trained["classes"], trained["usable"]) == (["rest", "move"], True)
    predicted = muball("predict", "m", calibration_path, "--out", "m.csv", "--json").json
    assert set(predicted["commands"]) == {"rest", "move"}


def test_the_example_method_trains_and_is_saved(calibration, monkeypatch):
    module = types.ModuleType("classifiers.estimators.nearest")
    exec(examples("architecture.md", "python")[1], vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setitem(methods.ESTIMATORS, "nearest-mean", "estimators.nearest:NearestMean")
    monkeypatch.setitem(methods.METHODS["steer"], "nearest", module.row)
    save_model(train([Run(calibration)], TrainingOptions(method="nearest")), Path("near.muball"))
    assert load_model(Path("near.muball")).info.scores.usable
