"""The window, the command line and the player library: the only code that wires the rest."""

from acquisition.aliasing import serve_aliases
from app._aliases import ALIASES

serve_aliases(ALIASES)
