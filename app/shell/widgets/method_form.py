"""Choosing how to train."""

from PyQt6.QtWidgets import QLineEdit, QWidget

from app.shell.widgets.parts import choice, column, disclosure, form, label, number
from classifiers.features.spec import RHYTHMS
from classifiers.methods import AUGMENTERS, METHODS
from classifiers.training.options import TrainingOptions


class MethodForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.method = choice({name: name for name in METHODS})
        self.augment = choice({name: name for name in AUGMENTERS})
        self.summary = label(role="small")
        self.channels = QLineEdit()
        self.channels.setPlaceholderText("Automatic, or C3 Cz C4")
        self.clusters = number(1, len(RHYTHMS), 2)
        self.threshold = number(0, 100, 0, "% error")
        self.threshold.setSpecialValueText("Better than guessing")
        self._expert = form(
            {
                "Augment": self.augment,
                "Channels": self.channels,
                "Clusters": self.clusters,
                "Keep trees": self.threshold,
            }
        )
        expert = disclosure("More settings", self._expert)
        self.setLayout(column(form({"Method": self.method}), self.summary, expert, spacing=6))
        self.method.currentIndexChanged.connect(self._explain)
        self.augment.currentIndexChanged.connect(self._explain)
        self._explain()

    def options(self) -> TrainingOptions:
        settings: dict[str, float] = {}
        if self._is_ensemble():
            settings["clusters"] = self.clusters.value()
            if self.threshold.value():
                settings["threshold"] = self.threshold.value() / 100
        return TrainingOptions(
            method=self.method.currentData(),
            augment=self.augment.currentData(),
            channels=tuple(self.channels.text().replace(",", " ").split()),
            settings=settings,
        )

    def _is_ensemble(self) -> bool:
        return METHODS[self.method.currentData()].estimator == "clustering-ensemble"

    def _explain(self) -> None:
        augmenter = AUGMENTERS[self.augment.currentData()]
        extra = f" {augmenter.summary}" if augmenter.build else ""
        self.summary.setText(METHODS[self.method.currentData()].summary + extra)
        for field in (self.clusters, self.threshold):
            self._expert.setRowVisible(field, self._is_ensemble())
