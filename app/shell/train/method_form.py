"""Choosing how to train."""

from collections.abc import Mapping

from PyQt6.QtGui import QStandardItemModel
from PyQt6.QtWidgets import QComboBox, QLineEdit, QWidget

from app.shell.widgets.parts import (
    choice,
    column,
    disclosure,
    elastic,
    form,
    label,
    number,
    set_options,
)
from classifiers.features.spec import RHYTHMS
from classifiers.methods import AUGMENTERS, METHODS, Augmenter, Method, why_unavailable
from classifiers.tasks import TASKS
from classifiers.training.options import TrainingOptions

_WITHOUT_TORCH = "The greyed choices need PyTorch, which is not installed."
_ENSEMBLES = ("clustering-ensemble", "published-ensemble")
_JOINT = {
    "The whole movement": ("all", ""),
    "Pure only": ("pure", "Learns from a movement once it is under way."),
    "Transitional only": ("transitional", "Learns from the start of a movement."),
    "Joint 1:1": ("1:1", "Learns from both the start of a movement and what follows."),
    "Joint 1:4": ("1:4", "Learns mostly from what follows the start of a movement."),
    "Joint 4:1": ("4:1", "Learns mostly from the start of a movement."),
}


class MethodForm(QWidget):
    """The goal, and behind a disclosure the method, its augmenter and their settings."""

    def __init__(self) -> None:
        super().__init__()
        self.task = elastic(choice({task.title: name for name, task in TASKS.items()}))
        self.method, self.augment = elastic(choice({})), elastic(choice({}))
        self.joint = elastic(choice({title: mix for title, (mix, _) in _JOINT.items()}))
        self.summary = label(role="small")
        self.ratio = number(10, 100, 100, "% of largest")
        self.channels = QLineEdit()
        self.channels.setPlaceholderText("Automatic, or C3 Cz C4")
        self.clusters = number(1, len(RHYTHMS), 2)
        self.threshold = number(0, 100, 0, "% error")
        self.threshold.setSpecialValueText("Above chance")
        self._expert = form(
            {
                "Method": self.method,
                "Augment": self.augment,
                "Up to": self.ratio,
                "Windows": self.joint,
                "Channels": self.channels,
                "Clusters": self.clusters,
                "Keep trees": self.threshold,
            }
        )
        expert = disclosure("Method and settings", column(self._expert, self.summary, spacing=6))
        self.setLayout(column(form({"Goal": self.task}), expert, spacing=6))
        self.task.currentIndexChanged.connect(self._offer)
        for box in (self.method, self.augment, self.joint):
            box.currentIndexChanged.connect(self._explain)
        self._offer()

    def choose_task(self, task: str) -> None:
        """Select the goal with this name."""
        self.task.setCurrentIndex(self.task.findData(task))

    def options(self) -> TrainingOptions:
        """The training that the form now describes."""
        settings: dict[str, float] = {}
        if self._is_ensemble():
            settings["clusters"] = self.clusters.value()
            if self.threshold.value():
                settings["threshold"] = self.threshold.value() / 100
        return TrainingOptions(
            task=self.task.currentData(),
            method=self.method.currentData(),
            augment=self.augment.currentData(),
            ratio=self.ratio.value() / 100,
            joint=self.joint.currentData(),
            channels=tuple(self.channels.text().replace(",", " ").split()),
            settings=settings,
        )

    def _is_ensemble(self) -> bool:
        return self.method.currentData() in _ENSEMBLES

    def _offer(self) -> None:
        task = self.task.currentData()
        _offer_choices(self.method, METHODS[task])
        _offer_choices(self.augment, {name: AUGMENTERS[name] for name in TASKS[task].augmenters})
        self.joint.setCurrentIndex(0)
        self._explain()

    def _explain(self) -> None:
        task, augmenter = self.task.currentData(), AUGMENTERS[self.augment.currentData()]
        sentences = [
            METHODS[task][self.method.currentData()].summary,
            augmenter.summary if augmenter.sampler else "",
            _JOINT[self.joint.currentText()][1],
            _WITHOUT_TORCH if any(map(why_unavailable, METHODS[task].values())) else "",
        ]
        self.summary.setText(" ".join(filter(None, sentences)))
        self._expert.setRowVisible(self.ratio, bool(augmenter.sampler))
        self._expert.setRowVisible(self.joint, len(TrainingOptions.joint_mixes(task)) > 1)
        for field in (self.clusters, self.threshold):
            self._expert.setRowVisible(field, self._is_ensemble())


def _offer_choices(box: QComboBox, choices: Mapping[str, Method | Augmenter]) -> None:
    """Each entry's tooltip says when to choose it, or why it is greyed on this computer."""
    set_options(box, {name: name for name in choices})
    entries = box.model()
    assert isinstance(entries, QStandardItemModel)
    for at, (name, offered) in enumerate(choices.items()):
        entry, reason = entries.item(at), why_unavailable(offered)
        assert entry is not None
        entry.setToolTip(reason or offered.summary)
        if reason:
            entry.setText(f"{name} (unavailable)")
            entry.setEnabled(False)
