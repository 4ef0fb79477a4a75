"""Roll: a marble runs down a winding course, and the player chooses the way."""
