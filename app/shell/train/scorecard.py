"""A model's verdict, its score against chance, and its confusion matrix."""

from PyQt6.QtWidgets import QWidget

from app.flows.describe import method_of
from app.shell.widgets.parts import STRETCH, column, label, set_role
from app.shell.widgets.scores import ConfusionMatrix, ScoreBar
from app.shell.wording import in_window_words
from classifiers.model import ModelInfo
from classifiers.verdict import best_pair, verdict_on


class Scorecard(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline, self.evidence, self.advice, self.pair = label(), label(), label(), label()
        self.warnings, self.details = label(role="warning"), label(role="small")
        self.chain, self.credit = label(role="small"), label(role="small")
        self.chain.setToolTip(
            "From signal to command: features, reference, classifier, smoother, rule"
        )
        self.bar, self.matrix = ScoreBar(), ConfusionMatrix()
        parts = (self.headline, self.advice, self.warnings, self.bar, self.evidence, self.matrix)
        small_print = column(self.details, self.chain, self.credit, spacing=4)
        self.setLayout(column(*parts, self.pair, small_print, STRETCH))

    def show_model(self, info: ModelInfo) -> None:
        """Show the verdict on a model, and the figures behind it."""
        verdict, scores = verdict_on(info), info.scores
        self.headline.setText(verdict.headline + (" (simulated)" if info.simulated else ""))
        set_role(self.headline, "good" if scores.usable else "poor")
        self.evidence.setText(verdict.evidence)
        self.advice.setText(verdict.advice)
        remarks = {
            self.warnings: "\n".join(map(in_window_words, info.warnings)),
            self.pair: best_pair(info),
            self.credit: info.credit,
        }
        for line, text in remarks.items():
            line.setText(text)
            line.setVisible(bool(text))
        self.details.setText(f"{method_of(info)} on {' '.join(info.channels)}")
        self.chain.setText(f"Chain: {' → '.join(info.chain)}")
        self.bar.setVisible(scores.tested)
        self.matrix.setVisible(scores.tested)
        self.bar.show_score(scores.score, scores.best_luck, scores.interval, scores.usable)
        self.matrix.show_confusion(info.classes, scores.confusion)
