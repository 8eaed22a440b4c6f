"""Judges the output of other path-search programs, and names their bugs.

This package is the engine of `anyangle check` and `anyangle test`. It prints nothing, and it
has no public API. It has five layers, and each imports only the layers listed before it:

- `parsing` turns the text that a program printed into a path and a list of expansions.
- `judging` decides whether one path, list of expansions or walk is correct, and if not, finds
  the first wrong step.
- `diagnosis` names the bug, by comparing all the runs of a program with a table of known bugs.
  Its entry point is `diagnosis.assessment.assess`.
- `running` runs a program on test maps, and shrinks a failing map to a minimal example.
- `grading` checks output files or a whole class of submissions, and writes tables and feedback.
"""

__all__: list[str] = []
