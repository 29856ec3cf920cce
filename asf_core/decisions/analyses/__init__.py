"""One module for each analysis, each with an `ANALYSIS` that the registry finds. See docs/dev/new-analysis.md."""
