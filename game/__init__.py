"""The ball games: pure rules, pygame drawing, and the thread that runs both."""

from acquisition._released.aliasing import serve_aliases
from game._released.aliases import ALIASES

serve_aliases(ALIASES)
