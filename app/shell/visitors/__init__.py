"""The screens for a queue of visitors."""
