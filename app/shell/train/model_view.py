"""All that is known of a model, in tabs."""

from PyQt6.QtWidgets import QTabWidget, QWidget

from app.shell.train.generated_view import GeneratedView
from app.shell.train.scalp_map import ScalpMap
from app.shell.train.scorecard import Scorecard
from app.shell.widgets.parts import column, frame, scrolling
from classifiers.model import ModelInfo


class ModelView(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("About the model")
        # Narrow tabs, so that all three are in sight on a small screen, with any system's font.
        self.setUsesScrollButtons(False)
        self.setStyleSheet("QTabBar::tab { padding-left: 9px; padding-right: 9px; }")
        self.scorecard, self.scalp_map, self.generated = Scorecard(), ScalpMap(), GeneratedView()
        self._shown: ModelInfo | None = None
        pages: dict[str, QWidget] = {
            "Verdict": self.scorecard,
            "What it reads": self.scalp_map,
            "What was generated": self.generated,
        }
        for title, page in pages.items():
            self.addTab(frame(column(scrolling(column(page), "panel")), margin=16), title)

    def show_model(self, info: ModelInfo) -> None:
        """Show a model, with only the tabs that apply to it."""
        self.scorecard.show_model(info)
        if info.generated:
            self.generated.show_generated(info.generated)
        if info != self._shown:
            self._shown = info
            self.scalp_map.show_reliance(info.reliance)
            self.setTabVisible(1, bool(info.reliance))
            self.setTabVisible(2, info.generated is not None)
            self.setCurrentIndex(0)
