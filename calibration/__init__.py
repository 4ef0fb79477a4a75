"""Calibration protocols, and the runner that turns them into cues and labels."""

from acquisition._released.aliasing import serve_aliases
from calibration._released.aliases import ALIASES

serve_aliases(ALIASES)
