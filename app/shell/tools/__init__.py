"""The screens beside the five steps."""
