"""Where samples come from: sources, the live stream, recordings and their files."""

from acquisition._aliases import ALIASES
from acquisition.aliasing import serve_aliases

serve_aliases(ALIASES)
