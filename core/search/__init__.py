"""The best-first loop, then one file for each algorithm."""
