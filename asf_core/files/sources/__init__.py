"""From bytes to sheets of cells, whatever the kind of file."""
