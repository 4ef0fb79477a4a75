"""The window, the command line and the player library: the only code that wires the rest."""

from acquisition._released.aliasing import serve_aliases
from app._released.aliases import ALIASES

serve_aliases(ALIASES)
