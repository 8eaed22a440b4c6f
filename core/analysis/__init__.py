"""Analyses built on the searches: heuristic audits, true shortest paths and counterexamples."""
