"""Calibrating by playing: a decoder that answers from the first trial, and keeps learning."""
