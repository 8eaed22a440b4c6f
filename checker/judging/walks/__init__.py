"""Decide whether an agent's moves and searches are correct for what it has seen."""
