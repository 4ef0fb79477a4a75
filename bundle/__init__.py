"""Building a muball that needs no Python. `python start.py bundle` runs `bundle.build`."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
