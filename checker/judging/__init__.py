"""Decide whether a path, a list of expansions or a walk is correct."""
