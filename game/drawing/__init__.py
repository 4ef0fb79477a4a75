"""How each game looks, drawn by pygame onto off-screen surfaces."""
