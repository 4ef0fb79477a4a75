"""How long work tells of itself."""

from collections.abc import Callable, Mapping

Progress = Callable[[float, str], None]
"""Told the share of the work that is done, and what is happening now."""

Watcher = Callable[[Mapping[str, float]], None]
"""Told a network's losses as it trains."""
