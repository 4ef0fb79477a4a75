"""What the labels of epochs stand for. They may be anything: "left_hand", "Target", "13" or 0."""

from collections.abc import Sequence

from acquisition.errors import MuballError, listing
from acquisition.labels import REST, LabelMap, class_of, in_class_order, mapped_class
from classifiers.tasks import STEER, TASKS, Task


def task_of(labels: Sequence[str], mapping: LabelMap) -> str:
    """The first task that has a class of its own for each label. Failing that, steer."""
    classes = [class_of(label, mapping) for label in labels]
    fitting = (name for name, task in TASKS.items() if None not in _taught(classes, task))
    return next(fitting, STEER)


def classes_of(labels: Sequence[str], mapping: LabelMap, task_name: str) -> list[str | None]:
    """The task's class for each label, which are in order. None for an unknown movement.

    Where a task has only two classes, two unknown labels are those, with the quiet one first.
    """
    if len(labels) < 2:
        raise MuballError("The epochs are all of one class; give two classes or more.")
    task = TASKS[task_name]
    # MOABB names a light by its bare frequency.
    named = [class_of(label, mapping) or class_of(f"{label}Hz", {}) for label in labels]
    unused = [key for key in mapping if not any(mapped_class(each, {key: REST}) for each in labels)]
    if unused and None in named:
        raise MuballError(
            f"No epoch is labelled {unused[0]}; give the classes of their own labels, which are "
            f"{listing(labels)}."
        )
    classes, own = _taught(named, task), in_class_order(task.classes.values())
    if not any(classes) and len(own) == len(labels) == 2:
        return list(own)
    if not task.is_motor and not (all(classes) and task.can_tell_apart([*filter(None, classes)])):
        raise MuballError(
            f"For {task.name} the epochs must hold {task.wording.needed_classes}, and these are "
            f'labelled {listing(labels)}; say what each is with --labels "{labels[0]}=CLASS".'
        )
    return classes


def _taught(classes: Sequence[str | None], task: Task) -> list[str | None]:
    """Labels stay apart, so two that would teach the same class are left unknown."""
    taught = [task.class_taught_by(name) if name else None for name in classes]
    return [name if taught.count(name) == 1 else None for name in taught]
