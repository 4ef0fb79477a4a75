import re
import shlex
import shutil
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
    assert all(Path(made).is_file() for made in re.findall(r"--(?:out|report) (\S+)", example))


def test_the_python_examples_run(calibration_path, tmp_path, capsys):
    shutil.copytree(calibration_path.parent, tmp_path, dirs_exist_ok=True)
    (tmp_path / calibration_path.name).rename(tmp_path / "calibration.vhdr")
    exec("\n".join(examples("python.md", "python")), {})
    *_, last_decision, folds = capsys.readouterr().out.splitlines()
    assert last_decision == "499 rest"
    assert min(map(float, folds.strip("[]").split())) > 1 / 3


def test_the_public_names_are_where_the_manual_says():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\S+)` \| (.*?) \|", page, re.MULTILINE)
    assert len(rows) > 10
    for module, names in rows:
        assert set(re.findall(r"`(\w+)`", names)) <= set(vars(import_module(module))), module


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
