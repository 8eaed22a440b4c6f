"""Describes one moment of a run as a drawing, a sentence and a vertex card.

Nothing here depends on an output medium, so the app and the exports share all of it.
"""
