"""Where samples come from: sources, the live stream, recordings and their files."""

from acquisition._released.aliases import ALIASES
from acquisition._released.aliasing import serve_aliases

serve_aliases(ALIASES)
