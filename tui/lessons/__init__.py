"""Guided lessons, which are data files that run in the ordinary screen.

`reader.py` turns a file into a `Lesson` by playing it once, and `tutor.py` leads a user through it.
"""
