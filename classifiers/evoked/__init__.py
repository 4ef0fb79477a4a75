"""Estimators of the response to a picture. `X` is always waveforms, and there are two classes."""
