"""`pyqtSignal`, less the argument that PyQt's type stubs wrongly require."""

from collections.abc import Callable

from PyQt6.QtCore import pyqtSignal

Signal: Callable[..., pyqtSignal] = pyqtSignal
