"""The commands' options: `for_x` adds all those of command x, and `add_x` a shared group."""
