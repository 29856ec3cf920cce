"""The dashboard: one script for each page, and their parts in the subfolders."""
