"""Choosing, pausing and going on in Roll by the player's own way of control."""
