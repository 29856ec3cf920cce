"""Speed, quality and memory of every method, against the targets. Run `python -m benchmarks --help`."""
