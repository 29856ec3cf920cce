"""From outlines and rasters to the length and area of the fire at each time."""
