"""Whole jobs, free of Qt, that the screens and the commands both call."""
