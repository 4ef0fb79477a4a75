"""One description for each family of headsets, which owns that family's quirks."""
