"""`auto` for steer and switch: the starter model, updated by the player, following their day."""
