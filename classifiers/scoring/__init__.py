"""Honest figures from what the live decoder did on held-out trials."""
