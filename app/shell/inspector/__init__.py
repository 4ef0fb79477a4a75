"""A recording’s traces and cues, to look through and correct before training."""
