"""Calibration protocols, and the runner that turns them into cues and labels."""

from acquisition.aliasing import serve_aliases
from calibration._aliases import ALIASES

serve_aliases(ALIASES)
