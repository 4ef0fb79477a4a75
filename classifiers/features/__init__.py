"""The one causal path from samples to features."""
