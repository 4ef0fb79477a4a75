"""The `muball` command."""
