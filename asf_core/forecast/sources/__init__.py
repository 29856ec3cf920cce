"""From files to what they hold: layers of outlines, and rasters. Nothing here opens a path that a file names."""
