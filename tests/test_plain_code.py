"""The rules of style that neither ruff nor mypy holds."""

import ast
from pathlib import Path

import pytest

from classifiers.tasks import TASKS

ROOT = Path(__file__).parents[1]
PACKAGES = ("acquisition", "app", "assets", "calibration", "classifiers", "game", "muball")
TREES = {
    path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8"))
    for package in PACKAGES
    for path in sorted((ROOT / package).rglob("*.py"))
}
MOST_TASK_BRANCHES = 8
MOST_ASKING_A_TASKS_KIND = 8
MOST_FILES_THAT_NAME_CALM = 17


def places(is_wanted):
    nodes = ((path, node) for path, tree in TREES.items() for node in ast.walk(tree))
    return [f"{path}:{node.lineno}" for path, node in nodes if is_wanted(node)]


def branches_on_a_task(node):
    if not isinstance(node, ast.Compare | ast.MatchValue):
        return False
    words = [getattr(each, "id", getattr(each, "attr", "")) for each in ast.walk(node)]
    texts = [each.value for each in ast.walk(node) if isinstance(each, ast.Constant)]
    # A game and a class may share a task's name, so the other side must speak of a task.
    is_about_tasks = isinstance(node, ast.MatchValue) or any("task" in word for word in words)
    return is_about_tasks and any(name.upper() in words or name in texts for name in TASKS)


def asks_a_tasks_kind(node):
    kinds = ("is_evoked", "is_motor", "is_self_paced", "stimulus")
    return isinstance(node, ast.Attribute) and node.attr in kinds


def assigns_in_a_comprehension(node):
    conditions = [test for loop in getattr(node, "generators", []) for test in loop.ifs]
    return any(isinstance(each, ast.NamedExpr) for test in conditions for each in ast.walk(test))


def called(node):
    """The last name of what a node calls, such as "open" for `path.open()`."""
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "attr", getattr(function, "id", ""))


def leaves_the_encoding_to_the_system(node):
    """Windows would then take its code page."""
    if not called(node) or any(keyword.arg == "encoding" for keyword in node.keywords):
        return False
    if called(node) in ("read_text", "write_text") and isinstance(node.func, ast.Attribute):
        return len(node.args) == (1 if called(node) == "write_text" else 0)
    if called(node) == "open":  # a source opens too, with no arguments
        modes = [each.value for each in node.args if isinstance(each, ast.Constant)]
        return any("b" not in mode for mode in modes)
    return any(keyword.arg in ("text", "universal_newlines") for keyword in node.keywords) and (
        called(node) in ("run", "Popen", "check_output")
    )


def fails_on_a_file_in_use(node):
    is_paths_method = called(node) in ("rename", "replace") and isinstance(node.func, ast.Attribute)
    if is_paths_method and len(node.args) == 1 and not node.keywords:
        return True
    return called(node) in ("unlink", "rmdir", "rmtree", "TemporaryDirectory")


def starts_a_process(node):
    return bool(called(node)) and ast.unparse(node.func) in (
        *("subprocess.Popen", "subprocess.run", "subprocess.call", "subprocess.check_output"),
    )


def files_with(is_wanted):
    return {Path(place.rpartition(":")[0]).name for place in places(is_wanted)}


def test_every_text_file_has_a_stated_encoding():
    assert places(leaves_the_encoding_to_the_system) == []


def test_files_are_moved_and_deleted_and_processes_started_in_one_way_each():
    assert files_with(fails_on_a_file_in_use) <= {"in_use.py"}
    assert files_with(starts_a_process) == {"processes.py"}


def test_code_asks_the_task_and_seldom_tests_its_name():
    found = places(branches_on_a_task)
    assert len(found) <= MOST_TASK_BRANCHES, "\n".join(found)


def test_few_places_outside_the_tasks_ask_which_kind_they_have():
    found = [place for place in places(asks_a_tasks_kind) if "tasks" not in Path(place).parts]
    assert len(found) <= MOST_ASKING_A_TASKS_KIND, "\n".join(found)


def test_few_files_name_calm():
    """It stands for any task: the next one should be named as seldom."""
    current = [path for path in TREES if "_released" not in path.parts]
    found = [str(path) for path in current if b"calm" in (ROOT / path).read_bytes().lower()]
    assert len(found) <= MOST_FILES_THAT_NAME_CALM, "\n".join(found)


def test_no_condition_of_a_comprehension_assigns():
    assert places(assigns_in_a_comprehension) == []


@pytest.mark.parametrize(
    ("rule", "code", "is_found"),
    [
        (branches_on_a_task, "info.task != SPOT", True),
        (branches_on_a_task, "task in ('steer', 'switch')", True),
        (branches_on_a_task, "match x:\n  case tasks.SPOT: pass", True),
        (branches_on_a_task, "game == 'spot'", False),
        (branches_on_a_task, "stored.task == info.task", False),
        (asks_a_tasks_kind, "task.stimulus.flashes", True),
        (asks_a_tasks_kind, "task.cues(recording)", False),
        (leaves_the_encoding_to_the_system, "path.read_text()", True),
        (leaves_the_encoding_to_the_system, "path.write_text(page)", True),
        (leaves_the_encoding_to_the_system, "path.open('w', newline='')", True),
        (leaves_the_encoding_to_the_system, "subprocess.run(command, text=True)", True),
        (leaves_the_encoding_to_the_system, "path.read_text('utf-8-sig')", False),
        (leaves_the_encoding_to_the_system, "path.open('ab')", False),
        (fails_on_a_file_in_use, "temporary.replace(path)", True),
        (fails_on_a_file_in_use, "path.unlink(missing_ok=True)", True),
        (fails_on_a_file_in_use, "text.replace('a', 'b')", False),
        (assigns_in_a_comprehension, "[y for x in xs if (y := f(x))]", True),
        (assigns_in_a_comprehension, "[x for x in xs if f(x)]", False),
    ],
)
def test_the_rules_find_what_they_forbid(rule, code, is_found):
    assert any(map(rule, ast.walk(ast.parse(code)))) == is_found


def undocumented():
    """An override, whether of our own method or of Qt's, is described by what it overrides."""
    for_itself, methods = [], []
    for path, tree in TREES.items():
        for node in tree.body:
            if isinstance(node, ast.FunctionDef):
                for_itself.append((path, node))
            elif isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                own = [(path, each) for each in node.body if isinstance(each, ast.FunctionDef)]
                (methods if node.bases else for_itself).extend(own)
    described = {node.name for _, node in for_itself + methods if ast.get_docstring(node)}
    for_itself += [(path, node) for path, node in methods if node.name not in described]
    for path, node in for_itself:
        is_public = node.name.islower() and not node.name.startswith("_")
        is_property = any("property" in ast.unparse(each) for each in node.decorator_list)
        if is_public and not is_property and not ast.get_docstring(node):
            yield f"{path}:{node.lineno} {node.name}"


def test_public_functions_say_what_they_do():
    assert list(undocumented()) == []
