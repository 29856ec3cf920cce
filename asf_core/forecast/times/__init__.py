"""When each outline was: which field or name holds the times, and how its values are read."""
