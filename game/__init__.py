"""The ball games: pure rules, pygame drawing, and the thread that runs both."""

from acquisition.aliasing import serve_aliases
from game._aliases import ALIASES

serve_aliases(ALIASES)
