"""From signal to decision: features, estimators, the live decoder, training and model files."""

from acquisition.aliasing import serve_aliases
from classifiers._aliases import ALIASES

serve_aliases(ALIASES)
