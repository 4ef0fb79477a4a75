"""Everything that can deliver live samples, behind one interface."""
