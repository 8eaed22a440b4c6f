"""Helpers that the rest of the core shares. They know nothing about searching."""
