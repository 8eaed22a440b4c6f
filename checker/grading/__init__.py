"""Checks output files, grades the submissions of a class, and writes tables and feedback.

- `files` judges output files one at a time, for `anyangle check MAP`.
- `submissions` finds a class's submissions, and pairs their files with the maps.
- `grader` grades a submission of output files, and `parallel` does so in several processes.
- `programs` grades a submission by running it, for `anyangle test --each`.
- `scores` counts its correct paths and its correct expansions separately.
- `grades` holds the results, and `reports` and `gradescope` format them.
"""
