"""A program written against a released muball must keep working.

Each `names.json` lists what one release offered: every command with its flags, and every public
function, class and method with its parameters. `b=` has a default, and `*c` goes by keyword only.
"""

import inspect
import json
import pkgutil
import re
import shutil
from importlib import import_module
from pathlib import Path

import pytest

RELEASED = [
    (place, taken)
    for listing in sorted(Path(__file__).parent.glob("v*/names.json"))
    for place, taken in json.loads(listing.read_text(encoding="utf-8")).items()
]
COMMANDS = [(place.split()[1], flags) for place, flags in RELEASED if place.startswith("muball ")]
CALLABLES = [(place, taken) for place, taken in RELEASED if not place.startswith("muball ")]


def accepts(function, released):
    """Whether every call that fitted the `released` parameters still means the same."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # a property, or an exception class
        return not released
    names = [parameter.strip("*=") for parameter in released]
    by_position = [parameter.strip("=") for parameter in released if parameter[0] != "*"]
    required = [parameter.strip("*") for parameter in released if parameter[-1] != "="]
    try:
        signature.bind(**dict.fromkeys(names))
        signature.bind(**dict.fromkeys(required))
        bound = signature.bind_partial(*by_position)
    except TypeError:
        return False
    return list(bound.arguments) == by_position


@pytest.mark.needs_torch
def test_every_released_call_still_binds():
    broken = []
    for place, released in CALLABLES:
        try:
            if not accepts(pkgutil.resolve_name(place), released):
                broken.append(f"{place} no longer takes {released}")
        except (ImportError, AttributeError):
            broken.append(f"{place} is gone: add its new place to its package's aliases")
    assert len(CALLABLES) > 700
    assert broken == []


@pytest.mark.parametrize(
    ("now", "fits"),
    [
        (lambda a, b=0, new=0, *, c=0: None, True),
        (lambda a, b=0, c=0: None, True),
        (lambda a, new=0, b=0, *, c=0: None, False),
        (lambda a, b, *, c=0: None, False),
        (lambda a, *, b=0, c=0: None, False),
        (lambda a, b=0, *, c=0, new: None, False),
        (lambda renamed, b=0, *, c=0: None, False),
        (lambda a, b=0: None, False),
    ],
)
def test_a_changed_signature_is_noticed(now, fits):
    assert accepts(now, ["a", "b=", "*c="]) == fits


@pytest.mark.parametrize(("command", "flags"), COMMANDS, ids=[name for name, _ in COMMANDS])
def test_every_released_flag_is_still_offered(muball, command, flags):
    offered = re.findall(r"--[a-z][a-z-]+", muball(command, "--help").out)
    assert set(flags) <= set(offered)


@pytest.mark.parametrize(
    "package",
    [
        *("acquisition", "app", "assets", "calibration", "game"),
        pytest.param("classifiers", marks=pytest.mark.needs_torch),
    ],
)
def test_every_alias_leads_to_its_new_place(package):
    for old, new in import_module(f"{package}._released.aliases").ALIASES.items():
        assert old.startswith(f"{package}."), f"{old} belongs in another package's table"
        if ":" in old:
            assert pkgutil.resolve_name(old) is pkgutil.resolve_name(new), old
        else:
            assert set(import_module(old).__all__) >= {
                name for name in vars(import_module(new)) if not name.startswith("_")
            }


def test_the_released_tables_of_classes_can_still_be_read():
    from calibration.instructions import CUE_HINTS, HOW_TO_RELAX

    from app.flows.play.keys.key_map import HELD_COMMANDS
    from assets import palette

    assert HELD_COMMANDS == ("rest", "left", "right", "hands", "feet", "move", "calm")
    assert (palette.CLASS_TITLES["left"], len(palette.CLASS_COLOURS)) == ("Left hand", 9)
    assert palette.CLASS_COLOURS["calm"] == palette.VIOLET
    assert palette.CLASS_COLOURS.get("blink") is None
    assert CUE_HINTS["feet"] == "Feel both feet press pedals, again and again"
    assert HOW_TO_RELAX[0][0] == "Follow the chimes."


def test_what_roll_released_of_its_drift_is_still_accepted():
    from game.rules.roll.courses import COURSES
    from game.rules.roll.racer import Racer
    from game.rules.roll.steering import Steering
    from game.rules.roll.track import Track

    steering = Steering(left="left", right="right", active="left", needed_s=2, most_drift=0.3)
    assert (steering.most_drift, Racer(Track(COURSES["first-roll"]), steering).drift) == (0.3, 0)


@pytest.mark.parametrize("program", sorted(Path(__file__).parent.glob("v*/program.txt")))
def test_the_examples_of_a_released_manual_still_run(
    program, calibration_path, tmp_path, monkeypatch, capsys
):
    shutil.copytree(calibration_path.parent, tmp_path, dirs_exist_ok=True)
    (tmp_path / calibration_path.name).rename(tmp_path / "calibration.vhdr")
    monkeypatch.chdir(tmp_path)
    exec(program.read_text(encoding="utf-8"), {})
    *_, last_decision, folds = capsys.readouterr().out.splitlines()
    assert last_decision == "499 rest"
    assert min(map(float, folds.strip("[]").split())) > 1 / 3


def test_a_comparison_can_still_be_reworded():
    from classifiers.lab.comparison import Comparison
    from classifiers.lab.jobs import Outcome

    outcome = Outcome(None, warnings=("odd",), problem="none")
    reworded = Comparison({}, {"lda": {"Ann": outcome}}, False).reworded(str.upper)
    assert reworded.outcomes["lda"]["Ann"] == Outcome(None, warnings=("ODD",), problem="NONE")
