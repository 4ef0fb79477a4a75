"""Fitting a model to recordings, and scoring it honestly."""
