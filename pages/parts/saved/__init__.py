"""The parts of the pages that list saved work."""
