"""Running a model on a signal: features → reference → classifier → smoother → rule."""
