"""Running a model on a signal as it arrives."""
