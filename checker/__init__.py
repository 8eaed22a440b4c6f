"""Judging what other programs did, and naming their faults."""
