"""From signal to decision: features, estimators, the live decoder, training and model files."""

from acquisition._released.aliasing import serve_aliases
from classifiers._released.aliases import ALIASES

serve_aliases(ALIASES)
