"""Numbers, times, positions and units as people write them, in a file or in a field."""
