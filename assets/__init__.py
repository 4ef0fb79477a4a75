"""The look that the window and the games share. Everything here was made for muball."""

from acquisition._released.aliasing import serve_aliases
from assets._released.aliases import ALIASES

serve_aliases(ALIASES)
